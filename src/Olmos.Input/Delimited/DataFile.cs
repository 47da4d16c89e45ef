using Olmos.Input.Files;
using Olmos.Input.Units;

namespace Olmos.Input.Delimited;

/// <summary>
/// Streams the rows of a table of numbers, however it was saved. Blank rows, comments and repeated headers are passed
/// over.
/// </summary>
internal sealed class DataFile : IDisposable
{
    private readonly TextRows _rows;
    private readonly int _rowsBeforeData;
    private readonly int _columnCount;
    private readonly int _mostCells;

    /// <summary>The first word of a comment that opens the file, and so each power-up.</summary>
    private readonly string? _opening;
    private readonly NumberParser _numbers;
    private readonly string[] _header = [];
    private readonly Dictionary<int, string> _firstValues = [];

    private DataFile(Stream stream, string path, ReadingOptions options)
    {
        Path = path;
        Options = options;
        _numbers = new NumberParser(options.DecimalComma, options.Missing);
        _rows = new TextRows(stream, path, options);
        (List<string[]> rows, List<int> lines, List<string[]> comments) = _rows.Sniff();
        _opening = comments is [[{ Length: >= 8 } word, _, ..], ..] ? $"#{word}" : null;

        HeaderPlace = new Place(path, 1);
        if (rows.Count > 0)
        {
            (Columns, _header, int headerRow, _rowsBeforeData) = Heading.Of(rows, comments, options.NeedsNames);
            HasHeader = _header.Length > 0;
            MayHeaderBeData =
                headerRow >= 0
                && Heading.HasOneValueARow(rows)
                && (headerRow > 0 || rows[0][^1].Count(char.IsDigit) >= 3);
            HeaderPlace = new Place(path, lines[Math.Max(headerRow, 0)]);
        }

        // LabVIEW ends its header with a column that only the rows with a comment have.
        _mostCells = Columns.Count;
        Columns = Columns is [{ Header: "X_Value" }, .., { Header: "Comment" }] ? [.. Columns.SkipLast(1)] : Columns;
        _columnCount = Columns.Count;
        HeadingRows = rows[.._rowsBeforeData];
        FirstRows = rows[_rowsBeforeData..];
        foreach (string cell in FirstRows.SelectMany(row => row).TakeWhile(_ => !_numbers.KnowsMark))
        {
            _numbers.Learn(cell);
        }

        Restart();
    }

    public string Path { get; }

    public ReadingOptions Options { get; }

    /// <summary>Empty for an empty file.</summary>
    public IReadOnlyList<Column> Columns { get; } = [];

    public bool HasHeader { get; }

    /// <summary>The file goes on beyond <see cref="FirstRows"/>.</summary>
    public bool IsLong => HeadingRows.Count + FirstRows.Count >= TextRows.SniffedRows;

    /// <summary>What was taken for the header could be a row of data whose one value is no number.</summary>
    public bool MayHeaderBeData { get; }

    public Place HeaderPlace { get; }

    /// <summary>The rows before the data, but for comments.</summary>
    public IReadOnlyList<string[]> HeadingRows { get; }

    /// <summary>The first few hundred rows of data, for a look at what the columns hold.</summary>
    public IReadOnlyList<string[]> FirstRows { get; }

    /// <summary>The current row's line.</summary>
    public Place Place => new(Path, _rows.Line);

    /// <summary>The current row repeats the header.</summary>
    public bool IsHeader =>
        _header.Length > 0
        && (!_rows.StartsWithDigit || _header[0] is [>= '0' and <= '9', ..])
        && _rows.FirstCell.SequenceEqual(_header[0])
        && Row().AsSpan(1).SequenceEqual(_header.AsSpan(1));

    /// <summary>The current row is one of values whose first cell begins as a comment does.</summary>
    public bool IsCommented => _rows.IsCommented;

    /// <summary>The header's cells; empty without one.</summary>
    public IReadOnlyList<string> Header => _header;

    /// <summary>The share of the file read so far.</summary>
    public double Progress => _rows.Progress;

    public static DataFile Open(string path, ReadingOptions options)
    {
        Stream stream = InputFile.OpenTable(path);
        try
        {
            return new DataFile(stream, path, options);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>The unit that the file gives for a column, if it does.</summary>
    public Unit? UnitOf(Column column, Quantity quantity) =>
        column.UnitText is null
            ? null
            : Unit.Get(quantity, column.UnitText, cause =>
                HeaderPlace.Error($"column {Spelling.Quote(column.Header)}: {cause}")
            );

    /// <summary>Goes back to before the first row of data.</summary>
    public void Restart() => _rows.Restart(_rowsBeforeData);

    /// <summary>Moves to the next row of data, and refuses one that is damaged.</summary>
    public bool Read()
    {
        while (ReadAny())
        {
            if (!IsHeader && !IsCommented)
            {
                return Fault() is { } fault ? throw fault : true;
            }
        }

        return false;
    }

    /// <summary>Moves to the next row, whatever it holds. Its cells may be read only if it has no fault.</summary>
    public bool ReadAny() => _rows.Next(orCommented: true);

    /// <summary>Why the current row's cells may not be in their columns; null if they are.</summary>
    public InputException? Fault()
    {
        ReadOnlySpan<char> row = _rows.Text;
        return _rows.CellCount < _columnCount || (_rows.CellCount > _mostCells && HasFilledExtraCell())
                ? Place.Error($"the row has {_rows.CellCount} cells where the file has {_columnCount} columns")
            : row[^1] is '\0' or '\u00FF' or '\uFFFF' ? Place.Error("the row breaks off in padding")
            : _opening is not null && row.Contains(_opening, StringComparison.Ordinal)
                ? Place.Error("the row breaks off where the file begins again")
            : null;
    }

    /// <summary>The current row's cells.</summary>
    public string[] Row() => _rows.Row();

    /// <summary>A column's cells from the top, but for blanks. Afterwards the file is restarted.</summary>
    public IEnumerable<string> Scan(Column column)
    {
        bool IsSample(string cell) =>
            !NumberParser.IsMissingMark(cell) && cell != _header.ElementAtOrDefault(column.Index);
        foreach (string[] row in FirstRows.Where(row => row.Length >= _columnCount && IsSample(row[column.Index])))
        {
            yield return row[column.Index];
        }

        try
        {
            Restart();
            for (long row = 0; ReadAny(); row++)
            {
                bool isNew = row >= FirstRows.Count && _rows.CellCount >= _columnCount && !Text(column).IsWhiteSpace();
                if (isNew && Text(column).Trim().ToString() is var cell && IsSample(cell))
                {
                    yield return cell;
                }
            }
        }
        finally
        {
            Restart();
        }
    }

    /// <summary>A column's first number or time, however far down; empty if it has none.</summary>
    public string FirstValue(Column column) =>
        _firstValues.TryGetValue(column.Index, out string? known)
            ? known
            : _firstValues[column.Index] = Scan(column).Take(TextRows.SniffedRows).FirstOrDefault(Cells.IsValue, "");

    public bool HoldsValues(Column column) => FirstValue(column).Length > 0;

    public ReadOnlySpan<char> Text(Column column) => _rows.Cell(column.Index);

    /// <summary>NaN where the cell is blank or marked as missing.</summary>
    public double NumberOrMissing(Column column) =>
        _numbers.TryParse(Text(column), out double value) is { } cause ? throw Error(column, cause) : value;

    /// <summary>As <see cref="NumberOrMissing"/>, but returns the cause of a failure, or null.</summary>
    public string? TryNumber(ReadOnlySpan<char> cell, out double value) => _numbers.TryParse(cell, out value);

    public double Number(Column column) =>
        NumberOrMissing(column) is var value && double.IsFinite(value)
            ? value
            : throw Error(column, $"a finite number is needed, not {Spelling.Quote(Text(column))}");

    public InputException Error(Column column, string cause) =>
        Place.Error(HasHeader || Columns.Count > 1 ? $"column {Spelling.Quote(column.Header)}: {cause}" : cause);

    public void Dispose() => _rows.Dispose();

    private bool HasFilledExtraCell() => Row().Skip(_mostCells).Any(cell => cell.Length > 0);
}
