using Olmos.Core.Numerics;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;
using Olmos.Input.Units;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Cracks;

/// <summary>
/// A CSV file of quantities along the crack path. Each column comes back as a curve over depth in mm, without its
/// blanks.
/// </summary>
internal sealed class DepthTable
{
    public const int MaxRows = 10_000;

    private const double MaxK = 1000;

    private static readonly Dictionary<string, (string[] Names, Quantity Quantity)> Known = new()
    {
        ["depth"] = (["depth", "a", "crack depth", "crack length", "cracklength"], Quantity.Length),
        ["cycles"] = (["cycles", "n"], Quantity.None),
        ["k"] = (["k", "k_ref", "k_mpa_sqrt_m"], Quantity.None),
        ["elastic"] = (["elastic"], Quantity.Stress),
        ["plastic"] = (["plastic", "elastic_plastic"], Quantity.Stress),
    };

    private readonly Dictionary<string, Curve> _curves = [];

    public DepthTable(TomlValue path, TomlSection crack, ReadingOptions options, params string[] keys)
    {
        TomlSection? chosen = crack.Find("columns")?.Section().Allow([.. Known.Keys]);
        using var file = DataFile.Open(path.FilePath(), options);
        Place = new Place(file.Path);
        if (file.Columns.Count == 0)
        {
            throw Place.Error("the file is empty");
        }

        (Column Column, double Scale) Find(string key)
        {
            Column column = chosen?.Find(key) is { } name
                ? file.Get(name.Text())
                : file.Find(Known[key].Names) ?? file.Get(key);
            return (
                column,
                key == "k" ? IntensityScale(column, file) : file.UnitOf(column, Known[key].Quantity)?.Scale ?? 1
            );
        }

        (Column Column, double Scale) depth = Find("depth");
        var columns = keys.Select(key =>
                (Key: key, Where: Find(key), Depths: new List<double>(), Values: new List<double>())
            )
            .ToArray();
        double last = -1;
        for (int rows = 1; file.Read(); rows++)
        {
            double depthMm = depth.Scale * file.Number(depth.Column);
            if (rows > MaxRows || depthMm <= last || depthMm is < 0 or > 10_000)
            {
                throw file.Error(
                    depth.Column,
                    rows > MaxRows
                        ? $"more than {MaxRows:N0} rows"
                        : "depths must rise from row to row, and lie from 0 to 10 m"
                );
            }

            last = depthMm;
            foreach (var column in columns.Where(column => !file.Text(column.Where.Column).IsWhiteSpace()))
            {
                double value = column.Where.Scale * file.Number(column.Where.Column);
                if (Fault(column.Key, depthMm, value, column.Values) is { } cause)
                {
                    throw file.Error(column.Where.Column, cause);
                }

                // There is no stress intensity without a crack, whatever the row for the surface says.
                if (depthMm > 0 || column.Key is "elastic" or "plastic")
                {
                    column.Depths.Add(depthMm);
                    column.Values.Add(value);
                }
            }
        }

        foreach (var column in columns)
        {
            _curves[column.Key] =
                column.Depths.Count >= 2
                    ? new Curve([.. column.Depths], [.. column.Values])
                    : throw Place.Error(
                        $"the column {Spelling.Quote(column.Where.Column.Header)} needs at least two values"
                    );
        }
    }

    public Place Place { get; }

    public Curve this[string key] => _curves[key];

    private static string? Fault(string key, double depthMm, double value, List<double> before) =>
        key switch
        {
            "cycles" when before.Count > 0 && value <= before[^1] =>
                $"cycles must rise with depth, but {value} follows {before[^1]}",
            "k" when depthMm > 0 && value is <= 0 or > MaxK =>
                $"K must be above 0 and at most {MaxK} MPa√m, not {value}",
            "elastic" or "plastic" when Math.Abs(value) > 20_000 =>
                $"{value} MPa is no stress in a metal; give the unit in the header",
            "elastic" when value <= 0 => "the elastic stress must be tensile along the path",
            _ => null,
        };

    private static double IntensityScale(Column column, DataFile file)
    {
        if (HeaderUnits.Intensity(column) is { } unit)
        {
            return unit.Scale;
        }

        bool namesNoUnit = column.UnitText is null && !HeaderUnits.MentionsAStress(column);
        return namesNoUnit
            ? 1
            : throw file.HeaderPlace.Error(
                $"column {Spelling.Quote(column.Header)}: the unit of K must be MPa√m, MPa√mm or ksi√in"
            );
    }
}
