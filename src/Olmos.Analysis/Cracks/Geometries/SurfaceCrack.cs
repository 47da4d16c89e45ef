namespace Olmos.Analysis.Cracks.Geometries;

/// <summary>
/// The deepest point of a half-elliptical crack that keeps its shape: M_p = 1.12, and M_e rises in a straight line
/// from 1 at the surface to 1.6 at the back face. The crack may span up to half of the width.
/// </summary>
/// <param name="aspectRatio">The depth a over the half length c.</param>
internal sealed class SurfaceCrack(double aspectRatio, double thicknessMm, double? widthMm, double stressOverYield = 0)
    : CrackGeometry
{
    private readonly double _rootQ = Math.Sqrt(ShapeFactor.Of(aspectRatio, stressOverYield));

    public override double LargestMm => Math.Min(thicknessMm, aspectRatio * widthMm / 4 ?? thicknessMm);

    public override double Beta(double sizeMm) => 1.12 * (1 + 0.6 * sizeMm / thicknessMm) / _rootQ;

    public override double NetOverGross(double sizeMm) =>
        1 / (1 - Math.PI / 2 * sizeMm * sizeMm / aspectRatio / (thicknessMm * widthMm)) ?? 1;
}
