using Olmos.Input;
using Olmos.Input.Delimited;

namespace Olmos.Flights.Timing;

/// <summary>Where a log's time comes from: a column of times, a column of sample numbers, or the rows alone.</summary>
/// <param name="Column">Null to count the rows.</param>
/// <param name="Form">Null for what the column itself shows.</param>
/// <param name="IntervalS">From row to row, if that is known.</param>
internal sealed record LogClock(Column? Column, TimeForm? Form, double? IntervalS)
{
    private static readonly string[] CounterNames =
    [
        "sample number",
        "sample no",
        "sample #",
        "sample",
        "scan",
        "record",
        "frame",
        "index",
        "count",
        "no",
        "no.",
    ];

    public bool IsGarmin => Column is not null && IsGarmins(Column);

    /// <param name="file">The log.</param>
    /// <param name="name">The column that the user chose, if any.</param>
    /// <param name="unit">The form that the user gave, if any.</param>
    /// <param name="intervalS">The interval that the user gave, if any.</param>
    public static LogClock Of(DataFile file, string? name, string? unit, double? intervalS)
    {
        TimeForm? form = unit is null ? null : TimeForm.Get(unit, cause => new InputException($"--unit time: {cause}"));
        Column? time = name is null ? TimeColumn.Guess(file) : file.Get(name);
        bool isCounter =
            time is null || (name is not null && form is null && !TimeParser.HasClock(file.FirstValue(time)));
        if (intervalS is { } seconds && isCounter)
        {
            return new LogClock(
                time ?? file.Find(CounterNames),
                new TimeForm($"samples {seconds} s apart", seconds),
                seconds
            );
        }

        // A Garmin writes a row every second, also in a hangar where it never learns the time.
        return time is null
            ? throw TimeColumn.Missing(
                file,
                "; name it with --map time=COLUMN, or give the seconds from row to row with --interval"
            )
            : new LogClock(time, form, intervalS ?? (IsGarmins(time) ? 1 : null));
    }

    /// <summary>A reader of the times from the top of the file.</summary>
    public TimeColumn? Open(DataFile file) => Column is null ? null : new TimeColumn(file, Column, Form);

    private static bool IsGarmins(Column time) => time.IsCalled("lcl time");
}
