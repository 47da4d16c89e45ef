using Olmos.Core.Numerics;

namespace Olmos.Core.Damage;

/// <summary>Cycles to crack initiation at one temperature.</summary>
/// <param name="lnLife">ln cycles against ln zero-max stress in MPa.</param>
/// <param name="lnEndurance">ln of the zero-max stress below which there is no damage.</param>
/// <param name="strengthMpa">The ultimate strength, or <see cref="NoStrength"/>.</param>
internal sealed class SnCurve(Curve lnLife, double lnEndurance, double strengthMpa)
{
    public const double NoStrength = 1e30;

    public readonly Curve LnLife = lnLife;
    public readonly double LnEndurance = lnEndurance;
    public readonly double StrengthMpa = strengthMpa;
}
