using Olmos.TableCompiler.Numerics;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>
/// The objective near one network, as a linear problem. The unknowns are each link's E, a gas's F and a lead's lag,
/// and then each area's factors.
/// </summary>
internal sealed class Tangent
{
    /// <summary>Ten seconds. A slower lead would only stand in for a missing node.</summary>
    private const double LongestLag = 20;

    private readonly Objective _objective;
    private readonly Objective.Trial _trial;
    private readonly Link[] _links;

    // The first unknown of each link and of each area, and the one past the last.
    private readonly int[] _linkStart;
    private readonly int[] _areaStart;

    public Tangent(Objective objective, Objective.Trial trial)
    {
        (_objective, _trial, _links) = (objective, trial, trial.Network.Links);
        double[][] links = [.. _links.Select(link => new[] { link.E, link.F, link.Lag }[..UnknownsOf(link)])];
        _linkStart = Starts(0, links);
        _areaStart = Starts(FirstSigned, trial.StressFactors);
        X = [.. links.Concat(trial.StressFactors).SelectMany(each => each)];
        Problem = new LeastSquares(X.Length);
        foreach ((Course course, double[][] powers) in objective.Courses.Zip(objective.Powers))
        {
            Add(course, powers);
        }

        foreach ((int area, int[] nodes) in trial.Network.StressNodes.Index())
        {
            for (int k = 0; k < nodes.Length; k++)
            {
                Problem.Pull(OfStressNode(area, k), 0, objective.DoubtWeights[area]);
            }
        }

        HoldFastNodes();
    }

    public LeastSquares Problem { get; }

    /// <summary>The unknowns as they are.</summary>
    public double[] X { get; }

    /// <summary>The unknowns before this one may not be negative.</summary>
    public int FirstSigned => _linkStart[^1];

    public int[] OfLink(int link) => [.. Enumerable.Range(_linkStart[link], _linkStart[link + 1] - _linkStart[link])];

    public int OfStressNode(int area, int place) => _areaStart[area] + _objective.LoadCounts[area] + place;

    public Network NetworkAt(double[] x)
    {
        Link At(Link link, int i) =>
            link with
            {
                E = x[_linkStart[i]],
                F = IsGas(link) ? x[_linkStart[i] + 1] : 0,
                Lag = link.IsLed ? Math.Min(x[_linkStart[i] + 2], LongestLag) : 0,
            };
        return _trial.Network with { Links = [.. _links.Select(At)] };
    }

    private static int[] Starts(int first, double[][] groups) =>
        [.. Enumerable.Range(0, groups.Length + 1).Select(i => first + groups.Take(i).Sum(group => group.Length))];

    private bool IsGas(Link link) => link.Source >= _objective.NodeCount;

    private int UnknownsOf(Link link) =>
        link.IsLed ? 3
        : IsGas(link) ? 2
        : 1;

    /// <summary>
    /// A node that is as fast as it may be is held there, or the step would count on what it cannot have.
    /// </summary>
    private void HoldFastNodes()
    {
        foreach (int node in _trial.Network.Nodes)
        {
            double[] row = new double[X.Length];
            foreach ((int i, Link link) in _links.Index().Where(each => each.Item.Node == node))
            {
                row[_linkStart[i] + (IsGas(link) ? 1 : 0)] = _objective.TopPowers[link.Power];
                row[_linkStart[i]] = 1;
            }

            if (Dot(row) > 0.999 * Network.MostPerStep)
            {
                double weight = 10 * Math.Sqrt(_trial.Cost);
                Problem.Add([.. row.Select(value => weight * value)], weight * Dot(row));
            }
        }
    }

    private void Add(Course course, double[][] powers)
    {
        var slopes = new Slopes(_trial.Network, _linkStart, course, powers);
        foreach (Course.Sample sample in course.Samples)
        {
            (double[] modelK, double[][] rows) = slopes.At(sample, X.Length);
            Add(sample, modelK, rows);
        }
    }

    private void Add(Course.Sample sample, double[] modelK, double[][] slopes)
    {
        for (int area = 0; area < sample.Areas.Length; area++)
        {
            if (sample.Areas[area] is not { } stress)
            {
                continue;
            }

            double[] row = new double[X.Length];
            stress.Loads.CopyTo(row, _areaStart[area]);
            int[] nodes = _trial.Network.StressNodes[area];
            for (int k = 0; k < nodes.Length; k++)
            {
                row[OfStressNode(area, k)] = modelK[nodes[k]] - Objective.OriginK;
            }

            double modelMpa = Dot(row);
            for (int k = 0; k < nodes.Length; k++)
            {
                Rows.AddScaled(row, slopes[nodes[k]], X[OfStressNode(area, k)]);
            }

            AddRow(row, modelMpa - stress.Mpa, _objective.StressWeights[area]);
        }

        double weight = _objective.NodeWeight(_trial.Network);
        foreach (int node in _trial.Network.Nodes)
        {
            AddRow(slopes[node], modelK[node] - sample.NodeK[node], weight);
        }
    }

    private void AddRow(double[] slopes, double error, double weight)
    {
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] *= weight;
        }

        Problem.Add(slopes, Dot(slopes) - weight * error);
    }

    private double Dot(double[] row)
    {
        double sum = 0;
        for (int i = 0; i < row.Length; i++)
        {
            sum += row[i] * X[i];
        }

        return sum;
    }
}
