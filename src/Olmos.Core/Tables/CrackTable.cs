using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>The crack data base of Köhl's figure 4. Every curve runs over reference cycles since new.</summary>
internal sealed class CrackTable
{
    public readonly Curve DepthMm;

    /// <summary>g, in √m.</summary>
    public readonly Curve Geometry;

    /// <summary>K_add, in MPa√m.</summary>
    public readonly Curve AddedK;

    /// <summary>1/(da/dN)_ref, on finer rows than the others because it is far from straight.</summary>
    public readonly Curve CyclesPerMm;

    public CrackTable(ByteReader image)
    {
        DepthMm = image.Curve(2);
        double[] cycles = DepthMm.X;
        Geometry = new Curve(cycles, image.Numbers(cycles.Length));
        AddedK = new Curve(cycles, image.Numbers(cycles.Length));
        CyclesPerMm = image.Curve(2);
        RequirePositive(image, Geometry.Y);
        RequirePositive(image, CyclesPerMm.Y);
    }

    public double DysfunctionCycles => DepthMm.X[DepthMm.X.Length - 1];

    private static void RequirePositive(ByteReader image, double[] values)
    {
        foreach (double value in values)
        {
            image.Require(value > 0, "a crack table entry that is not positive");
        }
    }
}
