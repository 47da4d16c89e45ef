using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Imports;

/// <summary>
/// The ledger may already have the run that followed a late one, booked without its heat and its open cycles. Those
/// could have made one more cycle: the reference cycle, or as much again as the late run if that is more. A manual
/// counts each run by itself, so a counter needs no margin.
/// </summary>
internal static class LostRestart
{
    /// <summary>Half an hour. After a longer stop, a restart books no more than a cold start does.</summary>
    private const double WarmS = 1800;

    public static RunReport WithMargin(
        FleetState fleet,
        ReplayedRuns replayed,
        int index,
        OnConflict choice,
        ImportResult result
    )
    {
        (string file, RunReport report, _, _) = replayed.Runs[index];
        DateTime? end = report.StartUtc?.AddSeconds(report.DurationS - LedgerRun.OverlapS);
        LedgerRun? next = fleet
            .Sources.ByEngine[replayed.Build.Entry.Engine]
            .Where(roster => roster.IsRecorded)
            .SelectMany(roster => roster.Runs)
            .FirstOrDefault(run => run.StartUtc >= end && run.StartUtc < end?.AddSeconds(WarmS));
        bool IsNext(ReplayedRun other) => other.Report.StartUtc > end && other.Report.StartUtc < next!.EndUtc;
        if (next is null || report.Areas.Count == 0 || (choice == OnConflict.Supersede && replayed.Runs.Any(IsNext)))
        {
            return report;
        }

        result.Warnings.Add(
            $"{file}: {next} followed within {WarmS / 60} minutes and was booked without knowing of this one, so this "
                + "one books a margin for the warm restart; import both with --supersede to book them exactly"
        );
        static AreaReport Raised(AreaReport area) => area with { Damage = area.Damage + Math.Max(1, area.Damage) };
        return report with
        {
            Areas = report.Areas.ToDictionary(pair => pair.Key, pair => Raised(pair.Value)),
            Flags = [.. report.Flags.Union(["margin_added"])],
        };
    }
}
