using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Lives;

/// <summary>What a ledger has from each unit and each engine.</summary>
internal sealed class Sources
{
    public Sources(Journal journal)
    {
        static Readout Latest(IEnumerable<Readout> all) =>
            all.MaxBy(each => (each.RunCount, each.ActionCount, each.Utc))! with
            {
                FirstRun = all.Max(each => each.FirstRun),
                Utc = all.Max(each => each.Utc),
                Health = all.MaxBy(each => (each.RunCount, each.Utc, each.ActionCount))!.Health,
            };
        Readouts = journal
            .Live<Readout>()
            .GroupBy(readout => readout.Source)
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .ToDictionary(group => group.Key, Latest);
        BySource = journal.Rosters.ToLookup(roster => roster.Source);
        ByEngine = journal.Rosters.ToLookup(roster => roster.Engine);
        ByPart = journal
            .Rosters.SelectMany(roster => roster.Parts, (roster, part) => (roster, part))
            .ToLookup(each => each.part, each => each.roster);
        IEnumerable<Gap> GapsOf(Readout readout)
        {
            LedgerRoster[] recorded = [.. ByEngine[readout.Engine].Where(roster => roster.IsRecorded)];
            DateTime? since =
                recorded.Length == 0
                    ? null
                    : journal.Live<Statement>().Where(said => said.Source == readout.Source).Min(said => said.Utc);
            return Gap.Of(readout, [.. BySource[readout.Source]], recorded, since);
        }

        Gaps = Readouts.Values.SelectMany(GapsOf).ToLookup(gap => gap.Source);
    }

    /// <summary>Each unit's latest download.</summary>
    public Dictionary<string, Readout> Readouts { get; }

    public ILookup<string, LedgerRoster> BySource { get; }

    public ILookup<EngineKey, LedgerRoster> ByEngine { get; }

    public ILookup<PartKey, LedgerRoster> ByPart { get; }

    /// <summary>By unit, covered or not.</summary>
    public ILookup<string, Gap> Gaps { get; }

    public IEnumerable<Gap> OpenGaps => Gaps.SelectMany(gaps => gaps).Where(gap => !gap.IsCovered);

    public static string Subject(string engine, string source) =>
        engine.Length > 0 ? $"Engine {engine}" : $"Unit {source}";
}
