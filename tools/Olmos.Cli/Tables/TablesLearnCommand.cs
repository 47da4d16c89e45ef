using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.TableCompiler.Learning;

namespace Olmos.Cli.Tables;

/// <summary>olmos tables learn.</summary>
internal static class TablesLearnCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("RECORDING")
        {
            Description = "Flights of the engine type with healthy sensors, five or more if you can.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> output = Arguments.File(
            "--output",
            "The model source to write. It may be the one given to --tables.",
            isRequired: true,
            "-o"
        );
        Option<string> plot = Arguments.File(
            "--plot",
            "The SVG plot of the fit. Default: beside the model, as *.fit.svg."
        );
        Option<bool> json = Arguments.Json();
        var command = new Command("learn", "Add checks and substitutes to a model source, from healthy recordings.")
        {
            paths,
            output,
            plot,
            json,
        };
        var model = new TablesArgument(command, "A model source.");
        var reading = new RecordingArguments(command);
        command.SetAction(parsed =>
        {
            EngineTables tables = model.Load(parsed, terminal).Tables;
            (string text, string from) = model.Source(parsed);
            IReadOnlyList<FoundPath> found = InputPaths.Expand(parsed.GetRequiredValue(paths));
            string[] files = [.. found.Select(file => InputPaths.OnDisk(file.Path))];
            string sourcePath = parsed.GetRequiredValue(output);
            string plotPath = parsed.GetValue(plot) ?? Path.ChangeExtension(sourcePath, "fit.svg");
            bool isSvg = plotPath.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
            if (!isSvg || Path.GetFullPath(plotPath) == Path.GetFullPath(sourcePath))
            {
                throw new InputException("--plot must name a file of its own that ends in .svg");
            }

            using var source = new OutputFile(sourcePath, files);
            using var picture = new OutputFile(plotPath, [.. files, model.Path(parsed)]);
            RecordingOptions options = reading.Read(parsed, tables);
            var batch = RecordingBatch.Of(found, tables, options);
            terminal.Warn(batch.Warnings);
            var budget = new MemoryBudget();
            LearningFlight[] flights =
            [
                .. batch.Files.Select(file => Read(file.Path, tables, options, budget, terminal)),
            ];
            reading.Keep(parsed, options, terminal);
            var learned = LearnedModel.Learn(text, from, sourcePath, flights);
            Reach[] reaches = Reach.Of(learned.Choice, learned.Compiled.Tables);
            picture.Text.Write(LinePlot.Svg(learned));
            picture.Commit();
            source.Text.Write(learned.Source);
            source.Commit();
            terminal.Warn(learned.Warnings);
            if (parsed.GetValue(json))
            {
                terminal.Json(Json(learned, reaches, plotPath));
            }
            else
            {
                Print(terminal, learned, reaches, sourcePath, plotPath);
            }
        });
        return command;
    }

    private static LearningFlight Read(
        string path,
        EngineTables tables,
        RecordingOptions options,
        MemoryBudget budget,
        Terminal terminal
    )
    {
        using var recording = Recording.Open(path, tables, options);
        var steps = new StepList(tables, budget, new Place(path));
        recording.Play(steps);
        terminal.Error.WriteLine($"{path}: {RecordingNotes.Origin(recording, tables, options)}");
        terminal.Warn(recording.Checks!.HasCoreSpeed ? [] : [$"{path}: {recording.Checks.WhyNoRun()}"]);
        terminal.Warn(RecordingNotes.Doubts(recording));
        int[] signals = [.. Enumerable.Range(0, tables.SignalCount)];
        return new LearningFlight(
            path,
            [.. steps.Steps],
            [.. signals.Select(signal => recording.Columns.Any(column => column.Index == signal))],
            signals
                .Where(signal => options.Assumed.ContainsKey(tables.SignalName(signal)))
                .ToDictionary(signal => signal, signal => options.Assumed[tables.SignalName(signal)])
        );
    }

    private static object Json(LearnedModel learned, Reach[] reaches, string plotPath) =>
        new
        {
            learned.Compiled.Tables.Name,
            Checksum = $"{learned.Compiled.Tables.Checksum:x8}",
            Plot = plotPath,
            Signals = learned.Choice.Signals.Select(learned.Compiled.Tables.SignalName),
            Used = learned.Choice.Kept.Select(flight => flight.Flight.Name),
            learned.Choice.LeftOut,
            Checks = reaches,
            learned.Warnings,
        };

    private static void Print(
        Terminal terminal,
        LearnedModel learned,
        Reach[] reaches,
        string sourcePath,
        string plotPath
    )
    {
        EngineTables tables = learned.Compiled.Tables;
        string signals = string.Join(", ", learned.Choice.Signals.Select(tables.SignalName));
        int used = learned.Choice.Kept.Count;
        terminal.Line(
            $"The operating line of {signals}, from {used} of {used + learned.Choice.LeftOut.Count} recordings."
        );
        terminal.Line("A steady error in one sensor, tried on those recordings (the worst of them):");
        terminal.Table(
            ["Sensor", "Reads", "Seen from", "Life missed just below that", "At"],
            reaches.Select(reach =>
                (string[])
                    [
                        reach.Signal,
                        reach.Reads,
                        reach.SeenFrom is { } size
                            ? $"{size:0.0} {reach.Unit}"
                            : $"over {reach.LargestTried} {reach.Unit}",
                        reach.Account is null ? "none" : $"{reach.LifeMissedPct} %",
                        reach.Account ?? "",
                    ]
            )
        );
        terminal.Line($"Wrote {sourcePath}: {tables.Name}, checksum {tables.Checksum:x8}.");
        terminal.Line($"Wrote {plotPath}.");
    }
}
