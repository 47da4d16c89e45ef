using Olmos.Core.Encoding;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Firmware.Store;
using Olmos.Flights.Runs;

namespace Olmos.Units.Downloads;

/// <summary>Turns the entries of a unit's run log into the runs of a download.</summary>
internal static class LoggedRuns
{
    public static RunReport Report(int number, RunEntry run, Roster roster, LogEntry[]? snapshots = null)
    {
        LoggedFindings findings = FindingsOf(number, run, roster, snapshots ?? []);

        // Nothing watched the limits in a run that was only timed, so it must not be said to have kept them.
        bool wasWatched = findings.HasLimits && (run.Findings is not null || !run.Faults.HasFlag(RunFaults.OnlyTimed));
        return new RunReport(
            run.IsEstimated ? RunStatus.Estimated : RunStatus.Measured,
            run.Start,
            run.Steps * EngineTables.StepSeconds,
            run.AirborneSteps * EngineTables.StepSeconds,
            RunReport.AllFlags(run.Faults, roster.Signals, run.SignalFaults, roster.Areas, run.AreaBits),
            []
        )
        {
            Number = number,
            StartUtc = Utc(run.StartUtcSeconds),
            Unit = $"{roster.BookId:x16}",
            Engine = roster.Engine,
            Tables = roster.TablesChecksum == 0 ? null : $"{roster.TablesChecksum:x8}",
            Exceedances = wasWatched
                ? [.. findings.Exceedances.Select(each => each.Report).OrderBy(each => each.StartS)]
                : null,
            Trend = findings.Trend,
        }.With([.. roster.Areas.Select((_, i) => (KeyOf(roster, i), Area(run, roster, i)))]);
    }

    public static RunReport Report(LogEntry entry, LogEntry[] snapshots)
    {
        (RunEntry run, Roster roster) = Read(entry);
        return Report(entry.Number, run, roster, snapshots);
    }

    public static IEnumerable<NumberedExceedance> Exceedances(LogEntry entry, LogEntry[] snapshots)
    {
        (RunEntry run, Roster roster) = Read(entry);
        return FindingsOf(entry.Number, run, roster, snapshots)
            .Exceedances.Select(each => new NumberedExceedance(
                each.Number,
                entry.Number,
                Utc(run.StartUtcSeconds),
                each.Report
            ));
    }

    /// <summary>The unit's time, in which zero means that its clock was not set.</summary>
    public static DateTime? Utc(long seconds) =>
        seconds is > 0 and < 1L << 37 ? DateTime.UnixEpoch.AddSeconds(seconds) : null;

    private static (RunEntry, Roster) Read(LogEntry entry)
    {
        var roster = new Roster(new ByteReader(entry.Shared));
        return (RunEntry.Read(new ByteReader(entry.Own), roster), roster);
    }

    private static LoggedFindings FindingsOf(int number, RunEntry run, Roster roster, LogEntry[] snapshots)
    {
        byte[] name = AccountBook.NameOfRun(roster.BookId, number);
        return new(run, roster, exceedance =>
            Array.Find(snapshots, each => each.Number == exceedance && each.Shared.SequenceEqual(name))?.Own
        );
    }

    private static AreaReport Area(RunEntry run, Roster roster, int index)
    {
        Regime regime = roster.AreCounters[index]
            ? Regime.Counter
            : RunReport.RegimeOf((run.AreaBits[index] & RunEntry.Propagating) != 0);
        return new AreaReport(regime, run.Damage[index], roster.Parts[index], Serial: roster.Serials[index]);
    }

    // Tables that move an area to another part leave two accounts of one name, until the old part is removed.
    private static string KeyOf(Roster roster, int index) =>
        roster.Areas.Count(name => name == roster.Areas[index]) > 1
            ? $"{roster.Parts[index]}/{roster.Areas[index]}"
            : roster.Areas[index];
}
