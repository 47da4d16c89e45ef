using System.Runtime.CompilerServices;
using Olmos.TableCompiler.Numerics;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>
/// A flight, and the derivatives of its temperatures by each link's E, F and lag. They are stepped along with it, and
/// so are exact.
/// </summary>
/// <param name="network">Its idle links have derivatives too.</param>
/// <param name="linkStart">The first unknown of each link, and the one past the last.</param>
/// <param name="course">What is flown.</param>
/// <param name="powers">n^g, per exponent and step.</param>
internal sealed class Slopes(Network network, int[] linkStart, Course course, double[][] powers)
{
    private readonly Flight _flight = new(network, course, powers);
    private readonly Link[] _busy = [.. network.Links.Where(link => !link.IsIdle)];

    // Per node: the share of its temperature that a step leaves, its last lead, and the lead's derivative by the lag.
    private readonly double[] _kept = new double[course.StartK.Length];
    private readonly double[] _leadBeforeK = new double[course.StartK.Length];
    private readonly double[] _leadSlope = new double[course.StartK.Length];

    // Per node and unknown.
    private double[][] _now = [.. course.StartK.Select(_ => new double[linkStart[^1]])];
    private double[][] _before = [.. course.StartK.Select(_ => new double[linkStart[^1]])];

    /// <summary>
    /// Moves on to a sample. Each node in use gets a row of this length, which begins with its derivatives.
    /// </summary>
    public (double[] NodeK, double[][] Rows) At(Course.Sample sample, int length)
    {
        for (int step = _flight.Step + 1; step <= sample.Step; step++)
        {
            _flight.LeadK.CopyTo(_leadBeforeK, 0);
            _flight.MoveTo(step);
            (_now, _before) = (_before, _now);
            Spread(step);
            AddOwnEffects(step);
        }

        double[][] rows = new double[_now.Length][];
        foreach (int node in network.Nodes)
        {
            rows[node] = new double[length];
            Rows.AddScaled(rows[node], _now[node], 1 - sample.Back);
            Rows.AddScaled(rows[node], _before[node], sample.Back);
        }

        return (_flight.At(sample), rows);
    }

    /// <summary>A derivative spreads through the links as a temperature does, with the gases at zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int step)
    {
        foreach (int node in network.Nodes)
        {
            Array.Clear(_now[node]);
            _kept[node] = 1;
        }

        foreach (ref readonly Link link in _busy.AsSpan())
        {
            _kept[link.Node] -= link.E + link.F * powers[link.Power][step];
            if (link.Source < _kept.Length)
            {
                Rows.AddScaled(_now[link.Node], _before[link.Source], link.E);
            }
        }

        foreach (int node in network.Nodes)
        {
            Rows.AddScaled(_now[node], _before[node], _kept[node]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOwnEffects(int step)
    {
        (Link[] links, double[] sourcesK) = (network.Links, _flight.SourcesK);
        for (int i = 0; i < links.Length; i++)
        {
            ref readonly Link link = ref links[i];
            (double[] slopes, double power) = (_now[link.Node], powers[link.Power][step]);
            double sourceK = sourcesK[link.Source];
            if (link.IsLed && !link.IsIdle)
            {
                // (1 + lag) × lead = gas + lag × the lead before.
                double leadK = sourceK = _flight.LeadK[link.Node];
                double slope = (link.Lag * _leadSlope[link.Node] + _leadBeforeK[link.Node] - leadK) / (1 + link.Lag);
                _leadSlope[link.Node] = Math.Abs(slope) < 1e-20 ? 0 : slope;
                slopes[linkStart[i] + 2] += (link.E + link.F * power) * slope;
            }

            slopes[linkStart[i]] += sourceK - sourcesK[link.Node];
            if (link.Source >= _kept.Length)
            {
                slopes[linkStart[i] + 1] += power * (sourceK - sourcesK[link.Node]);
            }
        }
    }
}
