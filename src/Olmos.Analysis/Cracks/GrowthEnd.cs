using Olmos.Analysis.Numerics;

namespace Olmos.Analysis.Cracks;

/// <summary>Where growth ends, and why. The block's highest peak decides, as if it could come at any moment.</summary>
internal readonly record struct GrowthEnd(double SizeMm, GrowthStop Stop)
{
    public bool IsAtRest => Stop is GrowthStop.NoGrowth or GrowthStop.Arrest;

    public static GrowthEnd Of(CrackCase crack)
    {
        if (StopAt(crack, crack.InitialMm) is { } atOnce)
        {
            return new GrowthEnd(crack.InitialMm, atOnce == GrowthStop.Arrest ? GrowthStop.NoGrowth : atOnce);
        }

        GrowthEnd last =
            crack.FinalMm <= crack.Geometry.LargestMm
                ? new GrowthEnd(crack.FinalMm.Value, GrowthStop.FinalSize)
                : new GrowthEnd(crack.Geometry.LargestMm, GrowthStop.GeometryLimit);
        double from = crack.InitialMm;
        IEnumerable<double> breaksMm = crack.Geometry.BreaksMm.Where(size =>
            size > crack.InitialMm && size < last.SizeMm
        );
        foreach (double to in breaksMm.Append(last.SizeMm))
        {
            if (StopAt(crack, to) is not null)
            {
                double size = Bisection.LastBefore(each => StopAt(crack, each) is not null, from, to);
                return new GrowthEnd(size, StopAt(crack, Math.BitIncrement(size)) ?? StopAt(crack, to)!.Value);
            }

            from = to;
        }

        return last;
    }

    private static GrowthStop? StopAt(CrackCase crack, double sizeMm)
    {
        double coefficient = crack.Geometry.Coefficient(sizeMm);
        if (crack.Loads.PeakMpa * coefficient >= crack.Rate.Law.Toughness)
        {
            return GrowthStop.Fracture;
        }

        if (crack.Loads.PeakMpa * crack.Geometry.NetOverGross(sizeMm) >= crack.YieldMpa)
        {
            return GrowthStop.NetSectionYield;
        }

        bool grows = crack.Loads.Kinds.Any(cycle =>
            crack.Rate.At(cycle.MinMpa * coefficient, cycle.MaxMpa * coefficient) > GrowthCurve.SlowestMm
        );
        return grows ? null : GrowthStop.Arrest;
    }
}
