using Olmos.Core.Encoding;
using Olmos.Firmware.Store;

namespace Olmos.Units.Downloads;

/// <summary>An entry of a unit's maintenance log.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Action">What was done.</param>
/// <param name="Token">Names this action among those of all units.</param>
/// <param name="AfterRun">How many runs had been booked by then.</param>
/// <param name="Engine">The engine that the unit was on.</param>
/// <param name="Utc">By the unit's clock, if that was set.</param>
/// <param name="Detail">
/// The new time, engine, or checksum of the tables or the wiring; or the last exceedance that was acknowledged.
/// </param>
/// <param name="Part">The part that was fitted or removed, with its life at that moment.</param>
/// <param name="Reason">What the maintainer gave for a fitting, a change of engine or an acknowledgement.</param>
internal sealed record ActionReport(
    int Number,
    ActionKind Action,
    string Token,
    int AfterRun,
    string Engine,
    DateTime? Utc = null,
    string? Detail = null,
    PartReport? Part = null,
    string? Reason = null
)
{
    public static ActionReport Of(LogEntry entry)
    {
        var action = ActionEntry.Read(entry);
        var bytes = new ByteReader(action.Detail);
        var report = new ActionReport(
            entry.Number,
            action.Kind,
            $"{action.Token:x16}",
            action.RunCount,
            action.Engine,
            LoggedRuns.Utc(action.UtcSeconds)
        );
        return action.Kind switch
        {
            ActionKind.SetClock => report with { Detail = $"{LoggedRuns.Utc(bytes.Int64()):u}" },
            ActionKind.SetWiring => report with { Detail = $"{bytes.Int32():x8}" },
            ActionKind.SetTables => report with { Detail = $"{bytes.Int32():x8} {bytes.Text()}" },
            ActionKind.SetEngine => OfEngine(report, bytes),
            ActionKind.FitPart or ActionKind.RemovePart => report with
            {
                Part = PartReport.Of(Firmware.Store.Part.Read(bytes)),
                Reason = Reasons.Read(bytes),
            },
            _ => report,
        };
    }

    private static ActionReport OfEngine(ActionReport report, ByteReader bytes)
    {
        report = report with { Detail = bytes.Text(), Reason = Reasons.Read(bytes) };
        return bytes.Remaining > 0
            ? report with
            {
                Action = ActionKind.Acknowledge,
                Detail = $"{bytes.Int32()}",
            }
            : report;
    }
}
