namespace Olmos.Analysis.Reliability;

/// <summary>
/// A step of a discrete spectrum: a term of Kulyk's equation 1. It has its own curve, because Manson's depends on the
/// stress ratio.
/// </summary>
internal sealed record StressLevel(double StressMpa, double Cycles, LifeCurve Curve)
{
    public double Damage => DamageAt(StressMpa);

    public double DamageAt(double stressMpa) => Cycles * Curve.Damage(stressMpa);
}
