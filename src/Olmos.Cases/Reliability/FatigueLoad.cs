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
        (UnitKey levels, UnitKey span) = (
            UnitKey.Stress($"{curve.Measure}_levels"),
            UnitKey.Stress($"{curve.Measure}_span")
        );
        double flights = table.Find("flights")?.Between(1e-9, 1e12) ?? 1;
        return CaseFile.Choice(
            table,
            levels.Keys,
            ["amplitude_over_mean", .. Mean.Keys],
            [.. span.Keys, .. density]
        ) switch
        {
            0 => new FatigueLoad(
                curve.Measure,
                flights,
                [
                    .. Rows(levels.In(table).Value)
                        .Select(row => new StressLevel(levels.In(table).Unit.ToStandard(row[0]), row[1], curve.For())),
                ]
            ),
            1 => new FatigueLoad(
                curve.Measure,
                flights,
                [
                    .. Rows(table["amplitude_over_mean"])
                        .Select(row => AboutMean(curve, Mean.In(table).Positive(), row[0], row[1])),
                ]
            ),
            _ => new FatigueLoad(curve.Measure, flights, [], (Density(file, table, span.In(table)), curve.For())),
        };
    }

    /// <summary>The damage of the whole spectrum, with every stress times a factor.</summary>
    public double Damage(double factor = 1) =>
        Continuous is not { } both
            ? Levels.Sum(level => level.DamageAt(factor * level.StressMpa))
            : both
                .Spectrum.Damage(
                    factor == 1
                        ? both.Curve
                        : new LifeCurve(stress => both.Curve.LnLife(factor * stress), both.Curve.EnduranceMpa / factor)
                )
                .Damage;

    private static double[][] Rows(TomlValue value) =>
        value.List().Count switch
        {
            0 => throw value.Error("the spectrum is empty"),
            > MostTerms => throw value.Error($"the limit is {MostTerms} levels"),
            _ =>
            [
                .. value
                    .List()
                    .Select(row =>
                        row.Numbers("stress", "cycles") is [>= 0, >= 0] and var cells
                            ? cells
                            : throw row.Error("neither the stress nor the cycles may be negative")
                    ),
            ],
        };

    private static StressLevel AboutMean(LifeCurveSource curve, double meanMpa, double ratio, double cycles) =>
        new(
            meanMpa
                * curve.Measure switch
                {
                    "max" => 1 + ratio,
                    "range" => 2 * ratio,
                    _ => ratio,
                },
            ratio == 0 ? 0 : cycles,
            curve.For(Math.Min(0.999_999, (1 - ratio) / (1 + ratio)))
        );

    private static ContinuousSpectrum Density(CaseFile file, TomlSection table, UnitValue span)
    {
        if (
            span.Value.Numbers("lowest", "highest").Select(span.Unit.ToStandard).ToArray()
                is not [> 0 and var from, var to]
            || to <= from
        )
        {
            throw span.Value.Error("must be [lowest, highest], above zero");
        }

        // The density is per unit of stress too.
        double scale = FormulaSource.Scale(file, table);
        if (CaseFile.Choice(table, ["lg_density", "power"], ["density_points"]) == 0)
        {
            return ContinuousSpectrum.Of(
                FormulaSource
                    .Formula(table["lg_density"], table.Find("power"), scale)
                    .Over(new LogForm(Math.Log(scale))),
                from,
                to
            );
        }

        Curve points = FormulaSource.Points(table["density_points"], "cycles per unit of stress", scale);
        return new ContinuousSpectrum(stress => points.Extended(Math.Log(stress)) - Math.Log(scale), from, to);
    }
}
