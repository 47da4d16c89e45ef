using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Books;

/// <summary>An account at one moment. Its life is only a lower bound unless it is known.</summary>
/// <remarks>A counter has no reference cycle, and is counted in cycles or in hours.</remarks>
internal sealed record LifeThen(
    double Consumed,
    bool IsKnown,
    double? Released,
    CycleReport? ReferenceCycle,
    string Place,
    string? CountedIn
);

/// <summary>An account before and after a write. Either is null where the ledger does not have it.</summary>
internal sealed record LifeChange(
    string Type,
    string Part,
    string Serial,
    string Area,
    LifeThen? Before,
    LifeThen? After
);

/// <summary>What a command wrote to a ledger, or would have.</summary>
/// <param name="IsPreview">Nothing was kept.</param>
/// <param name="Writes">With the numbers by which they can be voided.</param>
/// <param name="Lives">Of each part whose entries changed.</param>
/// <param name="Findings">All that are open now, the new ones first.</param>
/// <param name="HasSeveralTypes">A serial number alone may not name a part.</param>
internal sealed record Outcome(
    bool IsPreview,
    Write[] Writes,
    LifeChange[] Lives,
    Finding[] Findings,
    bool HasSeveralTypes
);

/// <summary>As much of a ledger's state as is needed to say what a write changed.</summary>
internal sealed class Snapshot(FleetState fleet)
{
    private readonly Dictionary<(PartKey Part, string Name), (LifeThen Life, int Entries)> _lives = fleet
        .Parts.SelectMany(part => part.Accounts, (part, life) => (part, life))
        .ToDictionary(each => (each.part.Key, each.life.Name), each => Of(each.part, each.life));

    private readonly Dictionary<PartKey, int> _runs = fleet.Parts.ToDictionary(
        part => part.Key,
        part => part.Rosters.Sum(roster => roster.Runs.Count)
    );

    private readonly HashSet<(PartKey? Part, string Kind)> _conflicts =
    [
        .. fleet.Journal.Live<Finding>().Where(each => each.IsConflict).Select(each => (each.Part, each.Advice)),
    ];

    /// <summary>Settled or not.</summary>
    public HashSet<string> Findings { get; } = [.. fleet.Journal.Live<Finding>().Select(finding => finding.Id)];

    /// <summary>
    /// Whether a later finding is a conflict that the writes since have caused. What is left of an old one, after some
    /// of its runs were taken from the part, has another id, and is not new.
    /// </summary>
    public bool IsNewConflict(Finding finding, Snapshot later) =>
        finding.IsConflict
        && !Findings.Contains(finding.Id)
        && !(_conflicts.Contains((finding.Part, finding.Advice)) && later.Runs(finding.Part) < Runs(finding.Part));

    public LifeChange[] ChangesTo(Snapshot later)
    {
        (PartKey Part, string Name)[] accounts = [.. later._lives.Keys.Union(_lives.Keys)];
        HashSet<PartKey> changed =
        [
            .. accounts
                .Where(key => _lives.GetValueOrDefault(key) != later._lives.GetValueOrDefault(key))
                .Select(key => key.Part),
        ];
        return
        [
            .. accounts
                .Where(key => changed.Contains(key.Part))
                .Select(key => new LifeChange(
                    key.Part.Type,
                    key.Part.Part,
                    key.Part.Serial,
                    key.Name,
                    _lives.GetValueOrDefault(key).Life,
                    later._lives.GetValueOrDefault(key).Life
                )),
        ];
    }

    private static (LifeThen, int) Of(PartLife part, AccountLife life) =>
        (
            new LifeThen(
                life.Consumed,
                life.IsKnown,
                life.Released,
                life.IsCounter ? null : life.Reference,
                part.Place,
                life.Reference.CounterUnit()
            ),
            life.Columns.Sum(each => each.Roster.Runs.Count) + life.Corrections.Length + part.Installations.Length
        );

    private int Runs(PartKey? part) => part is null ? 0 : _runs.GetValueOrDefault(part);
}
