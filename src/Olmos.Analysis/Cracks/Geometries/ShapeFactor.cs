using Olmos.Analysis.Numerics;

namespace Olmos.Analysis.Cracks.Geometries;

/// <summary>The Q of K = M_e M_p σ √(π a / Q).</summary>
internal static class ShapeFactor
{
    /// <summary>
    /// Q = E(k)² - 0.212 (σ/σ_y)². A straight crack front has an aspect ratio a/c of zero, and E = 1.
    /// </summary>
    public static double Of(double aspectRatio, double stressOverYield)
    {
        double kSquared = 1 - aspectRatio * aspectRatio;
        double elliptic = Quadrature.Of(
            angle => Math.Sqrt(1 - kSquared * Math.Sin(angle) * Math.Sin(angle)),
            0,
            Math.PI / 2
        );
        return elliptic * elliptic - 0.212 * Math.Pow(Math.Clamp(stressOverYield, 0, 1), 2);
    }
}
