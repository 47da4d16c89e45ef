using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Materials.Growth;

/// <summary>da/dN = C (K_max^(1-γ) ΔK^γ)^n. With γ = 1 this is Paris's law, C ΔK^n.</summary>
internal sealed class WalkerLaw(double lnC, double n, double gamma, double threshold, double toughness)
    : GrowthLaw(threshold, toughness)
{
    protected override int Code => WalkerCode;

    protected override double LnStableRate(double rangeK, double maxK) =>
        gamma == 1
            ? lnC + n * Portable.Ln(rangeK)
            : lnC + n * ((1 - gamma) * Portable.Ln(maxK) + gamma * Portable.Ln(rangeK));

    protected override void WriteConstants(ByteWriter image)
    {
        image.Number(lnC);
        image.Number(n);
        image.Number(gamma);
    }
}
