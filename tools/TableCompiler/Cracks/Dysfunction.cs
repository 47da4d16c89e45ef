using Olmos.Core.Materials;
using Olmos.Core.Materials.Growth;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Cracks;

/// <summary>
/// The depth at which a part no longer does its job, and the criterion that says so (Broede and Köhl, section 5).
/// </summary>
internal sealed record Dysfunction(double DepthMm, string Criterion)
{
    public const string EndOfData = "end_of_data";

    /// <summary>
    /// Growth counts as unstable from this share of the toughness, where laws that run to infinity can still be
    /// tabulated.
    /// </summary>
    private const double UnstableShare = 0.99;

    private const int ScannedDepths = 4000;

    public static bool HasToughness(GrowthCurves growth, ReferenceCycle cycle) =>
        growth.LnRate(0, GrowthLaw.NoToughness / 2, cycle.TemperatureK) == GrowthLaw.Fracture;

    /// <summary>Every criterion that is met within the data, the first of them first.</summary>
    public static List<Dysfunction> Find(
        TomlSection crack,
        CrackGeometry geometry,
        GrowthCurves growth,
        ReferenceCycle cycle,
        double fromMm,
        double? overspeedMpa
    )
    {
        double K(double depthMm, double stressMpa) => geometry.G(depthMm) * stressMpa + geometry.AddedK(depthMm);
        bool Breaks(double peakK) => growth.LnRate(0, peakK, cycle.TemperatureK) == GrowthLaw.Fracture;
        List<(string Name, Func<double, bool> IsMet)> criteria =
        [
            ("unstable_growth", depthMm => Breaks(K(depthMm, cycle.MaxMpa) / UnstableShare)),
        ];
        if (crack.Find("vibratory_range_mpa")?.Positive() is { } rangeMpa)
        {
            double? threshold = crack.Find("vibratory_threshold_mpa_sqrt_m")?.Positive();
            bool GrowsByTheLaw(double depthMm)
            {
                (double minK, double maxK) = (K(depthMm, cycle.MaxMpa - rangeMpa), K(depthMm, cycle.MaxMpa));
                return growth.LnRate(minK, maxK, cycle.TemperatureK) != GrowthLaw.NoGrowth;
            }

            bool PassesTheThreshold(double depthMm) => geometry.G(depthMm) * rangeMpa > threshold;
            criteria.Add(("vibration", threshold is null ? GrowsByTheLaw : PassesTheThreshold));
        }
        else if (crack.Find("vibratory_threshold_mpa_sqrt_m") is { } idle)
        {
            throw idle.Error("needs vibratory_range_mpa");
        }

        if (overspeedMpa is { } peakMpa)
        {
            if (!HasToughness(growth, cycle))
            {
                throw crack.Error("overspeed cannot be judged, because the material's growth law has no toughness");
            }

            criteria.Add(("overspeed", depthMm => Breaks(K(depthMm, peakMpa))));
        }

        List<Dysfunction> met = [];
        if (crack.Find("depth_limit_mm")?.Positive() is { } limitMm && limitMm <= geometry.DeepestMm)
        {
            met.Add(new Dysfunction(limitMm, "depth_limit"));
        }

        double[] depths = CrackLife.Depths(fromMm, geometry.DeepestMm, ScannedDepths);
        foreach ((string name, Func<double, bool> isMet) in criteria)
        {
            int first = Array.FindIndex(depths, depthMm => isMet(depthMm));
            if (first >= 0)
            {
                met.Add(new Dysfunction(depths[Math.Max(0, first - 1)], name));
            }
        }

        return met.Count > 0
            ? [.. met.OrderBy(each => each.DepthMm)]
            : [new Dysfunction(geometry.DeepestMm, EndOfData)];
    }
}
