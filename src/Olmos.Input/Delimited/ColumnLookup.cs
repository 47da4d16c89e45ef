namespace Olmos.Input.Delimited;

/// <summary>Finds a file's columns by what users call them.</summary>
internal static class ColumnLookup
{
    private const int ListedColumns = 30;

    public static string ColumnList(this DataFile file) =>
        string.Join(", ", file.Columns.Take(ListedColumns).Select(column => Spelling.Quote(column.Header)))
        + (file.Columns.Count > ListedColumns ? ", ..." : "");

    /// <summary>The column that goes by one of the names, the earliest name first; null if there is none.</summary>
    public static Column? Find(this DataFile file, params IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            Column[] found = [.. file.Columns.Where(column => column.Header == name)];
            found = found.Length > 0 ? found : [.. file.Columns.Where(column => column.IsCalled(name))];
            if (found.Length > 0)
            {
                return found.Length == 1
                    ? found[0]
                    : throw file.HeaderPlace.Error(
                        $"columns {found[0].Index + 1} and {found[1].Index + 1} are both called "
                            + $"{Spelling.Quote(name)}; rename one, or choose it by its number"
                    );
            }
        }

        return null;
    }

    /// <summary>The column that the user chose, by name or by its number from 1.</summary>
    public static Column Get(this DataFile file, string name) =>
        file.Find(name)
        ?? (
            int.TryParse(name, out int number) && number >= 1 && number <= file.Columns.Count
                ? file.Columns[number - 1]
                : null
        )
        ?? throw file.HeaderPlace.Error(
            $"the column {Spelling.Quote(name)} is missing; {Nearest(file, name)}the columns are {file.ColumnList()}"
        );

    private static string Nearest(DataFile file, string name) =>
        file.Columns.Count > ListedColumns
            ? "the nearest is "
                + $"{Spelling.Quote(Spelling.Nearest(name, file.Columns.Select(column => column.Header)))}, and "
            : "";
}
