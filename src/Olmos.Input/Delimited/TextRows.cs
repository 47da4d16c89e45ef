using System.Buffers;
using nietras.SeparatedValues;
using Olmos.Input.Files;

namespace Olmos.Input.Delimited;

/// <summary>Splits a text into rows and cells, and passes over blank rows and comments. It owns the stream.</summary>
internal sealed class TextRows : IDisposable
{
    public const int SniffedRows = 400;

    private const int SniffedCells = 1_000_000;
    private const int SniffedCharacters = 256 * 1024;

    private static readonly SearchValues<char> Filler = SearchValues.Create(" \t,;|\"\u00A0\u001A" + LineGuard.Padding);

    private readonly Stream _stream;
    private readonly string _path;
    private readonly char _separator;
    private readonly bool _sniffsCommented;
    private SepReader _reader;

    // Takes the comments that are passed, while those above the data are sought.
    private List<string[]>? _comments;

    public TextRows(Stream stream, string path, ReadingOptions options)
    {
        (_stream, _path, _sniffsCommented) = (stream, path, options.NeedsNames);
        _separator = Layout.Separator(FirstLines(), options, new Place(path, 1));
        _reader = Rewind();
    }

    public int Line { get; private set; }

    public int CellCount { get; private set; }

    public bool StartsWithDigit { get; private set; }

    /// <summary>The current row is one of values whose first cell begins as a comment does.</summary>
    public bool IsCommented { get; private set; }

    public ReadOnlySpan<char> Text => _reader.Current.Span;

    /// <summary>Without the byte-order mark that joined files have there.</summary>
    public ReadOnlySpan<char> FirstCell => Unquoted(_reader.Current[0].Span.TrimStart('\uFEFF'));

    public double Progress => _stream.Length == 0 ? 1 : (double)_stream.Position / _stream.Length;

    public ReadOnlySpan<char> Cell(int index) => Unquoted(_reader.Current[index].Span);

    public string[] Row()
    {
        string[] cells = new string[CellCount];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = Cell(i).Trim().ToString();
        }

        return cells;
    }

    /// <summary>The first rows with their lines, and the cells of the comments that stand above the data.</summary>
    public (List<string[]> Rows, List<int> Lines, List<string[]> Comments) Sniff()
    {
        (List<string[]> rows, List<int> lines, List<string[]> comments) = ([], [], _comments = []);
        for (
            long cells = 0;
            rows.Count < SniffedRows && cells < SniffedCells && Next(_sniffsCommented);
            cells += CellCount
        )
        {
            rows.Add(Row());
            lines.Add(Line);
            if (_comments is not null && CellCount > 1 && rows is [.., var before, var last])
            {
                _comments = Cells.AreWords(before) || Cells.AreWords(last) ? _comments : null;
            }
        }

        _comments = null;
        return (rows, lines, comments);
    }

    /// <summary>Goes back to the top, and past so many of the rows that <see cref="Sniff"/> gave.</summary>
    public void Restart(int rows)
    {
        _reader.Dispose();
        _reader = Rewind();
        for (int i = 0; i < rows; i++)
        {
            Next(_sniffsCommented);
        }
    }

    public bool Next(bool orCommented)
    {
        while (_reader.MoveNext())
        {
            SepReader.Row row = _reader.Current;

            // Without a header of its own, Sep numbers the first row as the second.
            Line = Line == 0 ? 1 : row.LineNumberFrom;
            CellCount = row.ColCount;
            ReadOnlySpan<char> line = row.Span;
            StartsWithDigit = line.Length > 0 && char.IsAsciiDigit(line[0]);
            IsCommented = !StartsWithDigit && orCommented && Layout.IsComment(line) && Cells.AreCommentedValues(Row());
            if (StartsWithDigit || IsCommented || IsFilled(line))
            {
                return true;
            }

            if (
                _comments is { Count: < SniffedRows }
                && _comments.Count * CellCount < SniffedCells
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

    private string[] FirstLines()
    {
        using var text = new LineGuard(InputFile.Text(_stream, _path), _path, blanksToTabs: false);
        char[] buffer = new char[SniffedCharacters];
        int length = text.ReadBlock(buffer, 0, buffer.Length);
        string[] lines = Layout.Lines(new string(buffer, 0, length));
        return [.. lines.SkipLast(length == buffer.Length ? 1 : 0).Take(SniffedRows)];
    }

    private SepReader Rewind()
    {
        Line = 0;
        bool byBlanks = _separator == Layout.Blanks;
        char separator = byBlanks ? '\t' : _separator;
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        var lines = new LineGuard(InputFile.Text(_stream, _path), _path, byBlanks);
        return options.From(new QuoteGuard(lines, separator));
    }
}
