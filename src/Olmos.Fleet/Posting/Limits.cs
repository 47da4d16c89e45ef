using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>
/// Each engine type's released lives. Every set of tables that the ledger meets can lower one, even in an import
/// that is voided later, and only a release sets those aside.
/// </summary>
internal sealed class Limits
{
    private readonly ILookup<(string Type, string Part, string Account), (Limit Limit, bool IsLocal)> _standing;

    private readonly Release[] _releases;

    public Limits(Journal journal)
    {
        IEnumerable<(string, Limit)> flown = journal
            .AllRosters.Where(roster => roster.Image is not null)
            .DistinctBy(roster => (roster.Engine.Type, roster.Tables))
            .SelectMany(roster => Of(roster.Image!), (roster, limit) => (roster.Engine.Type, limit));
        IEnumerable<(string, Limit)> stated = journal
            .All<Statement>()
            .SelectMany(
                said => said.Figures,
                (said, each) =>
                    (said.Part.Type, new Limit(said.Part.Part, each.Key, each.Value.Released, each.Value.Reference))
            );
        Release[] releases = _releases = journal.Live<Release>();
        Met =
        [
            .. flown.Union(stated).Union(releases.SelectMany(each => each.Limits, (each, limit) => (each.Type, limit))),
        ];
        var standing = Met.ToDictionary(each => each, _ => false);
        foreach (Release release in releases)
        {
            // A life in cycles says nothing of one that was released in hours.
            bool IsReplaced(Limit old) =>
                release.Tables.Length == 0
                || release.Limits.Any(each =>
                    (each.Part, each.Account, each.Reference.CounterUnit())
                    == (old.Part, old.Account, old.Reference.CounterUnit())
                )
                || old.Reference.MaxMpa == 0;
            Array.ForEach([.. release.Replaces.Where(IsReplaced)], limit => standing.Remove((release.Type, limit)));
            Array.ForEach(release.Limits, limit => standing[(release.Type, limit)] = release.Tables.Length == 0);
        }

        _standing = standing.ToLookup(
            each => (each.Key.Type, each.Key.Limit.Part, each.Key.Limit.Account),
            each => (each.Key.Limit, each.Value)
        );
    }

    /// <summary>Every one that the ledger has met.</summary>
    public (string Type, Limit Limit)[] Met { get; }

    /// <summary>The reference cycle of an account in the type's latest release that has it.</summary>
    public CycleReport? LastReleased(PartKey part, string account) =>
        _releases
            .Where(each => each.Type == part.Type)
            .SelectMany(each => each.Limits)
            .LastOrDefault(each => (each.Part, each.Account) == (part.Part, account))
            ?.Reference;

    public static IEnumerable<Limit> Of(EngineTables tables) =>
        tables.Accounts.Select(table => new Limit(table.Part, table.Name, table.ReleasedLife, CycleReport.Of(table)));

    /// <summary>
    /// Those that hold for an account. Schema 1 kept reference cycles apart, so what the migration took over holds
    /// only for accounts that have been counted in the same one.
    /// </summary>
    public Limit[] For(PartKey part, string account, IReadOnlyCollection<CycleReport> references)
    {
        (Limit Limit, bool IsLocal)[] all = [.. _standing[(part.Type, part.Part, account)]];
        bool Holds((Limit Limit, bool IsLocal) each) =>
            each.IsLocal
                ? references.Contains(each.Limit.Reference)
                : references.Any(own => own.CounterUnit() == each.Limit.Reference.CounterUnit());
        return [.. (all.Any(Holds) ? all.Where(Holds) : all).Select(each => each.Limit)];
    }
}
