using System.Text;
using ExcelDataReader;

namespace Olmos.Input.Files;

/// <summary>
/// Turns a sheet into lines of cells parted by tabs. It takes a draft, since only the last row settles the table's
/// width and which columns hold dates alone.
/// </summary>
internal sealed class SheetText(IExcelDataReader sheet, Func<int, int, object?>? stored, string path)
{
    private const int EndOfRow = -1;
    private const int NoDate = -1;

    private readonly CellText _cells = new();
    private readonly HashSet<(int Column, int Format)> _withTimeOfDay = [];
    private int _width;
    private int _rows;

    /// <summary>Writes nothing for an empty sheet.</summary>
    public void Write(Stream target, Allowance allowance)
    {
        using FileView draft = TemporaryFile.Fill(path, file => Draft(file, target.Position, allowance));
        using var reader = new BinaryReader(new BufferedStream(draft, 64 * 1024));
        using var text = new StreamWriter(target, new UTF8Encoding(false), 64 * 1024, leaveOpen: true);
        string tabs = new('\t', _width);
        for (int row = 0; row < _rows; row++)
        {
            int last = EndOfRow;
            while (reader.ReadInt16() is not EndOfRow and short column)
            {
                int format = reader.ReadInt32();
                ReadOnlySpan<char> cell = reader.ReadString();
                bool isDate = format != NoDate && !_withTimeOfDay.Contains((column, format));
                text.Write(tabs.AsSpan(0, column - Math.Max(last, 0)));
                text.Write(isDate ? cell[..^CellText.Midnight.Length] : cell);
                last = column;
            }

            text.Write(tabs.AsSpan(0, last == EndOfRow ? 0 : _width - 1 - last));
            text.Write('\n');
        }
    }

    private void Draft(Stream file, long bytesBefore, Allowance allowance)
    {
        // The default encoding would throw on half a surrogate pair.
        var draft = new BinaryWriter(new BufferedStream(file, 64 * 1024), new UTF8Encoding(false));
        long characters = 0;
        long filledRows = 0;
        for (int row = 0; sheet.Read(); row++)
        {
            for (int column = 0, count = sheet.FieldCount; column < count; column++)
            {
                if (Cell(row, column) is ({ Length: > 0 } text, int format))
                {
                    draft.Write((short)column);
                    draft.Write(format);
                    draft.Write(text);
                    filledRows += _rows <= row ? 1 : 0;
                    (_width, _rows) = (Math.Max(_width, column + 1), row + 1);
                    characters += text.Length;
                    allowance.CheckFile(bytesBefore + characters + filledRows * _width, path);
                }
            }

            draft.Write((short)EndOfRow);
        }

        draft.Flush();
    }

    private (string Text, int DateFormat) Cell(int row, int column)
    {
        object? value = sheet.GetValue(column);
        if (value is null)
        {
            return (sheet.GetCellError(column) is null ? "" : CellText.Missing, NoDate);
        }

        value = value is DateTimeOffset or TimeSpan && stored?.Invoke(row, column) is string typed ? typed : value;
        string text = _cells.Of(value, sheet.GetNumberFormatString(column));
        if (value is not DateTime)
        {
            return (text, NoDate);
        }

        // A stamp in a title above a column of dates has another format, and so does not count against them.
        int format = Math.Max(0, sheet.GetNumberFormatIndex(column));
        if (text.EndsWith(CellText.Midnight, StringComparison.Ordinal))
        {
            return (text, format);
        }

        _withTimeOfDay.Add((column, format));
        return (text, NoDate);
    }
}
