using Olmos.Core.Materials;
using Olmos.Core.Tables;
using Olmos.Reports;
using Olmos.TableCompiler.Cracks;
using Olmos.TableCompiler.Fit;

namespace Olmos.TableCompiler.Report;

/// <summary>An area's crack table and material curves, drawn from the compiled tables.</summary>
internal static class LifeCharts
{
    public static void Add(HtmlPage page, AreaFit fit, AreaTable area)
    {
        if (fit.Crack is { } made)
        {
            page.Paragraph(
                "Dysfunction within the data: "
                    + $"{string.Join("; ", made.Criteria.Select(each => $"{each.Criterion} at {each.DepthMm:G4} mm"))}."
            );
        }

        if (area.Crack is { } crack)
        {
            double[] depthsMm = crack.DepthMm.Y;
            page.Chart(
                FitReport
                    .NewChart("Geometry function", "depth, mm", "g, √m")
                    .Line("table", depthsMm.Zip(crack.Geometry.Y))
                    .Dots(fit.Crack is null ? null : "data", fit.Crack?.Geometry.Points ?? [])
            );
            page.Chart(
                FitReport
                    .NewChart("Residual stress term", "depth, mm", "K_add, MPa√m")
                    .Line("table", depthsMm.Zip(crack.AddedK.Y))
            );
            page.Chart(
                FitReport
                    .NewChart("Crack growth under the reference cycle", "reference cycles since new", "depth, mm")
                    .Line("table", crack.DepthMm.X.Zip(depthsMm))
                    .Line("released", [(area.ReleasedLife, 0), (area.ReleasedLife, depthsMm[^1])], isDashed: true)
            );
            page.Chart(Growth(area, crack));
        }

        if (area.InitiationCycles > 0)
        {
            page.Chart(Fatigue(area));
        }
    }

    private static Chart Growth(AreaTable area, CrackTable crack)
    {
        GrowthCurves growth = area.Material.Growth!;
        double rangeMpa = area.ReferenceMaxMpa - area.ReferenceMinMpa;
        Chart chart = FitReport.NewChart("Growth law at R = 0", "ΔK, MPa√m", "da/dN, mm", logX: true, logY: true);
        double[] ranges = CrackLife.Depths(
            crack.Geometry.Y.Min() * rangeMpa / 10,
            crack.Geometry.Y.Max() * rangeMpa * 2,
            200
        );
        foreach (double kelvin in Temperatures(area, growth.HottestK))
        {
            chart.Line($"{kelvin} K", ranges.Select(rangeK => (rangeK, Math.Exp(growth.LnRate(0, rangeK, kelvin)))));
        }

        return chart;
    }

    private static Chart Fatigue(AreaTable area)
    {
        FatigueCurves curves = area.Material.Fatigue!;
        double rangeMpa = area.ReferenceMaxMpa - area.ReferenceMinMpa;
        Chart chart = FitReport.NewChart("S-N curve", "cycles to initiation", "zero-max stress, MPa", logX: true);
        foreach (double kelvin in Temperatures(area, curves.HottestK))
        {
            chart.Line(
                $"{kelvin} K",
                CrackLife
                    .Depths(rangeMpa / 4, 2 * rangeMpa, 200)
                    .Select(mpa => (Math.Exp(curves.LnLife(0, mpa, kelvin)), mpa))
            );
        }

        return chart;
    }

    private static IEnumerable<double> Temperatures(AreaTable area, double hottestK) =>
        new[] { area.ReferenceTemperatureK, hottestK }.Distinct();
}
