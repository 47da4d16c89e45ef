using Olmos.Core.Materials;
using Olmos.Core.Materials.Growth;
using Olmos.Core.Numerics;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>Reads a [materials.*] table.</summary>
internal static class MaterialSource
{
    public static Material Read(TomlSection table)
    {
        table.Allow("mean_stress", "ultimate_mpa", "sn", "growth", "rupture");
        IReadOnlyList<TomlSection> sn = table.Find("sn")?.Sections() ?? [];
        IReadOnlyList<TomlSection> growth = table.Find("growth")?.Sections() ?? [];
        GrowthCurves? laws = null;
        if (growth.Count > 0)
        {
            GrowthLaw[] read =
            [
                .. growth.Select(law => GrowthLawSource.Read(law, ReadingOptions.Default, "temperature_k")),
            ];
            laws = new GrowthCurves(Temperatures(growth), read);
        }

        return new Material(
            sn.Count == 0 ? null : Fatigue(table, sn),
            laws,
            table.Find("ultimate_mpa")?.Positive() ?? SnCurve.NoStrength
        );
    }

    /// <summary>
    /// Manson's curve at a stress ratio; the monitor's is zero, because its cycles have been converted to zero-max.
    /// </summary>
    public static MansonCurve Manson(TomlSection table, double r = 0)
    {
        table.Allow("modulus_mpa", "area_reduction_pct", "reversed_endurance_mpa", "ultimate_mpa", "exponent");
        double ultimate = table["ultimate_mpa"].Positive();
        return MansonCurve.For(
            table["modulus_mpa"].Between(1e4, 1e6),
            table["area_reduction_pct"].Between(1, 99),
            table["reversed_endurance_mpa"].Between(1, ultimate),
            ultimate,
            table["exponent"].Between(0.1, 2),
            r
        );
    }

    private static FatigueCurves Fatigue(TomlSection material, IReadOnlyList<TomlSection> sn)
    {
        TomlSection meanStress = material["mean_stress"].Section().Allow("rule", "gamma", "ultimate_mpa");
        string rule = meanStress["rule"].OneOf("walker", "swt", "smith_watson_topper", "goodman");
        if (rule != "walker" && meanStress.Find("gamma") is { } unused)
        {
            throw unused.Error("applies to Walker's rule only");
        }

        double? strength = (material.Find("ultimate_mpa") ?? meanStress.Find("ultimate_mpa"))?.Positive();
        SnCurve[] curves = [.. sn.Select(curve => Curve(curve, strength))];
        int withStrength = curves.Count(curve => curve.StrengthMpa != SnCurve.NoStrength);
        if (withStrength < curves.Length && (withStrength > 0 || rule == "goodman"))
        {
            throw material.Error("needs ultimate_mpa, on the material or on every one of its S-N curves");
        }

        return new FatigueCurves(
            rule == "goodman" ? MeanStressRule.Goodman : MeanStressRule.Walker,
            rule == "walker" ? meanStress["gamma"].Between(0.01, 1) : 0.5,
            Temperatures(sn),
            curves
        );
    }

    private static SnCurve Curve(TomlSection table, double? strength)
    {
        table.Allow("temperature_k", "points", "manson", "endurance_mpa", "ultimate_mpa");
        MansonCurve? manson = table.Find("manson") is { } constants ? Manson(constants.Section()) : null;
        if (manson is not null && (table.Find("points") ?? table.Find("endurance_mpa")) is { } clash)
        {
            throw clash.Error("a curve has either Manson's constants, or points and an endurance limit");
        }

        return new SnCurve(
            manson is null ? Points(table["points"]) : null,
            Portable.Ln(2 * manson?.A1 ?? table.Find("endurance_mpa")?.NonNegative() ?? 0),
            table.Find("ultimate_mpa")?.Positive() ?? strength ?? SnCurve.NoStrength,
            manson
        );
    }

    private static Curve Points(TomlValue value)
    {
        IReadOnlyList<TomlValue> items = Limits.Rows(value).List();
        double[][] points = [.. items.Select(item => item.Numbers("zero-max stress in MPa", "cycles"))];
        if (points.Length < 2 || points.Any(point => point[0] <= 0 || point[1] <= 0))
        {
            throw value.Error("needs at least two points, with stress and cycles above zero");
        }

        bool stressFalls = points[1][0] < points[0][0];
        for (int i = 1; i < points.Length; i++)
        {
            (double[] high, double[] low) = stressFalls ? (points[i - 1], points[i]) : (points[i], points[i - 1]);
            if (low[0] >= high[0] || low[1] <= high[1])
            {
                throw items[i].Error("out of order: from point to point, stress must fall as cycles rise");
            }
        }

        return Curves.LogLog([.. points.OrderBy(point => point[0])], 0, 1);
    }

    private static double[] Temperatures(IReadOnlyList<TomlSection> curves)
    {
        double[] temperatures = [.. curves.Select(curve => curve["temperature_k"].Positive())];
        for (int i = 1; i < temperatures.Length; i++)
        {
            if (temperatures[i] <= temperatures[i - 1])
            {
                throw curves[i]
                    ["temperature_k"]
                    .Error(
                        $"out of order: curves go from cold to hot, but {temperatures[i]} K follows "
                            + $"{temperatures[i - 1]} K"
                    );
            }
        }

        return temperatures;
    }
}
