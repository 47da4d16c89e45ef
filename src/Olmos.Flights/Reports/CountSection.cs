using Olmos.Core.Counters;
using Olmos.Core.Tables;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Flights.Reports;

/// <summary>One run's counts: numbered on the trace of the signal that they were counted on, and listed.</summary>
internal static class CountSection
{
    /// <summary>More numbers than this would hide the trace.</summary>
    private const int MostNumbered = 40;

    private const int ThresholdColour = 7;

    public static void Add(HtmlPage page, EngineTables tables, FlightRecord record, RunReport run)
    {
        CounterTable[] counters = tables.Rules.Counters;

        // One event may count for several parts. Without what it added, it is the same for each.
        IGrouping<CountReport, (CounterTable Counter, double Cycles)>[] events =
        [
            .. counters
                .SelectMany(counter => run.Counters![counter.Name].Counts ?? [], (counter, count) => (counter, count))
                .GroupBy(each => each.count with { Cycles = 0 }, each => (each.counter, each.count.Cycles))
                .OrderBy(same => same.Key.TimeS ?? double.MaxValue),
        ];
        if (events.Length == 0)
        {
            return;
        }

        page.Heading(3, "How the counts arose");
        foreach (
            IGrouping<string?, (int Index, CountReport Item)> marks in events
                .Select(same => same.Key)
                .Index()
                .Where(mark => mark.Item.TimeS is not null)
                .GroupBy(mark => mark.Item.Signal)
                .OrderBy(marks => marks.Key != tables.SignalName(tables.Run.CoreSpeed))
        )
        {
            page.Chart(
                Marked(tables, record, Array.FindIndex(tables.Signals, each => each.Name == marks.Key), [.. marks])
            );
        }

        string[] Row(IGrouping<CountReport, (CounterTable Counter, double Cycles)> same, int index) =>
            [
                same.Key.TimeS is null ? "" : $"{index + 1}",
                same.Key.TimeS is { } timeS ? $"{record.Minutes(timeS):0.0}" : "",
                CountWords.Of([same.Key], tables),
                .. counters.Select(counter =>
                    same.Where(each => each.Counter == counter).Sum(each => each.Cycles) is > 0 and var cycles
                        ? Figures.Cycles(cycles)
                        : ""
                ),
            ];
        string[] total =
        [
            "",
            "",
            "In all",
            .. counters.Select(each => Figures.Cycles(run.Counters![each.Name].Cycles)),
        ];
        page.Table(
            [">Mark", ">Minute", "What", .. counters.Select(each => $">{each.Name}, {CountWords.UnitOf(each)}")],
            events.Select(Row).Append(total)
        );
    }

    private static Chart Marked(
        EngineTables tables,
        FlightRecord record,
        int signal,
        (int Index, CountReport Count)[] marks
    )
    {
        var unit = ShownUnit.Of(tables, signal);
        (double X, double Y)[] trace =
        [
            .. record.Signals[signal].Points.Select(point => (point.X, unit.From(point.Y))),
        ];
        (double X, double Y) At(CountReport count)
        {
            double minutes = record.Minutes(count.TimeS!.Value);
            return (
                minutes,
                count.Value is { } value
                    ? unit.From(value)
                    : trace.LastOrDefault(point => point.X <= minutes, trace[0]).Y
            );
        }

        Chart chart = FlightReport.NewChart($"{tables.SignalName(signal)}, {unit.Name}", 300).Line(null, trace, 0);
        foreach (
            double high in tables
                .Rules.Blocks.Where(block => block.Signal == signal)
                .Where(block => block.Kind is BlockKind.Thresholds or BlockKind.PeakAndDips)
                .Select(block => unit.From(block.High))
                .Distinct()
        )
        {
            chart.Line(
                $"threshold, {ShownUnit.Text(high, unit.Name)}",
                [(trace[0].X, high), (trace[^1].X, high)],
                ThresholdColour,
                isDashed: true
            );
        }

        foreach (IGrouping<CountKind, CountReport> kind in marks.GroupBy(mark => mark.Count.What, mark => mark.Count))
        {
            string name = kind.Key == CountKind.Cycle ? "rise" : FlagNames.Name(kind.Key);
            chart.Dots(name, kind.Select(At), 1 + (int)kind.Key % 4, size: 5);
        }

        foreach ((int index, CountReport count) in marks.Length <= MostNumbered ? marks : [])
        {
            chart.Label($"{index + 1}", At(count));
        }

        return chart;
    }
}
