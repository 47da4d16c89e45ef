using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Replays;
using Olmos.Core.Tables;
using Olmos.Fleet.Imports;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Input;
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
            Description = "Downloads (.json), and recordings of one engine, oldest first.",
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

        string Recordings(ParseResult parsed, LedgerFile file, string[] paths)
        {
            CompiledTables compiled = tablesArgument.Load(parsed, terminal);
            EngineTables tables = compiled.Tables;
            Dictionary<string, double> prior = Arguments.ReadNumbers(
                parsed,
                consumed,
                "area",
                [.. tables.Accounts.Select(table => table.Name)],
                _ => (0, 1e12, "cycles")
            );
            var import = new RecordingImport(
                new LedgerWriter(file, string.Join(", ", paths.Select(Path.GetFileName))),
                parsed.GetValue(engine) is { Length: > 0 } serial
                    ? serial
                    : throw new Place(paths[0]).Error("say which engine flew this recording with --engine-serial"),
                compiled.Image.ToArray(),
                new PartsDeclaration(
                    Arguments.Read(parsed, parts, "part", [.. tables.Accounts.Select(table => table.Part).Distinct()]),
                    prior,
                    parsed.GetValue(isNew)
                )
            );
            string[] sources = ReplayCommand.Play(
                import.Replay,
                paths,
                recordingArguments.Read(parsed, tables),
                terminal
            );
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
            ILookup<bool, string> byIsDownload = parsed
                .GetRequiredValue(files)
                .ToLookup(path => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase));
            var warnings = new List<string>();
            List<string> lines = LedgerFile.Use(
                parsed.GetRequiredValue(ledger),
                writes: true,
                mayCreate: true,
                work: file =>
                {
                    List<string> done = terminal.Progress("Importing", progress => byIsDownload[true]
                            .Select(
                                (path, i) =>
                                {
                                    progress((double)i / byIsDownload[true].Count());
                                    var download = Download.Read(path);
                                    var import = new DownloadImport(
                                        new LedgerWriter(file, Path.GetFileName(path)),
                                        download,
                                        new Place(path)
                                    );
                                    int added = import.Apply();
                                    warnings.AddRange(import.Warnings);
                                    return $"{path}: {added} of {download.Runs.Length} runs are new.";
                                }
                            )
                            .ToList());
                    done.AddRange(
                        byIsDownload.Contains(false) ? [Recordings(parsed, file, [.. byIsDownload[false]])] : []
                    );
                    file.Commit();
                    return done;
                }
            );
            lines.ForEach(terminal.Line);
            terminal.Warn(warnings);
            FleetCommand.PrintFindings(
                terminal,
                Findings.Of(FleetCommand.Read(terminal, parsed.GetRequiredValue(ledger)))
            );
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
            Array.ForEach(LedgerFile.Use(parsed.GetRequiredValue(ledger), writes: true, work: file =>
                {
                    var fleet = new FleetState(new LedgerContents(file));
                    var writer = new LedgerWriter(file, "fill", ReasonOf(parsed, reason));
                    string name = parsed.GetRequiredValue(engine);
                    string[] lines =
                    [
                        .. fleet
                            .Gaps.Where(gap => gap.Engine == name || gap.Source == name)
                            .Select(gap =>
                                $"Filled runs {gap.First} to {gap.Last}, at "
                                + $"{GapFill.Apply(writer, fleet, gap, parsed.GetValue(hours)):0.00} flight "
                                + "hours each."
                            ),
                    ];
                    file.Commit();
                    return lines.Length > 0 ? lines
                        : fleet.Contents.Readouts.Any(readout => readout.Engine == name || readout.Source == name)
                            ? ["No run is missing."]
                        : throw new InputException(
                            Spelling.Unknown("engine", name, fleet.Contents.Readouts.Select(readout => readout.Engine))
                        );
                }), terminal.Line)
        );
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
        command.SetAction(parsed =>
            Array.ForEach(LedgerFile.Use(parsed.GetRequiredValue(ledger), writes: true, work: file =>
                {
                    var fleet = new FleetState(new LedgerContents(file));
                    var writer = new LedgerWriter(file, "correction", ReasonOf(parsed, reason));
                    AccountLife[] lives =
                    [
                        .. fleet.Accounts.Values.Where(life => life.Key.Serial == parsed.GetValue(serial)),
                    ];
                    if (lives.Length == 0)
                    {
                        throw new InputException(
                            Spelling.Unknown(
                                "serial number",
                                parsed.GetRequiredValue(serial),
                                fleet.Parts.Select(part => part.Serial)
                            )
                        );
                    }

                    AccountLife Life(string area) =>
                        lives.Where(life => life.Key.Name == area).ToArray() is [var only]
                            ? only
                            : throw new InputException($"two parts of that serial number have an area '{area}'");
                    string[] lines =
                    [
                        .. Arguments
                            .ReadNumbers(parsed, add, "area", [.. lives.Select(life => life.Key.Name)], area =>
                                (-Life(area).Consumed, 1e12, "cycles")
                            )
                            .Select(pair =>
                            {
                                AccountLife life = Life(pair.Key);
                                CycleReport reference = life.Latest?.Reference ?? new CycleReport(0, 0, 0);
                                writer.AddCorrection(life.Key, pair.Value, reference);
                                return $"{pair.Key}: from {Figures.Cycles(life.Consumed)} to {Figures.Cycles(life.Consumed + pair.Value)}, "
                                    + $"counted at {reference.MinMpa:0.#} to {reference.MaxMpa:0.#} MPa and "
                                    + $"{reference.TemperatureK:0.#} K.";
                            }),
                    ];
                    file.Commit();
                    return lines;
                }), terminal.Line)
        );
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
