using Olmos.Core.Tables;

namespace Olmos.Analysis.Forecasts;

/// <summary>
/// The fast whole-life simulation of Broede and Köhl's figure 6. The damage of some typical flights is worked out at a
/// few crack depths, and the life is then stepped through flight by flight on that curve, without a monitor.
/// </summary>
internal sealed class TypicalFlights
{
    private const int Depths = 24;

    /// <summary>Beyond this many flights in a life, they are taken several at a time.</summary>
    private const int MostIterations = 200_000;

    private readonly AreaTable _area;
    private readonly double _initiationDamage;
    private readonly Core.Numerics.Curve? _propagationDamage;

    public TypicalFlights(AreaTable area, IReadOnlyList<FlightCycles> flights)
    {
        _area = area;
        Flights = flights;
        HoursPerFlight = flights.Average(flight => flight.Hours);
        double Mean(double consumed) => flights.Average(flight => flight.Damage(area, consumed));
        _initiationDamage = area.InitiationCycles > 0 ? Mean(0) : 0;
        if (area.Crack is not null && area.ReleasedLife > area.InitiationCycles)
        {
            double[] consumed =
            [
                .. Enumerable
                    .Range(0, Depths + 1)
                    .Select(i => area.InitiationCycles + (area.ReleasedLife - area.InitiationCycles) * i / Depths),
            ];
            _propagationDamage = new Core.Numerics.Curve(consumed, [.. consumed.Select(Mean)]);
        }
    }

    public IReadOnlyList<FlightCycles> Flights { get; }

    public double HoursPerFlight { get; }

    /// <summary>The mean damage of a flight that begins with this much life used.</summary>
    public double DamagePerFlight(double consumed) =>
        _area.IsPropagating(consumed) && _propagationDamage is not null
            ? _propagationDamage.Held(consumed)
            : _initiationDamage;

    /// <summary>
    /// How many flights take the area from one consumed life to another. Infinite if they do no damage.
    /// </summary>
    public double FlightsBetween(double from, double to)
    {
        double flights = 0;
        double consumed = from;
        while (consumed < to)
        {
            double damage = DamagePerFlight(consumed);
            if (damage <= 0)
            {
                return double.PositiveInfinity;
            }

            double step = Math.Min(to - consumed, Math.Max(damage, (to - from) / MostIterations));
            flights += step / damage;
            consumed = step < to - consumed ? consumed + step : to;
        }

        return flights;
    }
}
