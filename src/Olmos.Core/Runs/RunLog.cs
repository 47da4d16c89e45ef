using System;
using Olmos.Core.Bounds;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>Keeps the times and the signal faults of the run under way.</summary>
internal sealed class RunLog(EngineTables tables, SignalChecks signals)
{
    /// <summary>The core speed is looked at once in so many steps.</summary>
    private const int StepsPerLook = 64;

    /// <summary>Five minutes. No start, coast or dip lasts so long.</summary>
    private const int MostStepsBelowIdle = 600;

    public readonly RunResult Result = new(tables.AccountCount, tables.SignalCount);

    private readonly RunTable _run = tables.Run;

    // Per signal: for how long it has failed, and its faults before the gap under way.
    private readonly int[] _failedSteps = new int[tables.SignalCount];
    private readonly int[] _faultsBeforeGap = new int[tables.SignalCount];
    private bool _isAirborne;
    private int _stepsBelowIdle;

    public void Begin(long step, RunStart start)
    {
        Result.Begin(step, start);
        _isAirborne = false;
        _stepsBelowIdle = 0;
        Array.Clear(_failedSteps, 0, _failedSteps.Length);
        NoteFaults();
    }

    public void Step()
    {
        RunResult result = Result;
        if (++result.Steps % StepsPerLook == 0 && signals.IsMeasured(_run.CoreSpeed))
        {
            _stepsBelowIdle += signals.Values[_run.CoreSpeed] < _run.IdlePct ? StepsPerLook : 0;
        }

        int airborne = _run.Airborne;
        bool isTimed = airborne >= 0 && (signals.Faults[airborne] & (int)SignalFaults.Failed) == 0;
        if (isTimed)
        {
            _isAirborne = signals.Values[airborne] > _run.AirborneAbove;
        }

        // An aircraft last seen flying still flies.
        if (_isAirborne)
        {
            result.AirborneSteps++;
        }
        else if (!isTimed)
        {
            result.UntimedSteps++;
        }

        if (signals.AnyFault)
        {
            NoteFaults();
        }
    }

    public void Miss(int steps)
    {
        Result.Faults |= RunFaults.MissedSteps;
        _failedSteps[_run.CoreSpeed] += steps;
        Pass(steps);
    }

    /// <summary>Call it before the first step of a gap.</summary>
    public void OpenGap() => Array.Copy(Result.SignalFaultBits, _faultsBeforeGap, _faultsBeforeGap.Length);

    /// <summary>The run ended in a gap, and only so much of that was part of it.</summary>
    public void CutGap(int steps, int keptSteps)
    {
        Pass(keptSteps - steps);
        for (int i = 0; i < _failedSteps.Length; i++)
        {
            _failedSteps[i] -= _failedSteps[i] < steps ? 0 : steps - keptSteps;
            Result.SignalFaultBits[i] = keptSteps == 0 ? _faultsBeforeGap[i] : Result.SignalFaultBits[i];
        }
    }

    /// <summary>Adds the flags that belong to the run as a whole.</summary>
    public void NoteBounds(UnseenTime unseen, Margins margins)
    {
        RunResult result = Result;
        result.Faults |= unseen.IsAny || signals.Doubts.HungSteps > 0 ? RunFaults.UnseenTime : RunFaults.None;
        result.Faults |= margins.HasDoubtMargin ? RunFaults.MarginAdded : RunFaults.None;
        if (_stepsBelowIdle > MostStepsBelowIdle && _stepsBelowIdle > result.Steps / 2)
        {
            // The engine cannot run there, so the core speed reads far too low, as it does with a wrong tooth count.
            result.SignalFaultBits[_run.CoreSpeed] |= (int)SignalFaults.CrossCheck;
            result.Faults |= RunFaults.ImplausibleResult;
        }

        for (int i = 0; i < _failedSteps.Length; i++)
        {
            int faults = result.SignalFaultBits[i] |= signals.Doubts.Faults[i];
            result.Faults |= signals.Doubts.UnseenSteps[i] > 0 ? RunFaults.UnseenTime : RunFaults.None;
            result.Faults |= (faults & (int)SignalFaults.Swapped) != 0 ? RunFaults.ImplausibleResult : RunFaults.None;
            result.Faults |= _failedSteps[i] > result.Steps / 2 ? RunFaults.MonitoringStopped : RunFaults.None;
        }
    }

    private void Pass(int steps)
    {
        RunResult result = Result;
        result.Steps += steps;
        if (_isAirborne)
        {
            result.AirborneSteps = result.AirborneSteps + steps < 0 ? 0 : result.AirborneSteps + steps;
        }
        else
        {
            result.UntimedSteps = result.UntimedSteps + steps < 0 ? 0 : result.UntimedSteps + steps;
        }
    }

    private void NoteFaults()
    {
        int[] faults = signals.Faults;
        int[] noted = Result.SignalFaultBits;
        for (int i = 0; i < faults.Length; i++)
        {
            bool hasFailed = (faults[i] & (int)SignalFaults.Failed) != 0;
            _failedSteps[i] += hasFailed && i != _run.Airborne && !tables.Signals[i].ShowsLoad ? 1 : 0;
            if ((faults[i] & ~noted[i]) != 0 && signals.IsReported(i))
            {
                noted[i] |= faults[i];
            }
        }
    }
}
