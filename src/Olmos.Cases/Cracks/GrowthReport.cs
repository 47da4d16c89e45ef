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
        string sizes = $"from {units.Size(Crack.InitialMm)} to {units.Size(Curve.End.SizeMm)}";
        string stop = Curve.End.Stop switch
        {
            GrowthStop.FinalSize => "the final size",
            GrowthStop.Fracture => "fracture",
            GrowthStop.NetSectionYield => "net-section yield",
            _ => "the end of the geometry's range of validity",
        };
        display.Line(
            Curve.Cycles switch
            {
                null when Curve.End.Stop == GrowthStop.NoGrowth =>
                    $"The crack of {units.Size(Crack.InitialMm)} never grows: no cycle opens it beyond the threshold.",
                null => $"The crack grows {sizes}, and comes to rest there.",
                0 => $"No life is left: at {units.Size(Crack.InitialMm)} the crack has already reached {stop}.",
                { } cycles => $"The crack grows {sizes} in {Numbers.Life(cycles)} cycles"
                    + (Crack.Loads.Count == 1 ? "" : $", {Numbers.Life(cycles / Crack.Loads.Count)} blocks")
                    + (cycles * FlightsPerCycle is { } flights ? $", {Numbers.Life(flights)} flights" : "")
                    + $". Stopped by {stop}.",
            }
        );
        display.Line(
            $"At the highest stress, {units.Load(Crack.Loads.PeakMpa)}, "
                + $"K goes from {units.Intensity.FromStandard(PeakK(Crack.InitialMm)):G4} "
                + $"to {units.Intensity.FromStandard(PeakK(Curve.End.SizeMm)):G4} {units.Intensity.Name}."
        );
        display.Line(
            (
                Curve.Method == Integration.Quadrature
                    ? "By quadrature."
                    : $"Cycle by cycle, {(Crack.Retardation is null ? "without" : "with Willenborg")} retardation."
            )
                + (
                    Crack.Rate.Law.Toughness == GrowthLaw.NoToughness
                        ? " Fracture is not checked: no toughness is given."
                        : ""
                )
                + (Crack.YieldMpa is null ? " Yield is not checked: no yield stress is given." : "")
        );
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

    public IEnumerable<Chart> Charts(DisplayUnits units) =>
        [
            SizeChart(units),
            new Chart(
                "Growth rate",
                $"K at the highest stress ({units.Intensity.Name})",
                $"Mean da/dN ({units.Length.Name} per cycle)",
                logX: true,
                logY: true
            ).Dots(null, SecantRates.Of(Curve.Points).Select(point => units.Point((PeakK(point.SizeMm), point.Rate)))),
        ];

    public Chart SizeChart(DisplayUnits units, string? label = null) =>
        new Chart(
            "Crack growth",
            FlightsPerBlock is null ? "Cycles" : "Flights",
            $"Crack size ({units.Length.Name})"
        ).Line(
            label,
            Curve.Points.Select(point =>
                (point.Cycles * (FlightsPerCycle ?? 1), units.Length.FromStandard(point.SizeMm))
            )
        );

    private double PeakK(double sizeMm) => Crack.Loads.PeakMpa * Crack.Geometry.Coefficient(sizeMm);
}
