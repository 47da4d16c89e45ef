using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Reports;

/// <summary>An exceedance as the fleet's reports list it.</summary>
/// <param name="Finding">The id by which it is settled.</param>
/// <param name="Type">The engine type.</param>
/// <param name="Engine">The engine.</param>
/// <param name="Source">Its unit, or its recordings.</param>
/// <param name="Run">The run's number there.</param>
/// <param name="Entry">The run's entry.</param>
/// <param name="RunUtc">The run's start.</param>
/// <param name="File">The recording that it came from.</param>
/// <param name="Exceedance">What the monitor recorded.</param>
/// <param name="Settled">Who settled it, when and why. Null while it is open.</param>
internal sealed record ListedExceedance(
    string Finding,
    string Type,
    string Engine,
    string Source,
    int Run,
    long Entry,
    DateTime? RunUtc,
    string? File,
    ExceedanceReport Exceedance,
    Write? Settled
)
{
    /// <summary>The open ones first, and of each kind the latest.</summary>
    public static ListedExceedance[] Of(FleetState fleet, IEnumerable<EngineExceedance> exceedances) =>
        [
            .. InOrder(fleet, exceedances)
                .Select(each => new ListedExceedance(
                    each.FindingId,
                    each.Run.Roster.Engine.Type,
                    each.Run.Roster.Engine.Serial,
                    each.Run.Roster.Source,
                    each.Run.Number,
                    each.Run.Entry,
                    each.Run.StartUtc,
                    each.File,
                    each.Report,
                    fleet.SettlementOf(each.FindingId)?.Write
                )),
        ];

    /// <summary>In the same order.</summary>
    public static Sheet Sheet(FleetState fleet, IEnumerable<EngineExceedance> exceedances)
    {
        string[] Row(EngineExceedance each) =>
            [
                each.FindingId,
                fleet.Label(each.Run.Roster.Engine),
                $"{each.Run.Number}",
                each.When,
                each.Report.Limit + (each.Report.Stays is { } stays ? $", {stays} times" : ""),
                each.Peak,
                each.Duration,
                $"{each.Report.Signal} {each.Level}",
                fleet.SettlementOf(each.FindingId)?.Write is { } settled
                    ? $"{settled.Utc:yyyy-MM-dd}, {settled.Author}: {settled.Reason}"
                    : "OPEN",
            ];
        return new(
            "Exceedances",
            ["Id", "Engine", ">Run", "Date or file", "Limit", ">Peak", ">Duration", "Worst level", "Settled"],
            [.. InOrder(fleet, exceedances).Select(Row)]
        );
    }

    private static IEnumerable<EngineExceedance> InOrder(FleetState fleet, IEnumerable<EngineExceedance> all) =>
        all.OrderByDescending(each => (fleet.SettlementOf(each.FindingId) is null, each.Run.StartUtc, each.Run.Entry));
}
