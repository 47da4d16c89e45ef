using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Limits;

/// <summary>Follows a start, or a relight, from first rotation until the gas has settled at idle.</summary>
internal sealed class StartPhase(EngineTables tables, SignalChecks signals)
{
    private const double RisePct = 1;

    /// <summary>The tables' idle is a lower limit, but may have been given to the last digit.</summary>
    private const double IdleShare = 0.95;

    // Settled is within these for ten seconds.
    private const double SettledPct = 1.5;
    private const double SettledK = 10;
    private const int StepsToSettle = 20;

    /// <summary>Three minutes without a higher speed end a start, settled or not.</summary>
    private const int MostStepsWithoutRise = 360;

    public bool IsStarting;

    /// <summary>The start is over, and the core is at idle or above.</summary>
    public bool IsRunning;

    /// <summary>
    /// In a start: the core speed has fallen from its highest, as it does when the start is given up.
    /// </summary>
    public bool IsFalling;

    private readonly RunTable _run = tables.Run;
    private readonly double[] _anchor = new double[tables.SignalCount];
    private double _lowestPct = double.MaxValue;
    private double _highestPct;
    private int _stepsWithoutRise;
    private int _stepsSettled;

    public void Restart()
    {
        IsStarting = IsRunning = false;
        _lowestPct = double.MaxValue;
    }

    /// <param name="isBeyondLimit">A limit of the start is being timed. A plateau up there is no settling.</param>
    public void Step(bool isBeyondLimit)
    {
        double corePct = signals.Values[_run.CoreSpeed];
        bool isUp = corePct >= IdleShare * _run.IdlePct;
        if (IsStarting)
        {
            IsStarting = Follow(corePct, isUp) || (isBeyondLimit && corePct >= RisePct);
            _lowestPct = double.MaxValue;
        }
        else if (corePct >= _lowestPct + RisePct)
        {
            IsStarting = true;
            IsFalling = false;
            _highestPct = corePct;
            _stepsWithoutRise = _stepsSettled = 0;
        }
        else if (!isUp && corePct < _lowestPct && !signals.IsBlind)
        {
            _lowestPct = corePct;
        }

        IsRunning = isUp && !IsStarting;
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
