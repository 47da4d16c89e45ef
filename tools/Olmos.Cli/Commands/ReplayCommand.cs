using System.CommandLine;
using Olmos.Cli.Views;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Ground.Recordings;
using Olmos.Ground.Replays;
using Olmos.Ground.Reports;
using Olmos.Ground.Runs;
using Olmos.Input.Files;
using Olmos.TableCompiler;

namespace Olmos.Cli.Commands;

/// <summary>olmos replay.</summary>
internal static class ReplayCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("RECORDING") { Description = "CSV recordings of one engine, oldest first.", Arity = ArgumentArity.OneOrMore };
        Option<string[]> consumed = Arguments.Pairs("--consumed", "AREA=CYCLES", "The life that an area had used before. Default: none.");
        Option<string> trace = Arguments.File("--trace", "Write signals, temperatures and stresses of every step as CSV.");
        Option<string> report = ReportOption();
        Option<bool> json = Arguments.Json();
        var command = new Command("replay", "Fly recordings through the monitor, and print the life they used.") { files, consumed, trace, report, json };
        var tablesArgument = new TablesArgument(command);
        var recordingArguments = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            CompiledTables compiled = tablesArgument.Load(parsed, terminal);
            EngineTables tables = compiled.Tables;
            RecordingOptions options = recordingArguments.Read(parsed, tables);
            string[] paths = parsed.GetRequiredValue(files);
            terminal.Warn(paths.CountBy(Path.GetFullPath).Where(path => path.Value > 1).Select(path => $"{path.Key} is given {path.Value} times, and is booked as often"));
            var replay = new Replay(Accounts(parsed, consumed, tables));
            using OutputFile? traceFile = parsed.GetValue(trace) is { } path ? new OutputFile(path, [.. paths, tablesArgument.Path(parsed)]) : null;
            if (traceFile is not null)
            {
                replay.Observe(new TraceWriter(traceFile.Text, tables));
            }

            using OutputFile? reportFile = parsed.GetValue(report) is { } page ? new OutputFile(page, [.. paths, tablesArgument.Path(parsed), parsed.GetValue(trace)]) : null;
            var flightReport = new FlightReport(tables);
            if (reportFile is not null)
            {
                replay.Observe(flightReport);
                replay.ObserveCycles(flightReport);
            }

            string[] sources = Play(replay, paths, options, terminal);
            string description = tablesArgument.Describe(parsed, compiled);
            (string, RunReport)[] runs = [.. replay.Runs.Select((run, i) => ($"{i + 1}", run.Report))];
            reportFile?.Text.Write(flightReport.Html([$"Tables: {description}", .. sources], runs, replay.Accounts));
            reportFile?.Commit();
            traceFile?.Commit();
            if (parsed.GetValue(json))
            {
                Array.ForEach(sources, terminal.Error.WriteLine);
                terminal.Json(RunsView.Json(description, replay.Runs.Select(run => run.Report), replay.Accounts));
                return;
            }

            terminal.Line($"Tables: {description}");
            Array.ForEach(sources, terminal.Line);
            RunsView.Print(terminal, runs, replay.Accounts);
        });
        return command;
    }

    public static Option<string> ReportOption() => Arguments.File("--report", "Write an HTML page of signals, temperatures, stresses and cycles.");

    /// <summary>Plays each recording, and returns for each a line on where its signals came from.</summary>
    public static string[] Play(Replay replay, string[] paths, RecordingOptions options, Terminal terminal) =>
        [.. paths.Select(path => terminal.Progress($"Replaying {Path.GetFileName(path)}", progress =>
        {
            using var recording = Recording.Open(path, replay.Accounts.Tables, options);
            int before = replay.Runs.Count;
            replay.Play(recording, options.Assumed, progress);
            if (replay.Runs.Count == before)
            {
                terminal.Warn($"{path}: no run was found: no plausible core speed reaches the start speed of {replay.Accounts.Tables.Run.StartPct} %");
            }

            return RecordingArguments.Describe(recording, replay.Accounts.Tables, options, terminal);
        }))];

    private static LifeAccounts Accounts(ParseResult parsed, Option<string[]> consumed, EngineTables tables)
    {
        var accounts = new LifeAccounts(tables);
        string[] areas = [.. Enumerable.Range(0, tables.AccountCount).Select(tables.AreaName)];
        foreach ((string area, double cycles) in Arguments.ReadNumbers(parsed, consumed, "area", areas, _ => (0, 1e12, "cycles")))
        {
            accounts.SetConsumedCycles(Array.IndexOf(areas, area), cycles);
        }

        return accounts;
    }
}
