using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Replays;

namespace Olmos.Fleet.Imports;

/// <summary>
/// Keeps what each replayed run left, as a unit does in flash, so that flights book the same whether they are imported
/// together or one by one.
/// </summary>
/// <param name="ledger">Open for writing.</param>
/// <param name="source">The engine's recordings.</param>
/// <param name="build">The tables and the parts. What another build left says nothing of this one.</param>
internal sealed class StoredShutdowns(LedgerFile ledger, string source, string build)
{
    private const string Table = "shutdowns";

    /// <summary>That of the last run before a moment or, without one, of the last that was imported.</summary>
    public LeftOver? Before(DateTime? utc)
    {
        if (!ledger.HasTable(Table))
        {
            return null;
        }

        const string Find = """
            SELECT state, rest_utc, build FROM runs LEFT JOIN shutdowns USING (source, number)
            WHERE source = $1 AND NOT is_fill AND ($2 IS NULL OR start_utc IS NULL OR start_utc < $2)
            ORDER BY iif($2 IS NULL, 0, start_utc) DESC, number DESC LIMIT 1
            """;
        LeftOver? Read(SqliteDataReader row) =>
            row.IsDBNull(0) || row.GetString(2) != build
                ? null
                : new LeftOver(
                    MemoryMarshal.Cast<byte, double>((byte[])row[0]).ToArray(),
                    row.IsDBNull(1) ? null : DateTime.UnixEpoch.AddSeconds(row.GetDouble(1))
                );
        return ledger.Rows(Find, source, LedgerFile.Seconds(utc)).Select(Read).FirstOrDefault();
    }

    public void Add(int number, LeftOver left)
    {
        ledger.EnsureTable(
            Table,
            "source TEXT NOT NULL, number INTEGER NOT NULL, build TEXT NOT NULL, rest_utc REAL, state BLOB NOT NULL, "
                + "PRIMARY KEY (source, number)"
        );
        ledger.Execute(
            "INSERT INTO shutdowns VALUES ($1, $2, $3, $4, $5)",
            source,
            number,
            build,
            (left.Utc - DateTime.UnixEpoch)?.TotalSeconds,
            MemoryMarshal.AsBytes<double>(left.State).ToArray()
        );
    }
}
