using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Limits;

/// <summary>Follows a start, or a relight, from first rotation until the gas has settled at idle.</summary>
internal sealed class StartPhase(EngineTables tables, SignalChecks signals)
{
    private const double RisePct = 1;

    // Settled is within these for ten seconds.
    private const double SettledPct = 1.5;
    private const double SettledK = 10;
    private const int StepsToSettle = 20;

    /// <summary>Three minutes without a higher speed end a start, settled or not.</summary>
    private const int MostStepsWithoutRise = 360;

    public bool IsStarting;

    /// <summary>The start is over, and the core is at idle or above.</summary>
    public bool IsRunning;

    /// <summary>It has been so since the last start, though it may have sagged or be running down by now.</summary>
    public bool HasRun;

    /// <summary>
    /// In a start: the core speed has fallen from its highest, as it does when the start is given up.
    /// </summary>
    public bool IsFalling;

    private readonly RunTable _run = tables.Run;
    private readonly double[] _anchor = new double[tables.SignalCount];
    private double _lowestPct = double.MaxValue;
    private double _highestPct;
    private bool _wasUnlit;
    private bool _hasSeenCore;
    private int _stepsWithoutRise;
    private int _stepsSettled;

    public void Restart()
    {
        IsStarting = IsRunning = HasRun = _wasUnlit = _hasSeenCore = false;
        _lowestPct = double.MaxValue;
    }

    /// <param name="isBeyondLimit">A limit of the start is being timed. A plateau up there is no settling.</param>
    public void Step(bool isBeyondLimit)
    {
        double corePct = signals.Values[_run.CoreSpeed];
        bool isUp = corePct >= _run.LowestIdlePct;

        // Samples that begin at low power may begin in a start.
        bool isFoundLow =
            !_hasSeenCore
            && signals.IsMeasured(_run.CoreSpeed)
            && corePct >= _run.StartPct
            && corePct < tables.Rules.LandedPct;
        _hasSeenCore |= signals.IsMeasured(_run.CoreSpeed);
        if (IsStarting)
        {
            IsStarting = Follow(corePct, isUp) || (isBeyondLimit && corePct >= RisePct);
            _lowestPct = double.MaxValue;
        }
        else if (isUp && _lowestPct == double.MaxValue && !isFoundLow)
        {
            _wasUnlit = false;
        }
        else if (Begins(corePct) || isFoundLow)
        {
            IsStarting = true;
            HasRun = _wasUnlit = false;
            IsFalling = false;
            _highestPct = corePct;
            _stepsWithoutRise = _stepsSettled = 0;
        }
        else if (!signals.IsBlind)
        {
            _lowestPct = isUp ? double.MaxValue : Portable.Min(corePct, _lowestPct);
        }

        IsRunning = isUp && !IsStarting;
        HasRun |= IsRunning;
    }

    /// <summary>
    /// A core that sags and recovers with the gas alight makes no start, and one in the wind need not rise.
    /// </summary>
    private bool Begins(double corePct)
    {
        double hottestK = 0;
        for (int i = 0; i < _anchor.Length; i++)
        {
            bool isHeard = tables.Signals[i].Kind == SignalKind.GasTemperature && signals.IsMeasured(i);
            hottestK = isHeard ? Portable.Max(hottestK, signals.Values[i]) : hottestK;
        }

        bool hasLit = _wasUnlit && hottestK > _run.RunningGasK && corePct >= RisePct;
        _wasUnlit |= hottestK > 0 && hottestK < _run.RunningGasK - RunTable.GasHysteresisK;
        bool hasSagged = HasRun && hottestK > _run.RunningGasK && _lowestPct >= _run.StartPct;
        return hasLit || (corePct >= _lowestPct + RisePct && !hasSagged);
    }

    private bool Follow(double corePct, bool isUp)
    {
        _stepsWithoutRise = corePct >= _highestPct + RisePct ? 0 : _stepsWithoutRise + 1;
        _highestPct = _stepsWithoutRise == 0 ? corePct : _highestPct;
        IsFalling = corePct < _highestPct - 2 * RisePct;
        bool isSettled = isUp;
        for (int i = 0; i < _anchor.Length; i++)
        {
            double band = tables.Signals[i].Kind == SignalKind.GasTemperature ? SettledK : SettledPct;
            bool counts = band == SettledK || i == _run.CoreSpeed;
            isSettled &= !counts || Portable.Abs(signals.Values[i] - _anchor[i]) < band;
        }

        _stepsSettled = isSettled ? _stepsSettled + 1 : 0;
        if (!isSettled)
        {
            System.Array.Copy(signals.Values, _anchor, _anchor.Length);
        }

        // What stands in for a lost core speed takes the heat of the start for power.
        bool isOpenedUp = corePct >= tables.Rules.LandedPct && signals.IsMeasured(_run.CoreSpeed);
        return corePct >= RisePct
            && !isOpenedUp
            && _stepsSettled < StepsToSettle
            && _stepsWithoutRise < MostStepsWithoutRise;
    }
}
