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
            InspectionStart = left is null
                ? null
                : new { Flights = left.InspectionStart, SizeMm = SizeAfter(left.InspectionStart) },
            StructuralModification = left is null
                ? null
                : new { Flights = left.StructuralModification, SizeMm = SizeAfter(left.StructuralModification) },
        };

    public void Print(IDisplay display, DisplayUnits units)
    {
        growth.Print(display, units);
        if (left is null)
        {
            return;
        }

        display.Line();
        display.Table(
            ["Method", ">Flights left", "Use"],
            [
                [
                    $"Constant growth of {Numbers.Short(units.Length.FromStandard(left.FirstFlightMm))} "
                        + $"{units.Length.Name} a flight",
                    Numbers.Life(left.ConstantGrowth),
                    "comparison only",
                ],
                [$"Casseer's closed form, n = {left.Exponent:G4}", Numbers.Life(left.ClosedForm), "comparison only"],
                ["Integration", Numbers.Life(left.Integrated), "gives the points below"],
            ]
        );
        display.Table(
            ["Point", ">After flights", ">Crack size"],
            Points(left)
                .Select(point =>
                    new[] { point.Name, Numbers.Life(point.Flights), units.Size(SizeAfter(point.Flights)) }
                )
        );
    }

    public void Write(CsvWriter csv, DisplayUnits units) => growth.Write(csv, units);

    public IEnumerable<Chart> Charts(DisplayUnits units)
    {
        Chart chart = growth.SizeChart(units, "Integration");
        foreach ((string name, double flights) in left is null ? [] : Points(left))
        {
            chart.Line(
                name,
                [
                    (flights, units.Length.FromStandard(growth.Crack.InitialMm)),
                    (flights, units.Length.FromStandard(growth.Curve.End.SizeMm)),
                ],
                isDashed: true
            );
        }

        return [chart];
    }

    private static (string Name, double Flights)[] Points(RemainingFlights left) =>
        [("Inspection start", left.InspectionStart), ("Structural modification", left.StructuralModification)];

    private double SizeAfter(double flights) => growth.Curve.SizeAfter(flights / growth.FlightsPerCycle!.Value);
}
