using Microsoft.Data.Sqlite;
using Olmos.Fleet.Ledger;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Migration;

internal sealed record OldAccount(string Part, string Serial, string Name);

/// <summary>Schema 1 had a row for each account, and made up a unit's statements for recordings too.</summary>
internal sealed record OldStatement(
    OldAccount Account,
    string Source,
    int AfterRun,
    int AfterAction,
    StatementKind Kind,
    string Engine,
    string Tables,
    DateTime? Utc,
    Figure Figure,
    long Import
);

internal sealed record OldCorrection(OldAccount Account, double Amount, CycleReport Reference, long Import);

internal sealed record OldRoster(
    long Id,
    string Source,
    string Engine,
    string Tables,
    OldAccount[] Accounts,
    long Import,
    int FirstRun
);

/// <summary>The rows of a ledger of schema 1, but for its runs.</summary>
internal sealed class Schema1Rows
{
    public Schema1Rows(LedgerFile file)
    {
        var accounts = file.Rows("SELECT id, part, serial, name FROM accounts")
            .ToDictionary(
                row => row.GetInt64(0),
                row => new OldAccount(row.GetString(1), SerialNumbers.Tidy(row.GetString(2)), row.GetString(3))
            );
        ILookup<long, OldAccount> listed = file.Rows("SELECT roster, account FROM roster_accounts ORDER BY 1, position")
            .ToLookup(row => row.GetInt64(0), row => accounts[row.GetInt64(1)]);
        const string RostersInUse = """
            SELECT id, rosters.source, engine, tables, min(import), min(number)
            FROM rosters JOIN runs ON roster = id GROUP BY id
            """;
        Rosters =
        [
            .. file.Rows(RostersInUse)
                .Select(row => new OldRoster(
                    row.GetInt64(0),
                    row.GetString(1),
                    row.GetString(2),
                    row.GetString(3),
                    [.. listed[row.GetInt64(0)]],
                    row.GetInt64(4),
                    row.GetInt32(5)
                )),
        ];
        Statements =
        [
            .. file.Rows("SELECT * FROM statements ORDER BY after_run, after_action, kind, account")
                .Select(row => StatementIn(row, accounts[row.GetInt64(0)])),
        ];
        Corrections =
        [
            .. file.Rows("SELECT * FROM corrections ORDER BY id")
                .Select(row => new OldCorrection(
                    accounts[row.GetInt64(1)],
                    row.GetDouble(2),
                    Cycle(row, 3),
                    row.GetInt64(6)
                )),
        ];
        Actions =
        [
            .. file.Rows("SELECT * FROM actions ORDER BY number").Select(row => (ActionIn(row), row.GetInt64(8))),
        ];
        Readouts = [.. file.Rows("SELECT * FROM readouts").Select(row => (ReadoutIn(row), row.GetInt64(7)))];
    }

    public OldRoster[] Rosters { get; }

    /// <summary>Those of one source are in their order.</summary>
    public OldStatement[] Statements { get; }

    public OldCorrection[] Corrections { get; }

    public (LoggedAction Action, long Import)[] Actions { get; }

    /// <summary>They have no engine type yet.</summary>
    public (Readout Readout, long Import)[] Readouts { get; }

    private static CycleReport Cycle(SqliteDataReader row, int first) =>
        new(row.GetDouble(first), row.GetDouble(first + 1), row.GetDouble(first + 2));

    private static OldStatement StatementIn(SqliteDataReader row, OldAccount account) =>
        new(
            account,
            row.GetString(1),
            row.GetInt32(2),
            row.GetInt32(3),
            (StatementKind)row.GetInt32(4),
            row.GetString(5),
            row.GetString(6),
            LedgerFile.Utc(row, 7),
            new Figure(row.GetDouble(8), row.GetBoolean(9), Cycle(row, 12), row.GetDouble(10), row.GetDouble(11)),
            row.GetInt64(15)
        );

    private static LoggedAction ActionIn(SqliteDataReader row) =>
        new(
            row.GetString(2),
            row.GetString(0),
            row.GetInt32(1),
            row.GetString(3),
            row.GetInt32(4),
            row.GetString(5),
            LedgerFile.Utc(row, 6),
            row[7] as string
        );

    private static Readout ReadoutIn(SqliteDataReader row) =>
        new(
            row.GetString(0),
            new EngineKey("", row.GetString(4)),
            row.GetInt32(1),
            row.GetInt32(2),
            row.GetInt32(3),
            LedgerFile.Utc(row, 5)!.Value,
            row.GetString(6).Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
}
