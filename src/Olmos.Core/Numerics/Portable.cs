using System;

namespace Olmos.Core.Numerics;

/// <summary>
/// Elementary functions built from + - * / alone, so that every runtime gives the same bits.
/// System.Math will not do: stock nanoFramework boards narrow it to single precision.
/// </summary>
internal static class Portable
{
    /// <summary>
    /// Stands for the logarithm of zero: <see cref="Exp"/> of it is zero, and it is safe to scale and compare.
    /// </summary>
    public const double LnOfZero = -1e30;

    // ln 2 in two parts. The first has trailing zero bits, so its product with an exponent is exact.
    private const double Ln2High = 0.693145751953125;
    private const double Ln2Low = 1.4286068203094172321e-6;
    private const double RootOfTwo = 1.4142135623730951;
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const long MantissaBits = 0xFFFFFFFFFFFFF;
    private const long BitsOfOne = 0x3FF0000000000000;

    /// <summary>
    /// The natural logarithm of a finite number; <see cref="LnOfZero"/> for zero, subnormal and negative ones.
    /// </summary>
    public static double Ln(double x)
    {
        // Speeds and temperature ratios mostly lie near 1, and need no taking apart.
        double exponent = 0;
        double mantissa = x;
        if (x <= RootOfTwo / 2 || x > RootOfTwo)
        {
            if (x < SmallestNormal)
            {
                return LnOfZero;
            }

            long bits = BitConverter.DoubleToInt64Bits(x);
            exponent = (int)(bits >> 52) - 1023;
            mantissa = BitConverter.Int64BitsToDouble((bits & MantissaBits) | BitsOfOne);
            if (mantissa > RootOfTwo)
            {
                mantissa *= 0.5;
                exponent += 1;
            }
        }

        // ln m = 2 artanh z, with |z| below 0.172.
        double z = (mantissa - 1) / (mantissa + 1);
        double w = z * z;

        // Horner's rule. Each partial sum is named after its first term's power of w.
        double from5 = 2.0 / 11 + w * (2.0 / 13 + w * (2.0 / 15 + w * (2.0 / 17 + w * (2.0 / 19))));
        double series = 2 + w * (2.0 / 3 + w * (2.0 / 5 + w * (2.0 / 7 + w * (2.0 / 9 + w * from5))));
        return exponent * Ln2High + (z * series + exponent * Ln2Low);
    }

    /// <summary>e to the power x. Always finite: zero below -700, and held at its value for 700 above that.</summary>
    public static double Exp(double x)
    {
        if (x < -700)
        {
            return 0;
        }

        if (x > 700)
        {
            x = 700;
        }

        // The offset keeps the operand positive, so that truncation rounds to nearest.
        int biased = (int)(x * 1.4426950408889634 + 1023.5);
        double k = biased - 1023;
        double r = x - k * Ln2High - k * Ln2Low;

        // Taylor's series by Horner's rule. Each partial sum is named after its first term's power of r.
        double from9 = 1.0 / 362880 + r * (1.0 / 3628800 + r * (1.0 / 39916800 + r * (1.0 / 479001600)));
        double from5 = 1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40320 + r * from9)));
        double series = 1 + r * (1 + r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * from5))));
        return series * BitConverter.Int64BitsToDouble((long)biased << 52);
    }

    /// <summary>x to the power y, for x of zero or more.</summary>
    public static double Pow(double x, double y) => Exp(y * Ln(x));

    /// <summary>The cosine, for |x| up to π/2.</summary>
    public static double Cos(double x)
    {
        double sum = 1;
        for (int k = 20; k > 0; k -= 2)
        {
            sum = 1 - sum * x * x / (k * (k - 1));
        }

        return sum;
    }

    /// <summary>Test with this before comparing: on nanoCLR, NaN is greater than every number.</summary>
    public static bool IsFinite(double x) => !double.IsNaN(x) && !double.IsInfinity(x);

    public static double Abs(double x) => x < 0 ? -x : x;

    public static double Max(double x, double y) => x > y ? x : y;

    public static double Min(double x, double y) => x < y ? x : y;
}
