using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Results;

/// <summary>Reads FE results from a table with a time column. A blank cell is a missing sample.</summary>
internal static class CsvResults
{
    public static (List<History> Found, IEnumerable<string> Offered) Read(
        string path,
        IEnumerable<Wanted> wanted,
        ReadingOptions options,
        bool needsTime
    )
    {
        using var file = DataFile.Open(path, options);
        TimeColumn? time = needsTime || file.Find("time_s", "time") is not null ? new TimeColumn(file) : null;
        var columns = new List<(Column Column, Unit? Unit, History History)>();
        foreach (Wanted each in wanted)
        {
            if (Find(file, each) is { } column)
            {
                columns.Add((column, file.UnitOf(column, each.Quantity), new History(each, path)));
            }
        }

        for (int row = 1; file.Read(); row++)
        {
            double timeS = time?.Read() ?? row;
            foreach ((Column column, Unit? unit, History history) in columns)
            {
                if (!file.Text(column).IsWhiteSpace())
                {
                    history.Add(timeS, history.Wanted.Convert(file.Number(column), unit, file.Place), file.Place);
                }
            }
        }

        IEnumerable<Column> empty = columns
            .Where(column => column.History.Times.Count == 0)
            .Select(column => column.Column);
        return (
            [.. columns.Select(column => column.History)],
            [.. file.Columns.Except(empty).Select(column => column.Name)]
        );
    }

    public static IEnumerable<string> TemperatureNames(string path, ReadingOptions options)
    {
        using var file = DataFile.Open(path, options);
        Column? time = file.Find(TimeColumn.Names);
        return file
            .Columns.Where(column => column != time && column.Name.Length > 0)
            .Where(column => column.UnitText is not { } unit || Unit.Find(Quantity.Temperature, unit) is not null)
            .Select(column => column.Name);
    }

    // A node and an area may share a name, as bore_k and bore_mpa do.
    private static Column? Find(DataFile file, Wanted wanted)
    {
        Column[] named = [.. file.Columns.Where(column => column.IsCalled(wanted.Column))];
        Column[] fitting =
        [
            .. named.Where(column =>
                column.UnitText is not { } unit || !Unit.IsKnown(unit) || Unit.Find(wanted.Quantity, unit) is not null
            ),
        ];
        return fitting.Length <= 1
            ? fitting.FirstOrDefault()
            : throw file.HeaderPlace.Error(
                $"columns {fitting[0].Index + 1} and {fitting[1].Index + 1} are both called "
                    + $"{Spelling.Quote(wanted.Column)}; rename one, or give both their units"
            );
    }
}
