using Olmos.Core.Numerics;
using Olmos.TableCompiler.Numerics;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>
/// How wrong a network is: it is flown through every course, each stress is fitted to the temperatures that come out,
/// and the squared errors of both are added up.
/// </summary>
internal sealed class Objective
{
    /// <summary>Thermal terms are fitted to differences from this, for the solver's sake.</summary>
    public const double OriginK = 500;

    /// <summary>
    /// This share of an area's stress range counts as much as a kelvin at every node. Damage goes with a high power of
    /// stress, and hardly with temperature.
    /// </summary>
    private const double StressPerKelvin = 0.003;

    /// <summary>
    /// Each node is taken to be this uncertain on its own, which keeps a stress from resting on large terms that
    /// cancel.
    /// </summary>
    private const double DoubtK = 0.03;

    private readonly Course.Sample[] _samples;

    public Objective(Course[] courses, double[] exponents, double topPct)
    {
        (Courses, Exponents) = (courses, exponents);
        TopPowers = [.. exponents.Select(exponent => Portable.Pow(topPct / 100, exponent))];
        Powers = [.. courses.Select(course => Array.ConvertAll(exponents, g => PowersOf(course.SpeedPct, g)))];
        _samples = [.. courses.SelectMany(course => course.Samples)];
        Course.Stress[][] stresses =
        [
            .. _samples[0]
                .Areas.Select(
                    (_, area) => _samples.Select(sample => sample.Areas[area]).OfType<Course.Stress>().ToArray()
                ),
        ];
        static double RangeMpa(Course.Stress[] all) => Math.Max(1, all.Max(s => s.Mpa) - all.Min(s => s.Mpa));
        LoadCounts = [.. stresses.Select(all => all[0].Loads.Length)];
        StressWeights = [.. stresses.Select(all => 1 / (StressPerKelvin * RangeMpa(all) * Math.Sqrt(all.Length)))];
        DoubtWeights = [.. stresses.Zip(StressWeights, (all, weight) => all.Length * Square(weight * DoubtK))];
    }

    public Course[] Courses { get; }

    public double[] Exponents { get; }

    /// <summary>n^g at the top of the speed signal's range.</summary>
    public double[] TopPowers { get; }

    /// <summary>n^g, per course, exponent and step.</summary>
    public double[][][] Powers { get; }

    public int NodeCount => Courses[0].StartK.Length;

    public int GasCount => Courses[0].GasK.Length;

    /// <summary>Per area, how many of its terms are not thermal.</summary>
    public int[] LoadCounts { get; }

    /// <summary>Per area, what an error in MPa is multiplied by.</summary>
    public double[] StressWeights { get; }

    /// <summary>Per area, what the square of a thermal term's factor costs.</summary>
    public double[] DoubtWeights { get; }

    public static double[] PowersOf(double[] speedPct, double exponent) =>
        Array.ConvertAll(speedPct, pct => Portable.Pow(pct / 100, exponent));

    /// <summary>What an error in K is multiplied by, so that the nodes together count as their mean square.</summary>
    public double NodeWeight(Network network) => 1 / Math.Sqrt((double)_samples.Length * network.Nodes.Length);

    public Trial Try(Network network)
    {
        network = network.Stable(TopPowers);
        double[][] modelK =
        [
            .. Courses.SelectMany((course, i) => course.Samples.Select(new Flight(network, course, Powers[i]).At)),
        ];
        double cost = 0;
        for (int i = 0; i < modelK.Length; i++)
        {
            foreach (int node in network.Nodes)
            {
                cost += Square(modelK[i][node] - _samples[i].NodeK[node]);
            }
        }

        (double[] Factors, double Cost)[] stresses =
        [
            .. network.StressNodes.Select((nodes, area) => FitStress(area, nodes, modelK)),
        ];
        return new Trial(
            network,
            [.. stresses.Select(stress => stress.Factors)],
            [.. stresses.Select(stress => StressPerKelvin * Math.Sqrt(stress.Cost))],
            cost * Square(NodeWeight(network)) + stresses.Sum(stress => stress.Cost)
        );
    }

    private static double Square(double value) => value * value;

    private (double[] Factors, double Cost) FitStress(int area, int[] nodes, double[][] modelK)
    {
        int loads = LoadCounts[area];
        var problem = new LeastSquares(loads + nodes.Length);
        double[] row = new double[loads + nodes.Length];
        for (int i = 0; i < modelK.Length; i++)
        {
            if (_samples[i].Areas[area] is { } stress)
            {
                stress.Loads.CopyTo(row, 0);
                for (int k = 0; k < nodes.Length; k++)
                {
                    row[loads + k] = modelK[i][nodes[k]] - OriginK;
                }

                problem.Add(row, stress.Mpa);
            }
        }

        double weight = Square(StressWeights[area]);
        for (int k = 0; k < nodes.Length; k++)
        {
            problem.Pull(loads + k, 0, DoubtWeights[area] / weight);
        }

        double[] factors = problem.Solve();
        return (factors, weight * problem.Cost(factors));
    }

    /// <param name="Network">As it was flown.</param>
    /// <param name="StressFactors">Per area, those of its loads and then those of its nodes.</param>
    /// <param name="StressErrors">Per area, the root mean square of its error, as a share of its range.</param>
    /// <param name="Cost">In K².</param>
    public sealed record Trial(Network Network, double[][] StressFactors, double[] StressErrors, double Cost);
}
