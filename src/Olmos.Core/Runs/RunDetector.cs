using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>
/// Decides start and shutdown from the core speed or what stands in for it and, while there is neither, from whatever
/// else is measured.
/// </summary>
internal sealed class RunDetector(EngineTables tables, SignalChecks signals, Gaps gaps)
{
    public bool IsRunning;

    /// <summary>A start has passed a limit, and so is a run however slowly the core turns.</summary>
    public bool IsHeld;

    private readonly RunTable _run = tables.Run;
    private readonly int _core = tables.Run.CoreSpeed;
    private readonly GroundIdle _idle = gaps.Idle;
    private bool _wasSeenStopped;
    private bool _isRunningDown;
    private bool _hasReachedIdle;
    private int _steps;

    // A good sample at or above this speed changes nothing.
    private double _usualFromPct = double.MaxValue;

    // In a dip: the speed at which it is over. Otherwise zero.
    private double _backFromDipPct;
    private bool _isDipCharged;

    public RunPhase Update()
    {
        double speedPct = signals.Values[_core];
        RunPhase phase = RunPhase.Running;
        if (speedPct < _usualFromPct || signals.AnyFault)
        {
            phase = Decide(speedPct);
            if (!IsRunning || signals.IsBlind)
            {
                return phase;
            }
        }

        Gaps all = gaps;
        all.EarlierPct = all.LastPct;
        all.LastPct = speedPct;
        if (++_steps % Readings.StepsPerLook == 0)
        {
            Look(speedPct);
        }

        return phase;
    }

    public void Restart()
    {
        IsRunning = _wasSeenStopped = _isRunningDown = false;
        _usualFromPct = double.MaxValue;
        gaps.Restart();
    }

    private RunPhase Decide(double speedPct)
    {
        RunPhase phase =
            signals.IsBlind ? WithoutCoreSpeed(speedPct)
            : IsRunning ? WhileRunning(speedPct)
            : WhileStopped(speedPct);
        bool isUsual = IsRunning && _hasReachedIdle && !gaps.IsBusy && _backFromDipPct == 0;
        _usualFromPct = isUsual ? Portable.Max(_run.IdlePct, _idle.DipBelowPct) : double.MaxValue;
        return phase;
    }

    private RunPhase WhileRunning(double speedPct)
    {
        RunPhase phase = signals.IsBridged || gaps.IsBusy ? gaps.See(speedPct) : RunPhase.Running;
        if (phase == RunPhase.EndedInGap || (speedPct < _run.StopPct && !IsHeld))
        {
            return End(phase == RunPhase.EndedInGap ? phase : RunPhase.Stops, isSeenStopped: speedPct < _run.StopPct);
        }

        if (signals.AnyFault && HasGasJumped())
        {
            gaps.NoteBreak(speedPct);
        }

        phase = speedPct < _idle.DipBelowPct || _backFromDipPct > 0 ? FollowDip(speedPct, phase) : phase;
        _hasReachedIdle |= speedPct >= _run.IdlePct;
        return phase;
    }

    private bool HasGasJumped()
    {
        int[] faults = signals.Faults;
        for (int i = 0; i < faults.Length; i++)
        {
            if ((faults[i] & (int)SignalFaults.Jump) != 0 && tables.Signals[i].Kind == SignalKind.GasTemperature)
            {
                return true;
            }
        }

        return false;
    }

    private void Look(double speedPct)
    {
        signals.Envelope.Look();
        if (_steps < GroundIdle.StepsPerLook)
        {
            return;
        }

        _steps = 0;
        signals.NotePeaks();
        gaps.NotePeak(speedPct);
        _backFromDipPct = _idle.Look(speedPct) ? 0 : _backFromDipPct;
        _usualFromPct = Portable.Max(_usualFromPct, _idle.DipBelowPct);
    }

    private RunPhase FollowDip(double speedPct, RunPhase phase)
    {
        if (_backFromDipPct == 0)
        {
            // What stands in for the core speed is too rough for this.
            bool isDip = _hasReachedIdle && signals.IsMeasured(_run.CoreSpeed);
            _backFromDipPct = isDip ? Portable.Max(_run.IdlePct, _idle.DipBelowPct + 2) : 0;
            _isDipCharged = false;
        }

        _isDipCharged |= phase == RunPhase.MayHaveRestarted;
        if (_backFromDipPct == 0 || speedPct < _backFromDipPct)
        {
            return phase;
        }

        _backFromDipPct = 0;
        if (_isDipCharged)
        {
            return phase;
        }

        gaps.ChargeRestart();
        return RunPhase.MayHaveRestarted;
    }

    private RunPhase WhileStopped(double speedPct)
    {
        // Below idle, a substitute or the tail of a run-down looks like a start and is none.
        bool isDoubtful = _isRunningDown || !signals.IsMeasured(_run.CoreSpeed);
        if (IsHeld || speedPct >= (isDoubtful ? _run.IdlePct : _run.StartPct))
        {
            return Begin(gaps.Begin(speedPct, _wasSeenStopped));
        }

        gaps.SeeRest();
        _wasSeenStopped = true;
        _isRunningDown &= speedPct >= _run.StartPct;
        return RunPhase.Stopped;
    }

    private RunPhase WithoutCoreSpeed(double lastSpeedPct)
    {
        bool isWitnessed = IsSeenRunning();
        _wasSeenStopped = false;
        if (!IsRunning)
        {
            gaps.MissWhileStopped();
            return isWitnessed ? Begin(gaps.Begin(lastSpeedPct, wasSeenStopped: false)) : RunPhase.Stopped;
        }

        // Once something else has shown the engine running, the held speed says nothing about a run-down.
        _hasReachedIdle &= !isWitnessed;

        // A single step below idle may be a slow recorder's way to a lost sample.
        const double FastestRunDownPct = 12;
        bool hasRunDown = lastSpeedPct < _run.IdlePct && gaps.EarlierPct - gaps.LastPct < FastestRunDownPct;
        if (_hasReachedIdle && hasRunDown)
        {
            _isRunningDown = true;
            gaps.DoubtTemperatures();
            return End(RunPhase.StoppedInGap, isSeenStopped: false);
        }

        if (gaps.WasWitnessed && !isWitnessed && IsSeenStopped())
        {
            gaps.Close();
            return End(RunPhase.EndedInGap, isSeenStopped: false);
        }

        gaps.Miss(isWitnessed);
        return RunPhase.Unseen;
    }

    private RunPhase Begin(RunPhase phase)
    {
        IsRunning = true;
        _isRunningDown = _hasReachedIdle = false;
        _backFromDipPct = _steps = 0;
        return phase;
    }

    private RunPhase End(RunPhase phase, bool isSeenStopped)
    {
        IsRunning = false;
        _wasSeenStopped = isSeenStopped;
        if (isSeenStopped || phase == RunPhase.StoppedInGap)
        {
            gaps.SeeRest();
        }

        return phase;
    }

    // Any measured gas temperature would stand in for the core speed, so these are free spools and the airspeed.
    private bool IsSeenRunning() =>
        FastestSpoolPct() >= _run.StartPct
        || (
            _run.Airborne >= 0
            && signals.IsMeasured(_run.Airborne)
            && signals.Values[_run.Airborne] > _run.AirborneAbove
        );

    private bool IsSeenStopped()
    {
        double fastestPct = FastestSpoolPct();
        return fastestPct > double.MinValue && fastestPct < _run.StopPct / 2;
    }

    private double FastestSpoolPct()
    {
        double fastestPct = double.MinValue;
        for (int i = 0; i < tables.Signals.Length; i++)
        {
            bool isSpool = tables.Signals[i].Kind == SignalKind.Speed && signals.IsMeasured(i);
            fastestPct = isSpool && signals.Values[i] > fastestPct ? signals.Values[i] : fastestPct;
        }

        return fastestPct;
    }
}
