using Olmos.Core.Tables;
using Olmos.Flights.Timing;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Logs;

namespace Olmos.Flights.Recordings;

/// <summary>A log of engine signals, streamed at the monitor's rate.</summary>
internal sealed class Recording : IDisposable
{
    private const int SurveyedIntervals = 33;
    private const int MostSurveyedRows = 200_000;
    private const double SlowestPeriodS = 3600;

    /// <summary>A recorder may write blank rows for a moment as it stops. A longer blank end is a drop-out.</summary>
    private const double BlankEndS = 120;

    private const double SlowestGasPeriodS = 10;

    private readonly DataFile _file;
    private readonly EngineTables _tables;
    private readonly RecordingOptions _options;
    private readonly LogClock _clock;
    private readonly Column[] _read;
    private readonly Pace _pace;
    private TimeColumn? _time;
    private ClockShifts _shifts = new();

    private Recording(DataFile file, EngineTables tables, RecordingOptions options)
    {
        _file = file;
        _tables = tables;
        _options = options;
        _clock = LogClock.Of(
            file,
            options.Columns.GetValueOrDefault(RecordingOptions.Time),
            options.Units.GetValueOrDefault(RecordingOptions.Time),
            options.IntervalS
        );
        Columns = ColumnChoice.For(file, tables, options);
        Columns = _clock.IsGarmin ? GarminSpeeds.Rescaled(Columns, file, tables.Run, options) : Columns;
        Rival = ColumnChoice.RivalOf(file, Columns, options);
        _read = [.. Columns.Select(column => column.Column), .. Rival is null ? [] : (Column[])[Rival]];
        _pace = (Pace.Of(NewReader(new Repairs())) ?? PaceWithoutClock()) with { IsOutOfStep = _clock.IsGarmin };
        PeriodsS = Survey();
    }

    public string Path => _file.Path;

    /// <summary>Its column holds a value somewhere. Asking restarts the file.</summary>
    public bool HasCoreSpeed => _file.HoldsValues(Columns[0].Column);

    public Place HeaderPlace => _file.HeaderPlace;

    /// <summary>The core speed's is the first.</summary>
    public SignalColumn[] Columns { get; }

    /// <summary>The usual time between the samples of each of <see cref="Columns"/>.</summary>
    public double[] PeriodsS { get; }

    /// <summary>
    /// The speeds whose samples are further apart than the longest drop-out that the monitor would bridge, and the gas
    /// temperatures that would miss a take-off.
    /// </summary>
    public IEnumerable<string> CoarseSignals =>
        Columns
            .Where((column, i) => PeriodsS[i] > LongestFinePeriodS(column.Signal.Kind))
            .OrderBy(column => column.Index)
            .Select(column => column.Signal.Name);

    public string TimeSource => _time?.Description ?? $"the rows, {_clock.IntervalS} s apart";

    /// <summary>How far the clock was ahead of UTC, where a column of its own says so.</summary>
    public TimeSpan? ClockOffset => _time?.Offset;

    /// <summary>After <see cref="Play"/>, what was left out or mended, and what may be in another unit.</summary>
    public string[] Warnings { get; private set; } = [];

    /// <summary>After <see cref="Play"/>, what its values showed.</summary>
    public ValueChecks? Checks { get; private set; }

    private Column? Rival { get; }

    public static Recording Open(string path, EngineTables tables, RecordingOptions options)
    {
        var file = DataFile.Open(path, options.Reading with { NeedsNames = true });
        try
        {
            return new Recording(file, tables, options);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The moment of a time that has been read; null without dates.</summary>
    public DateTime? UtcOf(double timeS) =>
        _shifts.StampOf(timeS) is var stampS && double.IsNaN(stampS) ? null : _time?.Start?.AddSeconds(stampS);

    /// <summary>The rows from the top, as they are before resampling. Each is good until the next.</summary>
    public IEnumerable<LogRow> Rows()
    {
        Timeline timeline = NewTimeline(new Repairs());
        while (timeline.Next() is { } row)
        {
            yield return row;
        }
    }

    /// <summary>
    /// Streams the whole file. A wrong unit may show only at its end, so trust no result until this returns.
    /// </summary>
    public void Play(IStepSink sink, Action<double>? progress = null)
    {
        var repairs = new Repairs();
        Timeline timeline = NewTimeline(repairs);
        var checks = Checks = new ValueChecks(_file, _tables, Columns, Rival, _time);
        SignalColumn[] columns = Columns;
        Resampler? resampler = null;
        (double timeS, double lastSampleS) = (0, double.NaN);
        for (long count = 0; timeline.Next() is { } row; count++)
        {
            if (resampler is null || row.BeginsAnew)
            {
                End(resampler, timeS, lastSampleS);
                resampler = new Resampler(_tables, columns, PeriodsS, sink);
                resampler.Begin(row.TimeS);
            }

            timeS = row.TimeS;
            checks.AddRow(row);
            for (int i = 0; i < columns.Length; i++)
            {
                double raw = row.Values[i];
                if (double.IsNaN(raw))
                {
                    continue;
                }

                if (timeS != lastSampleS)
                {
                    resampler.MoveTo(lastSampleS = timeS);
                }

                double value = columns[i].Unit.ToStandard(raw);
                checks.Add(i, raw, value, row.Line);
                resampler.Add(i, value, row.FollowsSkip);
            }

            if (count % 64 == 0)
            {
                checks.Look();
                progress?.Invoke(_file.Progress);
            }
        }

        Warnings = [.. repairs.Warnings, .. checks.Verify()];
        End(resampler, timeS, lastSampleS);
    }

    public void Dispose() => _file.Dispose();

    private static void End(Resampler? resampler, double timeS, double lastSampleS)
    {
        if (timeS - lastSampleS > BlankEndS)
        {
            resampler?.MoveTo(timeS);
        }

        resampler?.End();
    }

    private double LongestFinePeriodS(SignalKind kind) =>
        kind switch
        {
            SignalKind.Speed => _tables.Run.MaxGapSteps * EngineTables.StepSeconds,
            SignalKind.GasTemperature => SlowestGasPeriodS,
            _ => double.MaxValue,
        };

    private LogReader NewReader(Repairs repairs) =>
        new(_file, _time = _clock.Open(_file), _clock.IntervalS ?? 0, _read, repairs);

    private Timeline NewTimeline(Repairs repairs)
    {
        LogReader reader = NewReader(repairs);
        reader.StopS = Math.Max(5, 4 * _pace.TickS);
        var jumps = new ClockJumps(_tables.Run, _time, Columns[0].Unit.Scale, _options.AreJumpsSets, repairs);
        var timeline = new Timeline(reader, _pace, jumps, repairs);
        _shifts = timeline.Shifts;
        return timeline;
    }

    private Pace PaceWithoutClock()
    {
        LogReader reader = NewReader(new Repairs());
        double rowS = _clock.IntervalS
            ?? (
                reader.Next() is null || reader.Next() is null
                    ? 1
                    : throw _file.HeaderPlace.Error(
                        $"column {Spelling.Quote(_clock.Column!.Header)}: the time never moves on; name another "
                            + "column with --map time=COLUMN, or give the seconds from row to row with --interval"
                    )
            );
        return new Pace(rowS, rowS);
    }

    /// <summary>Takes the median of each column's first intervals.</summary>
    private double[] Survey()
    {
        List<double>[] times = [.. Columns.Select(_ => new List<double>())];
        static bool NeedsMore(List<double> list) => list.Count <= SurveyedIntervals;
        foreach (LogRow row in Rows().Take(MostSurveyedRows).TakeWhile(_ => Array.Exists(times, NeedsMore)))
        {
            for (int i = 0; i < times.Length; i++)
            {
                bool isLater = times[i].Count == 0 || times[i][^1] < row.TimeS;
                if (NeedsMore(times[i]) && !double.IsNaN(row.Values[i]) && isLater)
                {
                    times[i].Add(row.TimeS);
                }
            }
        }

        double[] periods =
        [
            .. times.Select(each => each.Count < 2 ? 1 : Pace.Median(each.Zip(each.Skip(1), (a, b) => b - a))),
        ];
        if (periods.Min() >= 50 && !times.All(NeedsMore) && _time?.Form == TimeForm.Bare)
        {
            throw _file.HeaderPlace.Error(
                $"column {Spelling.Quote(_time.Column.Header)}: samples are {periods.Min()} s apart; "
                    + "the likely unit is ms, so try --unit time=ms, or else --unit time=s"
            );
        }

        return [.. periods.Select(period => Math.Min(period, SlowestPeriodS))];
    }
}
