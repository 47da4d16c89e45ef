namespace Olmos.Input.Delimited;

/// <summary>
/// Passes text through, refusing an endless line. Of the padding that a memory card leaves after a power cut, it keeps
/// one character and a line end. On request it turns runs of blanks into single tabs.
/// </summary>
internal sealed class LineGuard(TextReader inner, string path, bool blanksToTabs) : TextReader
{
    public const int MaxLineLength = 65_536;

    /// <summary>Erased flash reads as bytes 00 or FF, which are these in one byte or two to a character.</summary>
    public const string Padding = "\0\u00FF\uFFFF";

    private int _padded;
    private int _lineFeeds;
    private int _lineLength;
    private bool _followsCell;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        while (true)
        {
            // A piece no longer than the limit cannot hide a whole over-long line.
            Span<char> text = buffer[..inner.Read(buffer[..Math.Min(buffer.Length, MaxLineLength)])];
            if (text.IsEmpty)
            {
                return 0;
            }

            text = _padded > 0 || text.ContainsAny(Padding) ? text[..Unpad(text)] : text;
            int first = text.IndexOfAny('\n', '\r');
            if (_lineLength + (first < 0 ? text.Length : first) > MaxLineLength)
            {
                throw new Place(path, _lineFeeds + 1).Error(
                    $"the line is longer than the limit of {MaxLineLength:N0} characters"
                );
            }

            _lineLength = first < 0 ? _lineLength + text.Length : text.Length - 1 - text.LastIndexOfAny('\n', '\r');
            _lineFeeds += text.Count('\n');
            int length = blanksToTabs ? Squeeze(text) : text.Length;
            if (length > 0)
            {
                return length;
            }
        }
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private int Unpad(Span<char> text)
    {
        int length = 0;
        foreach (char c in text)
        {
            _padded = Padding.Contains(c) ? Math.Min(3, _padded + 1) : 0;
            if (_padded < 3)
            {
                text[length++] = _padded == 2 ? '\n' : c;
            }
        }

        return length;
    }

    private int Squeeze(Span<char> text)
    {
        int length = 0;
        foreach (char c in text)
        {
            bool isBlank = c is ' ' or '\t';
            if (!isBlank || _followsCell)
            {
                text[length++] = isBlank ? '\t' : c;
            }

            _followsCell = !isBlank && c is not ('\n' or '\r');
        }

        return length;
    }
}
