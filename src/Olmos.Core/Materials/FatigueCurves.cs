using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Materials;

/// <summary>
/// A material's S-N curves and mean-stress rule. ln N is linear in temperature between curves, and the lower of
/// their endurance limits applies. Outside their temperatures the nearest curve is used.
/// </summary>
internal sealed class FatigueCurves(MeanStressRule rule, double gamma, double[] temperaturesK, SnCurve[] curves)
{
    /// <summary>From <see cref="LnLife"/>: the cycle has no tensile peak, or lies below the endurance limit.</summary>
    public const double Unlimited = double.MaxValue;

    /// <summary>From <see cref="LnLife"/>: the cycle's peak reaches the strength.</summary>
    public const double Broken = double.MinValue;

    public readonly SnCurve[] Curves = curves;
    public readonly double HottestK = temperaturesK[temperaturesK.Length - 1];

    private readonly Curve _strengthMpa = new(temperaturesK, Strengths(curves));

    public double StrengthMpa(double temperatureK) => _strengthMpa.Held(temperatureK);

    /// <summary>ln of the number of such cycles that starts a crack.</summary>
    public double LnLife(double minMpa, double maxMpa, double temperatureK)
    {
        if (maxMpa <= 0 || maxMpa <= minMpa)
        {
            return Unlimited;
        }

        int index = Curve.Floor(temperaturesK, temperatureK);
        SnCurve cold = Curves[index];
        SnCurve hot = cold;
        double share = 0;
        if (temperatureK > temperaturesK[index] && temperatureK < HottestK)
        {
            hot = Curves[index + 1];
            share = (temperatureK - temperaturesK[index]) / (temperaturesK[index + 1] - temperaturesK[index]);
        }

        double strengthMpa = cold.StrengthMpa + share * (hot.StrengthMpa - cold.StrengthMpa);
        if (maxMpa >= strengthMpa)
        {
            return Broken;
        }

        double lnStress = LnZeroMax(minMpa, maxMpa, strengthMpa);
        if (lnStress < cold.LnEndurance && lnStress < hot.LnEndurance)
        {
            return Unlimited;
        }

        double lnLife = cold.LnLife(lnStress);
        return share == 0 ? lnLife : lnLife + share * (hot.LnLife(lnStress) - lnLife);
    }

    public static FatigueCurves Read(ByteReader image)
    {
        var rule = (MeanStressRule)image.Choice(2);
        double gamma = image.NonNegative();
        double[] temperaturesK = image.Rising(1);
        var curves = new SnCurve[temperaturesK.Length];
        for (int i = 0; i < curves.Length; i++)
        {
            curves[i] = SnCurve.Read(image);
        }

        return new FatigueCurves(rule, gamma, temperaturesK, curves);
    }

#if !NANOFRAMEWORK_1_0 // A board writes no tables, and has no room to spare for the code.
    public void Write(ByteWriter image)
    {
        image.Byte((int)rule);
        image.Number(gamma);
        image.List(temperaturesK);
        foreach (SnCurve curve in Curves)
        {
            curve.Write(image);
        }
    }
#endif

    private static double[] Strengths(SnCurve[] curves)
    {
        var strengths = new double[curves.Length];
        for (int i = 0; i < curves.Length; i++)
        {
            strengths[i] = curves[i].StrengthMpa;
        }

        return strengths;
    }

    private double LnZeroMax(double minMpa, double maxMpa, double strengthMpa)
    {
        double rangeMpa = maxMpa - minMpa;
        if (rule == MeanStressRule.Walker)
        {
            return (1 - gamma) * Portable.Ln(maxMpa) + gamma * Portable.Ln(rangeMpa);
        }

        // Goodman's line through this cycle meets R = 0 at range × U / (U - min). A compressive mean earns no credit.
        return Portable.Ln(rangeMpa * strengthMpa / (strengthMpa - Portable.Max(minMpa, -0.5 * rangeMpa)));
    }
}
