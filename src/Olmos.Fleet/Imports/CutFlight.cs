using Olmos.Core.Plausibility;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Imports;

/// <summary>
/// A recording that begins or ends in mid-flight may lack any part of it. Like a run in which a unit lost power, it
/// books no less than a start and a stop. One that ends at low power after a take-off was only switched off early.
/// </summary>
internal static class CutFlight
{
    private const double TakeOffPct = 85;

    public static RunReport WithMargin(RunReport report, FlightProfile profile)
    {
        bool isOver =
            profile.Peaks.GetValueOrDefault(profile.Speed) >= TakeOffPct
            && profile.Minutes[profile.Speed] is [.., var before, var last]
            && Math.Max(before, last) < Readings.FlyingPct;
        bool lacksEnd = !isOver && report.Flags.Contains("ended_running");
        bool lacksBeginning =
            report.Flags.Contains("started_running")
            && profile.Minutes.GetValueOrDefault(profile.Speed) is [>= (float)Readings.FlyingPct, ..];
        if (!lacksEnd && !lacksBeginning)
        {
            return report;
        }

        static AreaReport Raised(AreaReport area) =>
            area with
            {
                Damage = Math.Max(AccountTable.StartStopCycles, area.Damage),
            };
        return report with
        {
            Areas = report.Areas.ToDictionary(pair => pair.Key, pair => Raised(pair.Value)),
            Flags = [.. report.Flags, LedgerRun.CutShort],
        };
    }
}
