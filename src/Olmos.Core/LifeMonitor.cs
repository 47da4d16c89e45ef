using System;
using Olmos.Core.Accounts;
using Olmos.Core.Bounds;
using Olmos.Core.Counters;
using Olmos.Core.Damage;
using Olmos.Core.Gas;
using Olmos.Core.Limits;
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
    /// <summary>The run's time is over, and the rotor is followed to rest before the run is booked.</summary>
    internal bool IsCoasting;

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
    private readonly EngineModel _model;
    private readonly Pause _pause;
    private readonly Coast _coast;
    private readonly RunEnd _end;
    private readonly AreaStresses _stresses;
    private readonly AreaCycles _cycles;
    private readonly DamageSums _damage;
    private readonly Margins _margins;
    private readonly ManualRules? _rules;
    private readonly LimitWatch? _limits;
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
        _model = new EngineModel(_tables, accounts.Consumed);
        _gas = _model.Gas;
        _unseen = new UnseenTime(_tables);
        _gaps = new Gaps(_tables, _signals, _unseen);
        _detector = new RunDetector(_tables, _signals, _gaps);
        _log = new RunLog(_tables, _signals);
        _metal = _model.Metal;
        _steadyState = new SteadyState(_tables.Thermal);
        _pause = new Pause(_tables, _model);
        _coast = new Coast(_tables);
        _stresses = _model.Stresses;
        _damage = _model.Damage;
        _cycles = _damage.Cycles;
        var fullPower = new FullPower(_tables, _signals, _gas, _steadyState, _metal);
        _margins = new Margins(_tables, _signals.Doubts, _unseen, fullPower, _damage);
        _rules = _tables.Rules.IsAny ? new ManualRules(_tables, _signals, _unseen, _log.Result) : null;
        _limits = _rules?.Limits;
        _end = new RunEnd(_tables, _model, _signals, _margins, _unseen, _log, _rules);
        _ambientK = new double[_tables.Thermal.Count];
        _noSamples = new double[_tables.SignalCount];
        for (int i = 0; i < _noSamples.Length; i++)
        {
            _noSamples[i] = double.NaN;
        }
    }

    /// <summary>
    /// True from a run's start until it is booked, when the rotor rests. The monitor runs behind the samples by the
    /// longest drop-out that it bridges.
    /// </summary>
    public bool IsRunning { get; private set; }

    /// <summary>What the last run left for the next, or the last <see cref="PreviewStop"/> would.</summary>
    internal Shutdown Shutdown => _end.Shutdown;

    /// <summary>For how long the last coast-down has been followed.</summary>
    internal int CoastSteps => _coast.Steps;

    internal IStepObserver? Observer
    {
        set => _model.Observer = value;
    }

    internal SignalChecks Signals => _signals;

    internal DamageSums Damage => _damage;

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
        bool isDue = _signals.Check(samples);
        _limits?.Raw.Push(_signals.Entered);
        if (!isDue)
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

        if (_limits != null)
        {
            _limits.Step(_step, IsRunning);
            _detector.IsHeld = _limits.HoldsRun;
        }

        if (IsCoasting)
        {
            FollowCoast();
            return;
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
        _rules?.Step(_step);

        _model.Observer?.Counted(_step, _values, _signals.Faults, metalK, stressMpa);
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

        if (IsCoasting)
        {
            LoseCoast();
        }
        else if (IsRunning && _gaps.IsOpen)
        {
            _gaps.Close();
            EndInGap(RunFaults.EndedRunning);
        }
        else if (IsRunning)
        {
            EndRun(RunFaults.EndedRunning);
        }

        _signals.Restart();
        _limits?.Restart();
        _detector.Restart();
        _pause.LoseClock();
    }

    internal void ObserveCycles(ICycleObserver observer) => _damage.Observe(_model.OpenCycles.Observer = observer);

    internal void ObserveCounts(ICountObserver observer) => _rules?.Counters.Observe(observer);

    /// <summary>
    /// Takes over a stored <see cref="Shutdown"/> state. Pass a negative time when no clock can be trusted.
    /// </summary>
    internal void Restore(double[] state, double secondsOff) => _pause.Keep(state, state.Length, secondsOff);

    /// <summary>After <see cref="Finish"/>: the next samples are known to come so much later.</summary>
    internal void Wait(double seconds) => _pause.RegainClock(seconds);

    /// <summary>A part has been changed, so neither the heat nor the open cycles go on.</summary>
    internal void StartCold() => _pause.LoseHeat();

    /// <summary>In a coast-down: the run as it is to be booked if nothing more is seen. This allocates.</summary>
    internal RunResult PreviewStop()
    {
        RunResult result = CopyOfRun();
        result.Faults |= CoastFaults();
        IStepObserver? observer = _model.Observer;
        _model.Observer = null;
        _damage.Observe(null);
        _end.Settle(result, _coast);
        _damage.Observe(_model.OpenCycles.Observer);
        _model.Observer = observer;
        return result;
    }

    /// <summary><see cref="RunSoFar"/>, with its exceedances and its trend reading. This allocates.</summary>
    internal RunResult CopyOfRun()
    {
        _rules?.Complete(_log.Result);
        return _log.Result.Copy();
    }

    /// <summary>Brings one area of <see cref="RunSoFar"/> up to date, as if the run ended now.</summary>
    internal void Preview(int area)
    {
        if (area >= _tables.FirstCounter)
        {
            _rules!.Note(_log.Result, area);
            return;
        }

        _log.Result.Margin[area] = _margins.Of(area);
        _log.Result.NoteDamage(_damage, area);
    }

    /// <summary>
    /// Flags the run under way for samples that were never taken, and adds the time of those that were not stepped
    /// through.
    /// </summary>
    internal void NoteMissedSteps(int notStepped)
    {
        if (IsCoasting)
        {
            return;
        }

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
                BeginRun(isFoundRunning: false);
                _log.Result.Faults |= phase == RunPhase.StartedInGap ? RunFaults.StartedRunning : RunFaults.None;
                return false;
            case RunPhase.FoundRunning:
                BeginRun(isFoundRunning: true);
                return false;
            case RunPhase.MayHaveRestarted:
                Resume();
                return true;
            case RunPhase.Unseen:
                if (_unseen.OpenSteps == 1)
                {
                    _log.OpenGap();
                    _coast.Begin(_values, _signals.Faults);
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
                _pause.Pass(_step, _values, _signals.Faults);
                return false;
        }
    }

    private void BeginRun(bool isFoundRunning)
    {
        IsRunning = true;
        _signals.BeginRun();
        _margins.Begin();
        _stresses.HasDiverged = false;
        _log.Begin(_step, isFoundRunning ? RunStart.Running : RunStart.Cold);
        _rules?.Begin(_step);
        if (!isFoundRunning)
        {
            _log.Result.Start = _pause.Start(_step, _values, _signals.Faults);
            return;
        }

        _pause.Forget();
        _steadyState.Solve(_values, _gas.Powers, _metal);
        _model.CountRest(_values, Ambient());
        _model.Count(_values, _metal.MetalK);
        _model.Show(_step, _values, _signals.Faults);
    }

    private void Resume()
    {
        _log.Result.Faults |= RunFaults.PossibleStopInGap;
        _rules?.NoteRestart();
        _model.CountRest(_values, Ambient());
        _gas.Update(_values);
        if (_gaps.NeedsSettling)
        {
            _gaps.NeedsSettling = false;
            _steadyState.Solve(_values, _gas.Powers, _metal);
        }
    }

    private double[] Ambient()
    {
        for (int i = 0; i < _ambientK.Length; i++)
        {
            _ambientK[i] = _tables.Run.IntakeK(_values);
        }

        return _ambientK;
    }

    /// <summary>The run's time is over. Says whether the signals are sound enough to go on with.</summary>
    private bool Stop(RunFaults faults)
    {
        _log.Result.Faults |= faults;
        _signals.EndRun();
        _gaps.EndRun();
        _rules?.Stop();
        return _end.Stop();
    }

    private void FollowCoast()
    {
        if (!_coast.Follow(_values, _signals.Faults) || (_limits != null && _limits.IsStartTimed))
        {
            LoseCoast();
            return;
        }

        _model.Add(_values, _metal.Step(_values, _gas.Powers), 1);
        _model.Show(_step, _values, _signals.Faults);
        if (_coast.IsOver)
        {
            Book();
        }
    }

    private void LoseCoast()
    {
        _log.Result.Faults |= CoastFaults();
        Book();
    }

    private RunFaults CoastFaults() =>
        _coast.IsMostlySeen || _tables.Areas.Length == 0 ? RunFaults.None : RunFaults.CoastUnseen;

    private void EndInGap(RunFaults faults)
    {
        _log.CutGap(_gaps.EndingSteps, _gaps.ChargedSteps);
        Stop(faults);
        Book(_gaps.EndingSteps * EngineTables.StepSeconds);
    }

    private void EndRun(RunFaults faults)
    {
        _coast.Begin(_values, _signals.Faults);
        IsCoasting = Stop(faults) && faults == RunFaults.None && !_coast.IsOver;
        if (!IsCoasting)
        {
            Book();
        }
    }

    private void Book(double secondsAgo = 0)
    {
        RunResult result = _log.Result;
        _rules?.Complete(result);
        _end.Settle(result, _coast);
        _rules?.EndRun();
        IsRunning = IsCoasting = false;
        _accounts.Book(result);
        _pause.Keep(Shutdown.State, Shutdown.Length, secondsAgo);
        _sink.RunEnded(result);
    }
}
