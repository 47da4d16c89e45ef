using Olmos.Analysis.Cracks.Geometries;
using Olmos.Cases.Common;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.Cases.Cracks;

/// <summary>
/// Reads [measurements]: a column of sizes, and either a column of cycles for each specimen or one that names the
/// specimen.
/// </summary>
internal static class MeasurementSource
{
    private const int MostReadings = 1_000_000;
    private const int MostSpecimens = 1000;

    public static (double Cycles, double SizeMm)[][] Read(CaseFile file, CrackGeometry geometry)
    {
        TomlSection table = file.Root["measurements"]
            .Section()
            .Allow("file", "size_column", "cycles_columns", "specimen_column", "unit");
        using var data = DataFile.Open(file.Input(table["file"]), file.Reading);
        Column size = data.Get(CaseFile.Name(table["size_column"]));
        Column? specimen = table.Find("specimen_column") is { } named ? data.Get(CaseFile.Name(named)) : null;
        Column[] counts = table.Find("cycles_columns") is { } chosen
            ? [.. (chosen.IsList ? chosen.List() : [chosen]).Select(name => data.Get(CaseFile.Name(name))).Distinct()]
            : [.. data.Columns.Where(column => column != size && column != specimen && !HoldsRemarks(data, column))];
        Unit unit = CaseFile.UnitOf(table, size, Quantity.Length);
        var curves = new Dictionary<(string Specimen, int Column), List<(double Cycles, double SizeMm)>>();
        int readings = 0;
        while (data.Read())
        {
            double sizeMm = unit.ToStandard(data.Number(size));
            if (GeometrySource.Objection(geometry, sizeMm, unit) is { } objection)
            {
                throw data.Error(size, objection);
            }

            foreach (Column column in counts.Where(column => !double.IsNaN(data.NumberOrMissing(column))))
            {
                (string, int) key = (specimen is null ? "" : data.Text(specimen).ToString(), column.Index);
                List<(double Cycles, double SizeMm)> curve = curves.TryGetValue(key, out var found)
                    ? found
                    : curves[key] = [];
                double cycles = data.Number(column);
                if (!double.IsInteger(cycles))
                {
                    throw data.Error(
                        column,
                        $"cycles are whole numbers, and {Spelling.Quote(data.Text(column))} is not; "
                            + "if its mark separates thousands, say so with --decimal"
                    );
                }

                bool goesBack = curve is [.., var last] && (cycles <= last.Cycles || sizeMm < last.SizeMm);
                if (cycles is < 0 or > 1e15 || goesBack)
                {
                    throw data.Error(
                        column,
                        "out of order: within a specimen the cycles must rise, from 0 to at most 1e15, "
                            + "and the size must not fall"
                    );
                }

                curve.Add((cycles, sizeMm));
                if (++readings > MostReadings || curves.Count > MostSpecimens)
                {
                    throw data.Place.Error(
                        $"the limits are {MostReadings:N0} readings and {MostSpecimens:N0} specimens"
                    );
                }
            }
        }

        return curves.Count > 0 && curves.Values.All(curve => curve[^1].SizeMm > curve[0].SizeMm)
            ? [.. curves.Values.Select(curve => curve.ToArray())]
            : throw new Place(data.Path).Error(
                "there must be a specimen, and each needs readings at two sizes or more"
            );
    }

    private static bool HoldsRemarks(DataFile data, Column column)
    {
        IEnumerable<string> cells = data.FirstRows.Select(row => row.ElementAtOrDefault(column.Index) ?? "");
        string[] filled = [.. cells.Where(cell => cell.Length > 0)];
        return filled.Length > 0
            && !filled.Any(cell => NumberParser.LooksLikeNumber(cell) || NumberParser.IsMissingMark(cell));
    }
}
