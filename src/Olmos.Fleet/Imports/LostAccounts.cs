using Olmos.Firmware.Store;
using Olmos.Flights.Runs;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>Reads the download of a unit that has lost its accounts, or cannot read them for now.</summary>
internal static class LostAccounts
{
    public static Download Mended(Download download) =>
        WithEngine(download.HeldRuns is null ? WithoutFalseAlarm(download) : WithoutStandIn(download));

    /// <summary>A unit also calls its accounts unknown while a part is out. Then none is lost.</summary>
    private static Download WithoutFalseAlarm(Download download)
    {
        bool IsInOrder(PartReport part) =>
            part.Serial.Length > 0
                ? part.Accounts.Values.All(account => account.ConsumedCycles is not null)
                : download.Actions.LastOrDefault(action => action.Part?.Part == part.Part)?.Action
                    == ActionKind.RemovePart;
        return download.Parts.Length > 0 && download.Parts.All(IsInOrder)
            ? download with
            {
                Health = [.. download.Health.Except(["accounts_unknown"])],
            }
            : download;
    }

    /// <summary>Only the logs and the health are then the unit's own. The runs name it.</summary>
    private static Download WithoutStandIn(Download download) =>
        download.Runs is [.., { Unit: { } unit, Number: { } number } last]
            ? download with
            {
                Unit = unit,
                Engine = last.Engine ?? "",
                RunCount = number,
                ActionCount = 0,
                Parts = [],
            }
            : download with
            {
                Parts = [],
            };

    /// <summary>
    /// The engine's serial number goes with the accounts. The unit is still where its log last had it.
    /// </summary>
    private static Download WithEngine(Download download)
    {
        RunReport[] named = [.. download.Runs.Where(run => run.Engine is { Length: > 0 })];
        string Engine(string? own, int? afterRun) =>
            own is { Length: > 0 } ? own : named.LastOrDefault(run => run.Number <= afterRun)?.Engine ?? "";
        return download with
        {
            Engine = Engine(download.Engine, download.RunCount),
            Runs = [.. download.Runs.Select(run => run with { Engine = Engine(run.Engine, run.Number) })],
            Actions = [.. download.Actions.Select(each => each with { Engine = Engine(each.Engine, each.AfterRun) })],
        };
    }
}
