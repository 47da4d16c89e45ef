using Olmos.Core.Materials.Growth;

namespace Olmos.Analysis.Cracks;

/// <summary>One of the monitor's growth laws, with two refinements that only the ground offers.</summary>
/// <param name="CutoffRatio">A lower stress ratio counts as this one, which is zero or less.</param>
/// <param name="ThresholdAtZeroRatio">
/// The ΔK_0 of a threshold ΔK_0 (1 - R), for a law that has no threshold of its own.
/// </param>
/// <param name="ThresholdExponent">The p of the NASGRO equation, to go with that threshold.</param>
internal sealed record GrowthRate(
    GrowthLaw Law,
    double CutoffRatio = double.NegativeInfinity,
    double ThresholdAtZeroRatio = 0,
    double ThresholdExponent = 0
)
{
    /// <summary>mm per cycle: zero below the threshold, and infinite at fracture.</summary>
    public double At(double minK, double maxK)
    {
        // ΔK exceeds ΔK_0 (1 - R) just where K_max exceeds ΔK_0.
        if (maxK <= ThresholdAtZeroRatio)
        {
            return 0;
        }

        double lnRate = Law.LnRate(Math.Max(minK, CutoffRatio * maxK), maxK);
        double rate = lnRate == GrowthLaw.NoGrowth ? 0 : Math.Exp(lnRate);
        return ThresholdAtZeroRatio > 0 ? rate * Math.Pow(1 - ThresholdAtZeroRatio / maxK, ThresholdExponent) : rate;
    }
}
