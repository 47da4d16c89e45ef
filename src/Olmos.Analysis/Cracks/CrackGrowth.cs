using MathNet.Numerics;
using Olmos.Analysis.Numerics;

namespace Olmos.Analysis.Cracks;

/// <summary>Grows a crack to its end, by the quickest method that is accurate for its loads.</summary>
internal static class CrackGrowth
{
    /// <summary>How many cycles may be worked through one by one.</summary>
    public const double MostSteps = 1e9;

    // The order within a block moves the life by less than one block.
    private const double BlocksThatHideOrder = 2000;

    /// <summary>Null if that would take more than <see cref="MostSteps"/>.</summary>
    public static GrowthCurve? Grow(CrackCase crack, Integration? method = null, Action<double>? progress = null)
    {
        var end = GrowthEnd.Of(crack);
        if (end.IsAtRest || end.SizeMm <= crack.InitialMm)
        {
            return new GrowthCurve([(0, crack.InitialMm)], end, method ?? Integration.Quadrature);
        }

        if (method == Integration.Quadrature || (method is null && crack.Loads.Kinds.Length == 1))
        {
            return ByQuadrature(crack, end, progress);
        }

        double roughBlocks = Integrate.GaussLegendre(
            lnSize => BlocksPerLnSize(crack, lnSize),
            Math.Log(crack.InitialMm),
            Math.Log(end.SizeMm),
            order: 6
        );
        if (method is null && crack.Retardation is null && roughBlocks > BlocksThatHideOrder)
        {
            return ByQuadrature(crack, end, progress);
        }

        double blocksWorked = Math.Min(roughBlocks, Math.Log(end.SizeMm / crack.InitialMm) / CycleStepper.LongestJump);
        return blocksWorked * crack.Loads.Cycles.Length > MostSteps ? null : new CycleStepper(crack, end).Run(progress);
    }

    private static GrowthCurve ByQuadrature(CrackCase crack, GrowthEnd end, Action<double>? progress)
    {
        // Each kind of cycle may add a jump at its threshold. The more kinds there are, the less one jump matters.
        int halvings = crack.Loads.Kinds.Length switch
        {
            <= 50 => 20,
            <= 1000 => 5,
            _ => 0,
        };
        double[] marks =
        [
            .. GrowthCurve
                .Marks(crack.InitialMm, end.SizeMm)
                .Union(crack.Geometry.BreaksMm.Where(size => size > crack.InitialMm && size < end.SizeMm))
                .Order(),
        ];
        List<(double Cycles, double SizeMm)> points = [(0, crack.InitialMm)];
        foreach (double mark in marks)
        {
            double blocks = Quadrature.Of(
                lnSize => BlocksPerLnSize(crack, lnSize),
                Math.Log(points[^1].SizeMm),
                Math.Log(mark),
                1e-7,
                halvings
            );
            points.Add((points[^1].Cycles + blocks * crack.Loads.Count, mark));
            progress?.Invoke((points.Count - 1.0) / marks.Length);
        }

        return new GrowthCurve(points, end, Integration.Quadrature);
    }

    // Rounding must not take a size back below the first, where the crack may stand still.
    private static double BlocksPerLnSize(CrackCase crack, double lnSize)
    {
        double sizeMm = Math.Max(Math.Exp(lnSize), crack.InitialMm);
        return sizeMm / Math.Max(crack.GrowthPerBlockMm(sizeMm), GrowthCurve.SlowestMm * GrowthCurve.SlowestMm);
    }
}
