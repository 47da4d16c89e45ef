using Olmos.Input.Delimited;

namespace Olmos.Flights.Recordings;

/// <summary>
/// What the user says about a recording. Signals are named as in the tables; "time" names the time column.
/// </summary>
internal sealed record RecordingOptions
{
    public const string Time = "time";
    public const double LeastIntervalS = 1e-6;
    public const double MostIntervalS = 3600;

    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, string> Units { get; init; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, double> Assumed { get; init; } = new Dictionary<string, double>();

    /// <summary>Which engine of several in the file: a number, or left or right.</summary>
    public string? Engine { get; init; }

    /// <summary>The seconds from row to row, or from one sample number to the next.</summary>
    public double? IntervalS { get; init; }

    /// <summary>Whether no time is lost where the clock jumps. Null lets each jump be judged.</summary>
    public bool? AreJumpsSets { get; init; }

    public ReadingOptions Reading { get; init; } = ReadingOptions.Default;

    /// <summary>These options, and the others' wherever these are silent.</summary>
    public RecordingOptions Over(RecordingOptions others)
    {
        static Dictionary<string, T> Merge<T>(
            IReadOnlyDictionary<string, T> ours,
            IEnumerable<KeyValuePair<string, T>> theirs
        ) => ours.Concat(theirs).DistinctBy(pair => pair.Key).ToDictionary();

        return new RecordingOptions
        {
            Columns = Merge(Columns, others.Columns.Where(pair => !Assumed.ContainsKey(pair.Key))),
            Units = Merge(Units, others.Units),
            Assumed = Merge(Assumed, others.Assumed.Where(pair => !Columns.ContainsKey(pair.Key))),
            Engine = Engine ?? others.Engine,
            IntervalS = IntervalS ?? others.IntervalS,
            AreJumpsSets = AreJumpsSets ?? others.AreJumpsSets,
            Reading = new ReadingOptions(
                Reading.DecimalComma ?? others.Reading.DecimalComma,
                Reading.DayFirst ?? others.Reading.DayFirst
            )
            {
                IsYearFirst = Reading.DayFirst is null ? others.Reading.IsYearFirst : Reading.IsYearFirst,
                Missing = [.. Reading.Missing.Union(others.Reading.Missing)],
                SkipsBadRows = Reading.SkipsBadRows || others.Reading.SkipsBadRows,
            },
        };
    }
}
