using System.Globalization;
using System.Text.RegularExpressions;

namespace Olmos.Input.Delimited;

/// <summary>Turns a file's time stamps or clock times, in order, into seconds since the first.</summary>
/// <param name="options">The order of a date's parts, if that is known.</param>
/// <param name="isMinutesFirst">A clock of two parts is mm:ss, and not hh:mm.</param>
internal sealed partial class TimeParser(ReadingOptions options, bool isMinutesFirst = false)
{
    private const double Day = 86_400;
    private const double Hour = 3600;

    private bool? _dayFirst = options.DayFirst;
    private string _date = "";
    private double _passedS;
    private double _lastClock = double.NaN;

    /// <summary>
    /// The first stamp in UTC (as written, if it names no zone); null without a date, or with one that reads two ways.
    /// </summary>
    public DateTime? Start { get; private set; }

    /// <summary>A date such as 26-03-01 was read with the day first, and the user has not said so.</summary>
    public bool MayYearBeFirst { get; private set; }

    public bool HasDates => _date.Length > 0;

    /// <summary>What the clock showed at the first stamp, in seconds.</summary>
    public double FirstClock { get; private set; }

    /// <summary>A zone name that could not be turned into UTC, if there was one.</summary>
    public string? UnknownZone { get; private set; }

    /// <summary>Such as 05:30, which may be hours and minutes or minutes and seconds.</summary>
    public static bool HasTwoParts(string cell) => TwoParts().IsMatch(cell);

    public static bool HasDate(string cell) => Stamp().Match(cell).Groups["date"].Success;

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

        double turn = isMinutesFirst ? Hour : Day;
        if (isFirst)
        {
            FirstClock = clock;
            Start = Readings(date).Distinct().ToArray() is [var day]
                ? day.ToDateTime(default, DateTimeKind.Utc).AddSeconds(clock)
                : null;
        }
        else if (date.Length == 0 && _lastClock < 1.5 * turn && _lastClock - clock > turn / 2)
        {
            _passedS += turn;
        }

        _lastClock = clock;
        seconds = Math.Round(_passedS + clock - FirstClock, 6);
        return null;
    }

    private bool TryClock(Match match, out double clock)
    {
        double Part(string name) =>
            match.Groups[name].Success
                ? double.Parse(
                    match.Groups[name].Value.Replace(',', '.').Replace(':', '.'),
                    CultureInfo.InvariantCulture
                )
                : 0;
        double hours = Part("h");
        if (match.Groups["half"].Success)
        {
            hours = hours % 12 + (match.Groups["half"].Value is "p" or "P" ? 12 : 0);
        }

        string name = match.Groups["zone"].Value.ToUpperInvariant();
        bool hasOffset = match.Groups["sign"].Success;
        double? named = hasOffset ? 0 : TimeZones.HoursOf(name);
        UnknownZone ??= named is null ? name : null;
        double offset = (match.Groups["sign"].Value == "-" ? -1 : 1) * (Hour * Part("zh") + 60 * Part("zm"));
        clock =
            isMinutesFirst && !match.Groups["s"].Success
                ? 60 * hours + Part("m")
                : Hour * (hours - (named ?? 0)) + 60 * Part("m") + Part("s") - offset;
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

            _passedS += Day * (moves.Length > 1 ? 1 : moves[0]);
        }

        _date = date;
        return null;
    }

    /// <summary>
    /// What the date can mean: with the day first, then with the month first, while both are possible.
    /// </summary>
    private DateOnly[] Readings(string date)
    {
        Match match = NumericDate()
            .Match(date.All(char.IsAsciiDigit) && date.Length == 8 ? $"{date[..4]}-{date[4..6]}-{date[6..]}" : date);
        if (!match.Success)
        {
            return DateOnly.TryParse(date, CultureInfo.InvariantCulture, out DateOnly named) ? [named] : [];
        }

        int[] parts =
        [
            .. match.Groups.Values.Skip(1).Select(group => int.Parse(group.Value, CultureInfo.InvariantCulture)),
        ];
        if (match.Groups[1].Length == 4 || (options.IsYearFirst && match.Groups[3].Length <= 2))
        {
            return Valid(parts[0] < 100 ? 2000 + parts[0] : parts[0], parts[1], parts[2]);
        }

        MayYearBeFirst |= options.DayFirst is null && match.Groups[3].Length <= 2 && parts is [> 12, <= 12, <= 31];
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
        @"(?<h>[0-9]{1,3}):((?<m>[0-9]{2}[.,][0-9]+)|(?<m>[0-9]{2})(:(?<s>[0-9]{2}([.,][0-9]+|:[0-9]{3})?))?)"
        + @"(\s?(?<half>[ap])\.?m\.?)?";

    private const string CompactPattern =
        "(?<date>(19|20)[0-9]{2}[01][0-9][0-3][0-9])[T_ -]?"
        + "(?<h>[0-2][0-9]):?(?<m>[0-5][0-9]):?(?<s>[0-5][0-9]([.,][0-9]+)?)";

    private const string WeekdayPattern = "(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? ";

    private const string ZonePattern =
        "(?<zone>z|utc|gmt|(?-i:[A-Z]{2,5}))?((?<sign>[+-])(?<zh>[0-9]{1,2}):?(?<zm>[0-9]{2})?)?";

    [GeneratedRegex(
        $"^((({WeekdayPattern})?(?<date>{DatePattern})(T|_|-|,? +))?{ClockPattern}|{CompactPattern}) ?{ZonePattern}$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Stamp();

    [GeneratedRegex("^[0-9]{1,3}:[0-9]{2}([.,][0-9]+)?$")]
    private static partial Regex TwoParts();

    [GeneratedRegex($"^({DatePattern})$", RegexOptions.IgnoreCase)]
    private static partial Regex DateOnlyCell();

    [GeneratedRegex("^([0-9]{1,4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,4})$")]
    private static partial Regex NumericDate();
}
