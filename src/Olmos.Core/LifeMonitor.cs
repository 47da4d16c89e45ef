using System;
using Olmos.Core.Accounts;
using Olmos.Core.Bounds;
using Olmos.Core.Damage;
using Olmos.Core.Gas;
using Olmos.Core.Plausibility;
using Olmos.Core.Rainflow;
using Olmos.Core.Runs;
using Olmos.Core.Stress;
using Olmos.Core.Tables;
using Olmos.Core.Thermal;

namespace Olmos.Core;

/// <summary>
/// The life usage monitor of one engine. Hand it the samples of every half second; it books each run to the
/// accounts at shutdown. It has no clock and does no I/O, and after construction it allocates nothing.
/// </summary>
public sealed class LifeMonitor
{
    internal IStepObserver? Observer;

    private readonly EngineTables _tables;
    private readonly LifeAccounts _accounts;
    private readonly IRunSink _sink;
    private readonly SignalChecks _signals;
    private readonly double[] _values;
    private readonly GasModels _gas;
    private readonly UnseenTime _unseen;
    private readonly Gaps _gaps;
    private readonly RunDetector _detector;
    private readonly RunLog _log;
    private readonly MetalTemperatures _metal;
    private readonly SteadyState _steadyState;
    private readonly Cooling _cooling;
    private readonly StoredHeat _storedHeat;
    private readonly AreaStresses _stresses;
    private readonly AreaCycles _cycles;
    private readonly DamageSums _damage;
    private readonly Margins _margins;
    private readonly double[] _ambientK;
    private readonly double[] _noSamples;
    private long _step = -1;

    /// <summary>
    /// Makes a monitor that books to <paramref name="accounts"/> and tells <paramref name="sink"/> of each run.
    /// </summary>
    public LifeMonitor(LifeAccounts accounts, IRunSink sink)
    {
        _tables = accounts.Tables;
        _accounts = accounts;
        _sink = sink;
        _signals = new SignalChecks(_tables);
        _values = _signals.Values;
        _gas = new GasModels(_tables);
        _unseen = new UnseenTime(_tables);
        _gaps = new Gaps(_tables, _signals, _unseen);
        _detector = new RunDetector(_tables, _signals, _gaps);
        _log = new RunLog(_tables, _signals);
        _metal = new MetalTemperatures(_tables);
        _steadyState = new SteadyState(_tables.Thermal);
        _cooling = new Cooling(_tables, _gas, _metal);
        _storedHeat = new StoredHeat(_tables, _signals, _metal, _cooling);
        _stresses = new AreaStresses(_tables.Stress);
        _damage = new DamageSums(_tables);
        _cycles = _damage.Cycles;
        var fullPower = new FullPower(_tables, _signals, _gas, _steadyState, _metal);
        _margins = new Margins(_tables, _signals.Doubts, _unseen, fullPower, _damage);
        _ambientK = new double[_tables.Thermal.Count];
        _noSamples = new double[_tables.SignalCount];
        for (int i = 0; i < _noSamples.Length; i++)
        {
            _noSamples[i] = double.NaN;
        }

        ShutdownState = new double[2 * _tables.Thermal.Count];
    }

    /// <summary>
    /// True from start to shutdown. The monitor runs behind the samples by the longest drop-out that it bridges.
    /// </summary>
    public bool IsRunning => _detector.IsRunning;

    /// <summary>The metal and then the leading temperatures at the last shutdown, in K.</summary>
    internal double[] ShutdownState { get; }

    internal SignalChecks Signals => _signals;

    /// <summary>
    /// The times and faults of the run under way. An area's entries are as of its last <see cref="Preview"/>.
    /// </summary>
    internal RunResult RunSoFar => _log.Result;

    /// <summary>Takes one sample of each signal, in the tables' order and units. NaN stands for no sample.</summary>
    /// <exception cref="ArgumentException">There is not exactly one sample for each signal.</exception>
    public void Step(double[] samples)
    {
        if (samples.Length != _signals.Faults.Length)
        {
            throw new ArgumentException("A step takes one sample for each signal of the tables.");
        }

        // The stages of Köhl's figure 1: checks, gas, metal, stress, cycles, damage.
        if (!_signals.Check(samples))
        {
            return;
        }

        _step++;
        _gas.Update(_values);
        bool anyFault = _signals.AnyFault;
        if (anyFault)
        {
            _signals.RepairGasTemperatures();
        }

        RunPhase phase = _detector.Update();
        if (phase != RunPhase.Running && !Enter(phase))
        {
            return;
        }

        _log.Step();
        double[] metalK = _metal.Step(_values, _gas.Powers);
        double[] stressMpa = _stresses.Update(_values, metalK);
        _cycles.Count(stressMpa, metalK);
        _damage.Add(stressMpa, metalK, 1);

        Observer?.Counted(_step, _values, _signals.Faults, metalK, stressMpa);
        if (phase == RunPhase.Stops)
        {
            EndRun(RunFaults.None);
        }
        else if (anyFault && _signals.Doubts.HasPast)
        {
            _margins.RaisePast();
        }
    }

    /// <summary>
    /// Says that no more samples will come. Those still in the delay line are counted, and a run under way is closed
    /// and flagged. The monitor can then take other samples, from an unknown time later.
    /// </summary>
    public void Finish()
    {
        _signals.EndSamples();
        for (int i = 0; i < _tables.Run.MaxGapSteps; i++)
        {
            Step(_noSamples);
        }

        if (IsRunning && _gaps.IsOpen)
        {
            _gaps.Close();
            EndInGap(RunFaults.EndedRunning);
        }
        else if (IsRunning)
        {
            EndRun(RunFaults.EndedRunning);
        }

        _signals.Restart();
        _detector.Restart();
        _storedHeat.LoseClock();
    }

    internal void ObserveCycles(ICycleObserver observer) => _damage.Observe(observer);

    /// <summary>
    /// Takes over a stored <see cref="ShutdownState"/>. Pass a negative time when no clock can be trusted.
    /// </summary>
    internal void RestoreHeat(double[] shutdownState, double secondsOff) => _storedHeat.Keep(shutdownState, secondsOff);

    /// <summary>Brings one area of <see cref="RunSoFar"/> up to date, as if the run ended now.</summary>
    internal void Preview(int area)
    {
        _log.Result.Margin[area] = _margins.Of(area);
        _log.NoteDamage(_damage, area);
    }

    /// <summary>
    /// Flags the run under way for samples that were never taken, and adds the time of those that were not stepped
    /// through.
    /// </summary>
    internal void NoteMissedSteps(int notStepped)
    {
        _log.Miss(notStepped);
        if (notStepped > 0)
        {
            _unseen.AddGap(notStepped);
        }
    }

    /// <summary>Does what a change of phase calls for, and says whether the step is then one of a run.</summary>
    private bool Enter(RunPhase phase)
    {
        switch (phase)
        {
            case RunPhase.Starts or RunPhase.StartedInGap:
                BeginRun(_storedHeat.Start() ? RunStart.Warm : RunStart.Cold);
                _log.Result.Faults |= phase == RunPhase.StartedInGap ? RunFaults.StartedRunning : RunFaults.None;
                return false;
            case RunPhase.FoundRunning:
                _steadyState.Solve(_values, _gas.Powers, _metal);
                BeginRun(RunStart.Running);
                return false;
            case RunPhase.MayHaveRestarted:
                Resume();
                return true;
            case RunPhase.Unseen:
                if (_unseen.OpenSteps == 1)
                {
                    _log.OpenGap();
                }

                _log.Step();
                return false;
            case RunPhase.EndedInGap:
                EndInGap(_gaps.ChargedSteps > 0 ? RunFaults.ShutdownInGap : RunFaults.EndedRunning);
                return false;
            case RunPhase.Stops:
                return true;
            case RunPhase.StoppedInGap:
                EndRun(RunFaults.ShutdownInGap);
                return false;
            default:
                _storedHeat.Cool();
                return false;
        }
    }

    private void BeginRun(RunStart start)
    {
        _signals.BeginRun();
        _margins.Begin();
        _log.Begin(_step, start);
        _stresses.HasDiverged = false;
        _damage.Begin(_accounts.Consumed);
        CountRest(start == RunStart.Running ? Ambient() : _metal.MetalK);
        CountUnsampled(_values, _metal.MetalK, 0);
        Observer?.Counted(_step, _values, _signals.Faults, _metal.MetalK, _stresses.Mpa);
    }

    private void Resume()
    {
        _log.Result.Faults |= RunFaults.PossibleStopInGap;
        CountRest(Ambient());
        _gas.Update(_values);
        if (_gaps.NeedsSettling)
        {
            _gaps.NeedsSettling = false;
            _steadyState.Solve(_values, _gas.Powers, _metal);
        }
    }

    /// <summary>The last three stages, for a state that no step has led to and that has lasted so many steps.</summary>
    private void CountUnsampled(double[] values, double[] metalK, int stepsPassed)
    {
        double[] stressMpa = _stresses.Update(values, metalK);
        _cycles.Count(stressMpa, metalK);
        _damage.Add(stressMpa, metalK, stepsPassed);
    }

    /// <summary>
    /// Counts the stress with no spool turning, which no sample shows because a run begins at a speed above zero.
    /// </summary>
    private void CountRest(double[] metalK)
    {
        _cooling.SetSurroundings(_values);
        CountUnsampled(_cooling.Values, metalK, 0);
    }

    private double[] Ambient()
    {
        for (int i = 0; i < _ambientK.Length; i++)
        {
            _ambientK[i] = _values[_tables.Run.Intake];
        }

        return _ambientK;
    }

    private void EndInGap(RunFaults faults)
    {
        _log.CutGap(_gaps.EndingSteps, _gaps.ChargedSteps);
        EndRun(faults, _gaps.EndingSteps * EngineTables.StepSeconds);
    }

    private void EndRun(RunFaults faults, double secondsAgo = 0)
    {
        _metal.Save(ShutdownState);
        RunDown();
        _storedHeat.Keep(ShutdownState, secondsAgo);

        RunResult result = _log.Result;
        result.Faults |= faults | (_stresses.HasDiverged ? RunFaults.ImplausibleResult : RunFaults.None);
        Bound(result);
        _cycles.Finish();
        for (int i = 0; i < _tables.AccountCount; i++)
        {
            _log.NoteDamage(_damage, i);
        }

        if (ResultCheck.HasContradiction(result))
        {
            for (int i = 0; i < _tables.AreaCount; i++)
            {
                ResultCheck.Disbelieve(result, i, _margins.NonsenseIn(i));
            }
        }

        ResultCheck.Apply(_tables, result);
        _accounts.Book(result);
        _sink.RunEnded(result);
    }

    /// <summary>Sets the margins for all that is in doubt or was not seen.</summary>
    private void Bound(RunResult result)
    {
        _signals.EndRun();
        _gaps.EndRun();
        if (_signals.Doubts.HasPast)
        {
            _margins.RaisePast();
        }

        _margins.Forget();
        for (int i = 0; i < result.Margin.Length; i++)
        {
            result.Margin[i] = _margins.Of(i);
        }

        _log.NoteBounds(_unseen, _margins);
    }

    /// <summary>Thermal stress can peak long after the rotor stops, so the model runs ahead to rest.</summary>
    private void RunDown()
    {
        long step = _log.Result.FirstStep + _log.Result.Steps + 1;
        _cooling.SetSurroundings(_values);
        _cooling.Wait(1);
        CountCooling(step, 1);
        foreach (CoolingStride stride in _tables.Cooling.Strides)
        {
            for (int i = 0; i < stride.Repeats; i++)
            {
                _cooling.Take(stride);
                step += stride.Steps;
                CountCooling(step, stride.Steps);
            }
        }
    }

    private void CountCooling(long step, int stepsPassed)
    {
        CountUnsampled(_cooling.Values, _metal.MetalK, stepsPassed);
        Observer?.Counted(step, _cooling.Values, null, _metal.MetalK, _stresses.Mpa);
    }
}
