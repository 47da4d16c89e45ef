using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Fleet.Forecasts;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Reports;
using Olmos.Input.Files;

namespace Olmos.Cli.Fleet;

/// <summary>olmos fleet, and those of its commands that only read a ledger.</summary>
internal static class FleetCommand
{
    private const int RowsShown = 40;

    public static Command Create(Terminal terminal) =>
        new("fleet", "Keep a ledger of a fleet's parts, and forecast their retirement.")
        {
            FleetEntryCommands.Import(terminal),
            Forecast(terminal),
            Beta(terminal),
            Report(terminal),
            Export(terminal),
            FleetReplayCommands.Audit(terminal),
            FleetEntryCommands.Fill(terminal),
            FleetEntryCommands.Correct(terminal),
            FleetReplayCommands.Simulate(terminal),
        };

    public static Argument<string> Ledger() => new("LEDGER") { Description = "The ledger, an SQLite file." };

    public static FleetState Read(Terminal terminal, string path) =>
        terminal.Progress("Reading the ledger", progress => FleetState.Read(path, progress));

    public static void PrintFindings(Terminal terminal, Finding[] findings)
    {
        terminal.Warn(
            findings.Take(RowsShown).Select(finding => $"{finding.Subject}: {finding.What} {finding.Advice}")
        );
        if (findings.Length > RowsShown)
        {
            terminal.Warn($"there are {findings.Length - RowsShown} more findings in 'olmos fleet report'");
        }
    }

    private static Option<double?> Pace() =>
        Arguments.Number(
            "--hours-per-day",
            "Flight hours a day, for the dates. Default: each engine's own, if its runs span a week.",
            0.001,
            24
        );

    private static Command Forecast(Terminal terminal)
    {
        (Argument<string> ledger, Option<double?> pace, Option<bool> json) = (Ledger(), Pace(), Arguments.Json());
        var command = new Command("forecast", "List the parts by life left, with hours and dates to retirement.")
        {
            ledger,
            pace,
            json,
        };
        command.SetAction(parsed =>
        {
            FleetState fleet = Read(terminal, parsed.GetRequiredValue(ledger));
            PartForecast[] parts = new Forecaster(fleet, parsed.GetValue(pace)).Forecasts();
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        Runs = fleet.Contents.Runs.Count,
                        Parts = parts,
                        fleet.Gaps,
                        Findings = Findings.Of(fleet),
                    }
                );
                return;
            }

            terminal.Table(ForecastTable.PartHeaders, parts.Take(RowsShown).Select(ForecastTable.Row));
            terminal.Line("Over a whole life, against retiring at crack initiation and against the tables' fixed β");
            terminal.Table(
                ["Part", "Serial", .. ForecastTable.GainHeaders],
                parts.Take(RowsShown).Select(part => (string[])[part.Part, part.Serial, .. ForecastTable.Gains(part)])
            );
            terminal.Line(
                $"{parts.Length:N0} parts, {fleet.Contents.Runs.Count:N0} runs."
                    + (parts.Length > RowsShown ? " The report and --json list every part." : "")
            );
            PrintFindings(terminal, Findings.Of(fleet));
        });
        return command;
    }

    private static Command Beta(Terminal terminal)
    {
        (Argument<string> ledger, Option<bool> json) = (Ledger(), Arguments.Json());
        var command = new Command("beta", "Show each area's damage per flight hour, and its scatter.") { ledger, json };
        command.SetAction(parsed =>
        {
            FleetBeta[] betas = new FleetUsage(Read(terminal, parsed.GetRequiredValue(ledger))).Betas();
            if (parsed.GetValue(json))
            {
                terminal.Json(new { Betas = betas });
                return;
            }

            terminal.Line(
                "From the measured runs. Scatter is the standard deviation of a run's damage about β times its "
                    + "hours, over the mean damage."
            );
            terminal.Table(ForecastTable.BetaHeaders, betas.Select(ForecastTable.Row));
        });
        return command;
    }

    private static Command Report(Terminal terminal)
    {
        (Argument<string> ledger, Option<double?> pace) = (Ledger(), Pace());
        Option<string> output = Arguments.File("--output", "The HTML page to write.", isRequired: true, "-o");
        Option<double?> charts = Arguments.Number(
            "--charts",
            $"How many parts get a chart, least life left first. Default: {FleetReport.DefaultCharts}.",
            0,
            100_000
        );
        var command = new Command("report", "Write one page that works offline and prints.")
        {
            ledger,
            output,
            pace,
            charts,
        };
        command.SetAction(parsed =>
        {
            FleetState fleet = Read(terminal, parsed.GetRequiredValue(ledger));
            var report = new FleetReport(fleet, new Forecaster(fleet, parsed.GetValue(pace)));
            int chartCount = (int)(parsed.GetValue(charts) ?? FleetReport.DefaultCharts);
            string html = terminal.Progress("Writing the report", progress => report.Html(chartCount, progress));
            OutputFile.Write(parsed.GetRequiredValue(output), html, parsed.GetValue(ledger));
            terminal.Line(
                $"Wrote {parsed.GetValue(output)}: {fleet.Parts.Length:N0} parts, {fleet.Contents.Runs.Count:N0} runs."
            );
        });
        return command;
    }

    private static Command Export(Terminal terminal)
    {
        (Argument<string> ledger, Option<double?> pace) = (Ledger(), Pace());
        var output = new Option<string>("--output", "-o")
        {
            Description = "The folder for accounts.csv, runs.csv and corrections.csv.",
            HelpName = "FOLDER",
            Required = true,
        };
        var command = new Command("export", "Write the ledger as CSV files.") { ledger, output, pace };
        command.SetAction(parsed =>
        {
            FleetState fleet = Read(terminal, parsed.GetRequiredValue(ledger));
            var export = new FleetExport(parsed.GetRequiredValue(output), parsed.GetRequiredValue(ledger));
            export.WriteAccounts(new Forecaster(fleet, parsed.GetValue(pace)).Forecasts());
            terminal.Progress("Writing the runs", progress => export.WriteRuns(fleet.Contents.Runs, progress));
            export.WriteCorrections(fleet.Contents.Corrections);
            terminal.Line($"Wrote accounts.csv, runs.csv and corrections.csv to {parsed.GetValue(output)}.");
        });
        return command;
    }
}
