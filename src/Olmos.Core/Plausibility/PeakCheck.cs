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

    /// <summary>After so many looks, an edge has passed those places.</summary>
    private const int LooksPerEdge = 4;

    // How much later or sooner than the speed another signal turns in a real peak.
    private const int MostLagSteps = 6;
    private const int MostLeadSteps = 3;

    private const double FollowedShare = 0.2;

    /// <summary>It must look again, even without a new edge.</summary>
    public bool IsBusy;

    private readonly int _core = tables.Run.CoreSpeed;
    private readonly int[] _looksLeft = new int[tables.SignalCount];
    private readonly double[] _window = new double[Oldest + 1];

    /// <param name="edges">A bit for each signal that has changed sharply since the last look.</param>
    public void Look(int edges)
    {
        IsBusy = false;
        foreach (int signal in readings.PowerSignals)
        {
            _looksLeft[signal] = (edges & (1 << signal)) != 0 && IsSpool(signal) ? LooksPerEdge : _looksLeft[signal];
            if (_looksLeft[signal] > 0)
            {
                IsBusy |= --_looksLeft[signal] > 0;
                if (tables.Run.MaxGapSteps > Oldest && readings.Verdicts[signal] == 0 && line.IsSound(signal, Oldest))
                {
                    Examine(signal);
                }
            }
        }
    }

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

        double most = 0;
        int top = 0;
        for (int place = around - MostLagSteps; place <= around + MostLeadSteps; place++)
        {
            double before = 0;
            double after = 0;
            for (int other = 0; other <= Oldest; other++)
            {
                double drop = window[place] - window[other];
                before = other > place && drop > before ? drop : before;
                after = other < place && drop > after ? drop : after;
            }

            double turn = before < after ? before : after;
            top = turn > most ? place : top;
            most = turn > most ? turn : most;
        }

        return Implied(signal, window[top]) - Implied(signal, window[top] - most);
    }

    private double Implied(int signal, double value) => ties.OnCoreScale(signal, value, readings.IntakeK);
}
