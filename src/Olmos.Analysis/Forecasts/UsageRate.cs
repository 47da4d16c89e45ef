using Olmos.Core.Tables;

namespace Olmos.Analysis.Forecasts;

/// <summary>The life that an account uses in a flight hour, before and after its regime changes.</summary>
/// <param name="RegimeChange">The consumed life at which propagation begins; infinite if it never does.</param>
/// <param name="Before">The rate before it.</param>
/// <param name="After">The rate after it, against the consumed life.</param>
internal sealed record UsageRate(double RegimeChange, double Before, Func<double, double> After)
{
    private const int Intervals = 48;

    /// <summary>The standard normal quantile that leaves 5 % on either side.</summary>
    private const double Band = 1.6448536269514722;

    public static double RegimeChangeOf(AccountTable? table) =>
        table is AreaTable { Crack: not null } area ? area.InitiationCycles : double.PositiveInfinity;

    public static UsageRate Fixed(AccountTable table) =>
        new(RegimeChangeOf(table), table.InitiationBetaPerHour, _ => table.PropagationBetaPerHour);

    /// <summary>
    /// The 5 % and 95 % limits of a forecast. The mean rate is uncertain because it rests on few flights, and the
    /// flights still to come scatter about it. A change in how the engine is flown is not in the band.
    /// </summary>
    public static (double Low, double High)? Limits(double hours, BetaFactor observed)
    {
        if (observed.Scatter is not { } scatter || !double.IsFinite(hours))
        {
            return null;
        }

        double runsToCome = Math.Max(1, hours * observed.Runs / observed.Hours);
        double factor = Math.Exp(Band * scatter * Math.Sqrt(1.0 / observed.Runs + 1 / runsToCome));
        return (hours / factor, hours * factor);
    }

    /// <summary>The flight hours from one consumed life to another. Infinite where the rate is zero.</summary>
    public double Hours(double from, double to)
    {
        double change = Math.Clamp(RegimeChange, from, Math.Max(from, to));
        double hours = change > from ? (change - from) / Before : 0;
        double width = (to - change) / Intervals;
        for (int i = 0; i < Intervals && width > 0; i++)
        {
            hours += width / After(change + (i + 0.5) * width);
        }

        return hours;
    }
}
