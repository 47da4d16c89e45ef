using System;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;

namespace Olmos.Firmware.Monitoring;

/// <summary>
/// Sees to it that every run is booked once. The monitor books it if it can. If there are no tables, or the monitor
/// throws or misses the start, the timer books an estimate; if power fails, the last checkpoint does.
/// </summary>
internal sealed class RunRecorder(UnitStore store, IInputs inputs, IClock clock, StepStatistics statistics)
{
    /// <summary>The monitor lags by up to a minute. A run that it has not seen after two is the timer's.</summary>
    private const int StepsToNoticeStart = 240;

    private const int StepsBetweenRetries = 20;

    public EngineTables? Tables;
    public SensorBank? Sensors;
    public WiredMonitor? Wired;

    /// <summary>Rises whenever the accounts may have changed.</summary>
    public int Changes;

    private readonly RunTimer _timer = new();
    private bool _hasParts;
    private bool _isMonitoredRun;
    private bool _wasTimersRunMonitored;
    private bool _isTimedRun;
    private bool _hasMonitorFailed;
    private bool _isStopSecured;

    // The latest checkpoint's entry, and for a timed run what the monitor had made of it.
    private RunEntry? _reserved;
    private RunEntry? _beforeFailure;
    private int _stepsBeforeFailure;
    private int _stepsSinceCheckpoint;
    private bool _hasCheckpointFailed;

    /// <summary>
    /// From the first sign of a start until the run is booked. A run that is only presumed must not keep a maintainer
    /// from mending the wiring.
    /// </summary>
    public bool IsEngineRunning => _timer.MayBeRunning || _isMonitoredRun || (_isTimedRun && !_timer.IsPresumed);

    public bool IsRunOpen => IsEngineRunning || _isTimedRun;

    /// <summary>The run under way has passed a limit.</summary>
    public bool HasExceedance =>
        _isMonitoredRun
            ? Wired != null && Wired.Pace.HasAny
            : _beforeFailure != null && _beforeFailure.Snapshots.Length > 0;

    /// <summary>Starts afresh from the store. Only while the engine is stopped.</summary>
    public void Connect(EngineTables? tables)
    {
        Tables = tables;
        Wired = null;
        _hasMonitorFailed = false;
        Wiring? wiring = store.Setup.Wiring;
        Sensors =
            wiring == null ? null
            : Sensors != null && Sensors.Wiring == wiring ? Sensors
            : new SensorBank(wiring, inputs);
        if (tables != null && wiring != null)
        {
            try
            {
                Wired = new WiredMonitor(tables, wiring);
                Wired.TakeHeat(store.Book, clock.UtcSeconds);
                if (store.IsWaiting)
                {
                    Wired.AllowForCracks();
                }
            }
            catch (Exception)
            {
                // Out of memory. The timer still records the runs.
                statistics.Exceptions++;
            }
        }

        TakeAccounts();
    }

    /// <summary>Call it after the store's book has been replaced.</summary>
    public void TakeAccounts()
    {
        store.Book.Follow(Tables);
        Wired?.TakeAccounts(store.Book);
        _hasParts = store.IsWaiting || store.Book.HasFittedParts();
        Changes++;
    }

    /// <summary>Books any open run that no sensor has shown, before the book or the wiring is replaced.</summary>
    public void EndPresumedRun()
    {
        if (_timer.IsPresumed)
        {
            _timer.EndPresumedRun();
            FollowTimer(isStart: false);
        }
    }

    /// <param name="missedSteps">How many samples were due since the last call and were not taken.</param>
    public void Step(int missedSteps)
    {
        bool wasTiming = _timer.IsRunning;
        if (Sensors != null)
        {
            Sensors.Read();
            bool mayPresume = _hasParts && Sensors.AnyFault && (Wired == null || !Wired.HasWitness());
            _timer.Step(Sensors, missedSteps + 1, mayPresume);
        }
        else if (store.IsSetupUnreadable)
        {
            _timer.StepUnwired(missedSteps + 1);
        }
        else
        {
            return;
        }

        _stepsSinceCheckpoint += missedSteps + 1;
        if (Wired != null)
        {
            StepMonitor(Wired, missedSteps);
        }

        FollowTimer(isStart: !wasTiming);
    }

    private void StepMonitor(WiredMonitor wired, int missedSteps)
    {
        try
        {
            if (missedSteps > 0)
            {
                CatchUp(wired, missedSteps);
            }

            long before = clock.Ticks;
            wired.Step(Sensors);
            if (wired.Monitor.IsRunning && _isMonitoredRun)
            {
                statistics.AddStep(clock.Ticks - before);
            }

            BookIfEnded(wired);
            if (wired.Monitor.IsCoasting)
            {
                SecureStop(wired);
            }
            else if (wired.Monitor.IsRunning)
            {
                KeepReserve(wired);
            }
        }
        catch (Exception)
        {
            // The monitor's state can no longer be trusted. The timer takes over the run, and a new monitor the next.
            statistics.Exceptions++;
            _isTimedRun |= _isMonitoredRun;
            _beforeFailure = _isMonitoredRun ? _reserved : null;
            _stepsBeforeFailure = _isMonitoredRun ? wired.Monitor.RunSoFar.Steps : 0;
            _isMonitoredRun = _wasTimersRunMonitored = _isStopSecured = false;
            _hasMonitorFailed = true;
            Wired = null;
        }
    }

    /// <summary>
    /// The monitor bridges a short gap. A longer one is not stepped through, as that would make the unit later still.
    /// </summary>
    private void CatchUp(WiredMonitor wired, int missedSteps)
    {
        int stepped = missedSteps <= wired.Tables.Run.MaxGapSteps ? missedSteps : wired.Tables.Run.MaxGapSteps + 1;
        for (int i = 0; i < stepped; i++)
        {
            wired.Step(null);
            BookIfEnded(wired);
        }

        if (wired.Monitor.IsRunning)
        {
            wired.Monitor.NoteMissedSteps(missedSteps - stepped);
        }
    }

    private void BookIfEnded(WiredMonitor wired)
    {
        if (wired.Ended == null)
        {
            return;
        }

        Book(store.Book, Entry(wired, wired.Ended), StopUtc(wired));
        wired.Ended = null;
        wired.Pace.EndRun();
        _isMonitoredRun = _isStopSecured = false;
        _timer.StopIfBlind();
        wired.LeaveHeat(store.Book, UtcBefore(wired.Tables.Run.MaxGapSteps));
        Commit();
    }

    /// <summary>Power often goes before the rotor rests. The run is complete in flash by then.</summary>
    private void SecureStop(WiredMonitor wired)
    {
        // The limits are watched through the coast-down, as for a fire after the shutdown.
        wired.Pace.Look(_stepsSinceCheckpoint);
        _isStopSecured &= !wired.Pace.IsDue;
        if (_isStopSecured || (_hasCheckpointFailed && _stepsSinceCheckpoint < StepsBetweenRetries))
        {
            return;
        }

        _reserved = Entry(wired, wired.Monitor.PreviewStop());
        AccountBook book = store.Book.Copy();
        Book(book, _reserved, StopUtc(wired));
        wired.LeaveHeat(book, UtcBefore(wired.Tables.Run.MaxGapSteps));
        _isStopSecured = Save(book, isUrgent: true);
        if (_isStopSecured)
        {
            wired.Pace.Saved();
        }
    }

    private long StopUtc(WiredMonitor wired) => UtcBefore(wired.Tables.Run.MaxGapSteps + wired.Monitor.CoastSteps);

    private void KeepReserve(WiredMonitor wired)
    {
        bool isFirst = !_isMonitoredRun;
        if (isFirst && _isTimedRun)
        {
            // The monitor has found the run at last. What went before is booked by itself.
            BookTimedRun();
        }

        _isMonitoredRun = _wasTimersRunMonitored = true;
        wired.Pace.Look(_stepsSinceCheckpoint);
        bool isUrgent = isFirst || wired.Reserve.IsRunningOut() || wired.Pace.IsUrgent;
        if (IsCheckpointDue(isUrgent || wired.Pace.IsDue, isFirst))
        {
            RunResult estimate = wired.Reserve.Estimate(isFirst);
            isUrgent |= _hasCheckpointFailed;
            if (Checkpoint(Entry(wired, estimate), wired.Tables.Run.MaxGapSteps, isUrgent))
            {
                wired.Reserve.Saved(estimate, isInBothFiles: isUrgent);
                wired.Pace.Saved();
            }
        }
    }

    private void FollowTimer(bool isStart)
    {
        if (!_timer.IsRunning)
        {
            _wasTimersRunMonitored = _isMonitoredRun;
            if (_isTimedRun)
            {
                BookTimedRun();
            }

            if (_hasMonitorFailed)
            {
                Connect(Tables);
            }

            return;
        }

        bool isFirst = !_isTimedRun && !_wasTimersRunMonitored && (Wired == null || _timer.Steps > StepsToNoticeStart);
        _isTimedRun |= isFirst;

        // The monitor lags, so until its first checkpoint the timer's stands in.
        isFirst |= isStart && !_isMonitoredRun;
        if (isFirst || (_isTimedRun && IsCheckpointDue(false, false)))
        {
            RunEntry run = TimedRun(Checkpoints.UnseenSteps);
            run.Faults |= RunFaults.PowerLost;
            Checkpoint(run, 0, isFirst);
        }
    }

    private RunEntry Entry(WiredMonitor wired, RunResult result)
    {
        Account[] accounts = store.Book.Accounts();
        RunEntry run = RunEntries.Monitored(accounts, result);
        run.DamageIfCracked = store.IsWaiting ? RunEntries.IfCracked(accounts, result, wired.Tables) : null;
        Findings.Enter(run, result, wired.Tables);
        return run;
    }

    private RunEntry TimedRun(int unseenSteps)
    {
        int steps = _timer.Steps > _stepsBeforeFailure ? _timer.Steps : _stepsBeforeFailure;
        RunEntry run = RunEntries.Timed(
            store.Book.Accounts(),
            Tables == null ? 0 : Tables.SignalCount,
            steps + unseenSteps,
            _beforeFailure
        );
        run.Steps = steps;
        return run;
    }

    private void BookTimedRun()
    {
        Book(store.Book, TimedRun(0), clock.UtcSeconds);
        _isTimedRun = false;
        _beforeFailure = null;
        _stepsBeforeFailure = 0;
        Commit();
        Wired?.TakeAccounts(store.Book);
    }

    private bool IsCheckpointDue(bool isUrgent, bool isFirst) =>
        isFirst
        || (
            _hasCheckpointFailed
                ? _stepsSinceCheckpoint >= StepsBetweenRetries
                : isUrgent || _stepsSinceCheckpoint >= Checkpoints.StepsBetween
        );

    private bool Checkpoint(RunEntry run, int lagSteps, bool isUrgent)
    {
        _reserved = run;
        _stepsSinceCheckpoint = 0;
        _hasCheckpointFailed = true;
        AccountBook book = store.Book.Copy();
        Book(book, run, UtcBefore(lagSteps));
        return Save(book, isUrgent);
    }

    private bool Save(AccountBook book, bool isUrgent)
    {
        _stepsSinceCheckpoint = 0;
        _hasCheckpointFailed = !store.Checkpoint(book, isRoutine: !isUrgent);
        return !_hasCheckpointFailed;
    }

    private void Book(AccountBook book, RunEntry run, long endUtc)
    {
        run.StartUtcSeconds = endUtc == 0 ? 0 : endUtc - run.Steps / 2;
        book.Book(run, Roster.Of(book, Tables));
    }

    private void Commit()
    {
        _reserved = null;
        Changes++;
        store.CommitBook();
    }

    private long UtcBefore(int steps) => clock.UtcSeconds == 0 ? 0 : clock.UtcSeconds - steps / 2;
}
