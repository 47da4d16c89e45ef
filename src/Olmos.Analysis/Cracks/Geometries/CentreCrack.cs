namespace Olmos.Analysis.Cracks.Geometries;

/// <summary>A crack through the middle of a panel, by the secant formula: the handbook's equation 9.3.10.</summary>
internal sealed class CentreCrack(double widthMm) : CrackGeometry
{
    public override double LargestMm => 0.95 * widthMm / 2;

    public override double Beta(double sizeMm) => 1 / Math.Sqrt(Math.Cos(Math.PI * sizeMm / widthMm));

    public override double NetOverGross(double sizeMm) => widthMm / (widthMm - 2 * sizeMm);
}
