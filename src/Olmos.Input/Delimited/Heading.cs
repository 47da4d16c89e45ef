using Olmos.Input.Units;

namespace Olmos.Input.Delimited;

/// <summary>
/// All that stands above a table's data: titles, the names, and rows of units, types or longer names.
/// </summary>
/// <param name="Columns">Without a header, they are called 1, 2 and so on.</param>
/// <param name="Names">The header's cells; empty without one.</param>
/// <param name="NamesRow">The header's place among the rows that are no comments, or -1.</param>
/// <param name="RowCount">How many of those rows come before the data.</param>
internal sealed record Heading(Column[] Columns, string[] Names, int NamesRow, int RowCount)
{
    /// <param name="rows">The file's first rows, but for comments.</param>
    /// <param name="comments">The cells of the comments that stand before the first of data, without their
    /// mark.</param>
    /// <param name="needsNames">See <see cref="ReadingOptions.NeedsNames"/>.</param>
    public static Heading Of(IReadOnlyList<string[]> rows, IReadOnlyList<string[]> comments, bool needsNames)
    {
        string[][] body = Body(rows);
        int width = body.Max(Cells.Width);
        int firstData = FirstDataRow(rows, width);
        int[] wordy = [.. Enumerable.Range(0, firstData).Where(i => Cells.AreWords(rows[i]))];

        // "depth,cycles" looks like units, but below a title it is the header.
        int[] named =
        [
            .. wordy.Where(
                (row, i) => i == 0 || 2 * Cells.Filled(rows[wordy[i - 1]]) <= width || !Cells.AreUnits(rows[row])
            ),
        ];
        int most = named.Select(i => Cells.Filled(rows[i])).DefaultIfEmpty().Max();
        if (most == 0 || 2 * most < width + 1)
        {
            return Commented(needsNames ? comments : [], width, wordy.Length == 0 ? 0 : wordy[^1] + 1);
        }

        // Names differ from each other, which units and types do not. Of two such rows, the lower is the header.
        int[] wide =
        [
            .. named.Where(i => Cells.Filled(rows[i]) >= Math.Min(most, width) || HasBlankNames(rows[i], width)),
        ];
        int mostNames = wide.Max(i => NameCount(rows[i]));
        int header = wide.Last(i => NameCount(rows[i]) >= 0.9 * Math.Min(mostNames, width));
        bool IsEarlierTable(int i) =>
            AreAlike(rows[i], rows[header]) && rows.Take(header).Skip(i + 1).Count(row => !Cells.AreWords(row)) > 1;
        if (Enumerable.Range(0, header).Any(IsEarlierTable))
        {
            return Of([.. rows.Take(header)], comments, needsNames);
        }

        int end = header + 1;
        while (end < rows.Count && IsBelowHeader(rows[end], width, isFirst: end == header + 1))
        {
            end++;
        }

        string[][] others =
        [
            .. rows.Take(end).Skip(header + 1),
            .. rows.Take(header).Reverse().Concat(comments.Reverse()).Where(row => FitsAbove(row, rows[header])),
        ];

        // A Garmin G3X has long names, and below them the short ones of every Garmin for the columns that have one.
        string[] names = rows[header];
        if (others.FirstOrDefault(row => row.Contains("Lcl Date")) is { } garmin)
        {
            others = [names];
            names = [.. names.Select((name, i) => garmin.ElementAtOrDefault(i) is [_, ..] brief ? brief : name)];
        }

        int filled = Math.Min(names.Length, body.Select(Cells.Width).Order().ElementAt(body.Length / 2));
        return new Heading(ColumnsOf(names, others, Math.Max(filled, Cells.Width(names))), rows[header], header, end);
    }

    /// <summary>Whether a row has so many of a header's names that it is the header of a table like it.</summary>
    public static bool AreAlike(IReadOnlyList<string> row, IReadOnlyList<string> header) =>
        2 * row.Intersect(header).Count(cell => cell.Length > 0) >= Math.Max(3, header.Count);

    /// <summary>In such a file, a first row whose value is no number looks just like a header.</summary>
    public static bool HasOneValueARow(IReadOnlyList<string[]> rows) =>
        Body(rows).Max(row => row.Count(Cells.IsValue)) == 1;

    /// <summary>The later half of the rows, without any text after the table.</summary>
    private static string[][] Body(IReadOnlyList<string[]> rows)
    {
        int count = rows.Count;
        while (count > 0 && Cells.AreWords(rows[count - 1]) && Cells.AreProse(rows[count - 1]))
        {
            count--;
        }

        count = count == 0 ? rows.Count : count;
        return [.. rows.Take(count).Skip(count / 2)];
    }

    private static Heading Commented(IReadOnlyList<string[]> comments, int width, int rowCount)
    {
        string[][] fitting = [.. comments.Where(row => width > 1 && Cells.Width(row) == width && Cells.AreWords(row))];
        string[]? names = fitting.LastOrDefault(row => NameCount(row) == fitting.Max(NameCount));
        Column[] columns = names is null
            ? [.. Enumerable.Range(0, width).Select(i => Column.Parse(i, $"{i + 1}", null))]
            : ColumnsOf(names, [.. fitting.Where(row => row != names)], width);
        return new Heading(columns, names ?? [], -1, rowCount);
    }

    private static Column[] ColumnsOf(string[] names, string[][] others, int count)
    {
        string[]? units = others.FirstOrDefault(Cells.HaveUnits);
        string? UnitOf(int i) =>
            (
                i == 0 && units?[0].EndsWith("label", StringComparison.OrdinalIgnoreCase) == true
                    ? null
                    : units?.ElementAtOrDefault(i)
            )
            ?? others
                .Where(row => i < row.Length)
                .Select(row => Column.Parse(i, row[i], null).UnitText)
                .FirstOrDefault(unit => unit is not null && Unit.IsKnown(unit));
        return [.. Enumerable.Range(0, count).Select(i => Column.Parse(i, names[i], UnitOf(i)))];
    }

    private static bool HasBlankNames(string[] row, int width) => row.Length >= width && 2 * Cells.Filled(row) > width;

    private static int NameCount(string[] row)
    {
        bool areUnits = row.Length > 2 && Cells.HaveUnits(row);
        return row.Where(cell => cell.Length > 0 && !IsType(cell) && !(areUnits && Cells.IsUnit(cell)))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Count();
    }

    private static bool IsType(string cell) =>
        cell.ToLowerInvariant().TrimEnd("0123456789".ToCharArray())
            is "number"
                or "float"
                or "double"
                or "real"
                or "int"
                or "uint"
                or "integer"
                or "string"
                or "text";

    // In a table of one column, a word may be the first sample, mistyped.
    private static bool IsBelowHeader(string[] row, int width, bool isFirst) =>
        (isFirst && Cells.AreUnits(row))
        || (width > 1 && !Cells.AreMissing(row) && !row.Any(cell => Cells.IsValue(cell) || Cells.IsMistyped(cell)));

    private static bool FitsAbove(string[] row, string[] names) =>
        names.Length > 1 && row.Length >= Cells.Width(names) && Cells.Width(row) <= names.Length;

    // The number of rows if none holds data.
    private static int FirstDataRow(IReadOnlyList<string[]> rows, int width)
    {
        int values = HasOneValueARow(rows) ? 1 : Math.Min(2, width);

        // Rows of settings, with a number for each column, have their label where the data have none.
        static bool IsLabelled(string[] row) =>
            !NumberParser.IsMissingMark(row[0]) && !Cells.IsValue(row[0]) && !Cells.IsMistyped(row[0]);
        string[][] body = Body(rows);
        bool hasLabels = width == 1 || 2 * body.Count(IsLabelled) >= body.Length;
        for (int i = 0; i < rows.Count; i++)
        {
            if (!hasLabels && IsLabelled(rows[i]))
            {
                continue;
            }

            bool NextRowAgrees() => width == 1 || i + 1 == rows.Count || rows[i + 1].Any(Cells.IsValue);
            if (rows[i].Length >= width && rows[i].Count(Cells.IsValue) >= values && NextRowAgrees())
            {
                return i;
            }
        }

        return rows.Count;
    }
}
