using MathNet.Numerics;

namespace Olmos.Analysis.Numerics;

internal static class Quadrature
{
    /// <summary>Adaptive Gauss-Kronrod quadrature. The integrand is never asked for its value at an end.</summary>
    /// <param name="halvings">How often a piece may be halved, which bounds the cost at a jump.</param>
    public static double Of(
        Func<double, double> integrand,
        double from,
        double to,
        double tolerance = 1e-11,
        int halvings = 15
    )
    {
        // The library's error estimate does not allow for the length of the interval, so it always gets the same one.
        double middle = (from + to) / 2;
        double half = (to - from) / 2;
        return half == 0
            ? 0
            : half * Integrate.GaussKronrod(x => integrand(middle + half * x), -1, 1, tolerance, halvings);
    }

    /// <summary>The sum over equal pieces, so that a narrow peak is not overlooked.</summary>
    public static double InPieces(
        Func<double, double> integrand,
        double from,
        double to,
        int pieces,
        double tolerance = 1e-11,
        int halvings = 10
    ) =>
        Enumerable
            .Range(0, pieces)
            .Sum(i =>
                Of(
                    integrand,
                    double.Lerp(from, to, (double)i / pieces),
                    double.Lerp(from, to, (i + 1.0) / pieces),
                    tolerance,
                    halvings
                )
            );
}
