using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Imports;

/// <summary>
/// Keeps a replay's accounts at the life that the parts had when each recording was made. The ledger's life includes
/// later runs, and perhaps these very ones, and a run's damage depends on the life before it.
/// </summary>
/// <param name="build">The parts.</param>
/// <param name="replay">It starts from the ledger's life.</param>
/// <param name="firstKnown">The first of the ledger's runs that recordings without dates are known to repeat.</param>
internal sealed class LifeAtTheTime(Build build, Replay replay, LedgerRun? firstKnown)
{
    private readonly double[] _now =
    [
        .. Enumerable.Range(0, replay.Accounts.Tables.AccountCount).Select(replay.Accounts.ConsumedCycles),
    ];

    public void Set(DateTime? utc)
    {
        RunReport[] played = [.. replay.Runs.Select(run => run.Report).Where(run => !(run.StartUtc >= utc))];
        DateTime[] starts = [.. played.Select(run => run.StartUtc).OfType<DateTime>().Order()];
        bool WasPlayed(LedgerRun run) =>
            run.StartUtc is { } start
            && Array.BinarySearch(starts, start.AddSeconds(-Twins.SameS)) is var at
            && (at >= 0 ? at : ~at) is var next
            && next < starts.Length
            && starts[next] < run.EndUtc;
        bool IsNotBefore(LedgerRun run) =>
            utc is null
                ? run.Roster.Source == firstKnown?.Roster.Source
                    && run.StartUtc is null
                    && run.Number >= firstKnown.Number
                : run.EndUtc > utc || WasPlayed(run);
        foreach (
            (int i, AccountTable table) in replay
                .Accounts.Tables.Accounts.Index()
                .Where(each => each.Item is AreaTable { Crack: not null })
        )
        {
            double earlier = Math.Max(build.Declared(table), _now[i] - build.UsedIn(table, IsNotBefore));
            replay.Accounts.SetConsumedCycles(i, earlier + played.Sum(run => run.Of(table.Name)!.Damage));
        }
    }
}
