using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;

namespace Olmos.Fleet.Posting;

/// <summary>
/// Works out openings, unexplained life, installations and findings from a ledger's evidence, and enters those that
/// differ from what stands. So they depend on what the ledger has been told, and not on when.
/// </summary>
internal static class Poster
{
    private const string Outdated = "Later entries changed it";

    /// <summary>Voids each fill whose run, or a recording of it, the ledger has. Says whether there was one.</summary>
    public static bool VoidReplacedFills(Journal journal, LedgerWriter writer)
    {
        LedgerRun[] fills = [.. journal.Runs.Where(run => run.IsFill)];
        HashSet<string> units = [.. fills.Select(run => run.Roster.Source)];
        HashSet<(string, int)> real =
        [
            .. journal
                .Rosters.Where(roster => units.Contains(roster.Source))
                .SelectMany(roster => roster.KnownRuns)
                .Where(run => !run.IsFill)
                .Select(run => (run.Roster.Source, run.Number)),
        ];
        LedgerRun[] replaced = [.. fills.Where(run => real.Contains((run.Roster.Source, run.Number)))];
        IEnumerable<LedgerRun> Surplus(Gap gap) =>
            fills
                .Where(run => run.Roster.Source == gap.Source && run.Number >= gap.First && run.Number <= gap.Last)
                .Skip(gap.Count - gap.Recorded.Length);
        LedgerRun[] all =
            fills.Length == 0
                ? []
                : [.. replaced, .. new Sources(journal).Gaps.SelectMany(gaps => gaps).SelectMany(Surplus)];
        Array.ForEach(all, run => writer.Void(run.Entry, "The real run arrived"));
        return all.Length > 0;
    }

    public static void Post(Journal journal, LedgerWriter writer)
    {
        var evidence = new Evidence(journal);
        PartConclusions[] parts =
        [
            .. evidence.Parts.AsParallel().AsOrdered().Select(part => new PartConclusions(evidence, part)),
        ];
        LeaveEachPositionToOne(evidence, parts);
        Entry[] ofParts = [.. parts.AsParallel().AsOrdered().SelectMany(part => part.Entries())];
        var ofFleet = new FleetFindings(evidence, [.. ofParts.OfType<Booking>()], [.. ofParts.OfType<AccountBasis>()]);
        Entry[] wanted = [.. ofParts, .. ofFleet.All().DistinctBy(finding => finding.Id)];
        Entry[] standing =
        [
            .. journal.Live<AccountBasis>(),
            .. journal.Live<Booking>(),
            .. journal.Live<Installation>(),
            .. journal.Live<Finding>(),
        ];
        var spare = standing.GroupBy(Entry.ToJson).ToDictionary(same => same.Key, same => new Stack<Entry>(same));
        Entry[] added = [.. wanted.Where(entry => spare.GetValueOrDefault(Entry.ToJson(entry))?.TryPop(out _) != true)];
        foreach (Entry entry in spare.Values.SelectMany(left => left).OrderBy(entry => entry.Number))
        {
            writer.Void(entry.Number, Outdated);
        }

        Array.ForEach(added, entry => writer.Add(entry));
        journal.Refresh();
    }

    /// <summary>
    /// Where the dates have not decided, the part that the ledger heard of last is the one that is there.
    /// </summary>
    private static void LeaveEachPositionToOne(Evidence evidence, PartConclusions[] parts)
    {
        DateTime? ReadOn(Stay stay) => evidence.Sources.Readouts.GetValueOrDefault(stay.LastUnit?.Source ?? "")?.Utc;
        bool Follows(Stay a, Stay b) =>
            a.From > b.LastSeen
            || (!(b.From > a.LastSeen) && (ReadOn(a) > ReadOn(b) || (!(ReadOn(b) > ReadOn(a)) && a.Write > b.Write)));
        Stay[] open =
        [
            .. parts.SelectMany(part => part.Stays).Where(stay => stay is { IsOpen: true, Engine.Serial.Length: > 0 }),
        ];
        foreach (IGrouping<(EngineKey, string), Stay> position in open.GroupBy(stay => (stay.Engine, stay.Part.Part)))
        {
            Stay holder = position.Aggregate((a, b) => Follows(b, a) ? b : a);
            foreach (Stay stay in position.Where(stay => stay != holder))
            {
                stay.End(Ending.Inferred, stay.LastSeen);
            }
        }
    }
}
