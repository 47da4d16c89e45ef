using System.Runtime.CompilerServices;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>A network on its way through a course, stepped as the monitor steps it.</summary>
internal sealed class Flight
{
    private readonly Link[] _links;
    private readonly Course _course;
    private readonly double[][] _powers;
    private readonly double[] _now;

    // Per link, since a division in every step would be slow.
    private readonly double[] _a;

    /// <param name="powers">n^g, per exponent and step.</param>
    public Flight(Network network, Course course, double[][] powers)
    {
        (_links, _course, _powers) = ([.. network.Links.Where(link => !link.IsIdle)], course, powers);
        _now = [.. course.StartK];
        _a = [.. _links.Select(link => 1 / (1 + link.Lag))];
        SourcesK = [.. course.StartK, .. course.GasK.Select(history => history[0])];
        LeadK = new double[_now.Length];
        foreach (Link link in network.Links.Where(link => link.IsLed))
        {
            LeadK[link.Node] = SourcesK[link.Source];
        }
    }

    public int Step { get; private set; }

    /// <summary>What the last step used: the nodes before it, and the gases in it.</summary>
    public double[] SourcesK { get; }

    /// <summary>Per node.</summary>
    public double[] LeadK { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(int step)
    {
        (double[] now, double[] sources, double[] leads, double[][] gasK) = (_now, SourcesK, LeadK, _course.GasK);
        for (int at = Step + 1; at <= step; at++)
        {
            now.AsSpan().CopyTo(sources);
            for (int gas = 0; gas < gasK.Length; gas++)
            {
                sources[now.Length + gas] = gasK[gas][at];
            }

            for (int i = 0; i < _links.Length; i++)
            {
                ref readonly Link link = ref _links[i];
                double sourceK = sources[link.Source];
                if (link.IsLed)
                {
                    sourceK = leads[link.Node] += _a[i] * (sourceK - leads[link.Node]);
                }

                now[link.Node] += (link.E + link.F * _powers[link.Power][at]) * (sourceK - sources[link.Node]);
            }
        }

        Step = step;
    }

    /// <summary>
    /// Moves on to a sample, and gives the temperature of each node on offer. Only those in use move.
    /// </summary>
    public double[] At(Course.Sample sample)
    {
        MoveTo(sample.Step);
        double[] nodeK = new double[_now.Length];
        for (int node = 0; node < nodeK.Length; node++)
        {
            nodeK[node] = _now[node] + sample.Back * (SourcesK[node] - _now[node]);
        }

        return nodeK;
    }
}
