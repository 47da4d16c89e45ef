using Olmos.Core.Tables;

namespace Olmos.Analysis.Forecasts;

/// <summary>
/// An area's life from new on some typical flights (Broede and Köhl, section 10). A regime that it lacks is null.
/// </summary>
/// <param name="Initiation">β before crack initiation.</param>
/// <param name="Propagation">β over the whole released part of propagation.</param>
/// <param name="InitiationHours">Flight hours to crack initiation; null if the flights do no damage.</param>
/// <param name="Hours">Flight hours to the released life; likewise.</param>
/// <param name="FixedBetaHours">The same, if the tables' β were booked for every hour.</param>
internal sealed record WholeLife(
    BetaFactor? Initiation,
    BetaFactor? Propagation,
    double? InitiationHours,
    double? Hours,
    double? FixedBetaHours
)
{
    public double? BetaRatio => Initiation?.PerHour > 0 ? Propagation?.PerHour / Initiation.PerHour : null;

    /// <summary>The share of hours that propagation lifing adds.</summary>
    public double? PropagationGain =>
        Initiation is not null && Propagation is not null ? Hours / InitiationHours - 1 : null;

    /// <summary>
    /// The share of hours that monitoring adds over the fixed β. Negative where the flights are harder than that.
    /// </summary>
    public double? MonitoringGain => Hours / FixedBetaHours - 1;

    public static WholeLife Of(AreaTable area, TypicalFlights flights)
    {
        double initiation = Math.Min(area.InitiationCycles, area.ReleasedLife);
        double initiationHours = flights.HoursPerFlight * flights.FlightsBetween(0, initiation);
        double hours = flights.HoursPerFlight * flights.FlightsBetween(0, area.ReleasedLife);
        BetaFactor Beta(double consumed) =>
            new Usage(flights.Flights.Select(flight => (flight.Damage(area, consumed), flight.Hours))).Beta();

        // The scatter is that half-way through propagation.
        BetaFactor? propagation = null;
        if (area.ReleasedLife > initiation)
        {
            BetaFactor halfWay = Beta((initiation + area.ReleasedLife) / 2);
            double propagationHours = flights.HoursPerFlight * flights.FlightsBetween(initiation, area.ReleasedLife);
            propagation = halfWay with { PerHour = (area.ReleasedLife - initiation) / propagationHours };
        }

        return new WholeLife(
            initiation > 0 ? Beta(0) : null,
            propagation,
            initiation > 0 ? Finite(initiationHours) : null,
            Finite(hours),
            Finite(UsageRate.Fixed(area).Hours(0, area.ReleasedLife))
        );
    }

    public static double? Finite(double hours) => double.IsFinite(hours) ? hours : null;
}
