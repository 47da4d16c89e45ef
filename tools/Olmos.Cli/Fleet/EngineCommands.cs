using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Reports;

namespace Olmos.Cli.Fleet;

/// <summary>The commands of `olmos fleet` that show what engines' runs have shown besides the life they used.</summary>
internal static class EngineCommands
{
    public static Command[] Create(Terminal terminal) => [Exceedances(terminal), Trend(terminal)];

    private static LedgerCommand Exceedances(Terminal terminal) =>
        Listing(
            terminal,
            "exceedances",
            "List the exceedances, the open ones first. With --json, each has its snapshot.",
            (fleet, isWanted) =>
            {
                EngineExceedance[] all = [.. fleet.Exceedances.Where(each => isWanted(each.Run.Roster.Engine))];
                return (new { Exceedances = ListedExceedance.Of(fleet, all) }, ListedExceedance.Sheet(fleet, all));
            }
        );

    private static LedgerCommand Trend(Terminal terminal) =>
        Listing(
            terminal,
            "trend",
            "Compare each engine's cruise readings with its own baseline, and mark steps and drifts.",
            (fleet, isWanted) =>
            {
                EngineTrend[] all = [.. EngineTrend.AllOf(fleet).Where(each => isWanted(new(each.Type, each.Engine)))];
                return (
                    new { Engines = all },
                    new Sheet(
                        all.Length > 0 ? "Trends" : "Engines whose tables have a [trend]",
                        EngineTrend.Headers,
                        [.. all.SelectMany(each => each.Rows(fleet), (_, row) => row.Cells)]
                    )
                );
            }
        );

    private static LedgerCommand Listing(
        Terminal terminal,
        string name,
        string description,
        Func<FleetState, Func<EngineKey, bool>, (object Document, Sheet Sheet)> list
    )
    {
        var engine = new Option<string>("--engine-serial") { Description = "Only this engine.", HelpName = "SERIAL" };
        Option<bool> json = Arguments.Json();
        var command = new LedgerCommand(terminal, name, description) { engine, json };
        command.Add(command.Type);
        command.SetAction(parsed =>
        {
            (object document, Sheet sheet) = command.Read(parsed, fleet =>
            {
                Lookup lookup = command.Lookup(parsed, fleet);
                (EngineKey? only, string? type) = (
                    parsed.GetValue(engine) is { } serial ? lookup.Engine(serial) : null,
                    lookup.Type
                );
                return list(fleet, each => (only ?? each) == each && (type ?? each.Type) == each.Type);
            });
            if (parsed.GetValue(json))
            {
                terminal.Json(document);
                return;
            }

            command.Print(sheet);
        });
        return command;
    }
}
