using Olmos.Input.Units;

namespace Olmos.Input.Delimited;

/// <summary>How a column writes the time: as a stamp or a clock, or as a number in some unit or code.</summary>
/// <param name="Name">As <c>--unit time=</c> takes it.</param>
/// <param name="Seconds">What one of its numbers is worth. Zero for stamps and clocks.</param>
internal sealed record TimeForm(string Name, double Seconds = 0)
{
    public static readonly TimeForm Stamps = new("hh:mm:ss");
    public static readonly TimeForm HoursFirst = new("hh:mm");
    public static readonly TimeForm MinutesFirst = new("mm:ss");
    public static readonly TimeForm Packed = new("hhmmss", 1);

    /// <summary>A spreadsheet's date: days since 30 December 1899.</summary>
    public static readonly TimeForm Serial = new("serial", 86_400);

    /// <summary>Seconds, for want of anything that says otherwise.</summary>
    public static readonly TimeForm Bare = new("s, by default", 1);

    private const int MostSurveyedRows = 20_000;

    /// <summary>In days. No recorder of seconds is so fast at such a time, and none of days slower.</summary>
    private const double LongestSerialStep = 9e-4;

    private static IEnumerable<TimeForm> Named =>
        [.. Unit.Of(Quantity.Time).Select(Of), Serial, Packed, MinutesFirst, HoursFirst, Stamps];

    public bool IsNumber => Seconds > 0;

    public static TimeForm Get(string text, Func<string, InputException> error) =>
        Find(text)
        ?? throw error(
            $"{Spelling.Quote(text)} is not a unit of time; use {string.Join(", ", Named.Select(form => form.Name))}"
        );

    /// <summary>Judges by the header, and then by the first values.</summary>
    public static TimeForm Of(DataFile file, Column column, bool hasDateColumn)
    {
        string first = file.FirstValue(column);
        string heading = $"{column.Header} {column.UnitText}".ToLowerInvariant();
        if (TimeParser.HasClock(first))
        {
            return !TimeParser.HasTwoParts(first) ? Stamps
                : heading.Contains("h:mm") && !heading.Contains("h:mm:s") ? HoursFirst
                : heading.Contains("m:ss") || first.AsSpan().ContainsAny('.', ',') ? MinutesFirst
                : hasDateColumn ? HoursFirst
                : throw file.HeaderPlace.Error(
                    $"column {Spelling.Quote(column.Header)}: {Spelling.Quote(first)} could be minutes and seconds "
                        + "or hours and minutes; say which with --unit time=mm:ss or --unit "
                        + "time=hh:mm, or in the header"
                );
        }

        TimeForm? declared = column.UnitText is null ? null : Find(column.UnitText);
        return first.Length == 0 ? Bare
            : heading.Contains("hhmmss") ? Packed
            : declared is { IsNumber: true } ? declared
            : Coded(file, column) ?? (column.UnitText is null ? Bare : Of(file.UnitOf(column, Quantity.Time)!));
    }

    /// <summary>The seconds since midnight of 135959.5, or NaN if that is no such number.</summary>
    public static double Unpack(double packed)
    {
        (double hours, double minutes, double seconds) = (
            Math.Floor(packed / 10_000),
            Math.Floor(packed / 100) % 100,
            packed % 100
        );
        return packed >= 0 && hours <= 24 && minutes < 60 && seconds < 60
            ? 3600 * hours + 60 * minutes + seconds
            : double.NaN;
    }

    private static TimeForm Of(Unit unit) => new(unit.Name, unit.Scale);

    private static TimeForm? Find(string text) =>
        Unit.Find(Quantity.Time, text) is { } unit
            ? Of(unit)
            : Named.FirstOrDefault(form => form.Name.Equals(text, StringComparison.OrdinalIgnoreCase));

    private static TimeForm? Coded(DataFile file, Column column)
    {
        IEnumerable<double> Values() =>
            file.Scan(column)
                .Take(MostSurveyedRows)
                .Select(cell => file.TryNumber(cell, out double value) is null ? value : double.NaN)
                .Where(double.IsFinite);

        double[] first = [.. Values().Take(100)];
        double[] steps = [.. first.Zip(first.Skip(1), (a, b) => b - a).Where(step => step > 0).Order()];
        if (steps.Length == 0)
        {
            return null;
        }

        double usual = steps[(steps.Length - 1) / 2];
        if (usual < LongestSerialStep && first[0] is > 20_000 and < 80_000)
        {
            return Serial;
        }

        // Where hhmmss passes a minute it gains 40, and it never shows 60 to 99.
        int minutes = 0;
        double last = first[0];
        foreach (double value in Values())
        {
            if (double.IsNaN(Unpack(value)) || usual > 15)
            {
                return null;
            }

            minutes += value - last > 40 && Math.Abs(Unpack(value) - Unpack(last) - usual) <= usual ? 1 : 0;
            last = value;
            if (minutes == 3)
            {
                break;
            }
        }

        return minutes >= 2 ? Packed : null;
    }
}
