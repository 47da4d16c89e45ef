using Olmos.Core.Materials;
using Olmos.Core.Numerics;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Cracks;

/// <summary>
/// The geometry function from a test's crack depth against cycles (Broede and Köhl, figure 5 and equations 9 and 10).
/// The law is inverted at the test's load and temperature, so g holds for the reference cycle too.
/// </summary>
internal static class TestGeometry
{
    private const double LeastK = 1e-3;
    private const double MostK = 1e4;
    private const int StepsInInterval = 64;

    public static CrackGeometry Read(TomlSection crack, GrowthCurves growth, ReadingOptions options)
    {
        var cycle = ReferenceCycle.Read(crack["test_cycle"].Section());
        if (cycle.TemperatureK > growth.HottestK)
        {
            throw crack["test_cycle"]
                .Error($"is hotter than the material's hottest growth law, at {growth.HottestK} K");
        }

        double scatter = crack.Find("scatter_factor")?.Between(1, 100) ?? 1;
        var table = new DepthTable(crack["test"], crack, options, "cycles");
        (double[] depths, double[] cycles) = (table["cycles"].X, table["cycles"].Y);
        PathStresses? Stresses(TomlValue? file) =>
            file is null ? null : new PathStresses(new DepthTable(file, crack, options, "elastic", "plastic"));
        PathStresses? inTest = Stresses(crack.Find("test_stresses"));
        if (
            inTest is not null
            && (inTest.DeepestMm < depths[^1] || Math.Abs(inTest.SurfaceMpa / cycle.MaxMpa - 1) > 0.01)
        )
        {
            throw crack["test_stresses"]
                .Error(
                    $"must reach {depths[^1]} mm, and begin with the test cycle's peak of {cycle.MaxMpa} MPa as "
                        + "the elastic stress"
                );
        }

        var secants = new List<(double DepthMm, double G)>();
        for (int i = 1; i < depths.Length; i++)
        {
            double depthMm = Math.Sqrt(depths[i - 1] * depths[i]);
            double rate = scatter * (depths[i] - depths[i - 1]) / (cycles[i] - cycles[i - 1]);
            double plasticShare = 1 + (inTest?.ResidualShare(depthMm) ?? 0);
            double testK = PeakK(growth, cycle, rate)
                ?? throw table.Place.Error(
                    $"at {depthMm:G4} mm the rate is {rate:0.##e0} mm a cycle, which the growth law gives at no K; "
                        + "check the units and scatter_factor"
                );

            // Equation 9 takes the residual stress out of K, and equation 7 divides by the stress at the area itself.
            double g =
                plasticShare > 0
                    ? testK / plasticShare / cycle.MaxMpa
                    : throw crack["test_stresses"]
                        .Error($"the elastic-plastic stress is not tensile at {depthMm:G4} mm");
            secants.Add((depthMm, g));
        }

        double LnRate(double depthMm, double g)
        {
            double k = g * (1 + (inTest?.ResidualShare(depthMm) ?? 0));
            return growth.LnRate(k * cycle.MinMpa, k * cycle.MaxMpa, cycle.TemperatureK);
        }

        List<(double DepthMm, double G)> points = [AtReading(0, depths, secants)];
        for (int i = 1; i < depths.Length; i++)
        {
            (double, double) end = AtReading(i, depths, secants);
            points.AddRange([
                Middle(points[^1], secants[i - 1], end, (cycles[i] - cycles[i - 1]) / scatter, LnRate),
                end,
            ]);
        }

        return new CrackGeometry(
            [.. points.Select(point => point.DepthMm)],
            [.. points.Select(point => point.G)],
            Stresses(inTest is null ? crack.Find("reference_stresses") : crack["reference_stresses"])
        );
    }

    /// <summary>
    /// From the secants on either side, each carried there as √a. A short interval says little, so it weighs little.
    /// </summary>
    private static (double DepthMm, double G) AtReading(
        int reading,
        double[] depths,
        List<(double DepthMm, double G)> secants
    )
    {
        (double Width, double LnG)[] sides =
        [
            .. new[] { reading - 1, reading }
                .Where(i => i >= 0 && i < secants.Count)
                .Select(i =>
                    (
                        Portable.Ln(depths[i + 1] / depths[i]),
                        Portable.Ln(secants[i].G * Math.Sqrt(depths[reading] / secants[i].DepthMm))
                    )
                ),
        ];
        return (
            depths[reading],
            Portable.Exp(sides.Sum(side => side.Width * side.LnG) / sides.Sum(side => side.Width))
        );
    }

    /// <summary>
    /// Moves the g in the middle of an interval until growing through the interval takes the measured cycles.
    /// </summary>
    private static (double DepthMm, double G) Middle(
        (double DepthMm, double G) from,
        (double DepthMm, double G) secant,
        (double DepthMm, double G) to,
        double cycles,
        Func<double, double, double> lnRate
    )
    {
        double lnStep = Portable.Ln(to.DepthMm / from.DepthMm) / StepsInInterval;
        double Cycles(double middleG) =>
            Enumerable
                .Range(0, StepsInInterval)
                .Sum(step =>
                {
                    double depthMm = from.DepthMm * Portable.Exp((step + 0.5) * lnStep);
                    double outward = (2 * step + 1.0) / StepsInInterval - 1;
                    double g = middleG * Portable.Pow((outward < 0 ? from.G : to.G) / middleG, Math.Abs(outward));
                    return depthMm * lnStep * Portable.Exp(-lnRate(depthMm, g));
                });

        return (secant.DepthMm, LeastThat(g => Cycles(g) <= cycles, secant.G / 100, secant.G * 100));
    }

    /// <summary>The least value for which a condition holds, by halving in ratio.</summary>
    private static double LeastThat(Func<double, bool> holds, double low, double high)
    {
        while (high > low * (1 + 1e-9))
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>
    /// The K_max at which the law gives a rate, at the stress ratio of the area itself. Null if it leaps over that
    /// rate.
    /// </summary>
    private static double? PeakK(GrowthCurves growth, ReferenceCycle cycle, double rate)
    {
        double Excess(double k) =>
            growth.LnRate(k * cycle.MinMpa / cycle.MaxMpa, k, cycle.TemperatureK) - Portable.Ln(rate);
        double found = LeastThat(k => Excess(k) >= 0, LeastK, MostK);
        return Math.Abs(Excess(found)) < 0.01 ? found : null;
    }
}
