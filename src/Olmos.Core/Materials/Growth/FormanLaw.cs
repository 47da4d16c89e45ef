using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Materials.Growth;

/// <summary>da/dN = C ΔK^n / ((1 - R) K_c - ΔK).</summary>
internal sealed class FormanLaw(double lnC, double n, double threshold, double toughness)
    : GrowthLaw(threshold, toughness)
{
    protected override int Code => FormanCode;

    // With 1 - R = ΔK / K_max, the denominator is ΔK (K_c - K_max) / K_max, which cannot round to zero or below.
    protected override double LnStableRate(double rangeK, double maxK) =>
        lnC + (n - 1) * Portable.Ln(rangeK) + Portable.Ln(maxK / (Toughness - maxK));

    protected override void WriteConstants(ByteWriter image)
    {
        image.Number(lnC);
        image.Number(n);
    }
}
