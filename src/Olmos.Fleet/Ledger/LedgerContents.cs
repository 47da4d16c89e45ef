using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Olmos.Analysis.Forecasts;
using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Flights.Replays;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Ledger;

/// <summary>A ledger's entries, in memory. A fill whose real run has since been imported is left out.</summary>
internal sealed class LedgerContents
{
    /// <summary>The latest so many recorded flights of an engine type are its typical flights.</summary>
    private const int MostTypicalFlights = 200;

    // What each entry takes, here and in the lives and reports that are made of it.
    private const int BytesPerRun = 208;
    private const int BytesPerAccount = 4000;
    private const int BytesPerEntry = 400;
    private const int BytesPerImageByte = 6;

    private readonly MemoryBudget _memory = new();

    public LedgerContents(LedgerFile ledger, Action<double>? progress = null)
    {
        long images = (long?)ledger.Scalar("SELECT sum(length(image)) FROM table_images") ?? 0;
        _memory.Take(images, BytesPerImageByte, "bytes of table images", ledger.Place);
        _memory.Take(Count(ledger, "accounts"), BytesPerAccount, "accounts", ledger.Place);
        string[] others = ["rosters", "readouts", "statements", "corrections"];
        _memory.Take(others.Sum(table => Count(ledger, table)), BytesPerEntry, "entries besides runs", ledger.Place);
        _memory.Take(Count(ledger, "roster_accounts"), 4 * sizeof(long), "listed accounts", ledger.Place);
        try
        {
            Tables = ledger
                .Rows("SELECT checksum, image FROM table_images")
                .ToDictionary(row => row.GetString(0), row => EngineTables.Load((byte[])row[1]));
        }
        catch (DamagedDataException e)
        {
            throw ledger.Place.Error($"a table image in the ledger is damaged: {e.Message}");
        }

        var accounts = ledger
            .Rows("SELECT id, part, serial, name FROM accounts")
            .ToDictionary(
                row => row.GetInt64(0),
                row => new AccountKey(row.GetString(1), row.GetString(2), row.GetString(3))
            );
        ILookup<long, AccountKey> listed = ledger
            .Rows("SELECT roster, account FROM roster_accounts ORDER BY roster, position")
            .ToLookup(row => row.GetInt64(0), row => accounts[row.GetInt64(1)]);
        var rosters = ledger
            .Rows("SELECT id, source, engine, tables FROM rosters")
            .ToDictionary(
                row => row.GetInt64(0),
                row => new LedgerRoster(
                    row.GetString(1),
                    row.GetString(2),
                    row.GetString(3),
                    [.. listed[row.GetInt64(0)]]
                )
                {
                    Image = Tables.GetValueOrDefault(row.GetString(3)),
                }
            );
        Rosters = [.. rosters.Values];
        Runs = ReadRuns(ledger, rosters, progress);
        Statements = ledger
            .Rows("SELECT * FROM statements ORDER BY after_run, after_action")
            .ToLookup(row => accounts[row.GetInt64(0)], StatementIn);
        Corrections = ReadCorrections(ledger, accounts);
        Readouts = ReadLatestReadouts(ledger);
        RecordedFlights = ReadRecordedFlights(ledger, rosters);
    }

    public Dictionary<string, EngineTables> Tables { get; }

    public LedgerRoster[] Rosters { get; }

    /// <summary>In order of source and number.</summary>
    public List<LedgerRun> Runs { get; }

    public ILookup<AccountKey, Statement> Statements { get; }

    public Correction[] Corrections { get; }

    public Readout[] Readouts { get; }

    /// <summary>
    /// By the checksum of their tables: the hours of some replayed flights, and their cycles for each area.
    /// </summary>
    public Dictionary<string, (double Hours, StressCycle[][] Cycles)[]> RecordedFlights { get; }

    private static long Count(LedgerFile ledger, string table) => (long)ledger.Scalar($"SELECT count(*) FROM {table}")!;

    private static CycleReport Reference(SqliteDataReader row, int first) =>
        new(row.GetDouble(first), row.GetDouble(first + 1), row.GetDouble(first + 2));

    private static DateTime? Utc(SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : DateTime.UnixEpoch.AddSeconds(row.GetInt64(column));

    private static Statement StatementIn(SqliteDataReader row) =>
        new(
            row.GetString(1),
            row.GetInt32(2),
            row.GetInt32(3),
            (StatementKind)row.GetInt32(4),
            row.GetString(5),
            row.GetString(6),
            Utc(row, 7),
            row.GetDouble(8),
            row.GetBoolean(9),
            row.GetDouble(10),
            row.GetDouble(11)
        )
        {
            Reference = Reference(row, 12),
            Import = row.GetInt64(15),
        };

    private static Correction[] ReadCorrections(LedgerFile ledger, Dictionary<long, AccountKey> accounts)
    {
        const string Query =
            "SELECT account, amount, reference_min_mpa, reference_max_mpa, reference_k, import, utc, reason "
            + "FROM corrections JOIN imports ON imports.id = import ORDER BY corrections.id";
        Correction Read(SqliteDataReader row) =>
            new(
                accounts[row.GetInt64(0)],
                row.GetDouble(1),
                Reference(row, 2),
                row.GetInt64(5),
                Utc(row, 6)!.Value,
                row.GetString(7)
            );
        return [.. ledger.Rows(Query).Select(Read)];
    }

    private static Readout[] ReadLatestReadouts(LedgerFile ledger)
    {
        const string Query =
            "SELECT source, run_count, first_run, engine, utc, health FROM readouts ORDER BY run_count, action_count";
        static Readout Read(SqliteDataReader row) =>
            new(
                row.GetString(0),
                row.GetInt32(1),
                row.GetInt32(2),
                row.GetString(3),
                Utc(row, 4)!.Value,
                row.GetString(5).Split(' ', StringSplitOptions.RemoveEmptyEntries)
            );
        static Readout Latest(IEnumerable<Readout> all) =>
            all.Last() with
            {
                FirstRun = all.Max(each => each.FirstRun),
            };
        return [.. ledger.Rows(Query).Select(Read).GroupBy(readout => readout.Source).Select(Latest)];
    }

    private Dictionary<string, (double, StressCycle[][])[]> ReadRecordedFlights(
        LedgerFile ledger,
        Dictionary<long, LedgerRoster> rosters
    )
    {
        const string Query =
            "SELECT roster, number, rowid, length(cycles) FROM runs INDEXED BY runs_by_fingerprint "
            + "WHERE fingerprint IS NOT NULL AND cycles IS NOT NULL ORDER BY rowid DESC";

        // Only the cycles of the flights that are kept are fetched.
        (double, StressCycle[][]) Flight((LedgerRoster Roster, int Number, long Row, long Bytes) run)
        {
            _memory.Take(run.Bytes, 2, "bytes of recorded cycles", ledger.Place);
            byte[] cycles = (byte[])ledger.Scalar("SELECT cycles FROM runs WHERE rowid = $1", run.Row)!;
            return (run.Roster.Runs.First(each => each.Number == run.Number).Hours, StoredCycles.Read(cycles));
        }

        return ledger
            .Rows(Query)
            .Select(row => (Roster: rosters[row.GetInt64(0)], row.GetInt32(1), row.GetInt64(2), row.GetInt64(3)))
            .GroupBy(run => run.Roster.Tables)
            .ToDictionary(group => group.Key, group => group.Take(MostTypicalFlights).Select(Flight).ToArray());
    }

    /// <summary>A real run sorts just before the fill that it replaces.</summary>
    private static bool IsReplacedFill(LedgerRun run, List<LedgerRun> before) =>
        run.IsFill && before is [.., var last] && last.Number == run.Number && last.Roster.Source == run.Roster.Source;

    private List<LedgerRun> ReadRuns(
        LedgerFile ledger,
        Dictionary<long, LedgerRoster> rosters,
        Action<double>? progress
    )
    {
        long count = (long?)ledger.Scalar("SELECT max(rowid) FROM runs") ?? 0;
        var runs = new List<LedgerRun>((int)Math.Clamp(count, 0, _memory.RoomFor(BytesPerRun)));
        const string Query =
            "SELECT roster, number, is_fill, start_utc, duration_s, flight_s, is_estimated, flags, damage "
            + "FROM runs ORDER BY source, number, is_fill";
        foreach (SqliteDataReader row in ledger.Rows(Query))
        {
            LedgerRoster roster = rosters[row.GetInt64(0)];
            var run = new LedgerRun(
                roster,
                row.GetInt32(1),
                row.GetBoolean(2),
                Utc(row, 3),
                row.GetDouble(4),
                row.GetDouble(5),
                row.GetBoolean(6),
                row.GetString(7),
                MemoryMarshal.Cast<byte, double>((byte[])row[8]).ToArray()
            );
            if (run.Booked.Length != roster.Accounts.Length)
            {
                throw ledger.Place.Error($"run {run.Number} of {roster.Source} is damaged");
            }

            if (!_memory.TryTake(BytesPerRun + sizeof(double) * run.Booked.Length + sizeof(char) * run.Flags.Length))
            {
                throw ledger.Place.Error(MemoryBudget.Excess("runs", runs.Count));
            }

            if (!IsReplacedFill(run, runs))
            {
                runs.Add(run);
                roster.Runs.Add(run);
            }

            if (runs.Count % 4096 == 0)
            {
                progress?.Invoke((double)runs.Count / count);
            }
        }

        SetHours(rosters.Values);
        return runs;
    }

    private static void SetHours(IEnumerable<LedgerRoster> rosters)
    {
        foreach (IGrouping<string, LedgerRoster> source in rosters.GroupBy(roster => roster.Source))
        {
            bool isTimed = source.Any(roster => roster.Runs.Exists(run => run.FlightS > 0 && !run.IsFill));
            foreach (LedgerRun run in source.SelectMany(roster => roster.Runs))
            {
                // A run that was only timed, or never seen, has no flight time even where others do.
                bool hasFlightTime = run.IsFill || (isTimed && !(run.IsEstimated && run.FlightS == 0));
                run.Hours = CycleCollector.HoursOf(run.FlightS, run.DurationS, hasFlightTime, run.Roster.Image);
            }
        }
    }
}
