using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>
/// Decides start and shutdown from the core speed or what stands in for it and, while there is neither, from whatever
/// else is measured.
/// </summary>
internal sealed class RunDetector(EngineTables tables, SignalChecks signals, Gaps gaps)
{
    /// <summary>A core speed this far below idle is on its way to a stop, or from one.</summary>
    private const double DipShareOfIdle = 0.9;

    public bool IsRunning;

    private readonly RunTable _run = tables.Run;
    private bool _wasSeenStopped;
    private bool _isRunningDown;
    private bool _hasReachedIdle;
    private bool _hasDipped;

    public RunPhase Update()
    {
        RunTable run = _run;
        double speedPct = signals.Values[run.CoreSpeed];
        if (signals.IsBlind)
        {
            return WithoutCoreSpeed(speedPct);
        }

        if (!IsRunning)
        {
            return WhileStopped(speedPct);
        }

        RunPhase phase = gaps.See(speedPct);
        if (phase == RunPhase.EndedInGap)
        {
            return End(phase, isSeenStopped: speedPct < run.StopPct);
        }

        if (speedPct < run.IdlePct)
        {
            _hasDipped |= _hasReachedIdle && speedPct < DipShareOfIdle * run.IdlePct;
            return speedPct < run.StopPct ? End(RunPhase.Stops, isSeenStopped: true) : phase;
        }

        // A recorder that pauses with the engine leaves nothing of a stop but this dip.
        phase = _hasDipped ? RunPhase.MayHaveRestarted : phase;
        _hasReachedIdle = true;
        _hasDipped = false;
        return phase;
    }

    public void Restart()
    {
        IsRunning = _wasSeenStopped = _isRunningDown = false;
        gaps.Restart();
    }

    private RunPhase WhileStopped(double speedPct)
    {
        // Below idle, a substitute or the tail of a run-down looks like a start and is none.
        bool isDoubtful = _isRunningDown || !signals.IsMeasured(_run.CoreSpeed);
        if (speedPct >= (isDoubtful ? _run.IdlePct : _run.StartPct))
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
        if (_hasReachedIdle && lastSpeedPct < _run.IdlePct)
        {
            _isRunningDown = true;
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
        _isRunningDown = _hasReachedIdle = _hasDipped = false;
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
