using System.Globalization;
using System.Text.RegularExpressions;

namespace Olmos.Input.Delimited;

/// <summary>Turns a file's time stamps or clock times, in order, into seconds since the first.</summary>
internal sealed partial class TimeParser(bool? dayFirst)
{
    private const double Day = 86_400;

    private bool? _dayFirst = dayFirst;
    private string _date = "";
    private double _days;
    private double _lastClock = double.NaN;
    private double _firstClock;

    /// <summary>
    /// The first stamp in UTC (as written, if it names no zone); null without a date, or with one that reads two ways.
    /// </summary>
    public DateTime? Start { get; private set; }

    public static bool LooksLikeTime(string cell) => Stamp().IsMatch(cell) || DateOnlyCell().IsMatch(cell);

    public static bool HasClock(string cell) => Stamp().IsMatch(cell);

    /// <summary>Returns the cause of a failure, or null.</summary>
    public string? TryParse(string text, out double seconds)
    {
        seconds = 0;
        Match match = Stamp().Match(text.Trim());
        if (!match.Success || !TryClock(match, out double clock))
        {
            return $"{Spelling.Quote(text)} is not a time such as 14:05:09.5 or 2026-03-31 14:05:09";
        }

        string date = match.Groups["date"].Value;
        bool isFirst = double.IsNaN(_lastClock);
        if (date != _date && MoveTo(date, isFirst) is { } cause)
        {
            return cause;
        }

        if (isFirst)
        {
            _firstClock = clock;
            Start = Readings(date).Distinct().ToArray() is [var day]
                ? day.ToDateTime(default, DateTimeKind.Utc).AddSeconds(clock)
                : null;
        }
        else if (date.Length == 0 && _lastClock - clock > Day / 2)
        {
            _days++;
        }

        _lastClock = clock;
        seconds = Math.Round(_days * Day + clock - _firstClock, 6);
        return null;
    }

    private static bool TryClock(Match match, out double clock)
    {
        double Part(string name) =>
            match.Groups[name].Success
                ? double.Parse(match.Groups[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
                : 0;
        double hours = Part("h");
        if (match.Groups["half"].Success)
        {
            hours = hours % 12 + (match.Groups["half"].Value is "p" or "P" ? 12 : 0);
        }

        double zone = (match.Groups["sign"].Value == "-" ? -1 : 1) * (3600 * Part("zh") + 60 * Part("zm"));
        clock = 3600 * hours + 60 * Part("m") + Part("s") - zone;
        return Part("m") < 60 && Part("s") < 61;
    }

    private string? MoveTo(string date, bool isFirst)
    {
        DateOnly[] to = Readings(date);
        if (to.Length == 0 || (!isFirst && _date.Length == 0))
        {
            return date.Length == 0 || to.Length > 0
                ? "some times have a date and some have none"
                : $"{Spelling.Quote(date)} is not a date";
        }

        if (!isFirst)
        {
            // Reading the new date may have settled the order of day and month for the old one too.
            DateOnly[] from = Readings(_date);
            to = Readings(date);
            int[] moves = [.. from.Zip(to, (a, b) => b.DayNumber - a.DayNumber).Distinct()];
            if (moves.Length == 0 || (moves.Length > 1 && !moves.Contains(1)))
            {
                return $"{Spelling.Quote(date)} could have the day or the month first; "
                    + "say which with --dates dmy or --dates mdy";
            }

            _days += moves.Length > 1 ? 1 : moves[0];
        }

        _date = date;
        return null;
    }

    /// <summary>
    /// What the date can mean: with the day first, then with the month first, while both are possible.
    /// </summary>
    private DateOnly[] Readings(string date)
    {
        Match match = NumericDate().Match(date);
        if (!match.Success)
        {
            return DateOnly.TryParse(date, CultureInfo.InvariantCulture, out DateOnly named) ? [named] : [];
        }

        int[] parts =
        [
            .. match.Groups.Values.Skip(1).Select(group => int.Parse(group.Value, CultureInfo.InvariantCulture)),
        ];
        if (match.Groups[1].Length == 4)
        {
            return Valid(parts[0], parts[1], parts[2]);
        }

        int year = parts[2] < 100 ? 2000 + parts[2] : parts[2];
        _dayFirst ??=
            date.Contains('.') || parts[0] > 12 ? true
            : parts[1] > 12 ? false
            : null;
        return
        [
            .. _dayFirst == false ? [] : Valid(year, parts[1], parts[0]),
            .. _dayFirst == true ? [] : Valid(year, parts[0], parts[1]),
        ];
    }

    private static DateOnly[] Valid(int year, int month, int day) =>
        year is > 1 and < 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? [new DateOnly(year, month, day)]
            : [];

    private const string DatePattern =
        "[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{1,4}"
        + "|[0-9]{1,2}[- ][a-z]{3,9}[- ][0-9]{2,4}"
        + "|[a-z]{3,9} [0-9]{1,2},? [0-9]{4}";

    private const string ClockPattern =
        @"(?<h>[0-9]{1,3}):(?<m>[0-9]{2})(:(?<s>[0-9]{2}([.,][0-9]+)?))?(\s?(?<half>[ap])\.?m\.?)?";

    private const string ZonePattern = "(Z|UTC|GMT)?((?<sign>[+-])(?<zh>[0-9]{2}):?(?<zm>[0-9]{2})?)?";

    [GeneratedRegex(
        $"^((?<date>{DatePattern})(T|,? +))?{ClockPattern} ?{ZonePattern}$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Stamp();

    [GeneratedRegex($"^({DatePattern})$", RegexOptions.IgnoreCase)]
    private static partial Regex DateOnlyCell();

    [GeneratedRegex("^([0-9]{1,4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,4})$")]
    private static partial Regex NumericDate();
}
