using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds an intake temperature that stands still. It owes nothing to the throttle, and on a test bed it may not change
/// for an hour. So it must have stood through a climb or a descent, have shown digits too fine to stand at all,
/// or read as a dead channel does.
/// </summary>
internal sealed class FrozenIntake(EngineTables tables, Readings readings, Doubts doubts)
{
    // A look every 16 seconds: five minutes, and ten.
    private const int LooksOfFineSensor = 19;
    private const int LooksOfFlight = 38;

    private const double FineK = 0.09;

    // A dead channel reads zero in the recorder's unit, and gets there in one step.
    private const double StepK = 3;

    /// <summary>About 1,300 m, or 8 K. No pressure outside the engine is above the second figure.</summary>
    private const double ClimbRatio = 1.17;

    private const double HighestAmbientKpa = 115;

    private readonly RunTable _run = tables.Run;
    private readonly Flicker _flicker = new(FineK);

    // While it has stood: the extremes of each pressure, and where the aircraft was.
    private readonly double[] _lowestKpa = new double[tables.SignalCount];
    private readonly double[] _highestKpa = new double[tables.SignalCount];
    private int _looksAirborne;
    private bool _wasOnGround;
    private bool _hasDroppedToZero;
    private double _anchorK;
    private int _looks;

    /// <param name="hangs">Knows whether the sensors are live. A computed flight may keep one temperature.</param>
    public void Look(HangCheck hangs)
    {
        int intake = _run.Intake;
        if (!readings.IsGood[intake])
        {
            return;
        }

        double change = readings.Values[intake] - _anchorK;
        if (change != 0)
        {
            if (!_flicker.IsLive)
            {
                _flicker.Note(change, _looks);
            }

            if (_looks > 1)
            {
                readings.Acquit(intake, SignalFaults.Frozen);
            }

            _anchorK = readings.Values[intake];
            _hasDroppedToZero = (change > StepK || change < -StepK) && Blackout.IsZeroOfSomeScale(_anchorK);
            _looks = 1;
        }
        else if (IsFrozen(hangs))
        {
            readings.Condemn(intake, SignalFaults.Frozen);
            double error = StandIns.LargestIntakeErrorK / SignalTies.StandardDayK;
            doubts.Widen(intake, error, error);
        }
    }

    public void Restart()
    {
        _anchorK = _looks = 0;
        _flicker.Restart();
    }

    private bool IsFrozen(HangCheck hangs)
    {
        bool hasAirChanged = HasAirChanged(isFirst: ++_looks == 2);
        bool isDead = _hasDroppedToZero && _looks > LooksOfFlight;
        return (_looks > LooksOfFineSensor && _flicker.IsLive) || ((hasAirChanged || isDead) && hangs.IsAnyLive());
    }

    private bool HasAirChanged(bool isFirst)
    {
        _looksAirborne = isFirst ? 0 : _looksAirborne;
        _wasOnGround &= !isFirst;
        if (_run.Airborne >= 0 && readings.IsGood[_run.Airborne])
        {
            bool isAirborne = readings.Values[_run.Airborne] > _run.AirborneAbove;
            _looksAirborne += isAirborne ? 1 : 0;
            _wasOnGround |= !isAirborne;
        }

        bool hasChanged = _wasOnGround && _looksAirborne >= LooksOfFlight;
        for (int i = 0; i < _lowestKpa.Length; i++)
        {
            if (tables.Signals[i].Kind == SignalKind.Pressure)
            {
                hasChanged |= ShowsClimb(i, isFirst);
            }
        }

        return hasChanged;
    }

    private bool ShowsClimb(int pressure, bool isFirst)
    {
        if (isFirst)
        {
            _lowestKpa[pressure] = HighestAmbientKpa;
            _highestKpa[pressure] = 0;
        }

        double kpa = readings.Values[pressure];
        if (readings.IsGood[pressure])
        {
            _lowestKpa[pressure] = kpa < _lowestKpa[pressure] ? kpa : _lowestKpa[pressure];
            _highestKpa[pressure] = kpa > _highestKpa[pressure] ? kpa : _highestKpa[pressure];
        }

        return _highestKpa[pressure] > ClimbRatio * _lowestKpa[pressure] && _highestKpa[pressure] < HighestAmbientKpa;
    }
}
