using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>
/// Decides start and shutdown from the core speed and, while that is lost, from whatever else is measured.
/// </summary>
internal sealed class RunDetector(EngineTables tables, SignalChecks signals)
{
    /// <summary>No turbine engine stops and starts again in less than half a minute.</summary>
    private const int ShortestRestartSteps = 60;

    /// <summary>Ten minutes after an engine was at rest, its discs are still far from a steady state.</summary>
    private const int StepsToWarmThrough = 1200;

    public bool IsRunning;

    private readonly RunTable _run = tables.Run;
    private bool _wasSeenStopped;
    private bool _isRunningDown;
    private bool _hasReachedIdle;
    private int _unwitnessedSteps;

    // While the core speed is lost: for how many more steps a run that appears counts as just started.
    private int _stepsStillCold;

    private enum Evidence
    {
        None,
        Running,
        Stopped,
    }

    public RunPhase Update()
    {
        RunTable run = _run;
        double speedPct = signals.Values[run.CoreSpeed];
        if (signals.AnyFault && signals.HasFailed(run.CoreSpeed))
        {
            return WithoutCoreSpeed(speedPct);
        }

        if (!IsRunning)
        {
            return WhileStopped(speedPct);
        }

        if (speedPct < run.StopPct)
        {
            IsRunning = false;
            _wasSeenStopped = true;
            return RunPhase.Stops;
        }

        _hasReachedIdle |= speedPct >= run.IdlePct;
        bool mayHaveRestarted = _unwitnessedSteps >= ShortestRestartSteps;
        _unwitnessedSteps = 0;
        return mayHaveRestarted ? RunPhase.MayHaveRestarted : RunPhase.Running;
    }

    public void Restart()
    {
        IsRunning = _wasSeenStopped = _isRunningDown = false;
        _stepsStillCold = 0;
    }

    private RunPhase WhileStopped(double speedPct)
    {
        // Below idle, a substitute or the tail of a run-down looks like a start and is none.
        bool isDoubtful = _isRunningDown || !signals.IsMeasured(_run.CoreSpeed);
        if (speedPct >= (isDoubtful ? _run.IdlePct : _run.StartPct))
        {
            return Begin(_wasSeenStopped ? RunPhase.Starts : Found());
        }

        _wasSeenStopped = true;
        _isRunningDown &= speedPct >= _run.StartPct;
        return RunPhase.Stopped;
    }

    private RunPhase WithoutCoreSpeed(double lastSpeedPct)
    {
        Evidence evidence = OtherSignals();
        _stepsStillCold =
            _wasSeenStopped && !IsRunning ? StepsToWarmThrough
            : _stepsStillCold > 0 ? _stepsStillCold - 1
            : 0;
        _wasSeenStopped = false;
        if (!IsRunning)
        {
            return evidence == Evidence.Running ? Begin(Found()) : RunPhase.Stopped;
        }

        if (evidence == Evidence.Running)
        {
            // From here on the held speed says nothing about a run-down.
            _hasReachedIdle = false;
            return RunPhase.Running;
        }

        bool wasRunningDown = _hasReachedIdle && lastSpeedPct < _run.IdlePct;
        if (wasRunningDown || evidence == Evidence.Stopped)
        {
            IsRunning = false;
            _isRunningDown = true;
            return wasRunningDown ? RunPhase.StoppedInGap : RunPhase.Stops;
        }

        _unwitnessedSteps++;
        return RunPhase.Running;
    }

    private RunPhase Found() => _stepsStillCold > 0 ? RunPhase.StartedInGap : RunPhase.FoundRunning;

    private RunPhase Begin(RunPhase phase)
    {
        IsRunning = true;
        _isRunningDown = _hasReachedIdle = false;
        _unwitnessedSteps = _stepsStillCold = 0;
        return phase;
    }

    private Evidence OtherSignals()
    {
        Evidence evidence = Evidence.None;
        for (int i = 0; i < tables.Signals.Length; i++)
        {
            if (!signals.IsMeasured(i))
            {
                continue;
            }

            double value = signals.Values[i];
            SignalKind kind = tables.Signals[i].Kind;
            bool isGas = kind == SignalKind.GasTemperature;
            if (
                (isGas && value > _run.RunningGasK)
                || (kind == SignalKind.Speed && value >= _run.StartPct)
                || (i == _run.Airborne && value > _run.AirborneAbove)
            )
            {
                return Evidence.Running;
            }

            if (isGas && value < _run.RunningGasK - RunTable.GasHysteresisK)
            {
                evidence = Evidence.Stopped;
            }
        }

        return evidence;
    }
}
