namespace Olmos.Analysis.Reliability;

/// <summary>The durability factor of a damage, and what follows from the least that is allowed.</summary>
internal sealed record LifeUse(double Damage, double LeastDurability)
{
    /// <summary>
    /// k_D: Kulyk's equation 33. For creep it equals the k_τ of equation 21 under the equivalent load.
    /// </summary>
    public double Durability => 1 / Damage;

    public double UsedPct => 100 * LeastDurability * Damage;

    /// <summary>The flights from new until k_D falls to its least.</summary>
    public double CriticalFlights(double damagePerFlight) => 1 / (LeastDurability * damagePerFlight);
}
