namespace Olmos.Analysis.Numerics;

/// <summary>
/// Integrals in closed form. Each takes the logarithm of a constant factor, so that large and small factors meet before
/// either overflows. Null means that rounding would spoil the closed form, and quadrature is the better way.
/// </summary>
internal static class Integrals
{
    private const double LargestExponent = 1e5;

    /// <summary>Of exp(c + k x).</summary>
    public static double OfExponential(double c, double k, double from, double to)
    {
        // (1 - e^-y) / |k|, from the higher end. Written with sinh, it keeps its digits as k goes to zero.
        double y = Math.Abs(k) * (to - from);
        double fall = y < 1 ? 2 * Math.Exp(-y / 2) * Math.Sinh(y / 2) : 1 - Math.Exp(-y);
        double width = y == 0 ? to - from : fall / Math.Abs(k);
        return Math.Exp(c + k * (k > 0 ? to : from)) * width;
    }

    /// <summary>Of e^c x^(s-1).</summary>
    public static double OfPower(double c, double s, double from, double to) =>
        OfExponential(c, s, Math.Log(from), Math.Log(to));

    /// <summary>
    /// Of exp(c + d x + q x²): the error function for a negative q, and Dawson's integral for a positive one.
    /// </summary>
    public static double? OfGaussian(double c, double d, double q, double from, double to)
    {
        // With t = (x - vertex)², each side of the vertex is an incomplete gamma function of order 1/2.
        double vertex = -d / (2 * q);
        double? Side(double near, double far) =>
            far <= 0 ? 0 : OfGamma(c + d * vertex / 2 - Math.Log(2), 0.5, q, Math.Pow(Math.Max(near, 0), 2), far * far);
        return Side(from - vertex, to - vertex) + Side(vertex - to, vertex - from);
    }

    /// <summary>
    /// Of e^c x^(s-1) e^(k x): a difference of incomplete gamma functions, for any s and either sign of k.
    /// </summary>
    public static double? OfGamma(double c, double s, double k, double from, double to)
    {
        if (!(Math.Abs(k) * to <= LargestExponent) || Math.Abs(s) > LargestExponent || to - from < 1e-5 * to)
        {
            return null;
        }

        if (k > 0)
        {
            return Series(c, s, k, from, to);
        }

        // Each expansion is used where it converges without cancelling.
        double split = Math.Clamp(Math.Max(2, s) / -k, from, to);
        double Between(Func<double, double, double> scaled, double a, double b) =>
            Math.Exp(c + s * Math.Log(b) + k * b) * scaled(s, -k * b)
            - Math.Exp(c + s * Math.Log(a) + k * a) * scaled(s, -k * a);
        double BelowSplit() => s > 2 ? Between(ScaledLower, from, split) : Series(c, s, k, from, split);
        double below = split == from ? 0 : BelowSplit();
        double above = split == to ? 0 : Between(ScaledUpper, to, split);
        return below + above;
    }

    // e^(k x) as its power series, integrated term by term.
    private static double Series(double c, double s, double k, double from, double to)
    {
        double reach = Math.Abs(k) * to;
        double sum = 0;
        for (int j = 0; j < reach + 10 * Math.Sqrt(reach) + 30; j++)
        {
            double lnFactor = c + j * Math.Log(Math.Abs(k)) - MathNet.Numerics.SpecialFunctions.FactorialLn(j);
            sum += (k < 0 && j % 2 == 1 ? -1 : 1) * OfPower(lnFactor, s + j, from, to);
        }

        return sum;
    }

    // γ(s, x) e^x / x^s, for x up to s.
    private static double ScaledLower(double s, double x)
    {
        double sum = 0;
        for (double term = 1 / s, order = s + 1; term > 1e-17 * sum; term *= x / order++)
        {
            sum += term;
        }

        return sum;
    }

    // Γ(s, x) e^x / x^s by Legendre's continued fraction, for x from 2 and from s. The library's needs s above zero.
    private static double ScaledUpper(double s, double x)
    {
        double tail = 0;
        for (int j = 2000; j > 0; j--)
        {
            tail = j * (j - s) / (x + 2 * j + 1 - s - tail);
        }

        return 1 / (x + 1 - s - tail);
    }
}
