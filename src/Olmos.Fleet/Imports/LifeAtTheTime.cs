using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Imports;

/// <summary>What will become of a replayed run.</summary>
/// <param name="Twins">The ledger's runs of the same flight.</param>
/// <param name="Parts">Those that it will be booked to; none if the ledger's run stays, or nobody knows them.</param>
internal sealed record Fate(LedgerRun[] Twins, PartKey[] Parts);

/// <summary>
/// Keeps a replay's accounts at the life that the parts had when each recording was made. The ledger's life includes
/// later runs, and perhaps these very ones, and with a crack a run's damage depends on the life before it.
/// </summary>
/// <param name="build">The parts.</param>
/// <param name="replay">It starts from the ledger's life.</param>
/// <param name="fateOf">For each of its runs, by index.</param>
/// <param name="firstReplaced">The first of the ledger's runs that recordings without dates will replace.</param>
internal sealed class LifeAtTheTime(Build build, Replay replay, Func<int, Fate> fateOf, LedgerRun? firstReplaced)
{
    private readonly List<(RunReport Run, Fate Fate)> _played = [];
    private readonly (int Index, AreaTable Area, double Now)[] _accounts =
    [
        .. replay
            .Accounts.Tables.Areas.Index()
            .Where(each => each.Item.Crack is not null)
            .Select(each => (each.Index, each.Item, replay.Accounts.ConsumedCycles(each.Index))),
    ];

    public void Set(DateTime? utc)
    {
        while (_accounts.Length > 0 && _played.Count < replay.Runs.Count)
        {
            _played.Add((replay.Runs[_played.Count].Report, fateOf(_played.Count)));
        }

        (RunReport Run, Fate Fate)[] before = [.. _played.Where(each => !(each.Run.StartUtc >= utc))];
        var twins = before
            .SelectMany(each => each.Fate.Twins, (each, twin) => (Twin: twin, each.Fate))
            .ToLookup(each => each.Twin, each => each.Fate);
        bool IsLater(LedgerRun run) =>
            utc is null
                ? run.Roster.Source == firstReplaced?.Roster.Source
                    && run.StartUtc is null
                    && run.Number >= firstReplaced.Number
                : run.EndUtc > utc;
        bool IsLeftOut(LedgerRun run) =>
            twins.Contains(run) ? twins[run].Any(fate => fate.Parts.Length > 0) : IsLater(run);
        foreach ((int index, AreaTable area, double now) in _accounts)
        {
            PartKey part = build.PartOf(area);
            double booked = before
                .Where(each => each.Fate.Parts.Contains(part))
                .Sum(each => each.Run.Areas[area.Name].Damage);
            replay.Accounts.SetConsumedCycles(
                index,
                Math.Max(build.Declared(area), now - build.UsedIn(area, IsLeftOut)) + booked
            );
        }
    }
}
