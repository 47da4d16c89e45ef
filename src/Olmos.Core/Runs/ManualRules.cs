using Olmos.Core.Bounds;
using Olmos.Core.Counters;
using Olmos.Core.Limits;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;
using Olmos.Core.Trend;

namespace Olmos.Core.Runs;

/// <summary>
/// The stages that apply the manuals' rules to the checked signals, and their part of a run's result.
/// </summary>
internal sealed class ManualRules
{
    public readonly CounterSums Counters;
    public readonly LimitWatch? Limits;

    private readonly EngineTables _tables;
    private readonly CruiseSearch? _cruise;
    private bool _hasStopped;

    public ManualRules(EngineTables tables, SignalChecks signals, UnseenTime unseen, RunResult result)
    {
        _tables = tables;
        Counters = new CounterSums(tables, signals, unseen);
        RulesTable rules = tables.Rules;
        if (rules.Limits.Length > 0)
        {
            result.Exceedances = new ExceedanceLog(rules.Limits.Length, tables.SignalCount);
            Limits = new LimitWatch(tables, signals, result.Exceedances);
        }

        if (rules.Trend != null)
        {
            result.Trend = new TrendReading(tables.SignalCount);
            _cruise = new CruiseSearch(tables, rules.Trend, signals, result.Trend);
        }
    }

    public void Begin(long step)
    {
        _hasStopped = false;
        Counters.Begin();
        _cruise?.Begin();
        Step(step);
    }

    public void Step(long step)
    {
        Counters.Step(step);
        _cruise?.Step(step);
    }

    /// <summary>The engine may have been stopped and started without that being seen.</summary>
    public void NoteRestart() => Counters.Restarts++;

    /// <summary>The run's time is over. The limits are watched until it is booked.</summary>
    public void Stop() => _hasStopped = true;

    public void EndRun()
    {
        Counters.Explain();
        Limits?.EndRun();
    }

    /// <summary>Brings one counter's entries up to date, as if the run ended now.</summary>
    public void Note(RunResult run, int account)
    {
        RunClock clock = Counters.Clock;
        clock.FirstStep = run.FirstStep;
        clock.Steps = run.Steps;
        clock.AirborneSteps = run.AirborneSteps;
        clock.UntimedSteps = run.UntimedSteps;
        clock.WasFoundRunning = (run.Faults & RunFaults.StartedRunning) != 0;
        clock.WasLeftRunning = (run.Faults & (RunFaults.EndedRunning | RunFaults.ShutdownInGap)) != 0;
        clock.HasStopped = _hasStopped && !clock.WasLeftRunning;
        Counters.Sum((CounterTable)_tables.Accounts[account]);
        run.Measured[account] = Counters.Seen;
        run.Margin[account] = Counters.Missed;
        run.AreaFaultBits[account] = (int)Counters.Faults;
    }

    /// <summary>Completes the monitor's own result, but for the counters, before it is copied or booked.</summary>
    public void Complete(RunResult run)
    {
        _cruise?.Complete();
        if (run.Exceedances is { } log)
        {
            run.Faults |= log.Count > 0 ? RunFaults.LimitExceeded : RunFaults.None;
            run.Faults |= log.HasDoubt ? RunFaults.LimitInDoubt : RunFaults.None;
        }
    }
}
