using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Fleet.Forecasts;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Reports;
using Olmos.Input.Files;

namespace Olmos.Cli.Fleet;

/// <summary>olmos fleet, and those of its commands that look at the whole fleet.</summary>
internal static class FleetCommand
{
    private const int RowsShown = 40;

    public static Command Create(Terminal terminal)
    {
        var fleet = new Command("fleet", "Keep a ledger of a fleet's parts, and forecast their retirement.");
        Command[] commands =
        [
            ImportCommand.Create(terminal),
            .. RecordsCommands.Create(terminal),
            Forecast(terminal),
            Beta(terminal),
            .. EngineCommands.Create(terminal),
            Report(terminal),
            Export(terminal),
            FleetReplayCommands.Audit(terminal),
            .. MovementCommands.Create(terminal),
            .. AmendCommands.Create(terminal),
            FleetReplayCommands.Simulate(terminal),
        ];
        Array.ForEach(commands, fleet.Add);
        return fleet;
    }

    private static Option<double?> Pace() =>
        Arguments.Number(
            "--hours-per-day",
            "Flight hours a day, for the dates. Default: each engine's own, if its runs span a week.",
            0.001,
            24
        );

    private static LedgerCommand Forecast(Terminal terminal)
    {
        (Option<double?> pace, Option<bool> json) = (Pace(), Arguments.Json());
        var command = new LedgerCommand(
            terminal,
            "forecast",
            "List the parts by life left, with hours and dates to retirement."
        )
        {
            pace,
            json,
        };
        command.SetAction(parsed =>
        {
            (FleetState fleet, (PartLife Life, PartForecast Forecast)[] parts) = command.Read(parsed, fleet =>
                (fleet, new Forecaster(fleet, parsed.GetValue(pace)).All())
            );
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        Runs = fleet.Journal.Runs.Count,
                        Parts = parts.Select(part => part.Forecast),
                        Gaps = fleet.Sources.OpenGaps,
                        Findings = OpenFinding.Of(fleet.Findings),
                    }
                );
                return;
            }

            string[][] rows =
            [
                .. parts.Take(RowsShown).Select(part => ForecastTable.Row(part.Life, part.Forecast, fleet)),
            ];
            terminal.Table(ForecastTable.PartHeaders, rows);
            if (ForecastTable.SideBySide(parts.Take(RowsShown), fleet) is { Rows.Length: > 0 } both)
            {
                command.Print(both);
            }

            if (ForecastTable.HasGains(fleet))
            {
                terminal.Line(
                    "Over a whole life, against retiring at crack initiation and against the tables' fixed β"
                );
                terminal.Table(
                    ["Part", "Serial", .. ForecastTable.GainHeaders],
                    rows.Zip(parts, (row, part) => (string[])[.. row[..2], .. ForecastTable.Gains(part.Forecast)])
                );
            }

            terminal.Line(
                $"{parts.Length:N0} parts, {fleet.Journal.Runs.Count:N0} runs."
                    + (parts.Length > RowsShown ? " The report and --json list every part." : "")
            );
            OutcomeView.Print(terminal, fleet.Findings);
        });
        return command;
    }

    private static LedgerCommand Beta(Terminal terminal)
    {
        Option<bool> json = Arguments.Json();
        var command = new LedgerCommand(terminal, "beta", "Show each area's damage per flight hour, and its scatter.")
        {
            json,
        };
        command.SetAction(parsed =>
        {
            (FleetState fleet, FleetBeta[] betas) = command.Read(parsed, fleet =>
                (fleet, new FleetUsage(fleet).Betas())
            );
            if (parsed.GetValue(json))
            {
                terminal.Json(new { Betas = betas });
                return;
            }

            terminal.Line(
                "From the measured runs. Scatter is the standard deviation of a run's damage about β times its "
                    + "hours, over the mean damage."
            );
            terminal.Table(ForecastTable.BetaHeaders(fleet), betas.Select(beta => ForecastTable.Row(beta, fleet)));
        });
        return command;
    }

    private static LedgerCommand Report(Terminal terminal)
    {
        Option<double?> pace = Pace();
        Option<string> output = Arguments.File("--output", "The HTML page to write.", isRequired: true, "-o");
        Option<double?> charts = Arguments.Number(
            "--charts",
            $"How many parts and engines get charts, the most urgent first. Default: {FleetReport.DefaultCharts}.",
            0,
            100_000
        );
        var command = new LedgerCommand(terminal, "report", "Write one page that works offline and prints.")
        {
            output,
            pace,
            charts,
        };
        command.SetAction(parsed =>
        {
            (FleetState fleet, FleetReport report) = command.Read(parsed, fleet =>
                (fleet, new FleetReport(fleet, new Forecaster(fleet, parsed.GetValue(pace))))
            );
            int chartCount = (int)(parsed.GetValue(charts) ?? FleetReport.DefaultCharts);
            string html = terminal.Progress("Writing the report", progress => report.Html(chartCount, progress));
            OutputFile.Write(parsed.GetRequiredValue(output), html, command.PathIn(parsed));
            terminal.Line(
                $"Wrote {parsed.GetValue(output)}: {fleet.Parts.Length:N0} parts, {fleet.Journal.Runs.Count:N0} runs."
            );
        });
        return command;
    }

    private static LedgerCommand Export(Terminal terminal)
    {
        Option<double?> pace = Pace();
        var output = new Option<string>("--output", "-o")
        {
            Description = "The folder for accounts.csv, runs.csv and the others.",
            HelpName = "FOLDER",
            Required = true,
        };
        var command = new LedgerCommand(terminal, "export", "Write the ledger as CSV files.") { output, pace };
        command.SetAction(parsed =>
        {
            (FleetState fleet, PartForecast[] parts, ListedExceedance[] exceedances, EngineTrend[] trends) =
                command.Read(parsed, fleet =>
                    (
                        fleet,
                        new Forecaster(fleet, parsed.GetValue(pace)).Forecasts(),
                        ListedExceedance.Of(fleet, fleet.Exceedances),
                        EngineTrend.AllOf(fleet)
                    )
                );
            var export = new FleetExport(parsed.GetRequiredValue(output), command.PathIn(parsed));
            export.WriteAccounts(parts);
            terminal.Progress("Writing the runs", progress => export.WriteRuns(fleet.Journal.Runs, progress));
            export.WriteCorrections(fleet.Corrections);
            export.WriteOthers(fleet.Parts);
            if (fleet.WatchesLimits)
            {
                export.WriteExceedances(exceedances);
            }

            if (fleet.Journal.Tables.Values.Any(tables => tables.Rules.Trend is not null))
            {
                export.WriteTrends(trends);
            }

            string files = $"{string.Join(", ", export.Written[..^1])} and {export.Written[^1]}";
            terminal.Line($"Wrote {files} to {parsed.GetValue(output)}.");
        });
        return command;
    }
}
