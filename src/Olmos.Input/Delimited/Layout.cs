using System.Text.RegularExpressions;
using Olmos.Input.Units;

namespace Olmos.Input.Delimited;

/// <summary>Works out a data file's separator, header and units row from its first lines.</summary>
internal static partial class Layout
{
    /// <summary>As a separator: any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>As a separator: the file has one column.</summary>
    public const char Nothing = '~';

    public static bool IsComment(ReadOnlySpan<char> line)
    {
        if (line is not ['#', ..])
        {
            return line is ['/', '/', ..] or ['`', '`', '`', ..];
        }

        // A spreadsheet's #N/A in the first cell begins a row of data.
        int end = line.IndexOfAny(",;\t");
        return !NumberParser.IsMissingMark(end < 0 ? line : line[..end]);
    }

    public static char Separator(string[] lines, ReadingOptions options, Place place)
    {
        if (lines is [['s' or 'S', 'e' or 'E', 'p' or 'P', '=', ',' or ';' or '\t' or '|', ..] hint, ..])
        {
            return hint[4];
        }

        string[] all =
        [
            .. lines
                .Select(line => Quoted().Replace(line, "0.0").Trim(' '))
                .Where(line => line.Length > 0 && !IsComment(line)),
        ];
        string[] body = all[(all.Length / 2)..];
        foreach (char separator in "\t;|")
        {
            if (2 * body.Count(line => line.Contains(separator)) > body.Length)
            {
                return separator;
            }
        }

        if (2 * body.Count(line => BlankSeparated().IsMatch(line)) > body.Length)
        {
            return Blanks;
        }

        // With a single column, the commas in "1,5" are decimal commas.
        string[] withComma = [.. all.Where(line => line.Contains(',') && !char.IsLetter(line[0]))];
        string? header = all.TakeWhile(line => !NumberParser.LooksLikeNumber(line)).LastOrDefault();
        if (header?.Contains(',') == true || !withComma.All(NumberParser.LooksLikeNumber))
        {
            return ',';
        }

        bool couldBeTwoColumns =
            header is null && withComma.Length == all.Length && !withComma.Any(line => line.Contains('.'));
        if (!couldBeTwoColumns || all.Length == 0)
        {
            return Nothing;
        }

        return options.DecimalComma switch
        {
            true => Nothing,
            false => ',',
            null => throw place.Error(
                $"{Spelling.Quote(all[0])} could be one number or two; "
                    + "say which with --decimal comma or --decimal point"
            ),
        };
    }

    /// <summary>
    /// The columns, and how many of <paramref name="rows"/> come before the data. Without a header, columns are called
    /// 1, 2 and so on.
    /// </summary>
    public static (Column[] Columns, int HeaderRow, int RowsBeforeData) Header(IReadOnlyList<string[]> rows)
    {
        int width = rows.Skip(rows.Count / 2).Max(Width);
        int[] wordy = [.. Enumerable.Range(0, FirstDataRow(rows, width)).Where(i => IsWordy(rows[i]))];

        // "depth,cycles" looks like units, but below a title it is the header.
        int[] named =
        [
            .. wordy.Where((row, i) => i == 0 || 2 * Filled(rows[wordy[i - 1]]) <= width || !IsUnitsRow(rows[row])),
        ];
        int most = named.Select(i => Filled(rows[i])).DefaultIfEmpty().Max();
        if (most == 0 || 2 * most < width + 1)
        {
            Column[] numbered = [.. Enumerable.Range(0, width).Select(i => Column.Parse(i, $"{i + 1}", null))];
            return (numbered, -1, wordy.Length == 0 ? 0 : wordy[^1] + 1);
        }

        int header = named.Last(i => Filled(rows[i]) >= Math.Min(most, width));
        string[]? units = header + 1 < rows.Count && IsUnitsRow(rows[header + 1]) ? rows[header + 1] : null;
        Column[] columns =
        [
            .. Enumerable
                .Range(0, Width(rows[header]))
                .Select(i => Column.Parse(i, rows[header][i], units?.ElementAtOrDefault(i))),
        ];
        return (columns, header, header + (units is null ? 1 : 2));
    }

    /// <summary>In such a file, a first row whose value is no number looks just like a header.</summary>
    public static bool HasOneValueARow(IReadOnlyList<string[]> rows) =>
        rows.Skip(rows.Count / 2).Max(row => row.Count(IsValue)) == 1;

    // The number of rows if none holds data.
    private static int FirstDataRow(IReadOnlyList<string[]> rows, int width)
    {
        int values = HasOneValueARow(rows) ? 1 : Math.Min(2, width);
        for (int i = 0; i < rows.Count; i++)
        {
            bool NextRowAgrees() => width == 1 || i + 1 == rows.Count || rows[i + 1].Any(IsValue);
            if (IsData(rows[i], width, values) && NextRowAgrees())
            {
                return i;
            }
        }

        return rows.Count;
    }

    private static bool IsWordy(string[] row) =>
        row.Count(cell => IsValue(cell) || IsMistyped(cell)) * 2 < Filled(row)
        && !row.All(cell => NumberParser.IsMissingMark(cell));

    private static int Width(string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) + 1;

    private static int Filled(string[] row) => row.Count(cell => cell.Length > 0);

    private static bool IsValue(string cell) => NumberParser.LooksLikeNumber(cell) || TimeParser.LooksLikeTime(cell);

    // Taken for a header, a first value such as "1O0" would be lost without a word.
    private static bool IsMistyped(string cell) =>
        NumberParser.IsInfinity(cell)
        || (
            cell is [>= '0' and <= '9' or '-' or '+' or '.' or '<' or '>' or '~', ..]
            && 2 * cell.Count(char.IsAsciiDigit) >= cell.Length
        );

    private static bool IsData(string[] row, int width, int values) =>
        row.Length >= width && row.Count(IsValue) >= values;

    private static bool IsUnitsRow(string[] row) =>
        !row.Any(NumberParser.LooksLikeNumber)
        && !row.All(cell => NumberParser.IsMissingMark(cell))
        && !row.Any(cell => cell is [not '[', .., ']'])
        && 2 * row.Count(cell => cell is ['[', .., ']'] or ['(', .., ')'] || Unit.IsKnown(cell)) >= Filled(row);

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^[+-]?[0-9.][0-9.,]*(?<!,)([eE][+-]?[0-9]+)?( +[+-]?[0-9.][0-9.,]*(?<!,)([eE][+-]?[0-9]+)?)+$")]
    private static partial Regex BlankSeparated();
}
