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
    private const int SniffedRows = 400;
    private const int SniffedCharacters = 256 * 1024;

    private static readonly SearchValues<char> Filler = SearchValues.Create(" \t,;|\"\u00A0\u001A");

    private readonly Stream _stream;
    private readonly int _rowsBeforeData;
    private readonly char _separator;
    private readonly NumberParser _numbers;
    private readonly string[] _header = [];
    private SepReader _reader;
    private int _cellCount;
    private int _line;

    private DataFile(Stream stream, string path, ReadingOptions options)
    {
        _stream = stream;
        Path = path;
        Options = options;
        _numbers = new NumberParser(options.DecimalComma);
        _separator = Layout.Separator(FirstLines(), options, new Place(path, 1));
        _reader = Rewind();
        var rows = new List<string[]>();
        var lines = new List<int>();
        while (rows.Count < SniffedRows && NextFilledRow())
        {
            rows.Add(Cells());
            lines.Add(_line);
        }

        HeaderPlace = new Place(path, 1);
        if (rows.Count > 0)
        {
            (Columns, int headerRow, _rowsBeforeData) = Layout.Header(rows);
            HasHeader = headerRow >= 0;
            MayHeaderBeData =
                HasHeader && Layout.HasOneValueARow(rows) && (headerRow > 0 || rows[0][^1].Count(char.IsDigit) >= 3);
            _header = HasHeader ? rows[headerRow] : [];
            HeaderPlace = new Place(path, lines[Math.Max(headerRow, 0)]);
        }

        FirstRows = rows[_rowsBeforeData..];
        foreach (string cell in FirstRows.SelectMany(row => row))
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

    /// <summary>What was taken for the header could be a row of data whose one value is no number.</summary>
    public bool MayHeaderBeData { get; }

    public Place HeaderPlace { get; }

    /// <summary>The first few hundred rows of data, for a look at what the columns hold.</summary>
    public IReadOnlyList<string[]> FirstRows { get; }

    /// <summary>The current row's line.</summary>
    public Place Place => new(Path, _line);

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
        string.Join(", ", Columns.Take(30).Select(column => Spelling.Quote(column.Header)))
        + (Columns.Count > 30 ? ", ..." : "");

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
        ?? throw HeaderPlace.Error($"the column {Spelling.Quote(name)} is missing; the columns are {ColumnList()}");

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
            NextFilledRow();
        }
    }

    public bool Read()
    {
        while (NextFilledRow())
        {
            SepReader.Row row = _reader.Current;
            if (RepeatsHeader(row))
            {
                continue;
            }

            // A stray quote makes the lines up to the next one part of a cell, and they would be lost.
            if (row.LineNumberToExcl - _line > 1 && HasStrayQuote(row.Span))
            {
                throw Place.Error("a quotation mark is not closed on its line");
            }

            // A cell too many or too few may have shifted the others into the wrong columns.
            if (_cellCount < Columns.Count || (_cellCount > Columns.Count && HasFilledExtraCell()))
            {
                throw Place.Error($"the row has {_cellCount} cells where the file has {Columns.Count} columns");
            }

            return true;
        }

        return false;
    }

    public ReadOnlySpan<char> Text(Column column) => _reader.Current[column.Index].Span;

    /// <summary>NaN where the cell is blank or marked as missing.</summary>
    public double NumberOrMissing(Column column) =>
        _numbers.TryParse(Text(column), out double value) is { } cause ? throw Error(column, cause) : value;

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

    private static bool IsFilled(ReadOnlySpan<char> line) =>
        line.ContainsAnyExcept(Filler)
        && !Layout.IsComment(line)
        && !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private bool RepeatsHeader(SepReader.Row row) =>
        _header.Length > 0
        && row[0].Span.TrimStart('\uFEFF').SequenceEqual(_header[0])
        && Cells().AsSpan(1).SequenceEqual(_header.AsSpan(1));

    private bool HasStrayQuote(ReadOnlySpan<char> line)
    {
        int quote = line.IndexOf('"');
        bool opensInsideCell = quote > 0 && line[quote - 1] != _separator;
        return opensInsideCell || line.Count('"') % 2 == 1;
    }

    private bool HasFilledExtraCell() => Cells().Skip(Columns.Count).Any(cell => cell.Length > 0);

    private string[] FirstLines()
    {
        using var text = new LineGuard(InputFile.Text(_stream, Path), Path, blanksToTabs: false);
        char[] buffer = new char[SniffedCharacters];
        int length = text.ReadBlock(buffer, 0, buffer.Length);
        string[] lines = new string(buffer, 0, length).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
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
            Unescape = true,
            Trim = SepTrim.All,
        };
        return options.From(new LineGuard(InputFile.Text(_stream, Path), Path, byBlanks));
    }

    private bool NextFilledRow()
    {
        while (MoveNext())
        {
            SepReader.Row row = _reader.Current;

            // Without a header of its own, Sep numbers the first row as the second.
            _line = _line == 0 ? 1 : row.LineNumberFrom;
            _cellCount = row.ColCount;
            ReadOnlySpan<char> line = row.Span;
            bool startsWithDigit = line.Length > 0 && char.IsAsciiDigit(line[0]);
            if (startsWithDigit || IsFilled(line))
            {
                return true;
            }
        }

        return false;
    }

    private bool MoveNext()
    {
        try
        {
            return _reader.MoveNext();
        }
        catch (NotSupportedException)
        {
            throw Place.Error("a quotation mark after this line is never closed");
        }
    }

    private string[] Cells()
    {
        string[] cells = new string[_cellCount];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = _reader.Current[i].Span.Trim().ToString();
        }

        return cells;
    }
}
