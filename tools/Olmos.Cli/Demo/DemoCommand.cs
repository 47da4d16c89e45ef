using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Replays;
using Olmos.Cli.Views;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Missions;
using Olmos.Flights.Reports;
using Olmos.Input.Files;
using Olmos.Units.Downloads;
using Olmos.Units.Virtual;

namespace Olmos.Cli.Demo;

/// <summary>olmos demo.</summary>
internal static class DemoCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<bool> json = Arguments.Json();
        Option<string> report = ReplayCommand.ReportOption();
        var command = new Command(
            "demo",
            "Fly the bundled missions through the firmware, and print the life used and left."
        )
        {
            report,
            json,
        };
        command.SetAction(parsed =>
        {
            using OutputFile? reportFile = parsed.GetValue(report) is { } path ? new OutputFile(path) : null;
            EngineTables tables = BuiltIn.Tables.Tables;
            FlightReport? flightReport = reportFile is null ? null : new FlightReport(tables);
            Mission[] missions = [.. BuiltIn.MissionNames.Select(name => BuiltIn.Mission(name, tables))];
            var flights = new DemoFlights(BuiltIn.Tables.Image.ToArray(), BuiltIn.Wiring(null), flightReport);
            Download download = terminal.Progress("Flying the missions", progress => flights.Fly(missions, progress));
            LifeAccounts accounts = download.AccountsFor(tables);
            reportFile?.Text.Write(
                flightReport!.Html(
                    [$"Tables: {BuiltIn.Description}."],
                    [.. BuiltIn.MissionNames.Zip(download.Runs)],
                    accounts
                )
            );
            reportFile?.Commit();
            if (parsed.GetValue(json))
            {
                terminal.Json(RunsView.Json(BuiltIn.Description, download.Runs, accounts));
                return;
            }

            terminal.Line($"Tables: {BuiltIn.Description}. OLMOS is not certified for flight.");
            terminal.Line("Each mission went as simulated ADC counts through the firmware loop, and into its flash.");
            RunsView.Print(terminal, [.. BuiltIn.MissionNames.Zip(download.Runs)], accounts);
        });
        return command;
    }
}
