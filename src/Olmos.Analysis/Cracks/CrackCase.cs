using Olmos.Analysis.Cracks.Geometries;
using Olmos.Analysis.Spectra;

namespace Olmos.Analysis.Cracks;

/// <summary>A crack under a block of loads that repeats. Its first size lies within the geometry's range.</summary>
internal sealed record CrackCase(CrackGeometry Geometry, GrowthRate Rate, LoadBlock Loads, double InitialMm)
{
    public double? FinalMm { get; init; }

    public double? YieldMpa { get; init; }

    public Willenborg? Retardation { get; init; }

    /// <summary>The growth in one block, if the crack kept its size and no cycle retarded another.</summary>
    public double GrowthPerBlockMm(double sizeMm) => GrowthAtCoefficient(Geometry.Coefficient(sizeMm));

    /// <summary>The same for a given K/σ.</summary>
    public double GrowthAtCoefficient(double coefficient)
    {
        double sum = 0;
        foreach (LoadCycle cycle in Loads.Kinds)
        {
            sum += cycle.Count * Rate.At(cycle.MinMpa * coefficient, cycle.MaxMpa * coefficient);
        }

        return sum;
    }
}
