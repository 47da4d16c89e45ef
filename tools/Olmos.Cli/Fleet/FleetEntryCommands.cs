using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Replays;
using Olmos.Core.Tables;
using Olmos.Fleet.Imports;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Recordings;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Reports;
using Olmos.TableCompiler;
using Olmos.Units.Downloads;

namespace Olmos.Cli.Fleet;

/// <summary>The commands of `olmos fleet` that add to a ledger. Each adds all of its entries or none.</summary>
internal static class FleetEntryCommands
{
    public static Command Import(Terminal terminal)
    {
        Argument<string> ledger = FleetCommand.Ledger();
        var files = new Argument<string[]>("FILE")
        {
            Description = "Downloads (.json), and recordings of one engine: files, archives or folders.",
            Arity = ArgumentArity.OneOrMore,
        };
        var engine = new Option<string>("--engine-serial")
        {
            Description = "For recordings: the engine that flew them.",
            HelpName = "SERIAL",
        };
        Option<string[]> parts = Arguments.Pairs(
            "--part",
            "PART=SERIAL",
            "For recordings: a part that the ledger does not have on that engine yet."
        );
        Option<string[]> consumed = Arguments.Pairs(
            "--consumed",
            "AREA=CYCLES",
            "For recordings: the life used before them. For a part that the ledger knows, the larger counts."
        );
        var isNew = new Option<bool>("--new")
        {
            Description = "Parts that are new to the ledger had never run, except as --consumed says.",
        };
        var command = new Command("import", "Add downloads and recordings to a ledger, which is made if need be.")
        {
            ledger,
            files,
            engine,
            parts,
            consumed,
            isNew,
        };
        var tablesArgument = new TablesArgument(command);
        var recordingArguments = new RecordingArguments(command);

        string Recordings(ParseResult parsed, LedgerFile file, ImportedFiles given)
        {
            CompiledTables compiled = tablesArgument.Load(parsed, terminal);
            EngineTables tables = compiled.Tables;
            string[] areas = [.. tables.Accounts.Select(table => table.Name)];
            string[] positions = [.. tables.Accounts.Select(table => table.Part).Distinct()];
            Dictionary<string, double> prior = Arguments.ReadNumbers(parsed, consumed, "area", areas, _ =>
                (0, 1e12, "cycles")
            );
            if (parsed.GetValue(engine) is not { Length: > 0 } serial)
            {
                throw new Place(given.Recordings[0]).Error("say which engine flew this recording with --engine-serial");
            }

            Dictionary<string, string> serials = Arguments.Read(parsed, parts, "part", positions);
            var declaration = new PartsDeclaration(serials, prior, parsed.GetValue(isNew));
            RecordingImport import = given.BeginRecordings(file, serial, compiled.Image.ToArray(), declaration);
            RecordingOptions options = recordingArguments.Read(parsed, tables);
            string[] sources = ReplayCommand.Play(
                import.Replay,
                InputPaths.Expand(given.Recordings),
                options,
                terminal
            );
            recordingArguments.Keep(parsed, options, terminal);
            int added = import.Apply();
            terminal.Warn(import.Warnings);
            return string.Join(
                "\n",
                [
                    $"Tables: {tablesArgument.Describe(parsed, compiled)}",
                    .. sources,
                    $"Parts: {string.Join(", ", import.BookedTo)}",
                    $"Recordings: {added} of {import.Replay.Runs.Count} runs are new.",
                ]
            );
        }

        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(ledger);
            var given = new ImportedFiles(parsed.GetRequiredValue(files));
            (ImportedDownload[], string?) AddAll(LedgerFile file)
            {
                ImportedDownload[] added = terminal.Progress("Importing", progress =>
                    given.AddDownloads(file, progress)
                );
                return (added, given.Recordings.Length > 0 ? Recordings(parsed, file, given) : null);
            }

            (ImportedDownload[] downloads, string? recordings) = LedgerFile.Change(path, AddAll, mayCreate: true);
            foreach (ImportedDownload download in downloads)
            {
                terminal.Line($"{download.Path}: {download.NewRuns} of {download.Runs} runs are new.");
            }

            if (recordings is not null)
            {
                terminal.Line(recordings);
            }

            terminal.Warn(downloads.SelectMany(download => download.Warnings));
            FleetCommand.PrintFindings(terminal, Findings.Of(FleetCommand.Read(terminal, path)));
        });
        return command;
    }

    public static Command Fill(Terminal terminal)
    {
        (Argument<string> ledger, Option<string> reason) = (FleetCommand.Ledger(), Reason());
        var engine = new Argument<string>("ENGINE") { Description = "The engine's serial number, or its unit's name." };
        Option<double?> hours = Arguments.Number(
            "--hours",
            "The flight hours of each missing run. Default: the mean of that unit's flights.",
            0,
            48
        );
        var command = new Command("fill", "Book a β estimate for each run that is missing from an engine's record.")
        {
            ledger,
            engine,
            reason,
            hours,
        };
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(engine);
            FilledGap[] filled = LedgerFile.Change(parsed.GetRequiredValue(ledger), file =>
                GapFill.OfEngine(file, FleetState.Of(file), name, ReasonOf(parsed, reason), parsed.GetValue(hours))
            );
            foreach ((Gap gap, double hoursPerRun) in filled)
            {
                terminal.Line($"Filled runs {gap.First} to {gap.Last}, at {hoursPerRun:0.00} flight hours each.");
            }

            if (filled.Length == 0)
            {
                terminal.Line("No run is missing.");
            }
        });
        return command;
    }

    public static Command Correct(Terminal terminal)
    {
        (Argument<string> ledger, Option<string> reason) = (FleetCommand.Ledger(), Reason());
        var serial = new Argument<string>("SERIAL") { Description = "The part's serial number." };
        Option<string[]> add = Arguments.Pairs(
            "--add",
            "AREA=CYCLES",
            "Life to add to an area; a negative amount takes some away."
        );
        var command = new Command("correct", "Add a correction to a part's life. Nothing in a ledger is ever edited.")
        {
            ledger,
            serial,
            add,
            reason,
        };
        add.Required = true;

        CorrectedArea[] Apply(ParseResult parsed, LedgerFile file)
        {
            var fleet = FleetState.Of(file);
            var part = new PartCorrection(file, fleet, parsed.GetRequiredValue(serial), ReasonOf(parsed, reason));
            Dictionary<string, double> amounts = Arguments.ReadNumbers(parsed, add, "area", part.Areas, area =>
                (part.LeastAmount(area), 1e12, "cycles")
            );
            return [.. amounts.Select(pair => part.Add(pair.Key, pair.Value))];
        }

        command.SetAction(parsed =>
        {
            CorrectedArea[] corrected = LedgerFile.Change(parsed.GetRequiredValue(ledger), file => Apply(parsed, file));
            foreach ((string area, double before, double after, CycleReport cycle) in corrected)
            {
                terminal.Line(
                    $"{area}: from {Figures.Cycles(before)} to {Figures.Cycles(after)}, "
                        + $"counted at {cycle.MinMpa:0.#} to {cycle.MaxMpa:0.#} MPa and {cycle.TemperatureK:0.#} K."
                );
            }
        });
        return command;
    }

    private static Option<string> Reason() =>
        new("--reason")
        {
            Description = "Why. It stays in the ledger.",
            HelpName = "TEXT",
            Required = true,
        };

    private static string ReasonOf(ParseResult parsed, Option<string> option) =>
        parsed.GetRequiredValue(option).Trim() is { Length: > 0 and <= 2000 } reason
            ? reason
            : throw new InputException("--reason needs 1 to 2000 characters");
}
