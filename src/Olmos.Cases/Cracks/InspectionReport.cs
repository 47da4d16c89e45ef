using Olmos.Analysis.Cracks;
using Olmos.Cases.Common;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Cracks;

/// <summary>What `olmos crack inspect` shows. A crack that comes to rest has no remaining flights to count.</summary>
internal sealed class InspectionReport(GrowthReport growth, RemainingFlights? left) : ICaseReport
{
    public object Json() =>
        new
        {
            FinalMm = growth.Curve.End.SizeMm,
            StoppedBy = growth.Curve.End.Stop,
            left?.FirstFlightMm,
            left?.Exponent,
            RemainingFlights = left is null
                ? null
                : new
                {
                    left.ConstantGrowth,
                    left.ClosedForm,
                    left.Integrated,
                },
            InspectionStart = PointJson(left?.InspectionStart),
            StructuralModification = PointJson(left?.StructuralModification),
        };

    public void Print(IDisplay display, DisplayUnits units)
    {
        growth.Print(display, units);
        if (left is null)
        {
            return;
        }

        string firstFlight = $"{Numbers.Short(units.Length.FromStandard(left.FirstFlightMm))} {units.Length.Name}";
        string[] Cells((string Name, double Flights) point) =>
            [point.Name, Numbers.Life(point.Flights), units.Size(SizeAfter(point.Flights))];
        display.Line();
        display.Table(
            ["Method", ">Flights left", "Use"],
            [
                [$"Constant growth of {firstFlight} a flight", Numbers.Life(left.ConstantGrowth), "comparison only"],
                [$"Casseer's closed form, n = {left.Exponent:G4}", Numbers.Life(left.ClosedForm), "comparison only"],
                ["Integration", Numbers.Life(left.Integrated), "gives the points below"],
            ]
        );
        display.Table(["Point", ">After flights", ">Crack size"], Points(left).Select(Cells));
    }

    public void Write(CsvWriter csv, DisplayUnits units) => growth.Write(csv, units);

    public IEnumerable<Chart> Charts(DisplayUnits units)
    {
        Chart chart = growth.SizeChart(units, "Integration");
        double fromSize = units.Length.FromStandard(growth.Crack.InitialMm);
        double toSize = units.Length.FromStandard(growth.Curve.End.SizeMm);
        foreach ((string name, double flights) in left is null ? [] : Points(left))
        {
            chart.Line(name, [(flights, fromSize), (flights, toSize)], isDashed: true);
        }

        return [chart];
    }

    private static (string Name, double Flights)[] Points(RemainingFlights left) =>
        [("Inspection start", left.InspectionStart), ("Structural modification", left.StructuralModification)];

    private object? PointJson(double? after) =>
        after is { } flights ? new { Flights = flights, SizeMm = SizeAfter(flights) } : null;

    private double SizeAfter(double flights) => growth.Curve.SizeAfter(flights / growth.FlightsPerCycle!.Value);
}
