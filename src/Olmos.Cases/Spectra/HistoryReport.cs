using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Cases.Loads;
using Olmos.Input.Delimited;
using Olmos.Reports;

namespace Olmos.Cases.Spectra;

/// <summary>What `olmos spectrum build` shows.</summary>
internal sealed class HistoryReport(Location[] locations) : ICaseReport
{
    private const int FlightsDrawn = 10;

    public object Json() =>
        new { Locations = locations.ToDictionary(each => each.Name, each => Summary.Of(each.History)) };

    public void Print(IDisplay display, DisplayUnits units)
    {
        display.Table(
            ["Location", ">Flights", ">Cycles", ">Lowest", ">Highest"],
            locations.Select(each => Cells(each, units))
        );
        display.Line(
            "--csv writes every stress. With --location, the file is one history that other commands can read."
        );
    }

    public void Write(CsvWriter csv, DisplayUnits units)
    {
        csv.Row("location", "flight", "mission", $"stress [{units.Stress.Name}]");
        foreach (Location location in locations)
        {
            foreach ((int i, double[] piece) in location.History.Pieces.Index())
            {
                foreach (double stress in piece)
                {
                    csv.Text(location.Name);
                    csv.Number(location.Missions.Count > 0 ? i + 1 : double.NaN);
                    csv.Text(location.Missions.ElementAtOrDefault(i) ?? "");
                    csv.Number(units.Stress.FromStandard(stress));
                    csv.EndRow();
                }
            }
        }
    }

    public IEnumerable<Chart> Charts(DisplayUnits units) => locations.Select(each => FirstFlights(each, units));

    private static string[] Cells(Location location, DisplayUnits units)
    {
        (double? flights, int cycles, double lowestMpa, double highestMpa) = Summary.Of(location.History);
        return [location.Name, $"{flights:N0}", $"{cycles:N0}", units.Load(lowestMpa), units.Load(highestMpa)];
    }

    private static Chart FirstFlights(Location location, DisplayUnits units)
    {
        IReadOnlyList<double[]> pieces = location.History.Pieces;
        string title =
            pieces.Count > FlightsDrawn ? $"{location.Name}: the first {FlightsDrawn} flights" : location.Name;
        IEnumerable<double> stresses = pieces.Take(FlightsDrawn).SelectMany(piece => piece);
        var chart = new Chart(title, "Point", $"Stress ({units.Stress.Name})");
        return chart.Line(null, stresses.Select((stress, i) => (i + 1.0, units.Stress.FromStandard(stress))));
    }

    private sealed record Summary(double? Flights, int Cycles, double LowestMpa, double HighestMpa)
    {
        public static Summary Of(StressHistory history) =>
            new(
                history.Flights,
                new Reversals(history.Stresses).PeakCount,
                history.Pieces.Min(piece => piece.Min()),
                history.Pieces.Max(piece => piece.Max())
            );
    }
}
