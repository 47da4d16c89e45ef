using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Audits;

/// <summary>One account or limit of one run, as the unit booked it and as a recording gives it.</summary>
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
    private readonly ILookup<LedgerRun, EngineExceedance> _exceedances;

    public Audit(FleetState fleet, string engine, int firstRun)
    {
        LedgerRun first = FindRun(fleet, engine, firstRun);
        _runs = [.. first.Roster.Runs.Where(run => run.Number >= firstRun)];
        _exceedances = fleet.Exceedances.ToLookup(each => each.Run);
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
            Before.SetConsumedCycles(i, UnitLife.Before(fleet, first, Position(first, table), table));
        }
    }

    /// <summary>The accounts to replay from.</summary>
    public LifeAccounts Before { get; }

    public AuditLine[] Compare(IReadOnlyList<RunReport> replayed, double tolerance)
    {
        if (!HasInARow(replayed.Count))
        {
            throw new InputException(
                $"the recording holds {replayed.Count} runs, and the ledger does not have as many in a row from "
                    + $"run {_runs[0].Number} with the same parts and tables"
            );
        }

        IEnumerable<AuditLine> Lines(LedgerRun run, RunReport again) =>
            [
                .. Before.Tables.Accounts.Select(table => Line(run, again, table, tolerance)),
                .. Before.Tables.Rules.Limits.Select(limit => Line(run, again, limit)),
            ];
        return [.. _runs.Zip(replayed, Lines).SelectMany(lines => lines)];
    }

    private static LedgerRun FindRun(FleetState fleet, string engine, int number)
    {
        bool IsItsUnit(LedgerRoster roster) =>
            !roster.IsRecorded
            && (roster.Engine == roster.Engine with { Serial = SerialNumbers.Tidy(engine) } || roster.Source == engine);
        LedgerRun[] found =
        [
            .. fleet.Journal.Runs.Where(run => run.Number == number && !run.IsFill && IsItsUnit(run.Roster)),
        ];
        return found switch
        {
            [var only] => only,
            [] => throw new InputException(
                $"the ledger has no run {number} from a unit on engine {Spelling.Quote(engine)}"
            ),
            _ => throw new InputException(
                $"several units booked a run {number} on that engine; name the unit in place of the engine: "
                    + string.Join(" or ", found.Select(run => run.Roster.Source))
            ),
        };
    }

    private static AuditLine Line(LedgerRun run, RunReport replayed, AccountTable table, double tolerance)
    {
        double booked = run.Damage(Position(run, table));
        double again = replayed.Of(table.Name)!.Damage;

        // An estimate is meant to be too large.
        double miss = run.IsEstimated ? again - booked : Math.Abs(again - booked);
        bool passed = miss <= tolerance * again + NegligibleShare * table.ReleasedLife;
        return new AuditLine(run.Number, table.Name, booked, again, passed);
    }

    private static int Position(LedgerRun run, AccountTable table)
    {
        int position = run.Roster.ColumnOf(table.Part, table.Name);
        return position >= 0
            ? position
            : throw new InputException($"run {run.Number} has no damage for '{table.Name}', which its tables have");
    }

    /// <summary>Counts the exceedances of a limit. The unit must have some exactly if the recording has.</summary>
    private AuditLine Line(LedgerRun run, RunReport replayed, LimitTable limit)
    {
        int Count(IEnumerable<ExceedanceReport> all) =>
            all.Where(each => each.Limit == limit.Name).Sum(each => each.Stays ?? 1);
        (int booked, int again) = (
            Count(_exceedances[run].Select(each => each.Report)),
            Count(replayed.Exceedances ?? [])
        );
        return new AuditLine(run.Number, $"limit:{limit.Name}", booked, again, (booked > 0) == (again > 0));
    }

    private bool HasInARow(int count) =>
        count > 0 && _runs.Length >= count && _runs[count - 1].Number == _runs[0].Number + count - 1;
}
