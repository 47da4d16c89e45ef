using Olmos.Input.Units;

namespace Olmos.Input.Delimited;

/// <summary>
/// The time of each row of a data file, in seconds: from numbers, clock times, stamps, or a date column and a clock
/// column.
/// </summary>
internal sealed class TimeColumn
{
    private const double MaxSeconds = 1e11;

    public static readonly IReadOnlyList<string> Names =
    [
        "time_s",
        "time",
        "timestamp",
        "time stamp",
        "datetime",
        "date time",
        "date/time",
        "utc",
        "gmt",
        "time utc",
        "elapsed",
        "elapsed time",
        "seconds",
        "t",
    ];

    private readonly DataFile _file;
    private readonly Column? _date;
    private readonly TimeParser? _stamps;
    private readonly Unit _unit;
    private double _last = double.NegativeInfinity;

    /// <param name="file">The file to read.</param>
    /// <param name="name">The column that the user chose, if any.</param>
    /// <param name="unit">The unit that the user gave, if any.</param>
    public TimeColumn(DataFile file, string? name = null, Unit? unit = null)
    {
        _file = file;
        Column = name is null ? Guess() : file.Get(name);
        if (TimeParser.HasClock(FirstCell(Column)))
        {
            _stamps = new TimeParser(file.Options.DayFirst);
            bool lacksDate = FirstCell(Column).IndexOf(':') <= 3;
            _date = lacksDate ? file.Columns.FirstOrDefault(HoldsDatesAlone) : null;
        }

        _unit = unit ?? (_stamps is null ? file.UnitOf(Column, Quantity.Time) : null) ?? Unit.Of(Quantity.Time).First();
    }

    public Column Column { get; }

    /// <summary>The times are numbers, and the file does not say that they are seconds.</summary>
    public bool IsBareNumber => _stamps is null && Column.UnitText is null;

    /// <summary>The moment of time zero, where the file has dates.</summary>
    public DateTime? Start => _stamps?.Start;

    /// <summary>The current row's time, which may equal the one before but not precede it.</summary>
    public double Read()
    {
        double seconds;
        if (_stamps is null)
        {
            seconds = _unit.ToStandard(_file.Number(Column));
        }
        else if (_stamps.TryParse(CurrentStamp(), out seconds) is { } cause)
        {
            throw _file.Error(Column, cause);
        }

        if (Math.Abs(seconds) > MaxSeconds)
        {
            throw _file.Error(
                Column,
                $"{seconds} s is over 3000 years; if the times are milliseconds, put [ms] in the header"
            );
        }

        if (seconds < _last)
        {
            throw _file.Error(Column, $"time runs backwards, from {_last} s to {seconds} s");
        }

        return _last = seconds;
    }

    private Column Guess()
    {
        if (_file.Columns.Count == 0)
        {
            throw _file.HeaderPlace.Error("the file is empty");
        }

        return _file.Find(Names)
            ?? _file.Columns.FirstOrDefault(column => TimeParser.HasClock(FirstCell(column)))
            ?? throw _file.HeaderPlace.Error(
                $"the time column is missing: none of {_file.ColumnList()} is called time_s or time, "
                    + "or holds time stamps"
            );
    }

    private bool HoldsDatesAlone(Column column) =>
        TimeParser.LooksLikeTime(FirstCell(column)) && !TimeParser.HasClock(FirstCell(column));

    private string CurrentStamp() =>
        _date is null ? _file.Text(Column).ToString() : $"{_file.Text(_date)} {_file.Text(Column)}";

    private string FirstCell(Column column) =>
        _file.FirstRows.Count > 0 ? _file.FirstRows[0].ElementAtOrDefault(column.Index) ?? "" : "";
}
