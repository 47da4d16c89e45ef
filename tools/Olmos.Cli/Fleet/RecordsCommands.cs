using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Reports;
using Olmos.Input.Files;

namespace Olmos.Cli.Fleet;

/// <summary>The commands of `olmos fleet` that show how a ledger came by its figures, and what is open in it.</summary>
internal static class RecordsCommands
{
    private const double DefaultMarginPct = 5;
    private const double DefaultSilentDays = 30;

    public static Command[] Create(Terminal terminal) =>
        [Check(terminal), Journal(terminal), Card(terminal), Log(terminal)];

    private static LedgerCommand Check(Terminal terminal)
    {
        Option<double?> share = Arguments.Number(
            "--margin-pct",
            $"List parts with no more of their life left. Default: {DefaultMarginPct}.",
            0,
            100
        );
        Option<double?> hours = Arguments.Number(
            "--margin-hours",
            "Also list those that may have no more flight hours left."
        );
        Option<double?> days = Arguments.Number(
            "--silent-days",
            $"List engines not heard from for longer. Default: {DefaultSilentDays}."
        );
        Option<bool> json = Arguments.Json();
        var command = new LedgerCommand(
            terminal,
            "check",
            "List parts near their limit, unexplained life, silent units, exceedances and findings. Exits 1 on any."
        )
        {
            share,
            hours,
            days,
            json,
        };
        command.SetAction(parsed =>
        {
            var margins = new Margins(
                (parsed.GetValue(share) ?? DefaultMarginPct) / 100,
                parsed.GetValue(hours),
                parsed.GetValue(days) ?? DefaultSilentDays
            );
            (FleetState fleet, FleetCheck check) = command.Read(parsed, fleet =>
                (fleet, FleetCheck.Of(fleet, margins, DateTime.UtcNow))
            );
            if (parsed.GetValue(json))
            {
                terminal.Json(check);
            }
            else
            {
                command.Print(check.Sheets(fleet));
                terminal.Line(check.Passed ? "PASS: nothing needs attention." : "FAIL: the above need attention.");
            }

            return check.Passed ? ExitCode.Success : ExitCode.CheckFailed;
        });
        return command;
    }

    private static LedgerCommand Journal(Terminal terminal)
    {
        var all = new Option<bool>("--all")
        {
            Description = "Also list openings and unexplained entries that were replaced.",
        };
        Option<bool> json = Arguments.Json();
        var command = new LedgerCommand(terminal, "journal", "List one part's entries, with a running total.")
        {
            all,
            json,
        };
        Argument<string> serial = command.AddSerial();
        command.SetAction(parsed =>
        {
            (Finding[] findings, PartLife part, PartJournal journal) = command.Read(parsed, fleet =>
            {
                PartLife part = command.Lookup(parsed, fleet).Part(parsed.GetRequiredValue(serial));
                return (fleet.FindingsOf(part).ToArray(), part, new PartJournal(fleet, part, parsed.GetValue(all)));
            });
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        part.Key.Type,
                        part.Key.Part,
                        part.Key.Serial,
                        Entries = journal.Lines,
                        journal.Records,
                    }
                );
                return;
            }

            terminal.Line(BackToBirth.Title(part));
            foreach (AccountLife life in part.Accounts)
            {
                terminal.Line(
                    $"'{life.Name}' is counted in "
                        + $"{life.Reference.Text()}{(life.IsKnown ? "." : ", and its total is a lower bound.")}"
                );
            }

            terminal.Line();
            command.Print(journal.Sheet(), PartRecords.Sheet(journal.Records));
            OutcomeView.Print(terminal, findings);
        });
        return command;
    }

    private static LedgerCommand Card(Terminal terminal)
    {
        Option<string> output = Arguments.File(
            "--output",
            "Also write it as an HTML page that prints.",
            isRequired: false,
            "-o"
        );
        Option<bool> json = Arguments.Json();
        var command = new LedgerCommand(terminal, "card", "Show one part's back-to-birth card.") { output, json };
        Argument<string> serial = command.AddSerial();
        command.SetAction(parsed =>
        {
            (FleetState fleet, PartLife part, BackToBirth card) = command.Read(parsed, fleet =>
            {
                PartLife part = command.Lookup(parsed, fleet).Part(parsed.GetRequiredValue(serial));
                return (fleet, part, BackToBirth.Of(fleet, part));
            });
            if (parsed.GetValue(output) is { } path)
            {
                OutputFile.Write(path, card.Html(fleet, part), command.PathIn(parsed));
            }

            if (parsed.GetValue(json))
            {
                terminal.Json(card);
                return;
            }

            terminal.Line($"{BackToBirth.Title(part)}\n");
            command.Print(card.Sheets(fleet, part));
        });
        return command;
    }

    private static LedgerCommand Log(Terminal terminal)
    {
        Option<bool> json = Arguments.Json();
        var command = new LedgerCommand(
            terminal,
            "log",
            "List every import and other write, with its author and reason."
        )
        {
            json,
        };
        command.SetAction(parsed =>
        {
            LoggedWrite[] writes = command.Read(parsed, fleet => LoggedWrite.AllOf(fleet.Journal));
            if (parsed.GetValue(json))
            {
                terminal.Json(new { Imports = writes });
                return;
            }

            command.Print(Sheet.OfWrites(writes));
        });
        return command;
    }
}
