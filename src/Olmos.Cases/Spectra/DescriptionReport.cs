using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Cases.Loads;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Spectra;

/// <summary>What `olmos spectrum describe` shows.</summary>
internal sealed class DescriptionReport(Location[] locations, double power, int bins) : ICaseReport
{
    private const int MostBinsShown = 12;

    private static readonly (string Name, string Title, Func<Exceedances, Exceedance[]> Of)[] Curves =
    [
        ("max", "Maxima at or above a stress", all => all.Max),
        ("min", "Minima at or below a stress", all => all.Min),
        ("range", "Rising ranges at or above a stress", all => all.Range),
    ];

    private readonly Dictionary<string, SpectrumDescription> _byLocation = locations.ToDictionary(
        each => each.Name,
        each => SpectrumDescription.Of(each.History, power, bins)
    );

    public object Json() => new { Power = power, Locations = _byLocation };

    public void Print(IDisplay display, DisplayUnits units)
    {
        string Stress(double mpa) => $"{units.Stress.FromStandard(mpa):G4}";
        foreach ((string name, SpectrumDescription each) in _byLocation)
        {
            display.Line(
                $"{name}: {each.PerCycle.Cycles:N0} "
                    + $"cycles{(each.Flights is { } flights ? $" in {flights:N0} flights" : "")}. "
                    + $"Stresses in {units.Stress.Name}."
            );
            (string Name, CycleStatistics? Of)[] groups =
            [
                ("All", each.PerCycle),
                ("Ground-air-ground", each.GroundAirGround),
                ("Gust and manoeuvre", each.Gust),
            ];
            display.Table(
                [
                    "Cycles",
                    ">Per flight",
                    ">Mean max",
                    ">RMS max",
                    $">Max, p = {power}",
                    ">Mean range",
                    ">RMS range",
                    $">Range, p = {power}",
                ],
                groups
                    .Where(group => group.Of is not null)
                    .Select(group =>
                        new[] { group.Of!.Max, group.Of.Range }
                            .SelectMany(stress => new[] { stress.MeanMpa, stress.RmsMpa, stress.PowerWeightedMpa })
                            .Select(Stress)
                            .Prepend($"{group.Of.Cycles / each.Flights:G5}")
                            .Prepend(group.Name)
                    )
            );

            // A row for each decade of the count, from the rarest cycle on.
            display.Table(
                [">Reached by at least", ">Max", ">Min", ">Range"],
                Enumerable
                    .Range(0, (int)Math.Log10(each.PerCycle.Cycles) + 1)
                    .Select(decade => Math.Pow(10, decade))
                    .Select(count =>
                        Curves
                            .Select(curve =>
                                Stress(curve.Of(each.Exceedances).First(level => level.Count >= count).StressMpa)
                            )
                            .Prepend($"{count:N0}")
                    )
            );
            RainflowMatrix matrix = each.RainflowMatrix;
            if (bins <= MostBinsShown)
            {
                display.Table(
                    [
                        ">Rainflow range up to",
                        .. matrix
                            .MeanEdgesMpa.Skip(1)
                            .Select((edge, i) => $">{(i == 0 ? "Mean up to " : "")}{Stress(edge)}"),
                    ],
                    matrix
                        .Counts.Select(
                            (row, i) =>
                                row.Select(count => count == 0 ? "." : $"{count:N0}")
                                    .Prepend(Stress(matrix.RangeEdgesMpa[i + 1]))
                        )
                        .Reverse()
                );
            }
        }
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        csv.Row("location", "curve", $"stress [{units.Stress.Name}]", $"mean [{units.Stress.Name}]", "cycles");
        foreach ((string name, SpectrumDescription each) in _byLocation)
        {
            foreach (
                (string curve, Exceedance level) in Curves.SelectMany(curve =>
                    curve.Of(each.Exceedances).Select(level => (curve.Name, level))
                )
            )
            {
                csv.Row(name, curve, units.Stress.FromStandard(level.StressMpa), null, level.Count);
            }

            foreach ((double mean, double range, double count) in Cells(each.RainflowMatrix, units))
            {
                csv.Row(name, "rainflow", range, mean, count);
            }
        }
    }

    public IEnumerable<Chart> Charts(DisplayUnits units)
    {
        foreach ((_, string title, Func<Exceedances, Exceedance[]> of) in Curves)
        {
            yield return _byLocation.Aggregate(
                new Chart(title, "Cycles", $"Stress ({units.Stress.Name})", logX: true),
                (chart, each) =>
                    chart.Line(
                        each.Key,
                        Staircase(of(each.Value.Exceedances))
                            .Select(level => (level.Count, units.Stress.FromStandard(level.StressMpa)))
                    )
            );
        }

        foreach ((string name, SpectrumDescription each) in _byLocation)
        {
            yield return Cells(each.RainflowMatrix, units)
                .GroupBy(cell => (int)Math.Log10(cell.Count))
                .OrderBy(decade => decade.Key)
                .Aggregate(
                    new Chart(
                        $"{name}: rainflow cycles in each bin, at its upper edges",
                        $"Mean ({units.Stress.Name})",
                        $"Range ({units.Stress.Name})"
                    ),
                    (chart, decade) =>
                        chart.Dots(
                            $"{Math.Pow(10, decade.Key):N0} or more",
                            decade.Select(cell => (cell.Mean, cell.Range)),
                            decade.Key,
                            3 + decade.Key
                        )
                );
        }
    }

    private static IEnumerable<Exceedance> Staircase(Exceedance[] curve) =>
        curve.SelectMany((level, i) => new[] { level with { Count = i == 0 ? 1 : curve[i - 1].Count }, level });

    private static IEnumerable<(double Mean, double Range, double Count)> Cells(
        RainflowMatrix matrix,
        DisplayUnits units
    ) =>
        matrix
            .Counts.SelectMany(
                (row, i) =>
                    row.Select(
                        (count, j) =>
                            (
                                units.Stress.FromStandard(matrix.MeanEdgesMpa[j + 1]),
                                units.Stress.FromStandard(matrix.RangeEdgesMpa[i + 1]),
                                count
                            )
                    )
            )
            .Where(cell => cell.count > 0);
}
