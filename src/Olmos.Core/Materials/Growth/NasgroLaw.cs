using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Materials.Growth;

/// <summary>da/dN = C [(1 - f)/(1 - R) ΔK]^n (1 - ΔK_th/ΔK)^p / (1 - K_max/K_c)^q.</summary>
internal sealed class NasgroLaw(
    double lnC,
    double n,
    double p,
    double q,
    NewmanClosure closure,
    double threshold,
    double toughness
) : GrowthLaw(threshold, toughness)
{
    protected override int Code => NasgroCode;

    // ΔK / (1 - R) is K_max.
    protected override double LnStableRate(double rangeK, double maxK) =>
        lnC
        + n * Portable.Ln((1 - closure.OpeningRatio(1 - rangeK / maxK)) * maxK)
        + p * Portable.Ln((rangeK - Threshold) / rangeK)
        - q * Portable.Ln((Toughness - maxK) / Toughness);

    protected override void WriteConstants(ByteWriter image)
    {
        image.Number(lnC);
        image.Number(n);
        image.Number(p);
        image.Number(q);
        image.Number(closure.A0);
        image.Number(closure.A1);
    }
}
