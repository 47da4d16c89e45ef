using Olmos.Core.Numerics;

namespace Olmos.TableCompiler.Source;

/// <summary>Makes curves from the rows of a source.</summary>
internal static class Curves
{
    public static Curve Of(IReadOnlyList<double[]> rows, int x = 0, int y = 1) =>
        new([.. rows.Select(row => row[x])], [.. rows.Select(row => row[y])]);

    public static Curve LogLog(IReadOnlyList<double[]> rows, int x, int y) =>
        new([.. rows.Select(row => Portable.Ln(row[x]))], [.. rows.Select(row => Portable.Ln(row[y]))]);
}
