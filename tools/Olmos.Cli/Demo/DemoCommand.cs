using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Replays;
using Olmos.Cli.Views;
using Olmos.Core.Accounts;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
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
            FlightReport? flightReport = reportFile is null ? null : new FlightReport(BuiltIn.Tables.Tables);
            Download download = terminal.Progress("Flying the missions", progress => Fly(flightReport, progress));
            LifeAccounts accounts = download.AccountsFor(BuiltIn.Tables.Tables);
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

    private static Download Fly(FlightReport? report, Action<double> progress)
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        Wiring wiring = BuiltIn.Wiring(null);
        var flash = new MemoryFlash();
        Commissioning.WithNewParts(flash, BuiltIn.Tables.Image.ToArray(), wiring, "DEMO");
        foreach ((int i, string name) in BuiltIn.MissionNames.Index())
        {
            using var unit = new VirtualUnit(flash);
            if (report is not null)
            {
                unit.Loop.Recorder.Wired!.Monitor.Observer = new OneRun(report, i + 1);
                unit.Loop.Recorder.Wired.Monitor.ObserveCycles(report);
            }

            unit.Play(Waveform.Of(BuiltIn.Mission(name, tables).Steps, tables, wiring), progress: share =>
                progress((i + share) / BuiltIn.MissionNames.Length)
            );
        }

        return Commissioning.ReadOut(flash);
    }

    private sealed class OneRun(FlightReport report, int run) : IStepObserver
    {
        public void Counted(long step, double[] values, int[]? faults, double[] metalK, double[] stressMpa) =>
            report.Counted(run, step * EngineTables.StepSeconds, values, faults, metalK, stressMpa);
    }
}
