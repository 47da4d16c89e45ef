using System.Text.RegularExpressions;

namespace Olmos.Input.Delimited;

/// <summary>
/// The time of each row of a data file, in seconds: from numbers, clock times, stamps, or a clock column with columns
/// for its date and its offset from UTC.
/// </summary>
internal sealed partial class TimeColumn
{
    private const double MaxSeconds = 1e11;
    private const double Day = 86_400;

    public static readonly IReadOnlyList<string> Names =
    [
        "time_s",
        "time",
        "timestamp",
        "time stamp",
        "datetime",
        "date time",
        "date/time",
        "lcl time",
        "utc",
        "gmt",
        "time utc",
        "elapsed",
        "elapsed time",
        "seconds",
        "x_value",
        "t",
    ];

    private static readonly DateTime SerialZero = new(1899, 12, 30, 0, 0, 0, DateTimeKind.Utc);

    private readonly DataFile _file;
    private readonly Column? _date;
    private readonly Column? _offset;
    private readonly TimeParser? _stamps;
    private readonly double _secondsPerUnit;
    private double _firstSerial = double.NaN;
    private double _last = double.NegativeInfinity;

    /// <param name="file">The file to read.</param>
    /// <param name="name">The column that the user chose, if any.</param>
    /// <param name="form">The form that the user gave, if any.</param>
    public TimeColumn(DataFile file, string? name = null, TimeForm? form = null)
        : this(file, name is null ? Guess(file) ?? throw Missing(file) : file.Get(name), form) { }

    public TimeColumn(DataFile file, Column column, TimeForm? form)
    {
        _file = file;
        Column = column;
        string first = file.FirstValue(column);
        bool isClock = TimeParser.HasClock(first);
        bool lacksDate = !TimeParser.HasDate(first) && (isClock || form == TimeForm.Packed);
        Column? date = lacksDate ? file.Columns.FirstOrDefault(HoldsDatesAlone) : null;
        Form = form is null || (isClock && form.IsNumber) ? TimeForm.Of(file, column, date is not null) : form;
        _secondsPerUnit = Form.Seconds;
        if (!Form.IsNumber || Form == TimeForm.Packed)
        {
            _stamps = new TimeParser(file.Options, Form == TimeForm.MinutesFirst);
            _date = Form == TimeForm.Packed ? file.Columns.FirstOrDefault(HoldsDatesAlone) : date;
            _date = Form == TimeForm.MinutesFirst ? null : _date;
            bool isLocal = !UtcName().IsMatch(column.Header) && !first.AsSpan().ContainsAny("+Z");
            _offset = isLocal ? file.Columns.FirstOrDefault(each => OffsetName().IsMatch(each.Header)) : null;
        }
    }

    public Column Column { get; }

    public TimeForm Form { get; }

    /// <summary>The times are those of a clock that someone can set, and not of a counter.</summary>
    public bool IsClock => _stamps is not null || Form == TimeForm.Serial;

    /// <summary>The moment of time zero, where the file has dates.</summary>
    public DateTime? Start =>
        double.IsNaN(_firstSerial) ? _stamps?.Start : SerialZero.AddSeconds(Math.Round(_firstSerial * Day, 2));

    /// <summary>What the column showed at time zero, in seconds.</summary>
    public double ZeroS => _stamps?.FirstClock ?? 0;

    /// <summary>How far the first stamp was ahead of UTC, where a column of its own says so.</summary>
    public TimeSpan? Offset { get; private set; }

    /// <summary>Why the dates that were read may be wrong; null if they are sure.</summary>
    public string? DateDoubt =>
        _stamps switch
        {
            { HasDates: true, Start: null } => "its first date could have the day or the month first, so its runs "
                + "have none; give --dates dmy or --dates mdy",
            { MayYearBeFirst: true } => $"its first date is read as {Start:yyyy-MM-dd}; if the year comes first, give "
                + "--dates ymd, and otherwise --dates dmy",
            { UnknownZone: { } zone } => $"the zone {Spelling.Quote(zone)} is unknown or has several meanings, so its "
                + "times are given as written",
            _ => null,
        };

    /// <summary>The columns and the form, for the user to check.</summary>
    public string Description =>
        string.Join(", ", new[] { _date, Column, _offset }.OfType<Column>().Select(each => $"'{each.Header}'"))
        + (Form == TimeForm.Stamps ? "" : $" in {Form.Name}");

    /// <summary>The column that is called the time, or holds stamps; null if there is none.</summary>
    public static Column? Guess(DataFile file) =>
        file.Find(Names)
        ?? file.Columns.FirstOrDefault(column => TimeParser.HasClock(EarlyValue(file, column)))
        ?? (file.Columns.Where(column => TimeName().IsMatch(column.Name)).ToArray() is [var only] ? only : null);

    public static InputException Missing(DataFile file, string advice = "") =>
        file.HeaderPlace.Error(
            file.Columns.Count == 0
                ? "the file is empty"
                : $"the time column is missing: none of {file.ColumnList()} is called time_s or time, "
                    + $"or holds time stamps{advice}"
        );

    /// <summary>The current row's time, which may equal the one before but not precede it.</summary>
    public double Read()
    {
        if (TryRead(out double seconds) is { } cause)
        {
            throw _file.Error(Column, cause);
        }

        return double.IsNaN(seconds)
                ? throw _file.Error(Column, $"a finite number is needed, not {Spelling.Quote(_file.Text(Column))}")
            : seconds < _last ? throw _file.Error(Column, $"time runs backwards, from {_last} s to {seconds} s")
            : _last = seconds;
    }

    /// <summary>
    /// The current row's time in any order, or NaN if it is blank. Returns the cause of a failure, or null.
    /// </summary>
    public string? TryRead(out double seconds)
    {
        if (_stamps is not null)
        {
            return TryStamp(_stamps, out seconds);
        }

        string? cause = _file.TryNumber(_file.Text(Column), out double number);
        seconds = number * _secondsPerUnit;
        if (ReferenceEquals(Form, TimeForm.Serial) && number is > 0 and < 1e6)
        {
            // Eight decimals of a day are good to a millisecond.
            _firstSerial = double.IsNaN(_firstSerial) ? number : _firstSerial;
            seconds = Math.Round((number - _firstSerial) * Day, 2);
        }

        return cause
            ?? (
                Math.Abs(seconds) > MaxSeconds
                    ? $"{seconds} s is over 3000 years; if the times are milliseconds, put [ms] in the header"
                    : null
            );
    }

    private static string EarlyValue(DataFile file, Column column) =>
        file.FirstRows.Select(row => row.ElementAtOrDefault(column.Index)).FirstOrDefault(cell => cell?.Length > 0)
        ?? "";

    private string? TryStamp(TimeParser stamps, out double seconds)
    {
        seconds = double.NaN;
        string clock = _file.Text(Column).Trim().ToString();
        ReadOnlySpan<char> date = _date is null ? "" : _file.Text(_date).Trim();
        string offset = _offset is null ? "" : _file.Text(_offset).Trim().ToString();
        if (
            NumberParser.IsMissingMark(clock)
            || (_date is not null && IsUnset(date))
            || (_offset is not null && offset == "")
        )
        {
            return null;
        }

        if (
            Form == TimeForm.Packed
            && _file.TryNumber(clock, out double packed) is null
            && TimeForm.Unpack(packed) is >= 0 and var s
        )
        {
            clock = TimeSpan.FromMilliseconds(Math.Round(1000 * s)).ToString(@"hh\:mm\:ss\.fff", null);
        }

        offset = offset is [>= '0' and <= '9', ..] ? $"+{offset}" : offset;
        Offset ??= TimeSpan.TryParse(offset.TrimStart('+'), null, out TimeSpan ahead) ? ahead : null;
        return IsUnset(clock)
            ? null
            : stamps.TryParse(_date is null ? clock + offset : $"{date} {clock}{offset}", out seconds);
    }

    // A clock that was never set writes zeros for its date.
    private static bool IsUnset(ReadOnlySpan<char> date) =>
        NumberParser.IsMissingMark(date) || date.StartsWith("0000-00") || date.StartsWith("00/00/");

    private bool HoldsDatesAlone(Column column)
    {
        string first = DateName().IsMatch(column.Header) ? _file.FirstValue(column) : EarlyValue(_file, column);
        return TimeParser.LooksLikeTime(first) && !TimeParser.HasClock(first);
    }

    [GeneratedRegex(@"^(\w+ )?(time|zeit|temps|tiempo|tempo)$|^time\b[^a-z]*(\(.*\))?$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex("date", RegexOptions.IgnoreCase)]
    private static partial Regex DateName();

    [GeneratedRegex(@"^utc[ _]?(ofst|offset)\b", RegexOptions.IgnoreCase)]
    private static partial Regex OffsetName();

    [GeneratedRegex("utc|gmt", RegexOptions.IgnoreCase)]
    private static partial Regex UtcName();
}
