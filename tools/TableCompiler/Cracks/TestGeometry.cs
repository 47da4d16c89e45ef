using Olmos.Core.Damage;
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

    public static CrackGeometry Read(TomlSection crack, GrowthCurves growth, ReadingOptions options)
    {
        var cycle = ReferenceCycle.Read(crack["test_cycle"].Section());
        if (cycle.TemperatureK > growth.HottestK)
        {
            throw crack["test_cycle"].Error($"is hotter than the material's hottest growth law, at {growth.HottestK} K");
        }

        double scatter = crack.Find("scatter_factor")?.Between(1, 100) ?? 1;
        var table = new DepthTable(crack["test"], crack, options, "cycles");
        (double[] depths, double[] cycles) = (table["cycles"].X, table["cycles"].Y);
        PathStresses? Stresses(TomlValue? file) => file is null ? null : new PathStresses(new DepthTable(file, crack, options, "elastic", "plastic"));
        PathStresses? inTest = Stresses(crack.Find("test_stresses"));
        if (inTest is not null && (inTest.DeepestMm < depths[^1] || Math.Abs(inTest.SurfaceMpa / cycle.MaxMpa - 1) > 0.01))
        {
            throw crack["test_stresses"].Error($"must reach {depths[^1]} mm, and begin with the test cycle's peak of {cycle.MaxMpa} MPa as the elastic stress");
        }

        var points = new List<(double DepthMm, double G)>();
        for (int i = 1; i < depths.Length; i++)
        {
            double depthMm = Math.Sqrt(depths[i - 1] * depths[i]);
            double rate = scatter * (depths[i] - depths[i - 1]) / (cycles[i] - cycles[i - 1]);
            double plasticShare = 1 + (inTest?.ResidualShare(depthMm) ?? 0);
            double testK = PeakK(growth, cycle, rate)
                ?? throw table.Place.Error($"at {depthMm:G4} mm the rate is {rate:0.##e0} mm a cycle, which the growth law gives at no K; check the units and scatter_factor");

            // Equation 9 takes the residual stress out of K, and equation 7 divides by the stress at the area itself.
            points.Add((depthMm, plasticShare > 0
                ? testK / plasticShare / cycle.MaxMpa
                : throw crack["test_stresses"].Error($"the elastic-plastic stress is not tensile at {depthMm:G4} mm")));
        }

        // A secant gives the rate inside its interval. Out to the first and the last measured depth, g follows √a.
        (double, double) End((double DepthMm, double G) near, double depthMm) => (depthMm, near.G * Math.Sqrt(depthMm / near.DepthMm));
        points = [End(points[0], depths[0]), .. points, End(points[^1], depths[^1])];
        return new CrackGeometry(
            [.. points.Select(point => point.DepthMm)],
            [.. points.Select(point => point.G)],
            Stresses(inTest is null ? crack.Find("reference_stresses") : crack["reference_stresses"]));
    }

    /// <summary>The K_max at which the law gives a rate, at the stress ratio of the area itself. Null if it leaps over that rate.</summary>
    private static double? PeakK(GrowthCurves growth, ReferenceCycle cycle, double rate)
    {
        double Excess(double k) => growth.LnRate(k * cycle.MinMpa / cycle.MaxMpa, k, cycle.TemperatureK) - Portable.Ln(rate);
        (double low, double high) = (LeastK, MostK);
        for (int i = 0; i < 60; i++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = Excess(middle) < 0 ? (middle, high) : (low, middle);
        }

        return Math.Abs(Excess(high)) < 0.01 ? high : null;
    }
}
