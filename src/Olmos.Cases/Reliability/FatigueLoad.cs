using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Core.Numerics;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.Cases.Reliability;

/// <summary>
/// The [spectrum] of a reliability case, which stands for so many flights: discrete levels, or a density with its
/// curve.
/// </summary>
internal sealed record FatigueLoad(
    string Measure,
    double Flights,
    StressLevel[] Levels,
    (ContinuousSpectrum Spectrum, LifeCurve Curve)? Continuous = null
)
{
    public const int MostTerms = 100;

    private static readonly UnitKey Mean = UnitKey.Stress("mean");

    public static FatigueLoad? Read(CaseFile file)
    {
        if (file.Root.Find("spectrum") is null && file.Root.Find("curve") is null)
        {
            return null;
        }

        var curve = new LifeCurveSource(file);
        TomlSection table = file.Root["spectrum"].Section();
        static string[] KeysOf(string measure) =>
            [.. UnitKey.Stress($"{measure}_levels").Keys, .. UnitKey.Stress($"{measure}_span").Keys];
        string[] density = ["lg_density", "power", "density_points", "stress_unit"];
        table.Allow([
            "flights",
            "amplitude_over_mean",
            .. Mean.Keys,
            .. density,
            .. LifeCurveSource.Measures.SelectMany(KeysOf),
        ]);
        CaseFile.Refuse(
            table,
            LifeCurveSource.Measures.Except([curve.Measure]).SelectMany(KeysOf),
            $"to a curve of the {curve.Measure}"
        );
        var levels = UnitKey.Stress($"{curve.Measure}_levels");
        var span = UnitKey.Stress($"{curve.Measure}_span");
        double flights = table.Find("flights")?.Between(1e-9, 1e12) ?? 1;
        int way = CaseFile.Choice(
            table,
            levels.Keys,
            ["amplitude_over_mean", .. Mean.Keys],
            [.. span.Keys, .. density]
        );
        return way switch
        {
            0 => new FatigueLoad(curve.Measure, flights, Listed(levels.In(table), curve)),
            1 => new FatigueLoad(curve.Measure, flights, AboutMean(table, curve)),
            _ => new FatigueLoad(curve.Measure, flights, [], (Density(file, table, span.In(table)), curve.For())),
        };
    }

    /// <summary>The damage of the whole spectrum, with every stress times a factor.</summary>
    public double Damage(double factor = 1)
    {
        if (Continuous is not var (spectrum, curve))
        {
            return Levels.Sum(level => level.DamageAt(factor * level.StressMpa));
        }

        LifeCurve scaled =
            factor == 1 ? curve : new LifeCurve(stress => curve.LnLife(factor * stress), curve.EnduranceMpa / factor);
        return spectrum.Damage(scaled).Damage;
    }

    private static StressLevel[] Listed(UnitValue levels, LifeCurveSource curve) =>
        [.. Rows(levels.Value).Select(row => new StressLevel(levels.Unit.ToStandard(row[0]), row[1], curve.For()))];

    private static StressLevel[] AboutMean(TomlSection table, LifeCurveSource curve)
    {
        double[][] rows = Rows(table["amplitude_over_mean"]);
        double meanMpa = Mean.In(table).Positive();
        return [.. rows.Select(row => LevelAboutMean(curve, meanMpa, row[0], row[1]))];
    }

    private static double[][] Rows(TomlValue value) =>
        value.List().Count switch
        {
            0 => throw value.Error("the spectrum is empty"),
            > MostTerms => throw value.Error($"the limit is {MostTerms} levels"),
            _ => [.. value.List().Select(Row)],
        };

    private static double[] Row(TomlValue row) =>
        row.Numbers("stress", "cycles") is [>= 0, >= 0] and var cells
            ? cells
            : throw row.Error("neither the stress nor the cycles may be negative");

    private static StressLevel LevelAboutMean(LifeCurveSource curve, double meanMpa, double ratio, double cycles)
    {
        double overMean = curve.Measure switch
        {
            "max" => 1 + ratio,
            "range" => 2 * ratio,
            _ => ratio,
        };
        double stressRatio = Math.Min(0.999_999, (1 - ratio) / (1 + ratio));
        return new StressLevel(meanMpa * overMean, ratio == 0 ? 0 : cycles, curve.For(stressRatio));
    }

    private static ContinuousSpectrum Density(CaseFile file, TomlSection table, UnitValue span)
    {
        double[] ends = span.Value.Numbers("lowest", "highest");
        (double from, double to) = (span.Unit.ToStandard(ends[0]), span.Unit.ToStandard(ends[1]));
        if (from <= 0 || to <= from)
        {
            throw span.Value.Error("must be [lowest, highest], above zero");
        }

        // The density is per unit of stress too.
        double scale = FormulaSource.Scale(file, table);
        if (CaseFile.Choice(table, ["lg_density", "power"], ["density_points"]) == 0)
        {
            LogForm perUnit = FormulaSource.Formula(table["lg_density"], table.Find("power"), scale);
            return ContinuousSpectrum.Of(perUnit.Over(new LogForm(Math.Log(scale))), from, to);
        }

        Curve points = FormulaSource.Points(table["density_points"], "cycles per unit of stress", scale);
        return new ContinuousSpectrum(stress => points.Extended(Math.Log(stress)) - Math.Log(scale), from, to);
    }
}
