using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Logs;

namespace Olmos.Flights.Timing;

/// <summary>Reads the stamp and the chosen values of each sound row of a log.</summary>
internal sealed class LogReader
{
    private readonly DataFile _file;
    private readonly TimeColumn? _time;
    private readonly Column[] _columns;
    private readonly double _intervalS;
    private readonly Repairs _repairs;
    private readonly SoundRows _rows;
    private readonly Stack<LogRow> _spare = new();
    private double _stampS;
    private double _lastStampS = double.NaN;

    /// <param name="file">It is read from its start.</param>
    /// <param name="time">Null to count the rows.</param>
    /// <param name="intervalS">The time from row to row, where they are counted.</param>
    /// <param name="columns">The core speed's is the first.</param>
    /// <param name="repairs">Takes the counts.</param>
    public LogReader(DataFile file, TimeColumn? time, double intervalS, Column[] columns, Repairs repairs)
    {
        file.Restart();
        (_file, _time, _intervalS, _columns, _repairs) = (file, time, intervalS, columns, repairs);
        _stampS = -intervalS;
        _rows = new SoundRows(file, time?.Column ?? columns[0], time is null ? Count : ReadStamp, repairs);
    }

    /// <summary>Stamps further apart than this, around a damaged row, show that the recorder stopped there.</summary>
    public double StopS { get; set; }

    public Place PlaceOf(LogRow row) => new(_file.Path, row.Line);

    public void Recycle(LogRow row) => _spare.Push(row);

    public LogRow? Next()
    {
        bool followsHeader = false;
        while (_rows.Next())
        {
            followsHeader |= _rows.FollowsHeader;
            if (_rows.FollowsFault)
            {
                _rows.Settle(_rows.FollowsText || followsHeader || !(Math.Abs(_stampS - _lastStampS) <= StopS));
            }

            LogRow row = _spare.Count > 0 ? _spare.Pop() : new LogRow(_columns.Length);
            bool hasSample = false;
            for (int i = 0; i < _columns.Length; i++)
            {
                if (_file.TryNumber(_file.Text(_columns[i]), out row.Values[i]) is { } cause)
                {
                    row.Values[i] = Unreadable(_columns[i], cause);
                }

                hasSample |= !double.IsNaN(row.Values[i]);
            }

            if (!hasSample && double.IsNaN(_stampS))
            {
                Recycle(row);
                continue;
            }

            (row.Line, row.FollowsHeader) = (_file.Place.Line, followsHeader);
            row.BeginsAnew = row.FollowsSkip = false;
            row.StampS = _lastStampS = _stampS;
            return row;
        }

        return null;
    }

    private string? ReadStamp() => _time!.TryRead(out _stampS);

    private string? Count()
    {
        _stampS += _intervalS;
        return _file.TryNumber(_file.Text(_columns[0]), out _);
    }

    private double Unreadable(Column column, string cause)
    {
        if (!_file.Options.SkipsBadRows)
        {
            bool isWord =
                !Cells.IsValue(_file.Text(column).ToString()) && !Cells.IsMistyped(_file.Text(column).ToString());
            throw _file.Error(column, isWord ? $"{cause}; if it marks a lost sample, name it with --missing" : cause);
        }

        _repairs.Count("a value that is no number was taken for a lost sample", _file.Place);
        return double.NaN;
    }
}
