namespace Olmos.Analysis.Cracks.Geometries;

/// <summary>A crack through a plate that is much wider than the crack is long: M_p = M_e = 1.</summary>
internal sealed class ThroughCrack(double stressOverYield = 0) : CrackGeometry
{
    private readonly double _beta = 1 / Math.Sqrt(ShapeFactor.Of(0, stressOverYield));

    public override double LargestMm => UnboundedMm;

    public override double Beta(double sizeMm) => _beta;
}
