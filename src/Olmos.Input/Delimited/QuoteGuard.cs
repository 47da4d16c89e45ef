using System.Buffers;

namespace Olmos.Input.Delimited;

/// <summary>
/// Passes text through with its quotation marks made regular, so that no stray one can swallow the rows after it. An
/// inch or a ditto mark becomes plain text, and a row that was cut inside a quoted cell ends in padding.
/// </summary>
/// <param name="inner">Its lines are no longer than <see cref="LineGuard"/> allows.</param>
/// <param name="separator">Between the cells.</param>
internal sealed class QuoteGuard(TextReader inner, char separator) : TextReader
{
    /// <summary>A heading or a note with line breaks in it ends within this many characters.</summary>
    private const int LongestBrokenCell = 4096;

    private const char PlainMark = '\u2033';

    private char[] _text = ArrayPool<char>.Shared.Rent(2 * LineGuard.MaxLineLength);

    // The buffer holds what was given out, then what is ready, then what waits for the rest of its line or cell.
    private int _given;
    private int _ready;
    private int _length;
    private bool _hasEnded;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        while (_given == _ready && !(_hasEnded && _ready == _length))
        {
            Fill();
        }

        int count = Math.Min(buffer.Length, _ready - _given);
        _text.AsSpan(_given, count).CopyTo(buffer);
        _given += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (_text.Length > 0)
        {
            ArrayPool<char>.Shared.Return(_text);
            _text = [];
        }

        inner.Dispose();
        base.Dispose(disposing);
    }

    private static bool IsLineEnd(char c) => c is '\r' or '\n';

    private void Fill()
    {
        _text.AsSpan(_ready.._length).CopyTo(_text);
        (_length, _given) = (_length - _ready, 0);
        int count = _length == _text.Length ? 0 : inner.Read(_text.AsSpan(_length));
        _hasEnded = count == 0 && _length < _text.Length;
        _length += count;

        // A line is ready once there is enough behind it to find the end of any cell that it opens.
        int limit = _hasEnded
            ? _length
            : _text.AsSpan(0, Math.Max(0, _length - LongestBrokenCell)).LastIndexOfAny('\r', '\n') + 1;
        _ready = 0;
        while (_ready < limit && _text.AsSpan(_ready..limit).IndexOf('"') is >= 0 and var quote)
        {
            _ready = MendRow(_ready + _text.AsSpan(_ready, quote).LastIndexOfAny('\r', '\n') + 1);
        }

        _ready = Math.Max(_ready, limit);
    }

    /// <summary>Returns where the next row begins.</summary>
    private int MendRow(int at)
    {
        bool hasQuotedCell = false;
        while (true)
        {
            while (at < _length && _text[at] is ' ' or '\uFEFF')
            {
                at++;
            }

            int closing = at < _length && _text[at] == '"' ? ClosingOf(at) : -1;
            hasQuotedCell |= closing >= 0;
            int end = EndOfCell(Math.Max(at, closing));
            if (closing < 0)
            {
                Disarm(at, end, hasQuotedCell);
            }

            if (end == _length || IsLineEnd(_text[end]))
            {
                return Math.Min(_length, end + 1);
            }

            at = end + 1;
        }
    }

    private int EndOfCell(int at) =>
        _text.AsSpan(at.._length).IndexOfAny(separator, '\r', '\n') is >= 0 and var length ? at + length : _length;

    /// <summary>The mark that closes a cell and ends it; -1 if there is none, or rows of data lie before it.</summary>
    private int ClosingOf(int opening)
    {
        int at = opening;
        do
        {
            int next = _text.AsSpan((at + 1).._length).IndexOf('"');
            if (next < 0)
            {
                return -1;
            }

            at += next + 2;
        } while (at < _length && _text[at] == '"');

        ReadOnlySpan<char> cell = _text.AsSpan((opening + 1)..(at - 1));
        bool isBroken = cell.ContainsAny('\r', '\n');
        bool endsCell = _text.AsSpan(at..EndOfCell(at)).IsWhiteSpace();
        return endsCell && !(isBroken && (cell.Length >= LongestBrokenCell || HoldsRows(cell))) ? at - 1 : -1;
    }

    private bool HoldsRows(ReadOnlySpan<char> cell)
    {
        string[] lines = cell.ToString().Split('\r', '\n');
        bool IsRow(string line) =>
            line.Contains(separator)
                ? line.Split(separator).Count(Cells.IsValue) > 1
                : separator == Layout.Nothing && Cells.IsValue(line);
        return lines[0].AsSpan().ContainsAny(LineGuard.Padding) || lines.Skip(1).Any(IsRow);
    }

    private void Disarm(int at, int end, bool hasQuotedCell)
    {
        Span<char> cell = _text.AsSpan(at..end);
        bool isOpen = cell is ['"', ..];
        bool isCut = isOpen && hasQuotedCell && cell.Count('"') == 1 && (end == _length || IsLineEnd(_text[end]));

        // Where a power-up wrote on after a cut, the marks of both rows are in one cell.
        cell.Replace('"', isOpen && cell.Count('"') > 1 ? ' ' : PlainMark);
        if (isCut)
        {
            cell[^1] = '\0';
        }
    }
}
