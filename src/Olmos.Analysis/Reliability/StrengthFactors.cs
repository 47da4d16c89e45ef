using Olmos.Analysis.Numerics;
using Olmos.Core.Materials.Rupture;

namespace Olmos.Analysis.Reliability;

/// <summary>
/// By how much the stress could have been higher before the damage reached one. Zero damage gives infinite factors.
/// </summary>
/// <param name="lnLife">ln of the life under a multiple of the reference stress.</param>
internal sealed class StrengthFactors(Func<double, double> lnLife)
{
    private const double Nudge = 1e-5;
    private const double LnLargestFactor = 14;

    /// <summary>
    /// d ln(life) / d ln(stress) at the reference: the η of Kulyk's equation 30, and the ϑ of equation 32.
    /// </summary>
    public double Slope { get; } = (lnLife(1 + Nudge) - lnLife(1 - Nudge)) / Math.Log((1 + Nudge) / (1 - Nudge));

    public static StrengthFactors Of(RuptureCurve curve, double stressMpa, double temperatureK) =>
        new(factor => curve.LnHours(factor * stressMpa, temperatureK));

    /// <summary>The multiple of the stress at which a rising damage reaches one, from 1e-6 to 1e6.</summary>
    public static double Reaching(Func<double, double> damageAtFactor) =>
        damageAtFactor(Math.Exp(LnLargestFactor)) < 1 ? double.PositiveInfinity
        : damageAtFactor(Math.Exp(-LnLargestFactor)) >= 1 ? 0
        : Math.Exp(Bisection.LastBefore(ln => damageAtFactor(Math.Exp(ln)) >= 1, -LnLargestFactor, LnLargestFactor));

    /// <summary>k_σ on the curve itself: equation 27.</summary>
    public double OnCurve(double damage) =>
        damage == 0 ? double.PositiveInfinity : Reaching(factor => damage * Durability(factor));

    /// <summary>
    /// k_σ on the exponential curve that touches it: equation 30, and equation 34 for a damage of 1/k_D,min. Null where
    /// the curve is level.
    /// </summary>
    public double? Exponential(double damage) => Slope < 0 ? Math.Max(0, 1 + Math.Log(damage) / Slope) : null;

    /// <summary>k'_σ on the power curve that touches it: equations 32 and 35.</summary>
    public double? Power(double damage) => Slope < 0 ? Math.Pow(damage, 1 / Slope) : null;

    /// <summary>The k_D that is worth as much as a k_σ.</summary>
    public double Durability(double strengthFactor) => Math.Exp(lnLife(1) - lnLife(strengthFactor));
}
