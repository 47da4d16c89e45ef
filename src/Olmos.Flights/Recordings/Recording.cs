using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Units;

namespace Olmos.Flights.Recordings;

/// <summary>A CSV file of engine signals, streamed at the monitor's rate.</summary>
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
    private readonly Unit? _timeUnit;

    private Recording(DataFile file, EngineTables tables, RecordingOptions options)
    {
        _file = file;
        _tables = tables;
        _options = options;
        _timeUnit = options.Units.TryGetValue(RecordingOptions.Time, out string? unit)
            ? Unit.Get(Quantity.Time, unit, cause => new InputException($"--unit time: {cause}"))
            : null;
        TimeColumn time = NewTimeColumn();
        Columns = ColumnChoice.For(file, tables, options);
        PeriodsS = Survey(time);
        Start = time.Start;
    }

    public string Path => _file.Path;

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
            .Select(column => column.Signal.Name);

    /// <summary>After <see cref="Play"/>, the columns that may be in another unit than they were read in.</summary>
    public string[] UnitDoubts { get; private set; } = [];

    /// <summary>The moment of time zero, where the file has dates.</summary>
    public DateTime? Start { get; }

    public static Recording Open(string path, EngineTables tables, RecordingOptions options)
    {
        var file = DataFile.Open(path, options.Reading);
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

    /// <summary>
    /// Streams the whole file. A wrong unit may show only at its end, so trust no result until this returns.
    /// </summary>
    public void Play(IStepSink sink, Action<double>? progress = null)
    {
        _file.Restart();
        TimeColumn time = NewTimeColumn();
        var resampler = new Resampler(_tables, Columns, PeriodsS, sink);
        UnitCheck[] checks = [.. Columns.Select(column => new UnitCheck(column))];
        var gasCheck = new RunningGasCheck(_tables, Columns, checks);
        double timeS = 0;
        double lastSampleS = double.NaN;
        for (long row = 0; _file.Read(); row++)
        {
            timeS = time.Read();
            if (row == 0)
            {
                resampler.Begin(timeS);
            }

            for (int i = 0; i < Columns.Length; i++)
            {
                SignalColumn column = Columns[i];
                double raw = _file.NumberOrMissing(column.Column);
                if (double.IsNaN(raw))
                {
                    continue;
                }

                if (timeS != lastSampleS)
                {
                    resampler.MoveTo(lastSampleS = timeS);
                }

                double value = column.Unit.ToStandard(raw);
                gasCheck.Latest[column.Index] = value;
                if (checks[i].Add(raw, value))
                {
                    checks[i].NoteFirstOutside(raw, _file.Place);
                }

                if (!resampler.Add(i, value))
                {
                    throw _file.Error(
                        column.Column,
                        $"time {timeS} s comes twice, with different values; save the times with more digits"
                    );
                }
            }

            if (row % 64 == 0)
            {
                gasCheck.Look();
                progress?.Invoke(_file.Progress);
            }
        }

        Verify(checks);
        if (timeS - lastSampleS > BlankEndS)
        {
            resampler.MoveTo(timeS);
        }

        resampler.End();
    }

    public void Dispose() => _file.Dispose();

    private static double MedianInterval(List<double> times)
    {
        if (times.Count < 2)
        {
            return 1;
        }

        double[] intervals = [.. times.Zip(times.Skip(1), (a, b) => b - a).Order()];
        return intervals[(intervals.Length - 1) / 2];
    }

    private double LongestFinePeriodS(SignalKind kind) =>
        kind switch
        {
            SignalKind.Speed => _tables.Run.MaxGapSteps * EngineTables.StepSeconds,
            SignalKind.GasTemperature => SlowestGasPeriodS,
            _ => double.MaxValue,
        };

    private TimeColumn NewTimeColumn() =>
        new(_file, _options.Columns.GetValueOrDefault(RecordingOptions.Time), _timeUnit);

    private void Verify(UnitCheck[] checks)
    {
        int core = Array.FindIndex(Columns, column => column.Index == _tables.Run.CoreSpeed);
        if (!checks[core].HasSamples)
        {
            throw _file.HeaderPlace.Error($"column {Spelling.Quote(Columns[core].Column.Header)} holds no samples");
        }

        bool hasOtherUnits = Columns.Any(column => column.Unit is { Quantity: Quantity.Temperature, Name: not "K" });
        InputException[] errors =
        [
            .. checks.Select(check => check.Verdict(_file.HeaderPlace, hasOtherUnits)).OfType<InputException>(),
        ];
        if (errors.Length > 0)
        {
            throw errors.Length == 1
                ? errors[0]
                : new InputException(string.Join(". Also ", errors.Select(error => error.Message)));
        }

        UnitDoubts = [.. checks.Select(check => check.Doubt).OfType<string>().Select(doubt => $"{Path}: {doubt}")];
    }

    /// <summary>Takes the median of each column's first intervals.</summary>
    private double[] Survey(TimeColumn time)
    {
        List<double>[] times = [.. Columns.Select(_ => new List<double>())];
        static bool NeedsMore(List<double> list) => list.Count <= SurveyedIntervals;
        for (int row = 0; row < MostSurveyedRows && Array.Exists(times, NeedsMore) && _file.Read(); row++)
        {
            double timeS = time.Read();
            for (int i = 0; i < times.Length; i++)
            {
                bool isLater = times[i].Count == 0 || times[i][^1] < timeS;
                if (NeedsMore(times[i]) && !double.IsNaN(_file.NumberOrMissing(Columns[i].Column)) && isLater)
                {
                    times[i].Add(timeS);
                }
            }
        }

        double[] periods = [.. times.Select(MedianInterval)];
        bool looksLikeMs = periods.Min() >= 50 && !times.All(NeedsMore);
        if (looksLikeMs && _timeUnit is null && time.IsBareNumber)
        {
            throw _file.HeaderPlace.Error(
                $"column {Spelling.Quote(time.Column.Header)}: samples are {periods.Min()} s apart; "
                    + "the likely unit is ms, so try --unit time=ms, or else --unit time=s"
            );
        }

        return [.. periods.Select(period => Math.Min(period, SlowestPeriodS))];
    }
}
