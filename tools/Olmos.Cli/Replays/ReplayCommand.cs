using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Views;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Flights.Replays;
using Olmos.Flights.Reports;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.TableCompiler;

namespace Olmos.Cli.Replays;

/// <summary>olmos replay.</summary>
internal static class ReplayCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("RECORDING")
        {
            Description = "Logs of one engine: files, workbooks, archives, folders, or - for standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string[]> consumed = Arguments.Pairs(
            "--consumed",
            "AREA=CYCLES",
            "The life that an area or a counter had used before, in its own cycles or hours. Default: none."
        );
        Option<string> trace = Arguments.File(
            "--trace",
            "Write signals, temperatures and stresses of every step as CSV."
        );
        Option<string> report = ReportOption();
        var separate = new Option<bool>("--separate")
        {
            Description =
                "Each file or folder is another engine's. They are replayed side by side, each into its own accounts.",
        };
        Option<double?> jobs = Arguments.Number(
            "--jobs",
            "With --separate: how many at a time. Default: one for each core.",
            1,
            1024
        );
        Option<bool> json = Arguments.Json();
        var command = new Command("replay", "Fly recordings through the monitor, and print the life they used.")
        {
            files,
            consumed,
            trace,
            report,
            separate,
            jobs,
            json,
        };
        var tablesArgument = new TablesArgument(command);
        var recordingArguments = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            CompiledTables compiled = tablesArgument.Load(parsed, terminal);
            EngineTables tables = compiled.Tables;
            RecordingOptions options = recordingArguments.Read(parsed, tables);
            string[] paths = parsed.GetRequiredValue(files);
            string description = tablesArgument.Describe(parsed, compiled);
            if (parsed.GetValue(separate))
            {
                if ((parsed.GetValue(trace) ?? parsed.GetValue(report)) is not null)
                {
                    throw new InputException("--trace and --report follow one engine, and do not go with --separate");
                }

                Playback[] engines =
                [
                    .. paths.Select(_ => new Playback(new Replay(Accounts(parsed, consumed, tables)), options)),
                ];
                int jobCount = (int)(parsed.GetValue(jobs) ?? Environment.ProcessorCount);
                foreach (
                    Playback engine in terminal.Progress("Replaying", progress =>
                        SideBySide.Play(engines, paths, jobCount, progress)
                    )
                )
                {
                    terminal.Warn(engine.Warnings);
                }

                recordingArguments.Keep(parsed, options, terminal);
                if (parsed.GetValue(json))
                {
                    terminal.Json(new { Engines = engines.Select(engine => Json(description, engine.Replay)) });
                    return;
                }

                Array.ForEach(engines, engine => Print(terminal, description, engine.Origins, engine.Replay));
                return;
            }

            IReadOnlyList<FoundPath> found = InputPaths.Expand(paths);
            paths = [.. found.Select(file => InputPaths.OnDisk(file.Path)).Distinct()];
            var replay = new Replay(Accounts(parsed, consumed, tables));
            using OutputFile? traceFile = parsed.GetValue(trace) is { } path
                ? new OutputFile(path, [.. paths, tablesArgument.Path(parsed)])
                : null;
            if (traceFile is not null)
            {
                replay.Observe(new TraceWriter(traceFile.Text, tables));
            }

            using OutputFile? reportFile = parsed.GetValue(report) is { } page
                ? new OutputFile(page, [.. paths, tablesArgument.Path(parsed), parsed.GetValue(trace)])
                : null;
            var flightReport = new FlightReport(tables);
            if (reportFile is not null)
            {
                replay.Observe(flightReport);
                replay.ObserveCycles(flightReport);
            }

            string[] sources = Play(replay, found, options, terminal);
            recordingArguments.Keep(parsed, options, terminal);
            reportFile?.Text.Write(
                flightReport.Html(
                    [$"Tables: {description}", .. sources],
                    Labelled(replay),
                    replay.Accounts,
                    replay.Runs
                )
            );
            reportFile?.Commit();
            traceFile?.Commit();
            if (parsed.GetValue(json))
            {
                Array.ForEach(sources, terminal.Error.WriteLine);
                terminal.Json(Json(description, replay));
                return;
            }

            Print(terminal, description, sources, replay);
        });
        return command;
    }

    public static Option<string> ReportOption() =>
        Arguments.File("--report", "Write an HTML page of signals, counts, exceedances, temperatures and stresses.");

    /// <summary>Plays one engine's files, and returns lines on where their signals came from.</summary>
    public static string[] Play(
        Replay replay,
        IReadOnlyList<FoundPath> files,
        RecordingOptions options,
        Terminal terminal
    )
    {
        var playback = new Playback(replay, options);
        string what = files.Count == 1 ? Path.GetFileName(files[0].Path) : $"{files.Count} files";
        try
        {
            terminal.Progress($"Replaying {what}", progress => playback.Play(files, progress));
        }
        finally
        {
            terminal.Warn(playback.Warnings);
        }

        return playback.Origins;
    }

    private static (string, RunReport)[] Labelled(Replay replay) =>
        [.. replay.Runs.Select((run, i) => ($"{i + 1}", run.Report))];

    private static object Json(string description, Replay replay) =>
        RunsView.Json(description, replay.Runs.Select(run => run.Report), replay.Accounts);

    private static void Print(Terminal terminal, string description, string[] sources, Replay replay)
    {
        terminal.Line($"Tables: {description}");
        Array.ForEach(sources, terminal.Line);
        RunsView.Print(terminal, Labelled(replay), replay.Accounts, replay.Runs);
    }

    private static LifeAccounts Accounts(ParseResult parsed, Option<string[]> consumed, EngineTables tables)
    {
        var accounts = new LifeAccounts(tables);
        string[] areas = [.. Enumerable.Range(0, tables.AccountCount).Select(tables.AreaName)];
        string noun =
            tables.AreaCount == 0 ? "counter"
            : tables.Rules.Counters.Length == 0 ? "area"
            : "account";
        var given = Arguments.ReadNumbers(parsed, consumed, noun, areas, name =>
            (
                0,
                1e12,
                tables.Accounts[Array.IndexOf(areas, name)] is CounterTable counter
                    ? CountWords.UnitOf(counter)
                    : "cycles"
            )
        );
        foreach ((string area, double cycles) in given)
        {
            accounts.SetConsumedCycles(Array.IndexOf(areas, area), cycles);
        }

        return accounts;
    }
}
