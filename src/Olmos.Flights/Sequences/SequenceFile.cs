using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Logs;

namespace Olmos.Flights.Sequences;

/// <summary>A load history: one value a line, or a column of a CSV file.</summary>
internal sealed class SequenceFile : IDisposable
{
    private const double MaxMagnitude = 1e100;

    private readonly DataFile _file;
    private readonly Repairs _repairs = new();
    private Place _firstMissing;

    public SequenceFile(string path, string? column, ReadingOptions options)
    {
        _file = DataFile.Open(path, options);
        try
        {
            Column = column is null ? OnlyColumn() : _file.Get(column);
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    /// <summary>Null for an empty file.</summary>
    public Column? Column { get; }

    /// <summary>How many samples were blank or NaN, and were left out.</summary>
    public int MissingCount { get; private set; }

    /// <summary>What to tell the user about anything that was left out, once all samples have been read.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            if (_file.MayHeaderBeData && Column is not null)
            {
                string header = Spelling.Quote(Column.Header);
                yield return $"{_file.HeaderPlace}: {header} is taken for the header, and not for a value";
            }

            foreach (string warning in _repairs.Warnings)
            {
                yield return warning;
            }

            if (MissingCount > 0)
            {
                yield return $"{_firstMissing}: a sample is missing (blank, NaN or marked so) and was left out"
                    + (MissingCount > 1 ? $", as were {MissingCount - 1} more" : "");
            }
        }
    }

    public IEnumerable<double> Values(Action<double>? progress = null)
    {
        if (Column is null)
        {
            yield break;
        }

        double value = 0;
        var rows = new SoundRows(_file, Column, () => _file.TryNumber(_file.Text(Column), out value), _repairs);
        for (long row = 0; rows.Next(); row++)
        {
            // Without a time, nothing tells a message between the samples from one in place of a peak.
            if (rows.FollowsFault)
            {
                rows.Settle(rows.FollowsHeader);
            }

            if (row % 4096 == 0)
            {
                progress?.Invoke(_file.Progress);
            }

            if (double.IsNaN(value))
            {
                _firstMissing = MissingCount++ == 0 ? _file.Place : _firstMissing;
                continue;
            }

            yield return Math.Abs(value) <= MaxMagnitude
                ? value
                : throw _file.Error(Column, $"{Spelling.Quote(_file.Text(Column))} is infinite or too large");
        }
    }

    public void Dispose() => _file.Dispose();

    private Column? OnlyColumn()
    {
        Column[] loads =
        [
            .. _file.Columns.Where(column =>
                _file.Columns.Count == 1 || !(column.IsCalled("time") || column.IsCalled("time_s"))
            ),
        ];
        return loads.Length <= 1
            ? loads.FirstOrDefault()
            : throw _file.HeaderPlace.Error($"choose one of the columns {_file.ColumnList()} with --column");
    }
}
