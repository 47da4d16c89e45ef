using Olmos.Core.Encoding;
using Olmos.Firmware.Monitoring;
using Olmos.Flights.Runs;
using Olmos.Units.Downloads;

namespace Olmos.Units.Link;

/// <summary>
/// A unit's state, and its loop's figures since power-up. It has held runs only while its accounts cannot be read.
/// </summary>
internal sealed record UnitStatus(
    string[] Health,
    bool EngineRunning,
    double UptimeS,
    DateTime? ClockUtc,
    string TablesName,
    string TablesChecksum,
    int Revision,
    int ActionCount,
    int ArchivedActions,
    int Overruns,
    int MissedSteps,
    int Exceptions,
    int RejectedSignatures,
    int TimedSteps,
    double MeanStepMs,
    double WorstStepMs,
    double WorstTurnMs,
    int? HeldRuns = null,
    ExceedanceTally? Exceedances = null
)
{
    public static UnitStatus Read(ByteReader bytes)
    {
        double Milliseconds() => (double)bytes.Int64() / TimeSpan.TicksPerMillisecond;
        var totals = new UnitStatus(
            [.. FlagNames.Of((Health)bytes.Int32())],
            bytes.Flag(),
            bytes.Int64() / 1000.0,
            LoggedRuns.Utc(bytes.Int64()),
            bytes.Text(),
            $"{bytes.Int32():x8}",
            bytes.Int32(),
            bytes.Int32(),
            bytes.Int32(),
            bytes.Int32(),
            bytes.Int32(),
            bytes.Int32(),
            bytes.Int32(),
            bytes.Int32(),
            Milliseconds(),
            Milliseconds(),
            Milliseconds()
        );
        bool isWaiting = totals.Health.Contains(FlagNames.Name(Firmware.Monitoring.Health.AccountsUnreadable));
        return totals with
        {
            MeanStepMs = totals.MeanStepMs / Math.Max(1, totals.TimedSteps),
            HeldRuns = isWaiting ? bytes.Int32() : null,
            Exceedances = bytes.Remaining > 0 ? Tally(bytes) : null,
        };
    }

    private static ExceedanceTally Tally(ByteReader bytes)
    {
        var tally = new ExceedanceTally(bytes.Int32(), bytes.Int32(), bytes.Int32());
        bytes.Require(tally is { Count: >= 0 and < 1 << 24, Acknowledged: >= 0, Held: >= 0 }, "an impossible count");
        return tally;
    }
}
