using Olmos.Core.Bounds;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Counters;

/// <summary>
/// Counts starts, flights and hours. Flights are those of the airspeed or the air/ground signal. Without one, or
/// where it is not to be believed, each take-off power is a flight.
/// </summary>
internal sealed class Events(BlockTable table, int index, EngineTables tables, SignalChecks signals, RunClock clock)
    : Block(table, index)
{
    private const double HoursPerStep = EngineTables.StepSeconds / 3600;

    /// <summary>
    /// An airspeed must fall this far below its threshold, so that a slow approach is not several flights.
    /// </summary>
    private const double LandedShare = 0.9;

    /// <summary>Half a minute at power on the ground is a take-off roll or a burst of reverse.</summary>
    private const int StepsOfRoll = 60;

    /// <summary>A minute and a half of longer times than that is more than a run-up takes.</summary>
    private const int StepsOfRunUp = 180;

    /// <summary>A longer drop-out may hold a touch-and-go.</summary>
    private const int HarmlessSteps = 5;

    /// <summary>An airspeed changes by more than this from low power to a take-off.</summary>
    private const double StuckKnots = 5;

    private readonly RunTable _run = tables.Run;
    private readonly double[] _weights = table.Weights;
    private readonly TakeOffs _byPower = new();
    private readonly TakeOffs _bySignal = new();
    private int _stepsWithoutSignal;
    private bool _isSignalInDoubt;
    private bool _hasLeaptDown;

    // Each loss of the signal in the air may hide a landing, and a take-off at less than full power.
    private int _lossesInFlight;

    // Since the power was last high.
    private double _slowest;
    private double _fastest;

    // At power while the signal shows the ground: since the power or the signal last changed, and before that.
    private int _groundSteps;
    private int _runUpSteps;

    public override double Seen => _weights[BlockTable.Start] + OfFlights(Flights) + OfHours();

    private int Flights => _run.Airborne < 0 ? _byPower.Count : _bySignal.Count;

    public override void Begin()
    {
        _byPower.Begin();
        _bySignal.Begin();
        _stepsWithoutSignal = _groundSteps = _runUpSteps = 0;
        _isSignalInDoubt = _hasLeaptDown = false;
        _lossesInFlight = 0;
        _slowest = double.MaxValue;
        _fastest = double.MinValue;
    }

    public override void Step(long step, double value, int faults)
    {
        bool isFlight = _byPower.Step(value >= tables.Rules.TakeOffPct, value < tables.Rules.LandedPct);
        if (_run.Airborne >= 0)
        {
            isFlight = FollowSignal(signals.Values[_run.Airborne], isTakeOffPower: isFlight);
        }

        if (isFlight)
        {
            Tell(CountKind.Flight, step, value, OfFlights(Flights) - OfFlights(Flights - 1));
        }
    }

    public override double Missed(Hidden hidden)
    {
        // An aircraft that stays on the ground at power, or never lands, has a faulty sensor.
        bool isStuck = _runUpSteps + _groundSteps > StepsOfRunUp || (_bySignal.IsUp && clock.HasStopped);
        bool isSignalSound = _run.Airborne >= 0 && !isStuck && !_isSignalInDoubt && !clock.HasGap;
        double flights = Flights;
        double flightHours = hidden.EarlierHours;
        if (!isSignalSound)
        {
            double least = Portable.Max(
                Portable.Max(Flights + _lossesInFlight, _byPower.Count),
                hidden.HasTakeOff ? 1 : 0
            );
            flights = least + (int)(hidden.Hours * CircuitsPerHour);
            flightHours += isStuck && _run.Airborne >= 0 ? clock.Steps * HoursPerStep - FlightHours() : 0;
        }

        return OfFlights(flights)
            - OfFlights(Flights)
            + hidden.Runs * (_weights[BlockTable.Start] + _weights[BlockTable.Flight])
            + hidden.EarlierHours * _weights[BlockTable.RunHour]
            + Portable.Max(0, flightHours) * _weights[BlockTable.FlightHour];
    }

    public override void Explain()
    {
        Tell(CountKind.Start, clock.FirstStep, _run.StartPct, _weights[BlockTable.Start]);
        double hours = _weights[BlockTable.RunHour] > 0 ? clock.Steps * HoursPerStep : FlightHours();
        Tell(CountKind.Hours, -1, hours, OfHours());
    }

    /// <summary>Says whether it shows another flight now.</summary>
    private bool FollowSignal(double shown, bool isTakeOffPower)
    {
        int faults = signals.Faults[_run.Airborne];
        bool isAirspeed = tables.Signals[_run.Airborne].Kind == SignalKind.Airspeed;
        bool hasLeapt = isAirspeed && _bySignal.IsUp && (faults & (int)SignalFaults.Jump) != 0;
        _hasLeaptDown = (_hasLeaptDown || hasLeapt) && shown <= _run.AirborneAbove;
        bool isKnown = SignalChecks.AreMeasured(faults) && !_hasLeaptDown;
        _stepsWithoutSignal = isKnown && (faults & (int)SignalFaults.Interpolated) == 0 ? 0 : _stepsWithoutSignal + 1;
        _lossesInFlight +=
            _bySignal.IsUp && _stepsWithoutSignal == HarmlessSteps + 1 && _lossesInFlight < UnseenTime.MostSlams
                ? 1
                : 0;
        bool hasStood = isTakeOffPower && isAirspeed && _bySignal.IsUp && _fastest - _slowest < StuckKnots;
        _isSignalInDoubt |= hasStood || _stepsWithoutSignal > HarmlessSteps;
        _slowest = _byPower.IsUp ? shown : Portable.Min(shown, _slowest);
        _fastest = _byPower.IsUp ? shown : Portable.Max(shown, _fastest);
        bool isFlight =
            isKnown && _bySignal.Step(shown > _run.AirborneAbove, shown <= LandedShare * _run.AirborneAbove);
        _runUpSteps += !_byPower.IsUp && _groundSteps > StepsOfRoll ? _groundSteps : 0;
        _groundSteps = _byPower.IsUp && !_bySignal.IsUp ? _groundSteps + 1 : 0;
        return isFlight;
    }

    private double OfFlights(double flights) =>
        flights * _weights[BlockTable.Flight] + Portable.Max(0, flights - 1) * _weights[BlockTable.FurtherFlight];

    private double FlightHours() => (clock.AirborneSteps + _run.FlightPerRunTime * clock.UntimedSteps) * HoursPerStep;

    private double OfHours() =>
        clock.Steps * HoursPerStep * _weights[BlockTable.RunHour] + FlightHours() * _weights[BlockTable.FlightHour];
}
