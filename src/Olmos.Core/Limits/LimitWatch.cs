using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Limits;

/// <summary>
/// Holds the signals against the tables' limits. Only what a sound sensor showed counts, and of that also a peak which
/// the checks took for a spike or for noise.
/// </summary>
internal sealed class LimitWatch
{
    // A steep peak can earn a sample these faults, and no peak those.
    private const int Steep = (int)(SignalFaults.TooFast | SignalFaults.Noisy);
    private const int Unsound = (int)(
        SignalFaults.Missing
        | SignalFaults.OutOfRange
        | SignalFaults.CrossCheck
        | SignalFaults.Swapped
        | SignalFaults.Assumed
    );

    /// <summary>A speed below this in a running engine is a dead pickup, before the checks can be sure of it.</summary>
    private const double DeadPct = 2;

    /// <summary>A minute and a half at power is more than a take-off roll, so the airspeed may be dead.</summary>
    private const int MostStepsOnGround = 180;

    /// <summary>A limit has been passed in a start that has not become a run yet, and is still going on.</summary>
    public bool HoldsRun;

    /// <summary>A signal is beyond the first level of a limit of the start.</summary>
    public bool IsStartTimed;

    public readonly RawSamples Raw;

    private readonly RunTable _run;
    private readonly SignalChecks _signals;
    private readonly ExceedanceLog _log;
    private readonly StartPhase _phase;
    private readonly Ladder[] _ladders;

    private readonly double _landedPct;
    private bool _isBooked;
    private int _stepsOnGround;

    public LimitWatch(EngineTables tables, SignalChecks signals, ExceedanceLog log)
    {
        _run = tables.Run;
        _landedPct = tables.Rules.LandedPct;
        _signals = signals;
        _log = log;
        Raw = new RawSamples(tables);
        _phase = new StartPhase(tables, signals);
        _ladders = new Ladder[tables.Rules.Limits.Length];
        for (int i = 0; i < _ladders.Length; i++)
        {
            _ladders[i] = new Ladder(tables.Rules.Limits[i], i, log, Raw);
        }
    }

    /// <param name="step">Counted from the monitor's first.</param>
    /// <param name="isInRun">A run has begun, and is not booked yet.</param>
    public void Step(long step, bool isInRun)
    {
        if (_isBooked)
        {
            _isBooked = false;
            _log.Clear();
        }

        _phase.Step(IsStartTimed);
        IsStartTimed = false;
        bool isTimed = false;
        bool isAirKnown = _run.Airborne >= 0 && _signals.IsMeasured(_run.Airborne);
        bool isInAir = isAirKnown && _signals.Values[_run.Airborne] > _run.AirborneAbove;
        _stepsOnGround = !isInAir && _signals.Values[_run.CoreSpeed] >= _landedPct ? _stepsOnGround + 1 : 0;
        foreach (Ladder ladder in _ladders)
        {
            bool isInPhase = IsInPhase(ladder.Table, isInRun);
            int when = ladder.Table.WhenSignal;
            LimitPhase phase = ladder.Table.Phase;
            bool mayFly = phase == LimitPhase.Flight && _stepsOnGround > MostStepsOnGround;
            if (isInPhase && phase >= LimitPhase.Flight && (!isAirKnown || mayFly))
            {
                _log.HasDoubt |= IsBeyond(ladder.Table);
                ladder.Miss();
                continue;
            }

            isInPhase &= phase < LimitPhase.Flight || isInAir == (phase == LimitPhase.Flight);
            if (isInPhase && when >= 0 && !_signals.IsMeasured(when))
            {
                // Its condition may hold, by a sensor that is not believed.
                double read = Raw.At(when, 0);
                _log.HasDoubt |= Meets(ladder.Table, read) && !IsDead(when) && IsBeyond(ladder.Table);
                ladder.Miss();
            }
            else if (isInPhase && Holds(ladder.Table))
            {
                Watch(ladder, step);
                isTimed |= ladder.IsTiming;
                IsStartTimed |= ladder.IsTiming && ladder.Table.Phase == LimitPhase.Start;
            }
            else if (ladder.IsTiming)
            {
                ladder.End(isCutShort: false);
            }
        }

        bool goesOn = _phase.IsStarting && _signals.Values[_run.CoreSpeed] < _run.StartPct;
        HoldsRun = isInRun ? HoldsRun && goesOn && (isTimed || !_phase.IsFalling) : _log.Count > 0;
    }

    /// <summary>The run is being booked. Its records stay as they are until the next step.</summary>
    public void EndRun()
    {
        foreach (Ladder ladder in _ladders)
        {
            // A start that has begun in the coast-down goes on into the next run.
            ladder.Close(isCutShort: true);
            if (!_phase.IsStarting)
            {
                ladder.End(isCutShort: true);
            }
        }

        _isBooked = true;
        HoldsRun = false;
    }

    /// <summary>The next samples come from an unknown time later.</summary>
    public void Restart()
    {
        _phase.Restart();
        EndRun();
        Raw.Clear();
    }

    // NaN fails every <, on nanoCLR too.
    private static bool Meets(LimitTable limit, double value) => value < limit.WhenBelow && -value <= -limit.WhenFrom;

    private bool IsBeyond(LimitTable limit) => -limit.Sign * Raw.At(limit.Signal, 0) < -limit.Levels[0];

    private bool Holds(LimitTable limit) =>
        limit.WhenSignal < 0 || (!IsDead(limit.WhenSignal) && Meets(limit, _signals.Values[limit.WhenSignal]));

    private bool IsInPhase(LimitTable limit, bool isInRun)
    {
        // A rollback can burn a turbine, while every shutdown passes the low limits.
        bool isRunning = _phase.IsRunning || (limit.Sign > 0 && _phase.HasRun && isInRun);
        return limit.Phase switch
        {
            LimitPhase.Always => isInRun || _phase.IsStarting || _phase.IsRunning,
            LimitPhase.Start => _phase.IsStarting,
            _ => isRunning,
        };
    }

    private bool IsDead(int signal) =>
        !_phase.IsStarting && _signals.Ties.IsSpeed(signal) && Raw.At(signal, 0) < DeadPct;

    private void Watch(Ladder ladder, long step)
    {
        int signal = ladder.Table.Signal;
        double sign = ladder.Table.Sign;
        int faults = _signals.Faults[signal];
        bool hasLeapt = sign < 0 && (faults & (int)SignalFaults.Jump) != 0 && _signals.Ties.IsSpeed(signal);
        bool isBeyond = IsBeyond(ladder.Table);
        ladder.IsDisbelieved = isBeyond && (ladder.IsDisbelieved || hasLeapt);
        _log.HasDoubt |= ladder.IsDisbelieved && !IsDead(signal);
        if (ladder.IsDisbelieved || (sign < 0 && IsDead(signal)))
        {
            ladder.End(isCutShort: true);
        }
        else if (faults == 0)
        {
            ladder.Step(step, sign * _signals.Values[signal], isBridged: false);
        }
        else if ((faults & Steep) != 0 && (faults & Unsound) == 0 && !Raw.IsRestless(signal))
        {
            bool isSpike = !Raw.IsInPeak(signal, sign);
            int last = ladder.Table.Levels.Length - 1;
            bool isForbidden = ladder.Table.Seconds[last] == 0 && sign * Raw.At(signal, 0) > ladder.Table.Levels[last];
            _log.HasDoubt |= isSpike && isForbidden && !ladder.IsTiming;
            ladder.Step(step, sign * Raw.At(signal, 0), isBridged: isSpike);
        }
        else if (SignalChecks.AreMeasured(faults))
        {
            ladder.Step(step, sign * _signals.Values[signal], (faults & (int)SignalFaults.Interpolated) != 0);
        }
        else
        {
            // An engine that runs too hot or surges looks just like a sensor that reads too high or is noisy.
            bool isContradicted = (faults & (int)(SignalFaults.CrossCheck | SignalFaults.Noisy)) != 0;
            _log.HasDoubt |= isBeyond && isContradicted && (faults & (int)SignalFaults.OutOfRange) == 0;
            ladder.Miss();
        }
    }
}
