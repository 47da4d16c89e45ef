using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// A signal that freezes in steady flight may give itself away only when it comes back: after standing still it steps
/// to a new level, alone. The step says how wrong it was.
/// </summary>
internal sealed class Thaw(EngineTables tables, Readings readings, Doubts doubts, int signal)
{
    /// <summary>A minute.</summary>
    public const int LeastLooksStill = 30;

    // More than the last digit of a recorder that keeps whole numbers.
    private const double StepPct = 1.5;
    private const double StepK = 11;
    private const double FineStepPct = 0.29;
    private const double FineStepK = 3.5;
    private const double LeastDigits = 2.9;

    private const double CalmPct = 0.4;
    private const double CalmK = 4;
    private const int LooksToFollow = 3;

    /// <summary>In between, the signal may have been this much higher than at either end.</summary>
    private const double HiddenPeak = 0.025;

    public bool IsPending;

    private double _before;
    private double _after;
    private int _looks;

    /// <summary>A long stillness has ended.</summary>
    /// <param name="before">Where the signal stood.</param>
    /// <param name="after">Its new reading.</param>
    /// <param name="isFine">
    /// The sensor shows fine digits and has stood for two minutes, so a smaller step will do.
    /// </param>
    /// <param name="digit">The recorder's last digit, or zero.</param>
    public void Begin(double before, double after, bool isFine, double digit)
    {
        int core = tables.Run.CoreSpeed;
        double least = readings.IsGas[signal] ? (isFine ? FineStepK : StepK) : (isFine ? FineStepPct : StepPct);
        least = Portable.Max(least, LeastDigits * digit);
        bool isRunning = readings.IsGood[core] && readings.Values[core] >= tables.Run.IdlePct;
        IsPending = isRunning && before > 0 && Portable.Abs(after - before) >= least;
        _before = before;
        _after = after;
        _looks = 0;
    }

    /// <summary>Call it for as long as it is pending, and first in the look that it began in.</summary>
    public void Look(double value)
    {
        // A slow recorder spreads the step over two looks.
        _after = _looks == 1 ? value : _after;
        IsPending &= AreTheOthersCalm() && Portable.Abs(value - _after) < Portable.Abs(_after - _before) / 2;
        if (IsPending && ++_looks > LooksToFollow)
        {
            IsPending = false;
            double error = Portable.Abs(_after - _before) / Portable.Max(1, _before);
            if (signal == tables.Run.CoreSpeed)
            {
                readings.CoreThawFromPct = _before;
                readings.CoreThawUntil = readings.Clock + LooksToFollow;
            }

            doubts.Note(signal, SignalFaults.Frozen);
            doubts.DoubtPast(signal, _after < _before ? error : 0, (_after > _before ? error : 0) + HiddenPeak);
        }
    }

    private bool AreTheOthersCalm()
    {
        bool isHeard = false;
        foreach (int other in readings.PowerSignals)
        {
            if (other != signal && readings.IsWitness[other])
            {
                isHeard = true;
                if (
                    Portable.Abs(readings.Values[other] - readings.Earlier[other])
                    > (readings.IsGas[other] ? CalmK : CalmPct)
                )
                {
                    return false;
                }
            }
        }

        return isHeard;
    }
}
