using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Plausibility;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Inspection;

namespace Olmos.TableCompiler.Fit;

/// <summary>What the whole monitor books for a mission's signals, as it would for a recording of them.</summary>
internal sealed class MonitorReplay : IRunSink
{
    private const SignalFaults Envelope =
        SignalFaults.AboveEnvelope | SignalFaults.BelowEnvelope | SignalFaults.FasterThanEnvelope;

    private readonly FeMission _mission;
    private readonly EngineTables _tables;
    private readonly SignalFaults[] _faults;

    /// <param name="consumed">The life that each area begins with.</param>
    public MonitorReplay(FeMission mission, EngineTables tables, Func<AreaTable, double> consumed)
    {
        (_mission, _tables) = (mission, tables);
        _faults = new SignalFaults[tables.SignalCount];
        Booked = new double[tables.AccountCount];
        var accounts = new LifeAccounts(tables);
        foreach ((int i, AreaTable area) in tables.Areas.Index())
        {
            accounts.SetConsumedCycles(i, consumed(area));
        }

        Fly(new LifeMonitor(accounts, this));
    }

    /// <summary>Per account of the tables, over all runs.</summary>
    public double[] Booked { get; }

    /// <summary>The result check failed in a run, which then booked at least its β estimate.</summary>
    public bool IsEstimated { get; private set; }

    /// <summary>The mission's signals that a sensor check found fault with.</summary>
    public string[] Doubted => SignalsWith(~Envelope);

    /// <summary>Each signal that left its envelope, and which way.</summary>
    public string[] OutsideEnvelope =>
        [
            .. SignalsWith(SignalFaults.AboveEnvelope).Select(name => $"{name} is higher"),
            .. SignalsWith(SignalFaults.BelowEnvelope).Select(name => $"{name} is lower"),
            .. SignalsWith(SignalFaults.FasterThanEnvelope).Select(name => $"{name} changes faster"),
        ];

    public void RunEnded(RunResult run)
    {
        IsEstimated |= run.IsEstimated;
        for (int i = 0; i < Booked.Length; i++)
        {
            Booked[i] += run.Damage(i);
        }

        for (int i = 0; i < _faults.Length; i++)
        {
            _faults[i] |= _mission.Signals[i] is null ? SignalFaults.None : run.FaultsOfSignal(i);
        }
    }

    private string[] SignalsWith(SignalFaults faults) =>
        [.. _tables.Signals.Where((_, i) => (_faults[i] & faults) != 0).Select(signal => signal.Name)];

    private void Fly(LifeMonitor monitor)
    {
        // A signal that the results lack goes unrecorded where the monitor can do without it, and is made up otherwise.
        int core = _tables.Run.CoreSpeed;
        int[] missing = [.. Enumerable.Range(0, _tables.SignalCount).Where(i => _mission.Signals[i] is null)];
        int[] unrecorded =
        [
            .. missing.Where(i =>
                i != core
                && (
                    _tables.HasSubstitute(i)
                    || _tables.Signals[i] is { TimesFlight: true } or { ShowsLoad: true, IsOptional: true }
                )
            ),
        ];
        Array.ForEach(unrecorded, monitor.Signals.MarkNotFitted);
        MissingSignals? madeUp = missing.Length > unrecorded.Length ? new(_tables, missing) : null;
        double[] values = new double[_tables.SignalCount + _tables.Gas.Power.Length];
        for (int step = 0; step < _mission.StepCount; step++)
        {
            for (int i = 0; i < _tables.SignalCount; i++)
            {
                values[i] = (i == core ? _mission.CorePct : _mission.Signals[i])?[step] ?? 0;
            }

            madeUp?.Fill(values);
            double[] samples = values[.._tables.SignalCount];
            Array.ForEach(unrecorded, i => samples[i] = double.NaN);
            monitor.Step(samples);
        }

        monitor.Finish();
    }
}
