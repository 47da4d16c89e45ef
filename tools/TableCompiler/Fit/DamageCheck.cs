namespace Olmos.TableCompiler.Fit;

/// <summary>What a mission does to one account: in reference cycles or, for creep, in reference hours.</summary>
/// <param name="Regime">Initiation, propagation or creep.</param>
/// <param name="Fe">Of the FE stresses and temperatures.</param>
/// <param name="Model">What the monitor booked or, where that cannot be compared, that of its histories.</param>
/// <param name="AtFeTimes">
/// Of the model's histories, read only where the FE has results. This is like for like: it lacks the monitor's margins
/// and estimates, and any peak between two results, each of which can make up for a model that is too low.
/// </param>
internal sealed record DamageCheck(string Regime, double Fe, double Model, double AtFeTimes)
{
    public const string Creep = "creep";

    /// <summary>Negative where the model books too little.</summary>
    public double ErrorPct => ErrorOf(Model);

    public double AtFeTimesErrorPct => ErrorOf(AtFeTimes);

    private double ErrorOf(double damage) => damage == Fe ? 0 : 100 * (damage - Fe) / (Fe > 0 ? Fe : damage);
}
