using Olmos.Core.Numerics;

namespace Olmos.Core.Materials;

/// <summary>
/// Manson's low-cycle fatigue curve, σ_a = a0 / (N^m + a2) + a1 (Kulyk, Kucher and Miltsov, equations 12 and 13).
/// σ_a is the elastically computed stress amplitude in MPa, which may lie far above the strength.
/// </summary>
internal sealed class MansonCurve(double a0, double a1, double a2, double exponent)
{
    /// <summary>
    /// ln 1e12. At and below the endurance limit the life is endless; this keeps it fit for interpolation.
    /// </summary>
    public const double LnLongestLife = 27.631021115928547;

    public readonly double A0 = a0;

    /// <summary>The endurance limit, as an amplitude.</summary>
    public readonly double A1 = a1;

    public readonly double A2 = a2;
    public readonly double Exponent = exponent;

    /// <param name="modulusMpa">E.</param>
    /// <param name="areaReductionPct">Ψ, in a tensile test.</param>
    /// <param name="reversedEnduranceMpa">σ_-1, an amplitude.</param>
    /// <param name="ultimateMpa">σ_B.</param>
    /// <param name="exponent">m_p.</param>
    /// <param name="r">The stress ratio, below 1. The elastic and the actual ratio are taken to be equal.</param>
    public static MansonCurve For(
        double modulusMpa,
        double areaReductionPct,
        double reversedEnduranceMpa,
        double ultimateMpa,
        double exponent,
        double r
    )
    {
        double meanOverAmplitude = (1 + r) / (1 - r);
        return new MansonCurve(
            modulusMpa / 4 * Portable.Ln(100 / (100 - areaReductionPct)),
            reversedEnduranceMpa / (1 + reversedEnduranceMpa / ultimateMpa * meanOverAmplitude),
            meanOverAmplitude / 4,
            exponent
        );
    }

    /// <summary>The paper prints the exponent as -1/m; solving equation 12 gives +1/m.</summary>
    public double LnLife(double amplitudeMpa) =>
        amplitudeMpa <= A1
            ? LnLongestLife
            : Portable.Min(LnLongestLife, Portable.Ln(A0 / (amplitudeMpa - A1) - A2) / Exponent);
}
