using Olmos.Core.Bounds;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>
/// Says what a time without a core speed may have hidden, from what the engine did on either side of it: more of the
/// same run, a stop and a start, the end of a flight, its beginning, or a night on the ground.
/// </summary>
internal sealed class Gaps(EngineTables tables, SignalChecks signals, UnseenTime unseen)
{
    private const int Minute = 120;
    private const int Hour = 60 * Minute;

    /// <summary>A recorder that stops with the engine can make a stop look this short.</summary>
    private const int ShortestStopSteps = Minute / 5;

    /// <summary>In flight an engine is not stopped and started in less.</summary>
    private const int ShortestRelightSteps = Minute / 2;

    /// <summary>After this long the temperatures from before a gap are further off than a steady state is.</summary>
    private const int StepsToSettle = 2 * Minute;

    /// <summary>A longer gap parts two runs, unless the engine is in flight on both sides.</summary>
    private const int LongestGroundGapSteps = 20 * Minute;

    /// <summary>A longer gap is no flight.</summary>
    private const int LongestFlightSteps = 12 * Hour;

    /// <summary>A take-off, and a landing with reverse thrust or a go-around.</summary>
    private const double CyclesOfFlight = 2;

    /// <summary>What a take-off books more from a cold start than from a steady idle.</summary>
    private const double CyclesOfColdStart = 0.5;

    /// <summary>A take-off and a climb, for an engine that is found flying after an unknown time.</summary>
    private const int StepsOfClimb = 10 * Minute;

    private const double StepsOfQuickestSlam = 20;

    private const double AboveIdlePct = 4;
    private const double TakeOffShare = 0.85;

    /// <summary>Less than 40 seconds at that power is a run-up, with the flight still to come.</summary>
    private const int LooksOfTakeOff = 10;

    /// <summary>The throttle is moving when the core speed changes by this much in a step.</summary>
    private const double MovingPct = 0.4;

    /// <summary>The length of the gap that has just ended a run, and how much of it counts as run time.</summary>
    public int EndingSteps;

    public int ChargedSteps;

    /// <summary>The engine has been unseen for so long that its temperatures must be found anew.</summary>
    public bool NeedsSettling;

    /// <summary>A gap is open or has not been judged, so <see cref="See"/> must be called.</summary>
    public bool IsBusy;

    // The core speed of the last two steps that had one. The detector keeps these.
    public double LastPct;
    public double EarlierPct;

    public readonly GroundIdle Idle = new(
        tables.Run,
        0.01 * Readings.FlyingPct * signals.Ties.FullPct(tables.Run.CoreSpeed)
    );

    private readonly double _takeOffPct = TakeOffShare * signals.Ties.FullPct(tables.Run.CoreSpeed);
    private readonly double _flyingPct = 0.01 * Readings.FlyingPct * signals.Ties.FullPct(tables.Run.CoreSpeed);
    private double _peakPct;
    private double _peakSinceGapPct;
    private int _looksAtTakeOff;
    private bool _wasInFlight;
    private bool _isHung;
    private bool _mayHaveTurnedRound;
    private int _witnessedSteps;

    // A bridged gap, which is judged one step after its end.
    private int _bridgedSteps;
    private bool _hasBridgeEnded;
    private double _entryPct;
    private double _entryChangePct;

    // While stopped: the time without a core speed, and whether the engine was at rest before it.
    private int _stepsSinceSeen;
    private bool _wasAtRest;

    // What the run owes for its unseen beginning, as it goes on to take off or not.
    private double _foundAtPct;
    private double _owedIfFlown;
    private double _owedOtherwise;
    private int _stepsOwed;

    /// <summary>Something else has shown the engine running in the gap under way.</summary>
    public bool WasWitnessed => _witnessedSteps > 0;

    public bool IsOpen => unseen.OpenSteps > 0;

    public void Restart()
    {
        _stepsSinceSeen = 0;
        _wasAtRest = false;
    }

    public void SeeRest()
    {
        _stepsSinceSeen = 0;
        _wasAtRest = true;
    }

    public void MissWhileStopped() => _stepsSinceSeen += _stepsSinceSeen <= LongestFlightSteps ? 1 : 0;

    /// <summary>Charges what came before a run's first sample, and says how the run begins.</summary>
    public RunPhase Begin(double speedPct, bool wasSeenStopped)
    {
        int steps = _stepsSinceSeen > LongestFlightSteps ? 0 : _stepsSinceSeen;
        bool isSoonAfterRest = _wasAtRest && steps > 0 && steps <= 10 * Minute;
        Restart();
        unseen.Clear();
        Idle.Begin();
        _foundAtPct = 0;
        LastPct = EarlierPct = _peakPct = _peakSinceGapPct = speedPct;
        _owedIfFlown = _owedOtherwise = 0;
        _witnessedSteps = _bridgedSteps = _stepsOwed = _looksAtTakeOff = 0;
        _hasBridgeEnded = IsBusy = _mayHaveTurnedRound = false;

        // What passed for rest may have been a dead pickup.
        if (wasSeenStopped && (signals.IsMeasured(tables.Run.CoreSpeed) || !IsInFlight(speedPct)))
        {
            return RunPhase.Starts;
        }

        if (IsInFlight(speedPct))
        {
            bool isKnown = isSoonAfterRest || steps > StepsOfClimb;
            unseen.AddFlight(
                isSoonAfterRest && steps <= Minute ? 1 : CyclesOfFlight,
                isKnown ? Portable.Min(steps, Hour) : StepsOfClimb
            );
            return isSoonAfterRest && steps < StepsToSettle ? RunPhase.StartedInGap : RunPhase.FoundRunning;
        }

        // At idle or below, the flight may be still to come, or over.
        bool isStarting = speedPct < tables.Run.IdlePct;
        bool hidesOnlyTheStart = isSoonAfterRest && steps <= Minute;
        bool hidesFlight = steps > StepsToSettle;
        _foundAtPct = hidesOnlyTheStart && !isStarting ? 0 : speedPct;
        _stepsOwed = hidesFlight ? (steps < Hour ? steps : Hour) : 0;
        _owedOtherwise =
            hidesOnlyTheStart ? 0
            : hidesFlight ? CyclesOfFlight
            : 1;
        _owedIfFlown =
            isStarting || hidesOnlyTheStart ? 0
            : hidesFlight && steps <= Hour ? CyclesOfFlight
            : steps > Minute ? 1
            : CyclesOfColdStart;
        return isStarting || isSoonAfterRest ? RunPhase.StartedInGap : RunPhase.FoundRunning;
    }

    /// <summary>A step of a run passes without a core speed.</summary>
    public void Miss(bool isWitnessed)
    {
        if (unseen.OpenSteps == 0)
        {
            IsBusy = true;
            NotePeak(LastPct);
            _wasInFlight = IsInFlight(LastPct);
            _isHung = (signals.Faults[tables.Run.CoreSpeed] & (int)SignalFaults.Frozen) != 0;
            _witnessedSteps = 0;
        }

        unseen.OpenSteps += unseen.OpenSteps < int.MaxValue ? 1 : 0;
        _witnessedSteps = isWitnessed ? unseen.OpenSteps : _witnessedSteps;
    }

    /// <summary>A step of a run has a core speed, after a gap or in a bridged one.</summary>
    public RunPhase See(double speedPct)
    {
        RunPhase phase = unseen.OpenSteps > 0 ? AfterGap(speedPct) : FollowBridge(speedPct);
        IsBusy = _bridgedSteps > 0;
        return phase;
    }

    /// <summary>
    /// The samples show a seam. A recorder's clock may pause with it, so at idle after a landing this can be the
    /// turn-round, which is charged if another take-off follows.
    /// </summary>
    public void NoteBreak(double speedPct)
    {
        if (speedPct < Idle.Pct + AboveIdlePct && _peakSinceGapPct >= _takeOffPct && !IsInFlight(speedPct))
        {
            _peakSinceGapPct = 0;
            _mayHaveTurnedRound = true;
        }
    }

    /// <summary>Call it every four seconds.</summary>
    public void NotePeak(double speedPct)
    {
        _looksAtTakeOff += speedPct >= _takeOffPct && _looksAtTakeOff < LooksOfTakeOff ? 1 : 0;
        if (speedPct > _peakSinceGapPct)
        {
            _peakSinceGapPct = speedPct;
            _peakPct = speedPct > _peakPct ? speedPct : _peakPct;
            if (_mayHaveTurnedRound && speedPct >= _takeOffPct)
            {
                _mayHaveTurnedRound = false;
                unseen.AddFlight(1, 0);
            }
        }
    }

    /// <summary>The run ends in the gap under way, at an unknown time.</summary>
    public void Close()
    {
        int steps = EndingSteps = unseen.OpenSteps;
        unseen.OpenSteps = 0;
        if (WasWitnessed)
        {
            ChargedSteps = steps < _witnessedSteps + LongestGroundGapSteps ? steps : _witnessedSteps;
            _witnessedSteps = 0;
            unseen.AddGap(ChargedSteps);
            return;
        }

        // A recorder that stops after a flight was switched off. One that repeats itself was not.
        bool isParked = !_wasInFlight && !_isHung && _looksAtTakeOff >= LooksOfTakeOff;
        int longestSteps = _wasInFlight ? 2 * Hour : Hour;
        bool isNoFlight = steps > (isParked ? LongestGroundGapSteps : LongestFlightSteps);
        ChargedSteps =
            isNoFlight ? 0
            : steps < longestSteps ? steps
            : longestSteps;
        if (ChargedSteps > 0)
        {
            unseen.AddFlight(Portable.Min(CyclesOfFlight, 1 + (double)steps / (2 * Minute)), ChargedSteps);
        }
    }

    /// <summary>
    /// A stop that left only a dip. Its rest is counted, but not its run-down, nor the heat of its restart.
    /// </summary>
    public void ChargeRestart() => unseen.AddFlight(CyclesOfColdStart, 0);

    /// <summary>
    /// Part of a start or a run-down was missed, so the metal may be off by about as much as on another day.
    /// </summary>
    public void DoubtTemperatures()
    {
        const double Error = 15 / SignalTies.StandardDayK;
        if (tables.Run.Intake >= 0)
        {
            signals.Doubts.Widen(tables.Run.Intake, Error, Error);
        }
    }

    /// <summary>Charges what had to wait for the end of the run.</summary>
    public void EndRun()
    {
        bool hasFlown = _peakPct >= _takeOffPct;
        double cycles = hasFlown ? _owedIfFlown : _owedOtherwise;
        if (_foundAtPct > Idle.Pct + AboveIdlePct && cycles < CyclesOfFlight)
        {
            // It was found above its own idle, and so in a descent.
            unseen.AddFlight(CyclesOfFlight, StepsOfClimb);
            return;
        }

        if (_foundAtPct > 0 && _foundAtPct < tables.Run.IdlePct)
        {
            DoubtTemperatures();
        }

        unseen.AddFlight(cycles, cycles == CyclesOfFlight ? _stepsOwed : 0);
    }

    /// <summary>The airspeed holds its last value while it is lost.</summary>
    private bool IsInFlight(double speedPct) =>
        speedPct >= _flyingPct
        || (tables.Run.Airborne >= 0 && signals.Values[tables.Run.Airborne] > tables.Run.AirborneAbove);

    private RunPhase AfterGap(double speedPct)
    {
        int steps = unseen.OpenSteps;
        bool isInFlight = IsInFlight(speedPct);
        bool isOneFlight = _wasInFlight && isInFlight && steps <= LongestFlightSteps;
        if (speedPct < tables.Run.StopPct || (steps - _witnessedSteps > LongestGroundGapSteps && !isOneFlight))
        {
            Close();
            return RunPhase.EndedInGap;
        }

        unseen.OpenSteps = _witnessedSteps = 0;
        NeedsSettling = steps >= StepsToSettle;
        return Charge(steps, isOnGround: !_wasInFlight && !isInFlight);
    }

    private RunPhase Charge(int steps, bool isOnGround)
    {
        // However many flights a recorder joins, each has its own cycle.
        if (isOnGround && _peakSinceGapPct >= _takeOffPct && unseen.Cycles + unseen.Slams + 1 > UnseenTime.MostSlams)
        {
            unseen.Flights++;
        }

        unseen.AddGap(steps);
        _peakSinceGapPct = _bridgedSteps = 0;
        _hasBridgeEnded = false;
        return isOnGround || steps >= ShortestRelightSteps ? RunPhase.MayHaveRestarted : RunPhase.Running;
    }

    private RunPhase FollowBridge(double speedPct)
    {
        RunPhase phase = _hasBridgeEnded ? JudgeBridge(speedPct) : RunPhase.Running;
        if (signals.IsBridged)
        {
            _entryPct = _bridgedSteps == 0 ? LastPct : _entryPct;
            _entryChangePct = _bridgedSteps == 0 ? LastPct - EarlierPct : _entryChangePct;
            _bridgedSteps++;
        }

        _hasBridgeEnded = !signals.IsBridged && _bridgedSteps > 0;
        return phase;
    }

    private RunPhase JudgeBridge(double speedPct)
    {
        int steps = _bridgedSteps;
        _bridgedSteps = 0;
        double exitChangePct = speedPct - LastPct;
        bool isOnGround = !IsInFlight(Portable.Max(_entryPct, speedPct));
        bool isNearIdle = Portable.Min(_entryPct, speedPct) < tables.Run.IdlePct + 10;
        bool looksLikeStop = isOnGround && isNearIdle && _entryChangePct < -MovingPct && exitChangePct > MovingPct / 2;
        if (steps >= ShortestStopSteps || (looksLikeStop && steps > 2))
        {
            return Charge(steps, isOnGround);
        }

        if (steps > 2)
        {
            NoteBreak(speedPct);
        }

        // The bridge is right while the throttle rests or keeps its course. Where it does not, a peak may be cut off.
        // A slam takes ten seconds, and its damage falls steeply with its height.
        double slopePct = (LastPct - _entryPct) / (steps + 1);
        bool hasPeak =
            _entryChangePct > Portable.Max(0, slopePct) + MovingPct
            || exitChangePct < Portable.Min(0, slopePct) - MovingPct;
        bool hasDip =
            _entryChangePct < Portable.Min(0, slopePct) - MovingPct
            || exitChangePct > Portable.Max(0, slopePct) + MovingPct;
        bool isAtRest = Portable.Abs(LastPct - _entryPct) + Portable.Abs(_entryChangePct) < MovingPct / 4;
        double share = steps / StepsOfQuickestSlam;
        unseen.AddShortGap(steps > 3 && !isAtRest && (hasPeak || hasDip) ? share * share : 0);
        return RunPhase.Running;
    }
}
