using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Replays;

namespace Olmos.Fleet.Imports;

/// <summary>
/// What the ledger keeps of a replayed run besides its damage. That includes what it left, as a unit keeps it in
/// flash, so that flights book the same whether they are imported together or one by one.
/// </summary>
internal static class StoredReplays
{
    public static void Add(LedgerFile file, long run, FlightProfile profile, LeftOver left, byte[]? cycles) =>
        file.Execute(
            "INSERT INTO replays VALUES ($1, $2, NULL, $3, $4, $5)",
            run,
            Entry.ToJson(profile),
            (left.Utc - DateTime.UnixEpoch)?.TotalSeconds,
            MemoryMarshal.AsBytes<double>(left.State).ToArray(),
            cycles
        );

    /// <summary>A run from schema 1 has a fingerprint in place of a profile.</summary>
    public static (FlightProfile? Profile, string? Fingerprint) Identity(Journal journal, LedgerRun run)
    {
        (FlightProfile?, string?) Read(SqliteDataReader row) =>
            (row[0] is string json ? journal.Parse<FlightProfile>(json, $"entry {run.Entry}") : null, row[1] as string);
        return journal
            .File.Rows("SELECT profile, fingerprint FROM replays WHERE run = $1", run.Entry)
            .Select(Read)
            .FirstOrDefault();
    }

    /// <summary>
    /// What an engine's last recorded run before a moment left or, without one, the last that was imported. What other
    /// tables or parts left says nothing of these.
    /// </summary>
    public static LeftOver? Before(Journal journal, LedgerRoster roster, DateTime? utc)
    {
        LedgerRun? last = journal
            .Rosters.Where(each => each.IsRecorded && each.Engine == roster.Engine)
            .SelectMany(each => each.Runs)
            .Where(run => !(run.StartUtc >= utc?.AddSeconds(-1)))
            .MaxBy(run => (utc is null ? null : run.StartUtc, run.Number));
        if (last is null || last.Roster.Tables != roster.Tables || !last.Roster.Parts.SequenceEqual(roster.Parts))
        {
            return null;
        }

        static LeftOver Read(SqliteDataReader row) =>
            new(
                MemoryMarshal.Cast<byte, double>((byte[])row[0]).ToArray(),
                row.IsDBNull(1) ? null : DateTime.UnixEpoch.AddSeconds(row.GetDouble(1))
            );
        const string Find = "SELECT shutdown, rest_utc FROM replays WHERE run = $1 AND shutdown IS NOT NULL";
        return journal.File.Rows(Find, last.Entry).Select(Read).FirstOrDefault();
    }
}
