namespace Olmos.Analysis.Forecasts;

/// <summary>A β-factor and the scatter behind it.</summary>
/// <param name="PerHour">All damage over all flight hours.</param>
/// <param name="Runs">How many runs it rests on.</param>
/// <param name="Hours">Their flight hours.</param>
/// <param name="Scatter">
/// The standard deviation of a run's damage about β times its hours, over the mean damage. Null for a single run.
/// </param>
/// <param name="LowestPerHour">The gentlest flight's damage per hour.</param>
/// <param name="HighestPerHour">The hardest flight's.</param>
internal sealed record BetaFactor(
    double PerHour,
    long Runs,
    double Hours,
    double? Scatter,
    double LowestPerHour,
    double HighestPerHour
);

/// <summary>Running sums of damage and flight hours. A ground run adds damage and no hours.</summary>
internal sealed class Usage
{
    private double _damageSquared;
    private double _product;
    private double _hoursSquared;
    private double _lowest = double.MaxValue;
    private double _highest;

    public Usage(params IEnumerable<(double Damage, double Hours)> runs)
    {
        foreach ((double damage, double hours) in runs)
        {
            Add(damage, hours);
        }
    }

    public long Runs { get; private set; }

    public double Damage { get; private set; }

    public double Hours { get; private set; }

    public void Add(double damage, double hours)
    {
        Runs++;
        Damage += damage;
        Hours += hours;
        _damageSquared += damage * damage;
        _product += damage * hours;
        _hoursSquared += hours * hours;
        if (hours > 0)
        {
            _lowest = Math.Min(_lowest, damage / hours);
            _highest = Math.Max(_highest, damage / hours);
        }
    }

    public void Add(Usage other)
    {
        Runs += other.Runs;
        Damage += other.Damage;
        Hours += other.Hours;
        _damageSquared += other._damageSquared;
        _product += other._product;
        _hoursSquared += other._hoursSquared;
        _lowest = Math.Min(_lowest, other._lowest);
        _highest = Math.Max(_highest, other._highest);
    }

    /// <summary>Needs some flight hours.</summary>
    public BetaFactor Beta()
    {
        double beta = Damage / Hours;
        double residual = Math.Max(0, _damageSquared - 2 * beta * _product + beta * beta * _hoursSquared);
        double? scatter = null;
        if (Runs >= 2)
        {
            scatter = Damage == 0 ? 0 : Math.Sqrt(residual / (Runs - 1)) * Runs / Damage;
        }

        return new BetaFactor(beta, Runs, Hours, scatter, _lowest, _highest);
    }
}
