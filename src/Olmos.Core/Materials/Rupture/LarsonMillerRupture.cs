using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Materials.Rupture;

/// <summary>
/// lg t = P(x)/T - C, where P is a ratio of polynomials in the stress or its decimal logarithm. That covers the
/// polynomial with a pole, the rational and the linear form. Such fits turn back outside their data, so below the
/// lowest stress its time is used, and above the highest the end slope in log-log continues.
/// </summary>
/// <param name="constant">C, usually 20.</param>
/// <param name="isLogarithmic">x is lg σ, not σ.</param>
/// <param name="mpaPerUnit">The unit of σ in the polynomials.</param>
/// <param name="numerator">From the constant term up.</param>
/// <param name="denominator">Likewise.</param>
/// <param name="lowestMpa">Where the fit begins to hold.</param>
/// <param name="highestMpa">Where it ends.</param>
/// <param name="hottestK">The hottest test behind it.</param>
internal sealed class LarsonMillerRupture(
    double constant,
    bool isLogarithmic,
    double mpaPerUnit,
    double[] numerator,
    double[] denominator,
    double lowestMpa,
    double highestMpa,
    double hottestK
) : RuptureCurve(highestMpa, hottestK)
{
    private const double Ln10 = 2.302585092994046;

    /// <summary>The end slope is that of the last 1 % of stress.</summary>
    private const double NearlyAll = 0.99;

    public override double LnHours(double stressMpa, double temperatureK)
    {
        double parameter = Parameter(
            stressMpa < lowestMpa ? lowestMpa
            : stressMpa > HighestMpa ? HighestMpa
            : stressMpa
        );
        if (stressMpa > HighestMpa)
        {
            parameter +=
                (Parameter(NearlyAll * HighestMpa) - parameter)
                * Portable.Ln(stressMpa / HighestMpa)
                / Portable.Ln(NearlyAll);
        }

        return Ln10 * (parameter / temperatureK - constant);
    }

    /// <summary>The Larson-Miller parameter T (C + lg t), as fitted.</summary>
    public double Parameter(double stressMpa)
    {
        double x = isLogarithmic ? Portable.Ln(stressMpa / mpaPerUnit) / Ln10 : stressMpa / mpaPerUnit;
        double below = denominator.Length == 1 ? denominator[0] : Polynomial(denominator, x);
        return below == 0 ? 0 : Polynomial(numerator, x) / below;
    }

    public override void Write(ByteWriter image)
    {
        image.Byte(LarsonMillerCode);
        image.Number(constant);
        image.Flag(isLogarithmic);
        image.Number(mpaPerUnit);
        image.List(numerator);
        image.List(denominator);
        image.Number(lowestMpa);
        image.Number(HighestMpa);
        image.Number(HottestK);
    }

    private static double Polynomial(double[] coefficients, double x)
    {
        double sum = 0;
        for (int i = coefficients.Length - 1; i >= 0; i--)
        {
            sum = sum * x + coefficients[i];
        }

        return sum;
    }
}
