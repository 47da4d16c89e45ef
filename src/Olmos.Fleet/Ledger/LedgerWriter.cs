using System.Runtime.InteropServices;
using System.Text.Json;
using Olmos.Flights.Runs;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Ledger;

/// <summary>Adds the entries of one import, fill or correction. An entry that is there already is left alone.</summary>
internal sealed class LedgerWriter(LedgerFile ledger, string what, string? reason = null)
{
    private readonly Dictionary<string, long> _rosters = [];
    private long? _import;

    public LedgerFile Ledger => ledger;

    // Made on first use, so that an import which adds nothing leaves no trace.
    private long Import =>
        _import ??= (long)
            ledger.Scalar(
                "INSERT INTO imports (utc, what, reason) VALUES ($1, $2, $3) RETURNING id",
                DateTimeOffset.UtcNow.ToUnixTimeSeconds(),
                what,
                reason
            )!;

    public static byte[] DamageOf(RunReport run)
    {
        static double Signed(AreaReport area) =>
            double.CopySign(area.Damage, area.Regime == Regime.Propagation ? -1 : 1);
        double[] damage = [.. run.Accounts.Select(pair => Signed(pair.Value))];
        return MemoryMarshal.AsBytes<double>(damage).ToArray();
    }

    public void AddTables(string checksum, byte[] image) =>
        ledger.Execute("INSERT OR IGNORE INTO table_images VALUES ($1, $2)", checksum, image);

    public long Roster(string source, string engine, string tables, IEnumerable<AccountKey> accounts)
    {
        AccountKey[] keys = [.. accounts];
        string key = JsonSerializer.Serialize<object[]>([
            source,
            engine,
            tables,
            .. keys.Select(account => new[] { account.Part, account.Serial, account.Name }),
        ]);
        if (_rosters.TryGetValue(key, out long known))
        {
            return known;
        }

        if (ledger.Scalar("SELECT id FROM rosters WHERE key = $1", key) is not long id)
        {
            id = (long)
                ledger.Scalar(
                    "INSERT INTO rosters (source, engine, tables, key) VALUES ($1, $2, $3, $4) RETURNING id",
                    source,
                    engine,
                    tables,
                    key
                )!;
            foreach ((int position, AccountKey account) in keys.Index())
            {
                ledger.Execute("INSERT INTO roster_accounts VALUES ($1, $2, $3)", id, position, Account(account));
            }
        }

        return _rosters[key] = id;
    }

    public void AddRun(
        string source,
        int number,
        long roster,
        RunReport run,
        bool isFill = false,
        string? fingerprint = null,
        byte[]? cycles = null
    ) =>
        ledger.Execute(
            "INSERT INTO runs VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13)",
            source,
            number,
            isFill,
            roster,
            LedgerFile.Seconds(run.StartUtc),
            run.DurationS,
            run.FlightS,
            run.Status == RunStatus.Estimated,
            string.Join('\n', run.Flags),
            DamageOf(run),
            fingerprint,
            cycles,
            Import
        );

    public void AddStatement(AccountKey account, Statement said) =>
        ledger.Execute(
            "INSERT OR IGNORE INTO statements VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, "
                + "$15, $16)",
            Account(account),
            said.Source,
            said.AfterRun,
            said.AfterAction,
            (int)said.Kind,
            said.Engine,
            said.Tables,
            LedgerFile.Seconds(said.Utc),
            said.Consumed,
            said.IsKnown,
            said.Released,
            said.BetaPerHour,
            said.Reference.MinMpa,
            said.Reference.MaxMpa,
            said.Reference.TemperatureK,
            Import
        );

    public void AddCorrection(AccountKey account, double amount, CycleReport reference) =>
        Add(
            "INSERT INTO corrections VALUES (NULL, $1, $2, $3, $4, $5, $6)",
            Account(account),
            amount,
            reference.MinMpa,
            reference.MaxMpa,
            reference.TemperatureK
        );

    /// <summary>Adds a row whose last column names this import.</summary>
    public void Add(string sql, params object?[] values) => ledger.Execute(sql, [.. values, Import]);

    private long Account(AccountKey key)
    {
        const string Find = "SELECT id FROM accounts WHERE part = $1 AND serial = $2 AND name = $3";
        const string Insert = "INSERT INTO accounts (part, serial, name) VALUES ($1, $2, $3) RETURNING id";
        object?[] values = [key.Part, key.Serial, key.Name];
        return (long)(ledger.Scalar(Find, values) ?? ledger.Scalar(Insert, values))!;
    }
}
