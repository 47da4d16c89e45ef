using Olmos.Analysis.Cracks.Geometries;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.Cases.Cracks;

/// <summary>Reads [geometry].</summary>
internal static class GeometrySource
{
    private const string Plastic = "plastic_correction";

    private static readonly UnitKey Width = UnitKey.Length("width");
    private static readonly UnitKey Thickness = UnitKey.Length("thickness");
    private static readonly UnitKey Rows = UnitKey.Length("beta_by_size");

    private static readonly Dictionary<string, string[]> KeysByKind = new()
    {
        ["through_crack"] = [Plastic],
        ["centre_crack"] = Width.Keys,
        ["center_crack"] = Width.Keys,
        ["edge_crack"] = [.. Width.Keys, Plastic],
        ["surface_crack"] = [.. Width.Keys, .. Thickness.Keys, "aspect_ratio", Plastic],
        ["table"] = Rows.Keys,
    };

    /// <param name="peakOverYield">Null where the yield stress is not known.</param>
    public static CrackGeometry Read(TomlSection table, double? peakOverYield)
    {
        string kind = table.Variant("kind", KeysByKind);
        double plastic = table.Find(Plastic)?.Flag() switch
        {
            true => peakOverYield ?? throw table[Plastic].Error("needs the yield stress, in [material]"),
            null when kind == "surface_crack" => peakOverYield ?? 0,
            _ => 0,
        };
        return kind switch
        {
            "through_crack" => new ThroughCrack(plastic),
            "edge_crack" => new EdgeCrack(Width.Find(table)?.Positive(), plastic),
            "surface_crack" => new SurfaceCrack(
                table["aspect_ratio"].Between(0.01, 1),
                Thickness.In(table).Positive(),
                Width.Find(table)?.Positive(),
                plastic
            ),
            "table" => Tabulated(Rows.In(table)),
            _ => new CentreCrack(Width.In(table).Positive()),
        };
    }

    /// <summary>Why a crack cannot have this size, or null if it can.</summary>
    public static string? Objection(CrackGeometry geometry, double sizeMm, Unit unit)
    {
        string Show(double mm) => $"{unit.FromStandard(mm):G5} {unit.Name}";
        double smallestMm = Math.Max(geometry.SmallestMm, 1e-6);
        if (sizeMm < smallestMm)
        {
            return $"the crack is too small: the geometry's range begins at {Show(smallestMm)}";
        }

        if (sizeMm <= geometry.LargestMm)
        {
            return null;
        }

        return geometry is CentreCrack
            ? "the crack is wider than the panel allows: the size is its half length, "
                + $"and may be up to {Show(geometry.LargestMm)}"
            : $"the crack is larger than the geometry allows: its range ends at {Show(geometry.LargestMm)}";
    }

    private static TabulatedGeometry Tabulated(UnitValue table)
    {
        double[][] rows = table.Value.RisingRows(2, "size", "β");
        int bad = Array.FindIndex(rows, row => row[0] < 0 || row[1] <= 0);
        return bad >= 0
            ? throw table.Value.List()[bad].Error("a size must not be negative, and β must be above zero")
            : new TabulatedGeometry(
                [.. rows.Select(row => table.Unit.ToStandard(row[0]))],
                [.. rows.Select(row => row[1])]
            );
    }
}
