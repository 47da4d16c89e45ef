using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Sees the core speed and another change channels while the engine runs. Each then reads what the other did. If they
/// were too close for that to show, it shows when the throttle is next closed.
/// </summary>
internal sealed class Crossings(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts, DelayLine line)
{
    /// <summary>A free turbine droops by less than this as the core speeds up.</summary>
    private const double LeastApartIfFreePct = 10;

    private const double LeastApartPct = 2;

    /// <summary>From here on even another engine's tables tell which way round is right.</summary>
    private const double SureApartPct = 5;

    // A core that reads this little, this far behind a spool, is not one that misses a tooth.
    private const double LowPct = 60;
    private const double BehindPct = 12;
    private const double RestingPct = 10;

    private const int OwnFaults = (int)(SignalFaults.Jump | SignalFaults.Frozen | SignalFaults.Noisy);

    private readonly int _core = tables.Run.CoreSpeed;
    private readonly int[] _looksBehind = new int[tables.SignalCount];

    // The samples after the last move and after the one before it.
    private double[] _last = new double[tables.SignalCount];
    private double[] _older = new double[tables.SignalCount];
    private int _lastAt;
    private bool _hasFlown;

    // NaN fails every <, on nanoCLR too.
    public bool HasCrossed(int spool, double[] samples)
    {
        double leadPct = samples[_core] - samples[spool];
        double[] last = _last;
        if (0 < leadPct && 0 < last[_core] - last[spool] - LeastApartPct)
        {
            _looksBehind[spool] = 0;
            return false;
        }

        // A slow recorder spreads the step over two looks.
        bool wasHalfway =
            readings.Clock - _lastAt == 1 && 2 * Portable.Abs(last[_core] - last[spool]) < Portable.Abs(leadPct);
        if (HaveChangedPlaces(spool, samples, wasHalfway ? _older : last) && !WasOvertaking(spool, wasHalfway))
        {
            return !HaveComeRight(spool, samples[_core], samples[spool]);
        }

        _looksBehind[spool] = IsLeftBehind(spool, samples[_core], samples[spool]) ? _looksBehind[spool] + 1 : 0;
        return _looksBehind[spool] > 1;
    }

    /// <summary>Call it after each move.</summary>
    public void Remember(double[] samples)
    {
        double[] spare = _older;
        System.Array.Copy(samples, spare, spare.Length);
        _older = _last;
        _last = spare;
        _lastAt = readings.Clock;

        // A core speed that has leapt alone is behind for a reason of its own.
        _hasFlown = Readings.FlyingPct < samples[_core] || (_hasFlown && !line.Channels[_core].HasJumped);
    }

    public void Forget()
    {
        System.Array.Clear(_last, 0, _last.Length);
        System.Array.Clear(_older, 0, _older.Length);
        System.Array.Clear(_looksBehind, 0, _looksBehind.Length);
    }

    public void EndRun() => _hasFlown = false;

    private bool HaveChangedPlaces(int spool, double[] samples, double[] before)
    {
        double apartPct = Portable.Abs(before[_core] - before[spool]);
        double missPct = Portable.Abs(samples[_core] - before[spool]) + Portable.Abs(samples[spool] - before[_core]);
        return missPct < apartPct / 2
            && (ties.IsTied[spool] ? LeastApartPct : LeastApartIfFreePct) < apartPct
            && tables.Run.StartPct < before[_core]
            && (FaultsOf(spool) & (int)SignalFaults.Noisy) == 0;
    }

    /// <summary>
    /// In a chop and a slam the core passes a lagging fan, both ways. It was then moving fast before.
    /// </summary>
    private bool WasOvertaking(int spool, bool wasHalfway)
    {
        int back = (wasHalfway ? 2 : 1) * Readings.StepsPerLook;
        int further = back + Readings.StepsPerLook;
        if (further >= tables.Run.MaxGapSteps || !line.IsSound(_core, further) || !line.IsSound(spool, further))
        {
            return false;
        }

        double apartPct = Portable.Abs(line.At(_core, back) - line.At(spool, back));
        return Portable.Abs(line.At(_core, back) - line.At(_core, further)) > Portable.Max(apartPct / 2, SureApartPct);
    }

    /// <summary>The crossing may be the end of a swap that began unseen. Each was then off by about as much.</summary>
    private bool HaveComeRight(int spool, double corePct, double spoolPct)
    {
        double apartPct = Portable.Abs(corePct - spoolPct);
        if (
            !ties.IsTied[spool]
            || apartPct < SureApartPct
            || !FitsExchanged(spool, corePct: spoolPct, spoolPct: corePct)
        )
        {
            return false;
        }

        DoubtAsSwapped(spool, 0.01 * apartPct);
        DoubtAsSwapped(_core, 0.01 * apartPct);
        return true;
    }

    private void DoubtAsSwapped(int signal, double error)
    {
        doubts.Note(signal, SignalFaults.Swapped);
        doubts.Widen(signal, error, error);
        doubts.HideCycle(signal);
    }

    private bool IsLeftBehind(int spool, double corePct, double spoolPct) =>
        _hasFlown
        && readings.IsGood[_core]
        && corePct < LowPct
        && RestingPct < corePct
        && corePct + BehindPct < spoolPct
        && tables.Run.IdlePct < spoolPct
        && ties.IsTied[spool]
        && (FaultsOf(spool) & OwnFaults) == 0
        && FitsExchanged(spool, corePct, spoolPct);

    private bool FitsExchanged(int spool, double corePct, double spoolPct) =>
        SwapCheck.FarBetter * ties.MissPct(spool, corePct, spoolPct, readings.IntakeK)
        < ties.MissPct(spool, spoolPct, corePct, readings.IntakeK);

    private int FaultsOf(int spool) =>
        readings.Verdicts[spool] | readings.Suspicions[spool] | readings.Verdicts[_core] | readings.Suspicions[_core];
}
