using Olmos.Core.Numerics;

namespace Olmos.Analysis.Cracks;

/// <summary>A crack's size against cycles, from its first size to the end of its growth.</summary>
internal sealed record GrowthCurve(
    IReadOnlyList<(double Cycles, double SizeMm)> Points,
    GrowthEnd End,
    Integration Method
)
{
    public const int Intervals = 40;

    /// <summary>Slower growth in a cycle is none, which keeps every life finite.</summary>
    public const double SlowestMm = 1e-100;

    /// <summary>Null for a crack that comes to rest.</summary>
    public double? Cycles => End.IsAtRest ? null : Points[^1].Cycles;

    /// <summary>The sizes after the first at which a curve has its points, in equal ratios.</summary>
    public static double[] Marks(double fromMm, double toMm) =>
        [
            .. Enumerable
                .Range(1, Intervals - 1)
                .Select(i => fromMm * Math.Pow(toMm / fromMm, (double)i / Intervals))
                .Where(size => size > fromMm && size < toMm)
                .Distinct(),
            toMm,
        ];

    public double SizeAfter(double cycles) =>
        new Curve([.. Points.Select(point => point.Cycles)], [.. Points.Select(point => point.SizeMm)]).Held(cycles);
}
