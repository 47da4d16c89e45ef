using MathNet.Numerics;

namespace Olmos.Analysis.Numerics;

/// <summary>y = C x^p, by least squares in log-log.</summary>
/// <param name="Scatter">The root mean square of the residuals of ln y.</param>
internal sealed record PowerFit(double C, double P, double Scatter)
{
    /// <summary>Whether the points span enough of x to give a slope.</summary>
    public static bool IsPossible(IReadOnlyCollection<(double X, double Y)> points) =>
        points.Count >= 2 && points.Max(p => p.X) > 1.001 * points.Min(p => p.X);

    public static PowerFit Of(IReadOnlyCollection<(double X, double Y)> points) =>
        WithSlope(points, Fit.Line([.. points.Select(p => Math.Log(p.X))], [.. points.Select(p => Math.Log(p.Y))]).B);

    /// <summary>Parallel lines: one slope for all sets, and a C for each.</summary>
    public static PowerFit[] WithCommonSlope(IReadOnlyList<(double X, double Y)[]> sets)
    {
        // About its own centre, each set's line passes through the origin.
        double[] Centred(Func<(double X, double Y), double> value) =>
            [
                .. sets.SelectMany(set =>
                {
                    double mean = set.Average(p => Math.Log(value(p)));
                    return set.Select(p => Math.Log(value(p)) - mean);
                }),
            ];
        double slope = Fit.LineThroughOrigin(Centred(p => p.X), Centred(p => p.Y));
        return [.. sets.Select(set => WithSlope(set, slope))];
    }

    public double At(double x) => C * Math.Pow(x, P);

    private static PowerFit WithSlope(IReadOnlyCollection<(double X, double Y)> points, double slope)
    {
        double[] intercepts = [.. points.Select(p => Math.Log(p.Y) - slope * Math.Log(p.X))];
        double lnC = intercepts.Average();
        return new PowerFit(Math.Exp(lnC), slope, Math.Sqrt(intercepts.Average(each => (each - lnC) * (each - lnC))));
    }
}
