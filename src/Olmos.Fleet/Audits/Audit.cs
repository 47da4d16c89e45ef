using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Fleet.Audits;

/// <summary>One account of one run, as the unit booked it and as a recording gives it.</summary>
internal sealed record AuditLine(int Run, string Area, double Booked, double Replayed, bool Passed);

/// <summary>
/// Compares what a unit booked with a recording of the same runs, replayed with the tables and the life that it held.
/// </summary>
internal sealed class Audit
{
    /// <summary>
    /// Differences below this share of the released life are no fault, whatever their share of a tiny damage.
    /// </summary>
    private const double NegligibleShare = 1e-7;

    private readonly LedgerRun[] _runs;

    public Audit(FleetState fleet, string engine, int firstRun)
    {
        LedgerRun[] found =
        [
            .. fleet.Contents.Runs.Where(run =>
                run.Number == firstRun
                && !run.IsFill
                && (run.Roster.Engine == engine || run.Roster.Source == engine)
                && !run.Roster.Source.StartsWith(LedgerRoster.RecordingsPrefix, StringComparison.Ordinal)
            ),
        ];
        LedgerRun first =
            found.Length == 1
                ? found[0]
                : throw new InputException(
                    found.Length == 0
                        ? $"the ledger has no run {firstRun} from a unit on engine {Spelling.Quote(engine)}"
                        : $"several units booked a run {firstRun} on that engine; name the unit in place of the "
                            + $"engine: {string.Join(" or ", found.Select(run => run.Roster.Source))}"
                );
        _runs = [.. first.Roster.Runs.Where(run => run.Number >= firstRun)];
        EngineTables tables = first.Roster.Image
            ?? throw new InputException(
                first.Roster.Tables.Length == 0
                    ? $"the unit had no tables in run {firstRun}"
                    : $"the ledger lacks the tables {first.Roster.Tables} that the unit held; "
                        + "import a download taken while it held them"
            );
        Before = new LifeAccounts(tables);
        foreach ((int i, AccountTable table) in tables.Accounts.Index())
        {
            Stint? stint = fleet
                .Accounts.GetValueOrDefault(first.Roster.Accounts[Position(first, table)])
                ?.Stints.FirstOrDefault(each => each.Runs.Exists(run => ReferenceEquals(run.Run, first)));

            // Counted back from the end of the stint, because runs before this one are the likelier to be missing.
            double since = stint?.Runs.Where(run => run.Run.Number >= firstRun).Sum(stint.Damage) ?? 0;
            Before.SetConsumedCycles(
                i,
                stint is null ? 0 : Math.Max(0, (stint.Opening ?? 0) + stint.Used - since) / stint.FactorOf(first)
            );
        }
    }

    /// <summary>The accounts to replay from.</summary>
    public LifeAccounts Before { get; }

    public AuditLine[] Compare(IReadOnlyList<RunReport> replayed, double tolerance)
    {
        if (
            replayed.Count == 0
            || _runs.Length < replayed.Count
            || _runs[replayed.Count - 1].Number != _runs[0].Number + replayed.Count - 1
        )
        {
            throw new InputException(
                $"the recording holds {replayed.Count} runs, and the ledger does not have as many in a row from "
                    + $"run {_runs[0].Number} with the same parts and tables"
            );
        }

        return
        [
            .. _runs
                .Zip(replayed)
                .SelectMany(pair =>
                    Before.Tables.Accounts.Select(table =>
                    {
                        (double booked, double again) = (
                            pair.First.Damage(Position(pair.First, table)),
                            pair.Second.Of(table.Name)!.Damage
                        );

                        // An estimate is meant to be too large.
                        double miss = pair.First.IsEstimated ? again - booked : Math.Abs(again - booked);
                        return new AuditLine(
                            pair.First.Number,
                            table.Name,
                            booked,
                            again,
                            miss <= tolerance * again + NegligibleShare * table.ReleasedLife
                        );
                    })
                ),
        ];
    }

    private static int Position(LedgerRun run, AccountTable table) =>
        Array.FindIndex(run.Roster.Accounts, key => key.Part == table.Part && key.Name == table.Name)
            is >= 0
                and var position
            ? position
            : throw new InputException($"run {run.Number} has no damage for '{table.Name}', which its tables have");
}
