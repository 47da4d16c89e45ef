using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Core.Numerics;
using Olmos.Input.Toml;
using Olmos.Input.Units;
using Olmos.TableCompiler.Source;

namespace Olmos.Cases.Reliability;

/// <summary>
/// Reads a quantity against stress, as a formula or as points. Life curves and densities of cycles are both written so.
/// </summary>
internal static class FormulaSource
{
    /// <summary>The MPa in the unit of a table's coefficients. A case that is not all in MPa must name it.</summary>
    public static double Scale(CaseFile file, TomlSection table) =>
        table.Find("stress_unit") is { } unit ? Unit.Get(Quantity.Stress, unit.Text(), unit.Error).Scale
        : file.UsesOtherStress ? throw table.Error("say with 'stress_unit' which unit of stress its constants are for")
        : 1;

    /// <summary>lg y = c0 + c1 σ + c2 σ² + m lg σ.</summary>
    public static LogForm Formula(TomlValue coefficients, TomlValue? power, double mpaPerUnit) =>
        coefficients.Numbers() is { Length: >= 1 and <= 3 } c
            ? LogForm.FromDecimal(
                coefficients.List()[0].Between(-1000, 1000),
                c.ElementAtOrDefault(1),
                c.ElementAtOrDefault(2),
                power?.Between(-1000, 1000) ?? 0,
                mpaPerUnit
            )
            : throw coefficients.Error("needs 1 to 3 coefficients, from the constant term up");

    /// <summary>ln y against the ln of the stress in MPa.</summary>
    public static Curve Points(TomlValue points, string name, double mpaPerUnit)
    {
        double[][] rows = points.RisingRows(2, "stress", name);
        return rows.All(row => row[0] > 0 && row[1] > 0)
            ? Curves.LogLog([.. rows.Select(row => new[] { row[0] * mpaPerUnit, row[1] })], 0, 1)
            : throw points.Error("every number must be above zero");
    }
}
