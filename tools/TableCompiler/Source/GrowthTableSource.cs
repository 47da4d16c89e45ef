using Olmos.Core.Materials.Growth;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Files;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Source;

/// <summary>
/// Reads measured growth rates: rows of a rate and a ΔK for each stress ratio, from the source or from a file.
/// </summary>
internal static class GrowthTableSource
{
    private const string RatioRule = "out of order: the stress ratios must rise and stay below 1";

    public static TabulatedLaw Read(
        TomlSection table,
        double rateScale,
        double kScale,
        double threshold,
        double toughness,
        ReadingOptions options
    )
    {
        TomlValue? file = table.Find("file");
        bool hasOwnRatios = file?.Text().EndsWith(".dadn", StringComparison.OrdinalIgnoreCase) == true;
        if (file is not null && (table.Find("rows") ?? (hasOwnRatios ? table.Find("r") : null)) is { } stray)
        {
            throw stray.Error("does not apply, since the file gives it");
        }

        double[] ratios = table.Find("r")?.Numbers() ?? [0];
        if (!AreRatios(ratios))
        {
            throw table["r"].Error(RatioRule);
        }

        IEnumerable<Row> RowsOf(string path) =>
            hasOwnRatios ? Easigrow(path) : Delimited(path, options, rateScale, kScale);
        List<Row> rows = file is null
            ? Inline(table["rows"], ratios)
            : [.. RowsOf(file.FilePath()).Take(Limits.CurveRows + 2)];
        if (hasOwnRatios && rows is [var first, ..])
        {
            ratios = AreRatios(first.Cells) ? first.Cells : throw first.Error(RatioRule);
            rows.RemoveAt(0);
        }

        Check(rows, ratios.Length, file ?? table["rows"]);
        double[][] scaled =
        [
            .. rows.Select(row =>
                row.Cells.Select((cell, column) => cell * (column == 0 ? rateScale : kScale)).ToArray()
            ),
        ];
        return new TabulatedLaw(
            ratios,
            [.. ratios.Select((_, i) => Curves.LogLog(scaled, i + 1, 0))],
            threshold,
            toughness
        );
    }

    private static bool AreRatios(double[] ratios) =>
        ratios is [.., < 1] && ratios.Zip(ratios.Skip(1)).All(pair => pair.Second > pair.First);

    private static void Check(List<Row> rows, int ratioCount, TomlValue source)
    {
        if (rows.Count is < 2 or > Limits.CurveRows)
        {
            throw source.Error($"needs from 2 to {Limits.CurveRows} rows of rates");
        }

        foreach ((int i, Row row) in rows.Index())
        {
            if (row.Cells.Length != ratioCount + 1)
            {
                throw row.Error(
                    $"the row has {row.Cells.Length} numbers, where a rate and a ΔK for each of {ratioCount} "
                        + "stress ratios are needed"
                );
            }

            if (row.Cells.Where((cell, column) => cell <= (i == 0 ? 0 : rows[i - 1].Cells[column])).Any())
            {
                throw row.Error("out of order: rate and ΔK must be above zero and rise from row to row");
            }
        }
    }

    private static List<Row> Inline(TomlValue value, double[] ratios) =>
        [
            .. Limits
                .Rows(value)
                .RisingRows(2, ["mm per cycle", .. ratios.Select(r => $"ΔK at R = {r}")])
                .Select((cells, i) => new Row(cells, value.List()[i].Error)),
        ];

    private static IEnumerable<Row> Delimited(string path, ReadingOptions options, double rateScale, double kScale)
    {
        using var file = DataFile.Open(path, options);
        foreach (Column column in file.Columns)
        {
            (Unit? own, double scale, string key) =
                column.Index == 0
                    ? (HeaderUnits.Rate(column), rateScale, "rate_unit")
                    : (HeaderUnits.Intensity(column), kScale, "k_unit");
            if (own is not null && own.Scale != scale)
            {
                throw file.HeaderPlace.Error(
                    $"column {Spelling.Quote(column.Header)} is in {own.Name}, but the law's {key} says otherwise"
                );
            }
        }

        while (file.Read())
        {
            yield return new Row([.. file.Columns.Select(file.Number)], file.Place.Error);
        }
    }

    // The first row holds the stress ratios, and so is one cell short of a table.
    private static IEnumerable<Row> Easigrow(string path)
    {
        var numbers = new NumberParser(decimalComma: false);
        double Number(string cell, Place place) =>
            numbers.TryParse(cell, out double value) is null && double.IsFinite(value)
                ? value
                : throw place.Error($"{Spelling.Quote(cell)} is not a number");

        string text = InputFile.Decode(InputFile.ReadBytes(path, TomlFile.MaxBytes), path);
        string[] lines = text.TrimEnd('\u001A').ReplaceLineEndings("\n").Split('\n');
        foreach ((int i, string line) in lines.Index())
        {
            var place = new Place(path, i + 1);
            string[] cells = line.Split('#')[0].Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length > 0)
            {
                yield return new Row([.. cells.Select(cell => Number(cell, place))], place.Error);
            }
        }
    }

    private sealed record Row(double[] Cells, Func<string, InputException> Error);
}
