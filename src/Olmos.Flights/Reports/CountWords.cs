using Olmos.Core.Counters;
using Olmos.Core.Tables;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Flights.Reports;

/// <summary>Says how counts arose, so that they can be checked against the manual by hand.</summary>
internal static class CountWords
{
    public static string UnitOf(CounterTable counter) => counter.IsInHours ? "hours" : "cycles";

    /// <summary>A line for the counts of each kind and table row, with what they add up to.</summary>
    public static string Summary(IEnumerable<CountReport> counts, EngineTables tables) =>
        string.Join(
            "\n",
            counts
                .GroupBy(count =>
                    (
                        count.What,
                        Signal: count.What == CountKind.Unseen ? null : count.Signal,
                        Row: count.What is CountKind.Dip or CountKind.Cycle ? count.Cycles : 0,
                        IsFromRest: count is { What: CountKind.Cycle, Value: null }
                    )
                )
                .OrderBy(alike => alike.Key.What)
                .ThenByDescending(alike => alike.Key.Row)
                .Select(alike => $"{Figures.Cycles(alike.Sum(count => count.Cycles))} for {Of([.. alike], tables)}")
        );

    /// <summary>Counts of one kind, on one signal.</summary>
    public static string Of(CountReport[] alike, EngineTables tables)
    {
        CountReport first = alike[0];
        string Some(string noun) => $"{alike.Length:#,0} {noun}{(alike.Length == 1 ? "" : "s")}";
        string Values()
        {
            var unit = ShownUnit.Of(tables, first.Signal!);
            double[] values = [.. alike.Select(count => Math.Round(unit.From(count.Value!.Value), 2))];
            return (values.Min() < values.Max() ? $"{values.Min():#,0.##}-" : "")
                + ShownUnit.Text(values.Max(), unit.Name);
        }

        return first.What switch
        {
            CountKind.Start => Some("start"),
            CountKind.Flight => Some("flight"),
            CountKind.Peak => $"{Some("peak")} of {first.Signal} at {Values()}",
            CountKind.Dip => $"{Some("dip")} of {first.Signal} to {Values()}",
            CountKind.Cycle => $"{Some("rise")} of {first.Signal} from {(first.Value is null ? "rest" : Values())}",
            CountKind.Hours => $"{alike.Sum(count => count.Value):#,0.00#} h"
                + (first.Signal is null ? "" : $", weighted by {first.Signal}"),
            _ => "what the signals could not show",
        };
    }
}
