using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Reports;

namespace Olmos.Fleet.Reports;

/// <summary>The trend of one of a ledger's engines.</summary>
internal sealed record EngineTrend(string Type, string Engine, TrendHistory Trend)
{
    public static string[] Headers => ["Engine", .. TrendSection.Headers];

    /// <summary>One for each engine whose tables have asked for a trend. The marked ones come first.</summary>
    public static EngineTrend[] AllOf(FleetState fleet)
    {
        // Units that were never told their engine may be on any.
        static EngineKey EngineOf(LedgerRoster roster) =>
            roster.Engine.Serial.Length > 0 ? roster.Engine : roster.Engine with { Serial = roster.Source };
        var readings = fleet.Journal.OfRuns<RunTrend>().ToLookup(each => EngineOf(each.Run.Roster));
        EngineTrend Of(IGrouping<EngineKey, LedgerRoster> engine)
        {
            LedgerRoster latest = engine.MaxBy(roster => Placed(roster.Runs, run => run).Max(each => each.Place))!;
            IEnumerable<TrendFlight> flights = Placed(readings[engine.Key], each => each.Run)
                .OrderBy(each => each.Place)
                .Select(each => new TrendFlight(each.Item.Run.Number, each.Item.Run.StartUtc, each.Item.Entry.Reading));
            return new(engine.Key.Type, engine.Key.Serial, TrendHistory.Of(latest.Image!, flights)!);
        }

        return
        [
            .. fleet
                .Journal.Rosters.Where(roster => roster.Image?.Rules.Trend is not null && roster.Runs.Count > 0)
                .GroupBy(EngineOf)
                .AsParallel()
                .Select(Of)
                .OrderBy(each => !each.Trend.IsMarked)
                .ThenBy(each => $"{each.Engine}\n{each.Type}", StringComparer.Ordinal),
        ];
    }

    public string Label(FleetState fleet) => fleet.Label(new EngineKey(Type, Engine));

    public IEnumerable<(string[] Cells, bool IsAlert)> Rows(FleetState fleet) =>
        TrendSection.Rows(Trend).Select(row => ((string[])[Label(fleet), .. row.Cells], row.IsAlert));

    /// <summary>
    /// Gives runs, which come in order of source and number, their place in time. One without a date follows the one
    /// before it, and sources without dates follow each other as the ledger heard of them.
    /// </summary>
    private static IEnumerable<(T Item, (DateTime? Utc, long Source, int Number) Place)> Placed<T>(
        IEnumerable<T> items,
        Func<T, LedgerRun> runOf
    )
    {
        foreach (IGrouping<string, T> source in items.GroupBy(each => runOf(each).Roster.Source))
        {
            long first = source.Min(each => runOf(each).Entry);
            DateTime? utc = source.Select(each => runOf(each).StartUtc).FirstOrDefault(each => each is not null);
            foreach (T item in source)
            {
                utc = runOf(item).StartUtc ?? utc;
                yield return (item, (utc, first, runOf(item).Number));
            }
        }
    }
}
