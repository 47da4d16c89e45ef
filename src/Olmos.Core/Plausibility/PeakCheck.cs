using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds a tall, narrow spike of a speed while the throttle moves. The other signals are then not calm, as <see
/// cref="SpikeCheck"/> needs them, but they only keep their course. A real peak would turn them round too.
/// A dip is left alone: a false one adds little life, and a slow fan hides a real one.
/// </summary>
internal sealed class PeakCheck(
    EngineTables tables,
    Readings readings,
    SignalTies ties,
    DelayLine line,
    FrozenCheck frozen
)
{
    private const double LeastHeightPct = 5;

    /// <summary>A thermocouple is slow, and would hardly show a lower peak.</summary>
    private const double LeastHeightByGasPct = 10;

    private const double LeastPctPerStep = 2;

    /// <summary>From the top to each foot: three bad samples at 1 Hz.</summary>
    private const int MostHalfSteps = 4;

    // The top is sought between these places, in steps back. By the first, the others have had time to turn.
    private const int NewestTop = 7;
    private const int OldestTop = 13;
    private const int Oldest = OldestTop + MostHalfSteps;

    // How much later or sooner than the speed another signal turns in a real peak.
    private const int MostLagSteps = 6;
    private const int MostLeadSteps = 3;

    private const double FollowedShare = 0.2;

    /// <summary>It must look again, even without a new edge.</summary>
    public bool IsBusy;

    private readonly int _core = tables.Run.CoreSpeed;
    private readonly double[] _window = new double[Oldest + 1];

    // The edges of the last four looks, which span the window, with 16 bits for each look.
    private long _rises;
    private long _falls;

    public void Look()
    {
        _rises = (_rises << 16) | (uint)line.Rises;
        _falls = (_falls << 16) | (uint)line.Falls;
        line.Rises = line.Falls = 0;
        IsBusy = (_rises | _falls) != 0;
        int both = Any(_rises) & Any(_falls);
        for (int signal = 0; both != 0 && tables.Run.MaxGapSteps > Oldest; signal++, both >>= 1)
        {
            if ((both & 1) != 0 && IsSpool(signal) && readings.Verdicts[signal] == 0 && line.IsSound(signal, Oldest))
            {
                Examine(signal);
            }
        }
    }

    private static int Any(long edges) => (int)((edges | (edges >> 16) | (edges >> 32) | (edges >> 48)) & 0xFFFF);

    private bool IsSpool(int signal) => signal == _core || (ties.IsTied[signal] && !readings.IsGas[signal]);

    private void Examine(int signal)
    {
        double[] window = _window;
        line.Copy(signal, window);
        double heightPct = 0;
        int top = 0;
        int half = 0;
        for (int place = NewestTop; place <= OldestTop; place++)
        {
            double value = window[place];
            for (int steps = 2; steps <= MostHalfSteps; steps++)
            {
                double before = window[place + steps];
                double after = window[place - steps];
                double height = value - (before > after ? before : after);
                if (height > heightPct && height >= LeastPctPerStep * steps)
                {
                    heightPct = height;
                    top = place;
                    half = steps;
                }
            }
        }

        // A top at the newest place may only be a flank, and the next look shows the rest.
        if (top > NewestTop && heightPct >= LeastHeightPct && IsAlone(signal, top, heightPct))
        {
            line.Cut(signal, top - half, top + half);
            readings.Forget(signal, line.At(signal, 0));
            frozen.Forget(signal);
        }
    }

    private bool IsAlone(int signal, int top, double heightPct)
    {
        double topPct = _window[top];
        double corePct = Implied(signal, topPct) - Implied(signal, topPct - heightPct);
        bool isHeard = false;
        foreach (int other in readings.PowerSignals)
        {
            bool isGas = readings.IsGas[other];
            if (
                other != signal
                && (isGas || IsSpool(other))
                && readings.Verdicts[other] == 0
                && line.IsSound(other, Oldest)
            )
            {
                if (TurnPct(other, top) >= (isGas && isHeard ? 2 : 1) * FollowedShare * corePct)
                {
                    return false;
                }

                isHeard |= !isGas || heightPct >= LeastHeightByGasPct;
            }
        }

        return isHeard;
    }

    /// <summary>How far a signal rose and came back, on the core's scale.</summary>
    private double TurnPct(int signal, int around)
    {
        double[] window = _window;
        line.Copy(signal, window);

        int top = around;
        for (int place = around - MostLagSteps; place <= around + MostLeadSteps; place++)
        {
            top = window[place] > window[top] ? place : top;
        }

        double after = window[top];
        for (int place = 0; place < top; place++)
        {
            after = window[place] < after ? window[place] : after;
        }

        double before = window[top];
        for (int place = Oldest; place > top && before > after; place--)
        {
            before = window[place] < before ? window[place] : before;
        }

        return Implied(signal, window[top]) - Implied(signal, before > after ? before : after);
    }

    private double Implied(int signal, double value) => ties.OnCoreScale(signal, value, readings.IntakeK);
}
