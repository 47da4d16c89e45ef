using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Reliability;

/// <summary>What `olmos reliability life` shows.</summary>
/// <param name="flown">The flights at which the case asks for the probability of failure.</param>
internal sealed class LifeReport(
    LifeDistribution life,
    FlightDamage? flight,
    (double Probability, double Flights)[] quantiles,
    double? flown,
    LifeSimulation? simulation,
    int seed
) : ICaseReport
{
    private const int CurvePoints = 120;

    public object Json() =>
        new
        {
            Quantiles = quantiles.Select(each => new
            {
                each.Probability,
                Flights = Numbers.Finite(each.Flights),
                SimulatedShare = SimulationAt(each.Flights)?.ShareFailed(each.Flights),
                StandardError = SimulationAt(each.Flights)?.StandardError(each.Probability),
            }),
            ShareThatEverFails = life.EverFails,
            Flights = flown,
            FailureProbability = flown is { } flights ? life.Probability(flights) : default(double?),
            DamagePerFlight = flight,
            Seed = simulation is null ? default(int?) : seed,
        };

    public void Print(IDisplay display, DisplayUnits units)
    {
        string[] simulated = simulation is null ? [] : [$">Simulated share (seed {seed})", ">Standard error"];
        display.Table(
            [">Failed", ">After flights", .. simulated],
            quantiles.Select(each => Cells(each.Probability, each.Flights))
        );
        if (flown is { } flights)
        {
            display.Line(
                $"Probability of failure within {Numbers.Short(flights)} flights: "
                    + $"{Numbers.Short(life.Probability(flights))}."
            );
        }

        if (life.EverFails < 0.9999)
        {
            display.Line($"{100 * (1 - life.EverFails):G4} % of the parts stay below their endurance limit.");
        }

        if (flight is not null)
        {
            string law = flight.IsExact ? "log-normal" : "roughly log-normal";
            display.Line(
                $"The damage of one flight is {law}: "
                    + $"median {Numbers.Short(flight.Median)}, standard deviation of its ln {flight.SdOfLn:G4}."
            );
        }
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        csv.Row("quantity", "value", "distribution", "density");
        foreach (double flights in Lives())
        {
            csv.Row("flights to failure", flights, life.Probability(flights), life.Density(flights));
        }

        foreach (double damage in Damages())
        {
            csv.Row("damage of one flight", damage, flight!.Probability(damage), flight.Density(damage));
        }
    }

    public IEnumerable<Chart> Charts(DisplayUnits units)
    {
        double[] lives = Lives();
        yield return new Chart("Distribution of life", "Flights", "Share failed", logX: true, logY: true)
            .Line(null, lives.Select(flights => (flights, life.Probability(flights))))
            .Dots(null, quantiles.Select(each => (each.Flights, each.Probability)), size: 4);
        var density = new Chart("Density of life", "Flights", "Share per flight", logX: true);
        yield return density.Line(null, lives.Select(flights => (flights, life.Density(flights))));
        if (flight is { SdOfLn: > 0 })
        {
            var law = new Chart("Log-normal law of the damage in one flight", "Damage", "Density", logX: true);
            yield return law.Line(null, Damages().Select(damage => (damage, flight.Density(damage))));
        }
    }

    private static double[] Spread(double from, double to) =>
        [.. Enumerable.Range(0, CurvePoints + 1).Select(i => from * Math.Pow(to / from, (double)i / CurvePoints))];

    private string[] Cells(double probability, double flights)
    {
        string[] cells = [$"1 in {1 / probability:#,0.##}", Numbers.Life(flights)];
        return SimulationAt(flights) is { } run
            ? [.. cells, Numbers.Short(run.ShareFailed(flights)), Numbers.Short(run.StandardError(probability))]
            : cells;
    }

    private LifeSimulation? SimulationAt(double flights) => double.IsFinite(flights) ? simulation : null;

    // Near an endurance limit the long lives reach out over many decades.
    private double[] Lives() =>
        life.EverFails == 0
            ? []
            : Spread(
                life.Quantile(Math.Min(1e-4, quantiles[0].Probability) * life.EverFails),
                Math.Min(life.Quantile(0.999 * life.EverFails), 1000 * life.Quantile(0.5 * life.EverFails))
            );

    private double[] Damages() =>
        flight is { SdOfLn: > 0 } ? Spread(flight.Quantile(1e-4), flight.Quantile(0.999)) : [];
}
