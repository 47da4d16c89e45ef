using Olmos.Analysis.Cracks;
using Olmos.Analysis.Numerics;
using Olmos.Cases.Common;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Spectra;

/// <summary>What `olmos spectrum rate` shows.</summary>
internal sealed class RateReport(
    LocationRates[] locations,
    PowerFit master,
    Dictionary<string, double> estimates,
    bool byRange,
    double? scale
) : ICaseReport
{
    private string StressName => byRange ? "RMS range" : "RMS max";

    public object Json() =>
        new
        {
            CharacteristicStress = byRange ? "rms_range" : "rms_max",
            Scale = scale,
            Locations = locations.ToDictionary(each => each.Name, LocationJson),
            MasterCurve = Law(master, null),
            EstimatedFlights = estimates,
        };

    public void Print(IDisplay display, DisplayUnits units)
    {
        display.Line(
            $"da/dF = C K^p in {units.Length.Name} per flight, with K in {units.Intensity.Name} from the {StressName}"
        );
        display.Table(
            ["Location", $">{StressName}", ">Cycles a flight", ">C", ">p", ">C, common slope", ">p"],
            locations.Select(each =>
                new[]
                {
                    each.Name,
                    units.Load(each.Rates.StressMpa),
                    $"{each.Rates.CyclesPerFlight:G5}",
                    Numbers.Short(units.Constant(each.Own)),
                    $"{each.Own.P:0.000}",
                    Numbers.Short(units.Constant(each.Parallel)),
                    $"{each.Parallel.P:0.000}",
                }
            )
        );
        display.Line("Life in flights");
        display.Table(
            ["Location", ">From", ">To", ">Growth curve", ">Power law", ">Common slope", ">Master curve"],
            locations.Select(each => LifeCells(each, units))
        );
        if (scale is { } factor)
        {
            display.Line($"With all stresses times {factor}");
            display.Table(
                ["Location", ">Flights", ">Life ratio", ">By the power law"],
                locations.Select(each =>
                    new[]
                    {
                        each.Name,
                        each.ScaledFlights is { } flights ? Numbers.Life(flights) : "",
                        $"{each.ScaledFlights / each.Rates.Flights:0.000}",
                        $"{FlightRates.LifeRatio(each.Own, factor):0.000}",
                    }
                )
            );
        }

        display.Line(
            $"Master curve: da/dN = {Numbers.Short(units.Constant(master))} K^{master.P:0.000} {units.Length.Name} "
                + $"per cycle. Scatter of ln rate: {master.Scatter:0.000}."
        );
        foreach ((string name, double flights) in estimates)
        {
            display.Line($"Estimated from it, {name}: {Numbers.Life(flights)} flights.");
        }
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        string length = units.Length.Name;
        csv.Row(
            "location",
            $"k [{units.Intensity.Name}]",
            $"growth_per_flight [{length}]",
            $"fitted_per_flight [{length}]",
            $"growth_per_cycle [{length}]",
            $"master_per_cycle [{length}]"
        );
        foreach (LocationRates each in locations)
        {
            foreach ((double k, double rate) in each.Rates.Points)
            {
                double[] ratesMm = [rate, each.Own.At(k), rate / each.Rates.CyclesPerFlight, master.At(k)];
                csv.Row([each.Name, units.Intensity.FromStandard(k), .. ratesMm.Select(units.Length.FromStandard)]);
            }
        }
    }

    public IEnumerable<Chart> Charts(DisplayUnits units)
    {
        string k = $"K from the {StressName} ({units.Intensity.Name})";
        var sizes = new Chart("Crack growth", "Flights", $"Crack size ({units.Length.Name})");
        var perFlight = new Chart("Growth per flight", k, $"da/dF ({units.Length.Name})", logX: true, logY: true);
        var perCycle = new Chart("Growth per cycle", k, $"da/dN ({units.Length.Name})", logX: true, logY: true);
        foreach ((int i, LocationRates each) in locations.Index())
        {
            sizes.Line(
                each.Name,
                each.Rates.Curve.Select(point => (point.Flights, units.Length.FromStandard(point.SizeMm))),
                i
            );
            perFlight
                .Dots(each.Name, each.Rates.Points.Select(units.Point), i)
                .Line(null, each.Rates.Points.Select(point => units.Point((point.K, each.Own.At(point.K)))), i);
            perCycle.Dots(each.Name, each.Rates.PointsPerCycle.Select(units.Point), i);
        }

        IEnumerable<double> all = locations.SelectMany(each => each.Rates.Points).Select(point => point.K);
        double[] ends = [all.Min(), all.Max()];
        perCycle.Line("Master curve", ends.Select(end => units.Point((end, master.At(end)))), colour: 6);
        return [sizes, perFlight, perCycle];
    }

    private static object Law(PowerFit law, double? flights) =>
        new
        {
            CMmMpa = law.C,
            CInKsi = DisplayUnits.Us.Constant(law),
            law.P,
            ScatterOfLnRate = law.Scatter,
            Flights = flights,
        };

    private object LocationJson(LocationRates each) =>
        new
        {
            each.Rates.StressMpa,
            each.Rates.CyclesPerFlight,
            each.Rates.Flights,
            FinalMm = each.Rates.Curve[^1].SizeMm,
            LeastSquares = Law(each.Own, each.Rates.LifeBy(each.Own)),
            CommonSlope = Law(each.Parallel, each.Rates.LifeBy(each.Parallel)),
            MasterCurveFlights = ByMaster(each.Rates),
            Scaled = scale is not { } factor
                ? null
                : new
                {
                    Flights = each.ScaledFlights,
                    LifeRatio = each.ScaledFlights / each.Rates.Flights,
                    PowerLawLifeRatio = FlightRates.LifeRatio(each.Own, factor),
                },
        };

    private string[] LifeCells(LocationRates each, DisplayUnits units)
    {
        FlightRates rates = each.Rates;
        double[] lives = [rates.Flights, rates.LifeBy(each.Own), rates.LifeBy(each.Parallel), ByMaster(rates)];
        return
        [
            each.Name,
            units.Size(rates.Curve[0].SizeMm),
            units.Size(rates.Curve[^1].SizeMm),
            .. lives.Select(Numbers.Life),
        ];
    }

    private double ByMaster(FlightRates rates) => rates.LifeBy(master) / rates.CyclesPerFlight;
}
