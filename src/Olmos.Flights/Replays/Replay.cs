using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Damage;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Flights.Missions;
using Olmos.Flights.Recordings;
using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Flights.Replays;

/// <summary>Flies one engine's recordings, in order, through the monitor that the unit runs.</summary>
internal sealed class Replay : IStepSink, IRunSink
{
    private readonly LifeMonitor _monitor;
    private readonly List<ReplayedRun> _runs = [];
    private readonly List<IReplayObserver> _observers = [];
    private readonly Seam _seam;
    private readonly CountCollector _counts;
    private readonly bool[] _isRecorded;

    // The first of the recordings that follow each other without a break, whose time goes on through them.
    private Recording? _recording;
    private bool _hasAirborneSignal;
    private int _runsBeforeBreak;
    private long _steps;
    private long _originStep;
    private double _originS;

    public Replay(LifeAccounts accounts)
    {
        Accounts = accounts;
        _seam = new Seam(accounts.Tables.SignalCount);
        _isRecorded = new bool[accounts.Tables.SignalCount];
        _monitor = new LifeMonitor(accounts, this);
        _monitor.ObserveCounts(_counts = new CountCollector(accounts.Tables, TimeOf));
    }

    public LifeAccounts Accounts { get; }

    public IReadOnlyList<ReplayedRun> Runs => _runs;

    /// <summary>A run goes on into the next recording.</summary>
    public bool IsRunning => _monitor.IsRunning;

    /// <summary>
    /// Finds what an earlier replay left, for a first recording that begins at some moment or has no dates.
    /// </summary>
    public Func<DateTime?, LeftOver?>? Before { get; init; }

    /// <summary>
    /// Told when each recording begins that does not go on from the last, so that it may set the accounts.
    /// </summary>
    public Action<DateTime?>? Beginning { get; set; }

    /// <summary>What each of <see cref="Runs"/> left. It is kept only with <see cref="Before"/>.</summary>
    public List<LeftOver> LeftOvers { get; } = [];

    /// <summary>
    /// For an observer: whether a time lies between the speeds that start and stop the run under way.
    /// </summary>
    public bool IsRunTime(double timeS) => !_monitor.IsCoasting && timeS >= TimeOf(_monitor.RunSoFar.FirstStep);

    public void Observe(IReplayObserver observer)
    {
        _observers.Add(observer);
        _monitor.Observer = new RunSteps(_monitor, Counted);
    }

    public void ObserveCycles(ICycleObserver observer) => _monitor.ObserveCycles(observer);

    public void Play(Mission mission)
    {
        _seam.Open(null, null);
        Fit(mission.Gives, new Dictionary<string, double>());
        Begin(0);
        Array.ForEach(mission.Steps, Step);
        End();
    }

    /// <param name="recording">The next recording. Only dates tell the time since the one before it.</param>
    /// <param name="assumed">Constant values for signals that it does not hold.</param>
    /// <param name="progress">Told the share of the file that is done.</param>
    /// <param name="nextUtc">When the one after it begins, if that has the same signals.</param>
    public void Play(
        Recording recording,
        IReadOnlyDictionary<string, double> assumed,
        Action<double>? progress = null,
        DateTime? nextUtc = null
    )
    {
        _seam.Open(recording, nextUtc);
        if (!_seam.IsJoined)
        {
            Fit(signal => recording.Columns.Any(column => column.Index == signal), assumed);
        }

        recording.Play(this, progress);
    }

    /// <summary>Says which signals the steps that follow will hold, and which are held constant instead.</summary>
    public void Fit(Func<int, bool> isRecorded, IReadOnlyDictionary<string, double> assumed)
    {
        int airborne = Accounts.Tables.Run.Airborne;
        _hasAirborneSignal = airborne >= 0 && isRecorded(airborne);
        for (int i = 0; i < Accounts.Tables.SignalCount; i++)
        {
            _isRecorded[i] = isRecorded(i);
            if (assumed.TryGetValue(Accounts.Tables.SignalName(i), out double value))
            {
                _monitor.Signals.Assume(i, value);
            }
            else if (isRecorded(i))
            {
                _monitor.Signals.MarkFitted(i);
            }
            else
            {
                _monitor.Signals.MarkNotFitted(i);
            }
        }
    }

    public void Begin(double timeS)
    {
        if (_seam.IsJoined)
        {
            foreach (double[] samples in _seam.StepsBetween())
            {
                Step(samples);
            }

            _seam.Begin(timeS, _steps);
            return;
        }

        _seam.Begin(timeS, _steps);
        _recording = _seam.Recording;
        (_originStep, _originS, _runsBeforeBreak) = (_steps, timeS, _runs.Count);
        DateTime? utc = UtcOf(timeS);
        Beginning?.Invoke(utc);
        if (_steps == 0 && Before?.Invoke(utc) is { } left)
        {
            _monitor.Restore(left.State, (utc - left.Utc)?.TotalSeconds ?? -1);
        }
        else if ((utc - _seam.EndUtc)?.TotalSeconds is >= -EngineTables.StepSeconds and var seconds)
        {
            _monitor.Wait(Math.Max(0, seconds));
        }
    }

    public void Step(double[] samples)
    {
        _steps++;
        _seam.Note(samples);
        _monitor.Step(samples);
    }

    public void End()
    {
        _seam.End(_steps);
        if (!_seam.IsJoined)
        {
            _monitor.Finish();
        }
    }

    void IRunSink.RunEnded(RunResult run)
    {
        double startS = TimeOf(run.FirstStep);
        RunReport report = _counts.Explain(RunReport.Of(run, Accounts.Tables, startS)) with
        {
            StartS = startS,
            StartUtc = UtcOf(startS),
        };
        if (Overlapped(report) is { } twin)
        {
            throw new Place(_recording!.Path).Error(
                $"its run at {report.StartUtc:u} overlaps one in {twin.File}; "
                    + "give each flight once, and each engine's in a command of its own or with --separate"
            );
        }

        if (_recording is not null)
        {
            IEnumerable<string> coarse = _recording.CoarseSignals.Select(name => $"coarse:{name}");
            report = report with { Flags = [.. report.Flags, .. coarse] };
        }

        if (Before is not null)
        {
            double restS = startS + report.DurationS + _monitor.CoastSteps * EngineTables.StepSeconds;
            LeftOvers.Add(new LeftOver(_monitor.Shutdown.State[.._monitor.Shutdown.Length], UtcOf(restS)));
        }

        _runs.Add(
            new ReplayedRun(_recording?.Path ?? "", report, _hasAirborneSignal, _recording?.ClockOffset)
            {
                UnwatchedLimits = BlindSpots.UnwatchedLimits(Accounts.Tables, report, signal => _isRecorded[signal]),
            }
        );
    }

    private void Counted(long step, double[] values, int[]? faults, double[] metalK, double[] stressMpa)
    {
        foreach (IReplayObserver observer in _observers)
        {
            observer.Counted(_runs.Count + 1, TimeOf(step), values, faults, metalK, stressMpa);
        }
    }

    /// <summary>Runs between which the samples never broke off follow each other, whatever the clock did.</summary>
    private ReplayedRun? Overlapped(RunReport run) =>
        run.StartUtc is { } start
            ? _runs
                .Take(_runsBeforeBreak)
                .FirstOrDefault(other =>
                    other.Report.StartUtc < start.AddSeconds(run.DurationS)
                    && start < other.Report.StartUtc.Value.AddSeconds(other.Report.DurationS)
                )
            : null;

    private DateTime? UtcOf(double timeS) => _recording?.UtcOf(timeS);

    private double TimeOf(long step) => _originS + (step - _originStep) * EngineTables.StepSeconds;
}
