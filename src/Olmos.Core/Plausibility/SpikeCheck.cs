using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds a speed that darts out and back within the rate limit while the engine stays as it is. One bad sample of a
/// slow recorder looks like that once it is interpolated. It is bridged before it leaves the delay line.
/// </summary>
internal sealed class SpikeCheck(
    EngineTables tables,
    Readings readings,
    SignalTies ties,
    DelayLine line,
    FrozenCheck frozen
)
{
    /// <summary>A smaller excursion is within what a governor and a coarse recorder do.</summary>
    private const double LeastHeightPct = 2.5;

    /// <summary>Two seconds: one interval of the slowest recorder whose spike can be told from a throttle.</summary>
    private const int MostStepsOfEdge = 4;

    private const int MostStepsAway = 12;

    /// <summary>A spike comes back by what it went out, within this factor.</summary>
    private const double MostMismatch = 1.5;

    /// <summary>The others lag, but would show more than this share of a real excursion.</summary>
    private const double FollowedShare = 0.2;

    private readonly int _core = tables.Run.CoreSpeed;
    private readonly int _oldest = tables.Run.MaxGapSteps - 1;

    /// <summary>Call it at a look, when the line has had an edge.</summary>
    public void Look()
    {
        int edges = line.Edges;
        line.Edges = 0;
        int alone = -1;
        foreach (int signal in readings.PowerSignals)
        {
            if ((edges & (1 << signal)) != 0 && IsSpool(signal))
            {
                if (alone >= 0)
                {
                    return;
                }

                alone = signal;
            }
        }

        if (alone >= 0 && _oldest > 2 * Readings.StepsPerLook && readings.Verdicts[alone] == 0)
        {
            Examine(alone);
        }
    }

    /// <summary>A free turbine darts with its load.</summary>
    private bool IsSpool(int signal) => signal == _core || (ties.IsTied[signal] && !readings.IsGas[signal]);

    /// <summary>Places are in steps back from the newest sample.</summary>
    private void Examine(int signal)
    {
        if (EdgeInto(signal, 0) != 0)
        {
            line.Edges |= 1 << signal;
            return;
        }

        int end = Skip(signal, 1, 0, Readings.StepsPerLook);
        int way = EdgeInto(signal, end);
        int top = Skip(signal, end, way, MostStepsOfEdge);
        int outAt = Skip(signal, top, 0, MostStepsAway);
        int start = Skip(signal, outAt, -way, MostStepsOfEdge);
        if (way == 0 || start == outAt || EdgeInto(signal, start) == -way || !line.IsSound(signal, start))
        {
            return;
        }

        double before = line.At(signal, start);
        double away = Portable.Abs(line.At(signal, outAt) - before);
        double back = Portable.Abs(line.At(signal, top) - line.At(signal, end));
        bool isSpike = away >= LeastHeightPct && away < MostMismatch * back && back < MostMismatch * away;
        if (isSpike && IsAlone(signal, start, Implied(signal, line.At(signal, outAt)) - Implied(signal, before)))
        {
            line.Cut(signal, end, start);
            readings.Forget(signal, line.At(signal, 0));
            frozen.Forget(signal);
        }
    }

    /// <summary>The first place, from here back, that the signal did not come to in this way.</summary>
    private int Skip(int signal, int place, int way, int mostSteps)
    {
        for (; mostSteps > 0 && place < _oldest && EdgeInto(signal, place) == way; mostSteps--)
        {
            place++;
        }

        return place;
    }

    /// <summary>+1 where the signal rose sharply to this place, -1 where it fell, and otherwise zero.</summary>
    private int EdgeInto(int signal, int place)
    {
        double change = line.At(signal, place) - line.At(signal, place + 1);
        double quiet = line.Channels[signal].QuietChange;

        // NaN fails every <, on nanoCLR too.
        return quiet < change ? 1
            : change < -quiet ? -1
            : 0;
    }

    /// <summary>Another spool is the better witness. The gas is heard only where there is none.</summary>
    private bool IsAlone(int signal, int start, double heightPct)
    {
        double bySpoolsPct = -1;
        double byGasPct = -1;
        foreach (int other in readings.PowerSignals)
        {
            if (other != signal && readings.Verdicts[other] == 0 && line.IsSound(other, start))
            {
                bySpoolsPct = IsSpool(other) ? Portable.Max(bySpoolsPct, RangePct(other, start)) : bySpoolsPct;
                byGasPct = readings.IsGas[other] ? Portable.Max(byGasPct, RangePct(other, start)) : byGasPct;
            }
        }

        // A frozen spool stays whatever the engine does, so the gas must not have followed in full either.
        double calmPct = Portable.Max(Readings.CalmPct, FollowedShare * Portable.Abs(heightPct));
        bool isCalm = bySpoolsPct < 0 ? 0 <= byGasPct && byGasPct < calmPct : bySpoolsPct < calmPct;
        return isCalm && byGasPct < 2 * calmPct && Implied(signal, line.At(signal, start)) >= tables.Run.IdlePct;
    }

    private double RangePct(int signal, int start)
    {
        double lowest = double.MaxValue;
        double highest = double.MinValue;
        for (int place = 0; place <= start; place++)
        {
            double value = line.At(signal, place);
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }

        return Implied(signal, highest) - Implied(signal, lowest);
    }

    private double Implied(int signal, double value) => ties.OnCoreScale(signal, value, readings.IntakeK);
}
