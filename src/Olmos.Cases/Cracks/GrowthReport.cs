using Olmos.Analysis.Cracks;
using Olmos.Cases.Common;
using Olmos.Core.Materials.Growth;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Cracks;

/// <summary>What `olmos crack grow` shows.</summary>
internal sealed record GrowthReport(CrackCase Crack, GrowthCurve Curve, double? FlightsPerBlock) : ICaseReport
{
    public double? FlightsPerCycle => FlightsPerBlock / Crack.Loads.Count;

    public object Json() =>
        new
        {
            Curve.Cycles,
            FinalMm = Curve.End.SizeMm,
            StoppedBy = Curve.End.Stop,
            Crack.InitialMm,
            Blocks = Curve.Cycles / Crack.Loads.Count,
            Flights = Curve.Cycles * FlightsPerCycle,
            FinalKMaxMpaSqrtM = PeakK(Curve.End.SizeMm),
            Integration = Curve.Method,
        };

    public void Print(IDisplay display, DisplayUnits units)
    {
        double firstK = units.Intensity.FromStandard(PeakK(Crack.InitialMm));
        double lastK = units.Intensity.FromStandard(PeakK(Curve.End.SizeMm));
        display.Line(Outcome(units));
        display.Line(
            $"At the highest stress, {units.Load(Crack.Loads.PeakMpa)}, "
                + $"K goes from {firstK:G4} to {lastK:G4} {units.Intensity.Name}."
        );
        display.Line(MethodAndOmissions());
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        csv.Row("cycles", "flights", $"size [{units.Length.Name}]", $"k_max [{units.Intensity.Name}]");
        foreach ((double cycles, double sizeMm) in Curve.Points)
        {
            csv.Row(
                cycles,
                cycles * FlightsPerCycle,
                units.Length.FromStandard(sizeMm),
                units.Intensity.FromStandard(PeakK(sizeMm))
            );
        }
    }

    public IEnumerable<Chart> Charts(DisplayUnits units) => [SizeChart(units), RateChart(units)];

    public Chart SizeChart(DisplayUnits units, string? label = null)
    {
        string age = FlightsPerBlock is null ? "Cycles" : "Flights";
        double agePerCycle = FlightsPerCycle ?? 1;
        var chart = new Chart("Crack growth", age, $"Crack size ({units.Length.Name})");
        return chart.Line(
            label,
            Curve.Points.Select(point => (point.Cycles * agePerCycle, units.Length.FromStandard(point.SizeMm)))
        );
    }

    private Chart RateChart(DisplayUnits units)
    {
        string k = $"K at the highest stress ({units.Intensity.Name})";
        var chart = new Chart("Growth rate", k, $"Mean da/dN ({units.Length.Name} per cycle)", logX: true, logY: true);
        return chart.Dots(
            null,
            SecantRates.Of(Curve.Points).Select(point => units.Point((PeakK(point.SizeMm), point.Rate)))
        );
    }

    private string Outcome(DisplayUnits units)
    {
        string sizes = $"from {units.Size(Crack.InitialMm)} to {units.Size(Curve.End.SizeMm)}";
        string stop = Curve.End.Stop switch
        {
            GrowthStop.FinalSize => "the final size",
            GrowthStop.Fracture => "fracture",
            GrowthStop.NetSectionYield => "net-section yield",
            _ => "the end of the geometry's range of validity",
        };
        return Curve.Cycles switch
        {
            null when Curve.End.Stop == GrowthStop.NoGrowth =>
                $"The crack of {units.Size(Crack.InitialMm)} never grows: no cycle opens it beyond the threshold.",
            null => $"The crack grows {sizes}, and comes to rest there.",
            0 => $"No life is left: at {units.Size(Crack.InitialMm)} the crack has already reached {stop}.",
            { } cycles => $"The crack grows {sizes} in {Life(cycles)}. Stopped by {stop}.",
        };
    }

    private string Life(double cycles)
    {
        string inBlocks = Crack.Loads.Count == 1 ? "" : $", {Numbers.Life(cycles / Crack.Loads.Count)} blocks";
        string inFlights = cycles * FlightsPerCycle is { } flights ? $", {Numbers.Life(flights)} flights" : "";
        return $"{Numbers.Life(cycles)} cycles{inBlocks}{inFlights}";
    }

    private string MethodAndOmissions()
    {
        string retardation = Crack.Retardation is null ? "without retardation" : "with Willenborg retardation";
        string method = Curve.Method == Integration.Quadrature ? "By quadrature." : $"Cycle by cycle, {retardation}.";
        bool lacksToughness = Crack.Rate.Law.Toughness == GrowthLaw.NoToughness;
        return method
            + (lacksToughness ? " Fracture is not checked: no toughness is given." : "")
            + (Crack.YieldMpa is null ? " Yield is not checked: no yield stress is given." : "");
    }

    private double PeakK(double sizeMm) => Crack.Loads.PeakMpa * Crack.Geometry.Coefficient(sizeMm);
}
