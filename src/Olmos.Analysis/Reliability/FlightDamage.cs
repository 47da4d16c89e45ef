using MathNet.Numerics.Distributions;

namespace Olmos.Analysis.Reliability;

/// <summary>The log-normal law of the damage in any one flight of any one part: Kulyk's equations 8 and 9.</summary>
/// <param name="IsExact">Whether ln life is straight in the stress. Otherwise the law is that of the tangent.</param>
internal sealed record FlightDamage(double Median, double SdOfLn, bool IsExact)
{
    /// <param name="damageAt">A flight's damage when all its stresses are raised by so many MPa.</param>
    /// <returns>Null where the stresses lie at or below the endurance limit.</returns>
    public static FlightDamage? Of(Func<double, double> damageAt, Scatter scatter)
    {
        double spread = double.Hypot(scatter.LoadMpa, scatter.StrengthMpa);
        double median = damageAt(0);
        double nudge = spread / 1000;
        if (damageAt(-nudge) == 0)
        {
            return null;
        }

        double slope = spread == 0 ? 0 : Math.Log(damageAt(nudge) / damageAt(-nudge)) / (2 * nudge);
        double variance =
            Math.Pow(slope * spread, 2)
            + scatter.LnLife * (scatter.LnLife - 2 * scatter.Correlation * slope * scatter.StrengthMpa);
        bool IsStraight(double shift) => Math.Abs(Math.Log(damageAt(shift) / median) - slope * shift) < 1e-6;
        return new FlightDamage(
            median,
            Math.Sqrt(Math.Max(0, variance)),
            IsStraight(3 * spread) && IsStraight(-3 * spread)
        );
    }

    public double Density(double damage) => SdOfLn == 0 ? 0 : LogNormal.PDF(Math.Log(Median), SdOfLn, damage);

    public double Probability(double damage) =>
        SdOfLn == 0 ? (damage >= Median ? 1 : 0) : LogNormal.CDF(Math.Log(Median), SdOfLn, damage);

    public double Quantile(double probability) => Median * Math.Exp(SdOfLn * Normal.InvCDF(0, 1, probability));
}
