using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

/// <summary>A part came to a position.</summary>
internal sealed record Arrival(DateTime Utc, PartKey Part, StretchKind By);

/// <summary>When each position of each engine changed hands, by the dated evidence alone.</summary>
internal sealed class Arrivals
{
    private readonly ILookup<(EngineKey Engine, string Position), Arrival> _arrivals;

    /// <param name="runs">Each engine's, in order of time.</param>
    /// <param name="statements">All of them.</param>
    public Arrivals(Dictionary<EngineKey, LedgerRun[]> runs, Statement[] statements)
    {
        static (EngineKey, Arrival) Stated(Statement said) =>
            (
                new EngineKey(said.Part.Type, said.Engine),
                new Arrival(said.Utc!.Value, said.Part, said.IsUnits ? StretchKind.Unit : StretchKind.Record)
            );
        ILookup<PartKey, Statement> records = statements
            .Where(said => said.Kind is StatementKind.Fitted or >= StatementKind.Installed)
            .ToLookup(said => said.Part);
        bool WasTakenOff(EngineKey engine, Arrival arrival) =>
            records[arrival.Part].Where(said => said.Utc <= arrival.Utc).MaxBy(said => (said.Utc, said.Number))
                is { Kind: > StatementKind.Installed } last
            && engine == engine with { Serial = last.Engine };
        _arrivals = statements
            .Where(said => said is { Kind: StatementKind.Fitted or StatementKind.Installed, Utc: not null })
            .Select(Stated)
            .Concat(
                runs.SelectMany(
                    engine => Changes(engine.Value).Where(each => !WasTakenOff(engine.Key, each)),
                    (engine, arrival) => (engine.Key, arrival)
                )
            )
            .Where(each => each.Item1.Serial.Length > 0)
            .OrderBy(each => each.Item2.Utc)
            .ToLookup(each => (each.Item1, each.Item2.Part.Part), each => each.Item2);
    }

    /// <summary>
    /// The first other part that took a part's place after a time. One unit's clock says nothing against another's.
    /// </summary>
    public Arrival? After(PartKey part, Stretch stretch, DateTime? utc) =>
        _arrivals[(stretch.Engine, part.Part)]
            .FirstOrDefault(arrival =>
                arrival.Utc > utc
                && arrival.Part != part
                && (arrival.By, stretch.Kind) != (StretchKind.Unit, StretchKind.Unit)
            );

    /// <summary>The first other part there after a time, by any clock.</summary>
    public Arrival? AnyAfter(PartKey part, EngineKey engine, DateTime utc) =>
        _arrivals[(engine, part.Part)].FirstOrDefault(arrival => arrival.Utc > utc && arrival.Part != part);

    private static IEnumerable<Arrival> Changes(LedgerRun[] runs)
    {
        var held = new Dictionary<string, PartKey>();
        LedgerRoster? last = null;
        foreach (LedgerRun run in runs.Where(run => run.Roster != last))
        {
            last = run.Roster;
            foreach (PartKey part in last.Parts.Where(part => held.GetValueOrDefault(part.Part) != part))
            {
                held[part.Part] = part;
                yield return new(run.StartUtc!.Value, part, last.IsRecorded ? StretchKind.Recorded : StretchKind.Unit);
            }
        }
    }
}
