using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Materials.Growth;

/// <summary>
/// Measured growth rates: for each stress ratio, ln da/dN against ln ΔK, with the end slopes continued.
/// ln da/dN is linear in R between the ratios. Outside them the nearest curve is used.
/// </summary>
internal sealed class TabulatedLaw(double[] ratios, Curve[] lnRates, double threshold, double toughness)
    : GrowthLaw(threshold, toughness)
{
    protected override int Code => TableCode;

    public static TabulatedLaw Read(ByteReader image, double threshold, double toughness)
    {
        double[] ratios = image.Rising(1);
        var lnRates = new Curve[ratios.Length];
        for (int i = 0; i < lnRates.Length; i++)
        {
            lnRates[i] = image.Curve(2);
        }

        return new TabulatedLaw(ratios, lnRates, threshold, toughness);
    }

    protected override double LnStableRate(double rangeK, double maxK)
    {
        double r = 1 - rangeK / maxK;
        double lnRange = Portable.Ln(rangeK);
        int index = Curve.Floor(ratios, r);
        double low = lnRates[index].Extended(lnRange);
        if (r <= ratios[index] || index == ratios.Length - 1)
        {
            return low;
        }

        return low
            + (lnRates[index + 1].Extended(lnRange) - low) * (r - ratios[index]) / (ratios[index + 1] - ratios[index]);
    }

    protected override void WriteConstants(ByteWriter image)
    {
        image.List(ratios);
        foreach (Curve curve in lnRates)
        {
            image.Curve(curve);
        }
    }
}
