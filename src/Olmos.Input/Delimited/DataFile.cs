using System.Buffers;
using nietras.SeparatedValues;
using Olmos.Input.Files;
using Olmos.Input.Units;

namespace Olmos.Input.Delimited;

/// <summary>
/// Streams the rows of a table of numbers, however it was saved. Blank rows, comments and repeated headers are passed
/// over.
/// </summary>
internal sealed class DataFile : IDisposable
{
    private const int ListedColumns = 30;
    private const int SniffedRows = 400;
    private const int SniffedCells = 1_000_000;
    private const int SniffedCharacters = 256 * 1024;

    private static readonly SearchValues<char> Filler = SearchValues.Create(" \t,;|\"\u00A0\u001A" + LineGuard.Padding);

    private readonly Stream _stream;
    private readonly int _rowsBeforeData;
    private readonly int _columnCount;
    private readonly int _mostCells;

    /// <summary>The first word of a comment that opens the file, and so each power-up.</summary>
    private readonly string? _opening;
    private readonly char _separator;
    private readonly NumberParser _numbers;
    private readonly string[] _header = [];
    private readonly Dictionary<int, string> _firstValues = [];
    private List<string[]>? _comments = [];
    private SepReader _reader;
    private int _cellCount;
    private int _line;
    private bool _startsWithDigit;

    private DataFile(Stream stream, string path, ReadingOptions options)
    {
        _stream = stream;
        Path = path;
        Options = options;
        _numbers = new NumberParser(options.DecimalComma, options.Missing);
        _separator = Layout.Separator(FirstLines(), options, new Place(path, 1));
        _reader = Rewind();
        var rows = new List<string[]>();
        var lines = new List<int>();
        List<string[]> comments = _comments;
        for (
            long cells = 0;
            rows.Count < SniffedRows && cells < SniffedCells && NextFilledRow(Options.NeedsNames);
            cells += _cellCount
        )
        {
            rows.Add(Row());
            lines.Add(_line);
            bool isData = rows[^1].Length > 1 && rows.Count > 1 && rows[^2..].All(row => !Cells.AreWords(row));
            _comments = isData ? null : _comments;
        }

        _comments = null;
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
    public bool IsLong => HeadingRows.Count + FirstRows.Count >= SniffedRows;

    /// <summary>What was taken for the header could be a row of data whose one value is no number.</summary>
    public bool MayHeaderBeData { get; }

    public Place HeaderPlace { get; }

    /// <summary>The rows before the data, but for comments.</summary>
    public IReadOnlyList<string[]> HeadingRows { get; }

    /// <summary>The first few hundred rows of data, for a look at what the columns hold.</summary>
    public IReadOnlyList<string[]> FirstRows { get; }

    /// <summary>The current row's line.</summary>
    public Place Place => new(Path, _line);

    /// <summary>The current row repeats the header.</summary>
    public bool IsHeader =>
        _header.Length > 0
        && (!_startsWithDigit || _header[0] is [>= '0' and <= '9', ..])
        && Unquoted(_reader.Current[0].Span.TrimStart('\uFEFF')).SequenceEqual(_header[0])
        && Row().AsSpan(1).SequenceEqual(_header.AsSpan(1));

    /// <summary>The current row is one of values whose first cell begins as a comment does.</summary>
    public bool IsCommented { get; private set; }

    /// <summary>The header's cells; empty without one.</summary>
    public IReadOnlyList<string> Header => _header;

    /// <summary>The share of the file read so far.</summary>
    public double Progress => _stream.Length == 0 ? 1 : (double)_stream.Position / _stream.Length;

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

    public string ColumnList() =>
        string.Join(", ", Columns.Take(ListedColumns).Select(column => Spelling.Quote(column.Header)))
        + (Columns.Count > ListedColumns ? ", ..." : "");

    /// <summary>The column that goes by one of the names, the earliest name first; null if there is none.</summary>
    public Column? Find(params IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            Column[] found = [.. Columns.Where(column => column.Header == name)];
            found = found.Length > 0 ? found : [.. Columns.Where(column => column.IsCalled(name))];
            if (found.Length > 0)
            {
                return found.Length == 1
                    ? found[0]
                    : throw HeaderPlace.Error(
                        $"columns {found[0].Index + 1} and {found[1].Index + 1} are both called "
                            + $"{Spelling.Quote(name)}; rename one, or choose it by its number"
                    );
            }
        }

        return null;
    }

    /// <summary>The column that the user chose, by name or by its number from 1.</summary>
    public Column Get(string name) =>
        Find(name)
        ?? (int.TryParse(name, out int number) && number >= 1 && number <= Columns.Count ? Columns[number - 1] : null)
        ?? throw HeaderPlace.Error(
            $"the column {Spelling.Quote(name)} is missing; {Nearest(name)}the columns are {ColumnList()}"
        );

    /// <summary>The unit that the file gives for a column, if it does.</summary>
    public Unit? UnitOf(Column column, Quantity quantity) =>
        column.UnitText is null
            ? null
            : Unit.Get(quantity, column.UnitText, cause =>
                HeaderPlace.Error($"column {Spelling.Quote(column.Header)}: {cause}")
            );

    /// <summary>Goes back to before the first row of data.</summary>
    public void Restart()
    {
        _reader.Dispose();
        _reader = Rewind();
        for (int i = 0; i < _rowsBeforeData; i++)
        {
            NextFilledRow(Options.NeedsNames);
        }
    }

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
    public bool ReadAny() => NextFilledRow(orCommented: true);

    /// <summary>Why the current row's cells may not be in their columns; null if they are.</summary>
    public InputException? Fault()
    {
        SepReader.Row row = _reader.Current;
        return _cellCount < _columnCount || (_cellCount > _mostCells && HasFilledExtraCell())
                ? Place.Error($"the row has {_cellCount} cells where the file has {_columnCount} columns")
            : row.Span[^1] is '\0' or '\u00FF' or '\uFFFF' ? Place.Error("the row breaks off in padding")
            : _opening is not null && row.Span.Contains(_opening, StringComparison.Ordinal)
                ? Place.Error("the row breaks off where the file begins again")
            : null;
    }

    /// <summary>The current row's cells.</summary>
    public string[] Row()
    {
        string[] cells = new string[_cellCount];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = Unquoted(_reader.Current[i].Span).Trim().ToString();
        }

        return cells;
    }

    /// <summary>A column's cells from the top, but for blanks and damaged rows. Afterwards the file is restarted.</summary>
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
                bool isNew = row >= FirstRows.Count && _cellCount >= _columnCount && !Text(column).IsWhiteSpace();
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
            : _firstValues[column.Index] = Scan(column).Take(SniffedRows).FirstOrDefault(Cells.IsValue, "");

    public ReadOnlySpan<char> Text(Column column) => Unquoted(_reader.Current[column.Index].Span);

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

    public void Dispose()
    {
        _reader.Dispose();
        _stream.Dispose();
    }

    // Nearly every cell is bare, and asking Sep to trim and unquote would slow them all.
    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell)
    {
        if (cell is [> '"', .., > '"'])
        {
            return cell;
        }

        cell = cell.Trim(' ');
        return cell is not ['"', .. var inside, '"'] ? cell
            : inside.Contains('"')
                ? inside.ToString().Replace("\"\"", "\"", StringComparison.Ordinal).AsSpan().Trim(' ')
            : inside.Trim(' ');
    }

    private static bool IsFilled(ReadOnlySpan<char> line) =>
        line.ContainsAnyExcept(Filler)
        && !Layout.IsComment(line)
        && !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private string Nearest(string name) =>
        Columns.Count > ListedColumns
            ? $"the nearest is {Spelling.Quote(Spelling.Nearest(name, Columns.Select(column => column.Header)))}, and "
            : "";

    private bool HasFilledExtraCell() => Row().Skip(_mostCells).Any(cell => cell.Length > 0);

    private string[] FirstLines()
    {
        using var text = new LineGuard(InputFile.Text(_stream, Path), Path, blanksToTabs: false);
        char[] buffer = new char[SniffedCharacters];
        int length = text.ReadBlock(buffer, 0, buffer.Length);
        string[] lines = Layout.Lines(new string(buffer, 0, length));
        return [.. lines.SkipLast(length == buffer.Length ? 1 : 0).Take(SniffedRows)];
    }

    private SepReader Rewind()
    {
        _line = 0;
        bool byBlanks = _separator == Layout.Blanks;
        var options = new SepReaderOptions(new Sep(byBlanks ? '\t' : _separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
        };
        var lines = new LineGuard(InputFile.Text(_stream, Path), Path, byBlanks);
        return options.From(new QuoteGuard(lines, byBlanks ? '\t' : _separator));
    }

    private bool NextFilledRow(bool orCommented)
    {
        while (_reader.MoveNext())
        {
            SepReader.Row row = _reader.Current;

            // Without a header of its own, Sep numbers the first row as the second.
            _line = _line == 0 ? 1 : row.LineNumberFrom;
            _cellCount = row.ColCount;
            ReadOnlySpan<char> line = row.Span;
            bool startsWithDigit = _startsWithDigit = line.Length > 0 && char.IsAsciiDigit(line[0]);
            IsCommented = !startsWithDigit && orCommented && Layout.IsComment(line) && Cells.AreCommentedValues(Row());
            if (startsWithDigit || IsCommented || IsFilled(line))
            {
                return true;
            }

            if (
                _comments is { Count: < SniffedRows }
                && _comments.Count * _cellCount < SniffedCells
                && Layout.IsComment(line)
            )
            {
                string[] cells = Row();
                cells[0] = cells[0].TrimStart('#', '/', ' ');
                _comments.Add(_separator == Layout.Blanks && cells[0].Length == 0 ? cells[1..] : cells);
            }
        }

        return false;
    }
}
