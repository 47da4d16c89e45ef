using Olmos.Core.Encoding;
using Olmos.Core.Materials.Rupture;
using Olmos.Core.Numerics;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Source;

/// <summary>Reads a creep rupture curve, in hours.</summary>
internal static class RuptureSource
{
    private const int CheckedStresses = 1000;

    private static readonly string[] LarsonMillerKeys = ["constant", "coefficients", "stress_range", "hottest_k"];

    private static readonly Dictionary<string, string[]> KeysByLaw = new()
    {
        ["power"] = ["curves"],
        ["exponential"] = ["curves"],
        ["larson_miller_linear"] = LarsonMillerKeys,
        ["larson_miller_polynomial"] = [.. LarsonMillerKeys, "pole"],
        ["larson_miller_rational"] = [.. LarsonMillerKeys, "denominator"],
    };

    public static RuptureCurve Read(TomlSection table)
    {
        string law = table.Variant("law", KeysByLaw, "stress_unit");
        double mpaPerUnit = table.Find("stress_unit") is { } unit
            ? Unit.Get(Quantity.Stress, unit.Text(), unit.Error).Scale
            : 1;
        return law is "power" or "exponential"
            ? Isothermal(table["curves"], law == "power", mpaPerUnit)
            : LarsonMiller(table, law, mpaPerUnit);
    }

    private static IsothermalRupture Isothermal(TomlValue value, bool isPower, double mpaPerUnit)
    {
        double[][] rows = Limits
            .Rows(value)
            .RisingRows(1, "temperature in K", isPower ? "lg C" : "lg A", isPower ? "n" : "alpha");
        if (rows.Any(row => row[0] <= 0 || Math.Abs(row[1]) > 300 || row[2] <= 0))
        {
            throw value.Error(
                "temperatures and slopes must be above zero, and the second column is a decimal logarithm"
            );
        }

        double[] x = [.. rows.Select(row => -1 / row[0])];
        return new IsothermalRupture(
            isPower,
            new Curve(
                x,
                [.. rows.Select(row => Portable.Ln(10) * row[1] + (isPower ? row[2] * Portable.Ln(mpaPerUnit) : 0))]
            ),
            new Curve(x, [.. rows.Select(row => isPower ? row[2] : row[2] / mpaPerUnit)])
        );
    }

    private static LarsonMillerRupture LarsonMiller(TomlSection table, string law, double mpaPerUnit)
    {
        bool isLinear = law == "larson_miller_linear";
        double[] numerator = isLinear ? table["coefficients"].Numbers("p0", "p1") : Polynomial(table["coefficients"]);
        double[] denominator = law == "larson_miller_rational" ? Polynomial(table["denominator"]) : [1];
        if (table.Find("pole")?.Numbers("q", "x0") is [var q, var x0])
        {
            // p(x) + q/(x - x0) over a common denominator.
            numerator = [.. numerator.Append(0).Zip(numerator.Prepend(q), (own, lower) => lower - x0 * own)];
            denominator = [-x0, 1];
        }

        double[] range = table["stress_range"].Numbers("lowest", "highest");
        if (range[0] <= 0 || range[1] < 1.02 * range[0])
        {
            throw table["stress_range"].Error("must be [lowest, highest], above zero");
        }

        var curve = new LarsonMillerRupture(
            table.Find("constant")?.Between(0, 100) ?? 20,
            !isLinear,
            mpaPerUnit,
            numerator,
            denominator,
            range[0] * mpaPerUnit,
            range[1] * mpaPerUnit,
            table.Find("hottest_k")?.Positive() ?? ByteReader.MaxMagnitude
        );
        double Stress(int i) => range[0] + (range[1] - range[0]) * i / CheckedStresses;
        int turn = Enumerable
            .Range(1, CheckedStresses)
            .FirstOrDefault(i =>
                curve.Parameter(Stress(i) * mpaPerUnit) >= curve.Parameter(Stress(i - 1) * mpaPerUnit)
            );
        return turn == 0
            ? curve
            : throw table["stress_range"]
                .Error(
                    $"out of order: near a stress of {Stress(turn):G4} the time to rupture does not fall as the "
                        + "stress rises"
                );
    }

    private static double[] Polynomial(TomlValue value) =>
        value.Numbers() is { Length: >= 1 and <= 8 } coefficients
            ? coefficients
            : throw value.Error("needs 1 to 8 coefficients, from the constant term up");
}
