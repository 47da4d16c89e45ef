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
        foreach ((string name, SpectrumDescription each) in _byLocation)
        {
            string inFlights = each.Flights is { } flights ? $" in {flights:N0} flights" : "";
            display.Line($"{name}: {each.PerCycle.Cycles:N0} cycles{inFlights}. Stresses in {units.Stress.Name}.");
            PrintStatistics(display, units, each);
            PrintExceedances(display, units, each);
            if (bins <= MostBinsShown)
            {
                PrintMatrix(display, units, each.RainflowMatrix);
            }
        }
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        csv.Row("location", "curve", $"stress [{units.Stress.Name}]", $"mean [{units.Stress.Name}]", "cycles");
        foreach ((string name, SpectrumDescription each) in _byLocation)
        {
            foreach ((string curve, _, Func<Exceedances, Exceedance[]> of) in Curves)
            {
                foreach (Exceedance level in of(each.Exceedances))
                {
                    csv.Row(name, curve, units.Stress.FromStandard(level.StressMpa), null, level.Count);
                }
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
            var chart = new Chart(title, "Cycles", $"Stress ({units.Stress.Name})", logX: true);
            foreach ((string name, SpectrumDescription each) in _byLocation)
            {
                IEnumerable<Exceedance> stairs = Staircase(of(each.Exceedances));
                chart.Line(name, stairs.Select(level => (level.Count, units.Stress.FromStandard(level.StressMpa))));
            }

            yield return chart;
        }

        foreach ((string name, SpectrumDescription each) in _byLocation)
        {
            yield return MatrixChart(name, each.RainflowMatrix, units);
        }
    }

    private static string Stress(double mpa, DisplayUnits units) => $"{units.Stress.FromStandard(mpa):G4}";

    private void PrintStatistics(IDisplay display, DisplayUnits units, SpectrumDescription spectrum)
    {
        IEnumerable<string> Means(RepresentativeStress stress) =>
            new[] { stress.MeanMpa, stress.RmsMpa, stress.PowerWeightedMpa }.Select(mpa => Stress(mpa, units));
        string[] Row(string name, CycleStatistics group) =>
            [name, $"{group.Cycles / spectrum.Flights:G5}", .. Means(group.Max), .. Means(group.Range)];
        (string Name, CycleStatistics? Of)[] groups =
        [
            ("All", spectrum.PerCycle),
            ("Ground-air-ground", spectrum.GroundAirGround),
            ("Gust and manoeuvre", spectrum.Gust),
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
            groups.Where(group => group.Of is not null).Select(group => Row(group.Name, group.Of!))
        );
    }

    // A row for each decade of the count, from the rarest cycle on.
    private static void PrintExceedances(IDisplay display, DisplayUnits units, SpectrumDescription spectrum)
    {
        string Reached(Exceedance[] curve, double count) =>
            Stress(curve.First(level => level.Count >= count).StressMpa, units);
        string[] Row(double count) =>
            [$"{count:N0}", .. Curves.Select(curve => Reached(curve.Of(spectrum.Exceedances), count))];
        int decades = (int)Math.Log10(spectrum.PerCycle.Cycles) + 1;
        display.Table(
            [">Reached by at least", ">Max", ">Min", ">Range"],
            Enumerable.Range(0, decades).Select(decade => Row(Math.Pow(10, decade)))
        );
    }

    private static void PrintMatrix(IDisplay display, DisplayUnits units, RainflowMatrix matrix)
    {
        string Header(double edgeMpa, int column) => (column == 0 ? ">Mean up to " : ">") + Stress(edgeMpa, units);
        static string Cell(double count) => count == 0 ? "." : $"{count:N0}";
        string[] Row(double[] counts, int i) => [Stress(matrix.RangeEdgesMpa[i + 1], units), .. counts.Select(Cell)];
        display.Table(
            [">Rainflow range up to", .. matrix.MeanEdgesMpa.Skip(1).Select(Header)],
            matrix.Counts.Select(Row).Reverse()
        );
    }

    private static Chart MatrixChart(string location, RainflowMatrix matrix, DisplayUnits units)
    {
        string title = $"{location}: rainflow cycles in each bin, at its upper edges";
        var chart = new Chart(title, $"Mean ({units.Stress.Name})", $"Range ({units.Stress.Name})");
        var decades = Cells(matrix, units)
            .GroupBy(cell => (int)Math.Log10(cell.Count), cell => (cell.Mean, cell.Range));
        foreach (IGrouping<int, (double Mean, double Range)> decade in decades.OrderBy(decade => decade.Key))
        {
            chart.Dots($"{Math.Pow(10, decade.Key):N0} or more", decade, colour: decade.Key, size: 3 + decade.Key);
        }

        return chart;
    }

    private static IEnumerable<Exceedance> Staircase(Exceedance[] curve) =>
        curve.SelectMany((level, i) => new[] { level with { Count = i == 0 ? 1 : curve[i - 1].Count }, level });

    private static IEnumerable<(double Mean, double Range, double Count)> Cells(
        RainflowMatrix matrix,
        DisplayUnits units
    )
    {
        foreach ((int i, double[] row) in matrix.Counts.Index())
        {
            double range = units.Stress.FromStandard(matrix.RangeEdgesMpa[i + 1]);
            foreach ((int j, double count) in row.Index().Where(cell => cell.Item > 0))
            {
                yield return (units.Stress.FromStandard(matrix.MeanEdgesMpa[j + 1]), range, count);
            }
        }
    }
}
