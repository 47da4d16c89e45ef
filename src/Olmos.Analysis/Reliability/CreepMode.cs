using Olmos.Core.Materials.Rupture;

namespace Olmos.Analysis.Reliability;

/// <summary>A time under a steady load.</summary>
internal sealed record CreepMode(string Name, double Hours, double StressMpa, double TemperatureK, RuptureCurve Curve)
{
    /// <summary>The time fraction: Kulyk's equation 22.</summary>
    public double Damage => DamageAt(StressMpa);

    /// <summary>Infinite without tension.</summary>
    public double RuptureHours => 1 / RateAt(StressMpa);

    public double DamageAt(double stressMpa) => Hours * RateAt(stressMpa);

    /// <summary>The time under this mode's load that does a given damage: equations 23 to 26.</summary>
    public double EquivalentHours(double damage) => damage == 0 ? 0 : damage * RuptureHours;

    private double RateAt(double stressMpa) =>
        stressMpa <= 0 ? 0 : Math.Exp(Math.Min(-Curve.LnHours(stressMpa, TemperatureK), LifeCurve.LnMostDamage));
}
