namespace Olmos.Analysis.Cracks.Geometries;

/// <summary>
/// A crack from one edge: M_p = 1.12. In a strip of known width that is free to bend, the usual polynomial in a/W takes
/// its place.
/// </summary>
internal sealed class EdgeCrack(double? widthMm, double stressOverYield = 0) : CrackGeometry
{
    private readonly double _rootQ = Math.Sqrt(ShapeFactor.Of(0, stressOverYield));

    public override double LargestMm => 0.6 * widthMm ?? UnboundedMm;

    public override double Beta(double sizeMm)
    {
        double x = sizeMm / widthMm ?? 0;
        return (1.12 + x * (-0.231 + x * (10.55 + x * (-21.72 + x * 30.39)))) / _rootQ;
    }

    public override double NetOverGross(double sizeMm) => widthMm / (widthMm - sizeMm) ?? 1;
}
