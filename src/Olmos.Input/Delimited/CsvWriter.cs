using System.Buffers;
using System.Globalization;

namespace Olmos.Input.Delimited;

/// <summary>Writes RFC 4180 rows in which numbers keep every bit and text stays text in a spreadsheet.</summary>
internal sealed class CsvWriter(TextWriter output)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    private bool _isInRow;

    public void Row(params IEnumerable<object?> cells)
    {
        foreach (object? cell in cells)
        {
            if (cell is double or int or long)
            {
                Number(Convert.ToDouble(cell, CultureInfo.InvariantCulture));
            }
            else
            {
                Text(cell?.ToString() ?? "");
            }
        }

        EndRow();
    }

    /// <summary>A number that is not finite is left blank.</summary>
    public void Number(double value)
    {
        Separate();
        Span<char> text = stackalloc char[32];
        if (double.IsFinite(value) && value.TryFormat(text, out int length, provider: CultureInfo.InvariantCulture))
        {
            output.Write(text[..length]);
        }
    }

    public void Text(string text)
    {
        Separate();
        if (text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..])
        {
            text = "'" + text;
        }

        output.Write(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
    }

    public void EndRow()
    {
        output.Write('\n');
        _isInRow = false;
    }

    private void Separate()
    {
        if (_isInRow)
        {
            output.Write(',');
        }

        _isInRow = true;
    }
}
