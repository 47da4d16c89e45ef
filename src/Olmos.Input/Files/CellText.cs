using System.Globalization;
using System.Text.RegularExpressions;

namespace Olmos.Input.Files;

/// <summary>Writes a workbook's cell as a cell of a text table, with every digit that its format may hide.</summary>
internal sealed partial class CellText
{
    public const string Missing = "NaN";
    public const string Midnight = " 00:00:00.000";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly Dictionary<string, (bool IsPercentage, bool ShowsDate)> _formats = [];

    /// <summary>Empty for a blank cell.</summary>
    public string Of(object? value, string? format) =>
        value switch
        {
            null => "",
            double number => Number(number, format),
            int number => Number(number, format),
            DateTime time => Time(time, format),
            TimeSpan span => Duration(span),
            bool truth => truth ? "\"TRUE\"" : "\"FALSE\"",
            string text => Quoted(text),
            _ => throw new NotSupportedException($"a cell holds a {value.GetType().Name}"),
        };

    // Without line breaks, a sheet's row is the text's line.
    private static string Quoted(string text) =>
        string.IsNullOrWhiteSpace(text) ? "" : $"\"{Controls().Replace(text, " ").Replace("\"", "\"\"")}\"";

    private static string Duration(TimeSpan span)
    {
        long ms = (long)Math.Round(Math.Abs(span.TotalMilliseconds), MidpointRounding.AwayFromZero);
        string sign = span.Ticks < 0 && ms > 0 ? "-" : "";
        return string.Create(
            Invariant,
            $"{sign}{ms / 3_600_000}:{ms / 60_000 % 60:00}:{ms / 1000 % 60:00}.{ms % 1000:000}"
        );
    }

    private string Number(double number, string? format)
    {
        string text = number.ToString(Invariant);
        bool isPercentage = Meaning(format).IsPercentage && double.IsFinite(number);
        if (isPercentage)
        {
            // The sheet shows 0.985 as 98.5%. Moving the point adds no rounding error, as multiplying would.
            string[] parts = text.Split('E');
            int exponent = 2 + (parts.Length > 1 ? int.Parse(parts[1], Invariant) : 0);
            text = double.Parse($"{parts[0]}E{exponent}", Invariant).ToString(Invariant);
        }

        // 1.234 could be taken for a thousand and more, and 1.2340 cannot.
        bool looksGrouped = text is [.., '.', _, _, _] && !text.Contains('E');
        return text + (looksGrouped ? "0" : "") + (isPercentage ? "%" : "");
    }

    // A time without a date arrives as a date near day 0 of the workbook's calendar, which starts in 1900 or 1904.
    private string Time(DateTime time, string? format)
    {
        var dayZero = new DateTime(1899, 12, 31);
        if (time < dayZero && time.Year == 1899)
        {
            // Before day 0, days count backwards from a day earlier, and the time of day forwards.
            return Duration(time.Date - dayZero.AddDays(-1) - time.TimeOfDay);
        }

        bool showsDate = Meaning(format).ShowsDate;
        return time.Date == dayZero || (!showsDate && time is { Year: 1900, Month: < 3 }) ? Duration(time - dayZero)
            : !showsDate && time.Year is 1903 or 1904 ? Duration(time - new DateTime(1904, 1, 1))
            : time.AddTicks(TimeSpan.TicksPerMillisecond / 2).ToString("yyyy-MM-dd HH:mm:ss.fff", Invariant);
    }

    private (bool IsPercentage, bool ShowsDate) Meaning(string? format)
    {
        if (!_formats.TryGetValue(format ??= "", out (bool, bool) meaning))
        {
            string codes = Literals().Replace(format, "");
            _formats[format] = meaning = (codes.Contains('%'), codes.AsSpan().ContainsAny("yYdD"));
        }

        return meaning;
    }

    [GeneratedRegex(@"\p{Cc}+")]
    private static partial Regex Controls();

    // Quoted text, an escaped character, a filler, and a colour, condition or locale.
    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[[^\]]*\]
            """,
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Literals();
}
