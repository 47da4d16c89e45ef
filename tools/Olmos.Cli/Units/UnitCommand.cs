using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Views;
using Olmos.Firmware.Store;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Units.Downloads;
using Olmos.Units.Link;

namespace Olmos.Cli.Units;

/// <summary>olmos unit, and those of its commands that read.</summary>
internal static class UnitCommand
{
    private const int RunsShown = 10;

    public static Command Create(Terminal terminal)
    {
        var command = new Command("unit", "Talk to a unit over its maintenance link.")
        {
            UnitSession.Port,
            UnitSession.KeyFile,
            Status(terminal),
            Live(terminal),
            Download(terminal),
            AcknowledgeCommand.Create(terminal),
        };
        foreach (Command write in UnitSetupCommands.Create(terminal).Concat(UnitPartCommands.Create(terminal)))
        {
            command.Add(write);
        }

        return command;
    }

    private static Command Status(Terminal terminal)
    {
        Option<bool> json = Arguments.Json();
        return UnitSession.Run(
            new Command("status", "Show the unit's health, its step times and the life left.") { json },
            (parsed, session) =>
            {
                UnitStatus status = session.Reader.Status();
                AccountBook book = session.Reader.Book();
                OpenExceedances open = session.Reader.Exceedances(status);
                if (parsed.GetValue(json))
                {
                    terminal.Json(
                        new
                        {
                            Unit = $"{book.Id:x16}",
                            book.Engine,
                            book.RunCount,
                            Status = status,
                            Parts = PartReport.AllOf(book),
                            Unacknowledged = status.Exceedances is null ? null : open,
                        }
                    );
                    return;
                }

                UnitView.Status(terminal, status, $"{book.Id:x16}", book.Engine, book.RunCount);
                UnitView.Accounts(terminal, PartReport.AllOf(book), status.Health);
                UnitView.Unacknowledged(terminal, status, open);
            }
        );
    }

    private static Command Live(Terminal terminal)
    {
        Option<double?> seconds = Arguments.Number(
            "--seconds",
            "Keep showing them, once a second, for this long.",
            0,
            86_400
        );
        Option<bool> json = Arguments.Json();
        return UnitSession.Run(
            new Command("live", "Show each input's counts, level and value.") { seconds, json },
            (parsed, session) =>
            {
                var samples = new List<LiveSignal[]>();
                for (int i = 0; i == 0 || i < parsed.GetValue(seconds); i++)
                {
                    Thread.Sleep(i == 0 ? 0 : 1000);
                    samples.Add(session.Reader.Live());
                    if (!parsed.GetValue(json))
                    {
                        UnitView.Live(terminal, samples[^1]);
                    }
                }

                if (parsed.GetValue(json))
                {
                    terminal.Json(new { Samples = samples });
                }
            }
        );
    }

    private static Command Download(Terminal terminal)
    {
        Option<string> output = Arguments.File("--output", "The download to write, as JSON.", isRequired: true, "-o");
        var archive = new Option<bool>("--archive")
        {
            Description = "Once the file is saved, let the unit reuse its maintenance log. Needs the key.",
        };
        return UnitSession.Run(
            new Command("download", "Save the accounts, the logs, the tables and the wiring.") { output, archive },
            (parsed, session) =>
            {
                using var file = new OutputFile(parsed.GetRequiredValue(output), parsed.GetValue(UnitSession.KeyFile));
                Download download = terminal.Progress("Downloading", session.Reader.Download);
                file.Text.WriteLine(JsonFile.ToText(download));
                file.Commit();
                terminal.Warn(download.Health.Select(flag => $"the unit reports {flag}"));
                terminal.Line(
                    $"Wrote {parsed.GetValue(output)}: {download.Runs.Length} of {download.RunCount} runs, "
                        + $"{download.Actions.Length} of {download.ActionCount} maintenance actions."
                );
                if (download.Runs.Length > 0)
                {
                    RunsView.PrintRuns(
                        terminal,
                        [.. download.Runs.TakeLast(RunsShown).Select(run => ($"{run.Number}", run))]
                    );
                }

                UnitView.HeldRuns(terminal, download.HeldRuns);
                UnitView.Reasons(terminal, download.Actions);
                UnitView.Tally(terminal, download.Exceedances);
                UnitView.Accounts(terminal, download.Parts, download.Health);
                if (parsed.GetValue(archive))
                {
                    if (download.HeldRuns is not null)
                    {
                        throw new InputException($"the log was not archived: {Refusals.Unreadable}");
                    }

                    session.Writer.Archive(download.ActionCount);
                    terminal.Line("The unit may now reuse its maintenance log. Keep this download.");
                }
            }
        );
    }
}
