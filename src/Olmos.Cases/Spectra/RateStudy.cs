using Olmos.Analysis.Cracks;
using Olmos.Analysis.Cracks.Geometries;
using Olmos.Analysis.Numerics;
using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Cases.Cracks;
using Olmos.Cases.Loads;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.Cases.Spectra;

/// <summary>Finds each location's curve of crack size against flights, and fits the power laws to them.</summary>
internal sealed class RateStudy(CaseFile file, IDisplay display, bool byRange, double? scale)
{
    private const double PoorCollapse = 0.1;

    public RateReport Run(Location[] locations)
    {
        (FlightRates Rates, double PeakMpa, double? ScaledFlights)[] grown = [.. locations.Select(Rates)];
        FlightRates[] known = [.. grown.Select(each => each.Rates)];
        PowerFit[] parallel = PowerFit.WithCommonSlope([.. known.Select(rates => rates.Points)]);
        PowerFit master = FlightRates.MasterCurve(known);
        foreach ((Location location, FlightRates rates) in locations.Zip(known))
        {
            double excess = rates.LifeBy(master) / rates.CyclesPerFlight / rates.Flights - 1;
            if (excess > PoorCollapse)
            {
                file.Warnings.Add(
                    $"{location.Table.Place}: the master curve overstates the life at '{location.Name}' by "
                        + $"{excess:0 %}; the rates do not collapse with this stress"
                );
            }
        }

        double crest = grown.Max(each => each.PeakMpa / each.Rates.StressMpa);
        LocationRates Fitted(Location location, int i) =>
            new(location.Name, known[i], PowerFit.Of(known[i].Points), parallel[i], grown[i].ScaledFlights);
        LocationRates[] fitted = [.. locations.Select(Fitted)];
        Dictionary<string, double> estimates = file
            .Root.EntriesOf("estimates")
            .ToDictionary(entry => entry.Key, entry => Estimate(entry.Value.Section(), master, known, crest));
        return new RateReport(fitted, master, estimates, byRange, scale);
    }

    private (FlightRates Rates, double PeakMpa, double? ScaledFlights) Rates(Location location)
    {
        double flights = location.History.Flights
            ?? throw location.Table.Error("say in [spectrum] how many 'flights' the recording holds");
        var reversals = new Reversals(location.History.Stresses);
        LoadCycle[] rises = LoadBlock.Merge(reversals.Rises());
        CycleStatistics statistics = CycleStatistics.Of(rises, 2)!;
        UnitValue? measured = SpectrumSource.LifeCurve.Find(location.Table);
        CrackGeometry geometry = CrackCaseSource.Geometry(file, rises[0].MaxMpa);
        var rates = new FlightRates(
            geometry,
            measured is null ? Grow(location, reversals) : Measured(measured, geometry),
            (byRange ? statistics.Range : statistics.Max).RmsMpa,
            statistics.Cycles / flights
        );
        if (!PowerFit.IsPossible(rates.Points) || PowerFit.Of(rates.Points).P is not (> -20 and < 20))
        {
            throw location.Table.Error("the crack grows over too small a span of K to fit a law");
        }

        double? scaledFlights =
            measured is null && scale is { } factor
                ? Grow(location, new Reversals(location.History.Scaled(factor).Stresses))[^1].Flights
                : null;
        return (rates, rises[0].MaxMpa, scaledFlights);
    }

    private (double Flights, double SizeMm)[] Grow(Location location, Reversals reversals)
    {
        var block = new LoadBlock(Loading.Count(file, SpectrumSource.Settings(file.Root), reversals));
        CrackCase crack = CrackCaseSource.Read(file, block);
        GrowthCurve curve = CrackCaseSource.Grow(file, crack, display);
        if (curve.Cycles is null or 0)
        {
            string fate = curve.Cycles is null ? "comes to rest" : "has already reached its end";
            throw location.Table.Error($"there is no life to fit a law to: the crack {fate}");
        }

        if (curve.End.Stop is GrowthStop.Fracture or GrowthStop.NetSectionYield && crack.FinalMm is not null)
        {
            file.Warnings.Add(
                $"{location.Table.Place}: at '{location.Name}' the part fails at {curve.End.SizeMm:G4} mm, "
                    + "before the final size; its life ends there"
            );
        }

        double flightsPerBlock = location.History.Flights!.Value;
        return [.. curve.Points.Select(point => (point.Cycles / crack.Loads.Count * flightsPerBlock, point.SizeMm))];
    }

    private static (double Flights, double SizeMm)[] Measured(UnitValue table, CrackGeometry geometry)
    {
        (double Flights, double SizeMm)[] curve =
        [
            .. table.Value.RisingRows(3, "flights", "size").Select(row => (row[0], table.Unit.ToStandard(row[1]))),
        ];
        for (int i = 0; i < curve.Length; i++)
        {
            bool falls = i > 0 && curve[i].SizeMm < curve[i - 1].SizeMm;
            string? cause = falls
                ? "out of order: the size must not fall"
                : GeometrySource.Objection(geometry, curve[i].SizeMm, table.Unit);
            if (cause is not null)
            {
                throw table.Value.List()[i].Error(cause);
            }
        }

        return curve;
    }

    // Only over the sizes that every location's crack has lived through. The plastic correction needs a peak
    // stress, which is taken to stand as far above the RMS stress as at any location.
    private double Estimate(TomlSection table, PowerFit master, FlightRates[] known, double crest)
    {
        (UnitKey max, UnitKey range) = (UnitKey.Stress("rms_max"), UnitKey.Stress("rms_range"));
        table.Allow([.. max.Keys, .. range.Keys, "cycles_per_flight"]);
        double stressMpa = (byRange ? range : max).In(table).Positive();
        double fromMm = known.Max(each => each.Curve[0].SizeMm);
        double toMm = known.Min(each => each.Curve[^1].SizeMm);
        if (stressMpa > known.Max(each => each.StressMpa))
        {
            file.Warnings.Add(
                $"{table.Place}: the stress is above that of every location, so the master curve is extrapolated, "
                    + "and fracture may come first"
            );
        }

        double flights =
            FlightRates.Life(master, CrackCaseSource.Geometry(file, crest * stressMpa), stressMpa, fromMm, toMm)
            / table["cycles_per_flight"].Between(1e-9, 1e12);
        return flights is > 0 and < double.PositiveInfinity
            ? flights
            : throw table.Error(
                "the master curve gives no life here: the locations share no span of sizes, "
                    + "or the stress is far outside theirs"
            );
    }
}
