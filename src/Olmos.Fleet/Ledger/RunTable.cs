using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Olmos.Flights.Replays;
using Olmos.Input;

namespace Olmos.Fleet.Ledger;

/// <summary>Reads a ledger's runs into their rosters. Those of a void import are left out.</summary>
internal sealed class RunTable
{
    private const int BytesPerRun = 208;

    public RunTable(Journal journal, Names names, Action<double>? progress)
    {
        var entries = journal
            .File.Rows("SELECT id, write, body FROM rosters")
            .ToDictionary(
                row => row.GetInt64(0),
                row =>
                    (
                        Write: row.GetInt64(1),
                        Entry: journal.Parse<RosterEntry>(row.GetString(2), $"roster {row.GetInt64(0)}")
                    )
            );
        var rosters = new Dictionary<(long Id, int Era), LedgerRoster>();
        LedgerRoster RosterOf(long id, int run)
        {
            (long write, RosterEntry entry) = entries[id];
            (long, int) key = (id, names.EraOf(entry.Source, run));
            return rosters.TryGetValue(key, out LedgerRoster? known)
                ? known
                : rosters[key] = new(names.Of(entry, write, run), journal.Tables.GetValueOrDefault(entry.Tables));
        }

        foreach (long id in entries.Keys)
        {
            RosterOf(id, 0);
        }

        ReadRuns(journal, RosterOf, progress);
        All = [.. rosters.Values];
        Rosters =
        [
            .. rosters
                .Values.Where(roster => roster.KnownRuns.Any())
                .OrderBy(roster => roster.Source, StringComparer.Ordinal)
                .ThenBy(roster => roster.KnownRuns.First().Number),
        ];
        Runs = new List<LedgerRun>(Rosters.Sum(roster => roster.Runs.Count));
        foreach (IGrouping<string, LedgerRoster> source in Rosters.GroupBy(roster => roster.Source))
        {
            SetHours([.. source]);
            Runs.AddRange(LedgerRoster.InOrder([.. source]));
        }
    }

    public LedgerRoster[] All { get; }

    public LedgerRoster[] Rosters { get; }

    public List<LedgerRun> Runs { get; }

    private static void ReadRuns(Journal journal, Func<long, int, LedgerRoster> rosterOf, Action<double>? progress)
    {
        const string Query =
            "SELECT id, write, roster, number, is_fill, start_utc, duration_s, flight_s, is_estimated, flags, damage "
            + "FROM runs INDEXED BY runs_by_number ORDER BY source, number";
        Place place = journal.File.Place;
        (long last, int count) = ((long?)journal.File.Scalar("SELECT max(id) FROM runs") ?? 0, 0);
        foreach (SqliteDataReader row in journal.File.Rows(Query))
        {
            LedgerRoster roster = rosterOf(row.GetInt64(2), row.GetInt32(3));
            double[] booked = MemoryMarshal.Cast<byte, double>((byte[])row[10]).ToArray();
            var run = new LedgerRun(roster, booked)
            {
                Entry = row.GetInt64(0),
                Write = journal.Writes[row.GetInt64(1)],
                Number = row.GetInt32(3),
                IsFill = row.GetBoolean(4),
                StartUtc = LedgerFile.Utc(row, 5),
                DurationS = row.GetDouble(6),
                FlightS = row.GetDouble(7),
                IsEstimated = row.GetBoolean(8),
                Flags = row.GetString(9),
            };
            if (booked.Length != roster.Columns.Length)
            {
                throw place.Error($"run {run.Number} of {roster.Source} is damaged");
            }

            if (!journal.Memory.TryTake(BytesPerRun + sizeof(double) * booked.Length + sizeof(char) * run.Flags.Length))
            {
                throw place.Error(MemoryBudget.Excess("runs", count));
            }

            if (journal.Voidings.Of(run.Entry, run.Write.Number) is not { } voiding)
            {
                roster.Runs.Add(run);
            }
            else if (voiding.OfWrite is null)
            {
                roster.Struck.Add((run, voiding));
            }

            if (++count % 4096 == 0)
            {
                progress?.Invoke((double)count / last);
            }
        }
    }

    private static void SetHours(LedgerRoster[] source)
    {
        bool isTimed = source.Any(roster => roster.Runs.Exists(run => run.FlightS > 0 && !run.IsFill));
        foreach (LedgerRun run in source.SelectMany(roster => roster.KnownRuns))
        {
            // A run that was only timed, or never seen, has no flight time even where others do.
            bool hasFlightTime = run.IsFill || (isTimed && !(run.IsEstimated && run.FlightS == 0));
            run.Hours = CycleCollector.HoursOf(run.FlightS, run.DurationS, hasFlightTime, run.Roster.Image);
        }
    }
}
