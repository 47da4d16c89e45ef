using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Files;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Fit.Training;
using Olmos.TableCompiler.Source;

namespace Olmos.Cli.Tables;

/// <summary>olmos tables training.</summary>
internal sealed class TablesTrainingCommand
{
    private readonly Option<string[]> _low = Arguments.Pairs(
        "--low",
        "SIGNAL=VALUE",
        "The lowest core speed while running, intake temperature or pressure."
    );
    private readonly Option<string[]> _high = Arguments.Pairs("--high", "SIGNAL=VALUE", "The highest.");
    private readonly Option<string[]> _offLine = Arguments.Pairs(
        "--off-line",
        "SIGNAL=DISTANCE",
        "How far a gas temperature, or another spool, moves to either side of its line."
    );
    private readonly Option<string[]> _atFullSpeed = Arguments.Pairs(
        "--at-full-speed",
        "SIGNAL=VALUE",
        "Such a signal's value at 100 % core speed on a standard day, where the model gives it no line."
    );

    public static Command Create(Terminal terminal)
    {
        var options = new TablesTrainingCommand();
        Option<string> output = Arguments.File("--output", "The CSV file to write.", isRequired: true, "-o");
        Option<bool> json = Arguments.Json();
        var command = new Command("training", "Write the signals of a mission to solve by FE, for 'fit' to learn from.")
        {
            output,
            options._low,
            options._high,
            options._offLine,
            options._atFullSpeed,
            json,
        };
        var tables = new TablesArgument(command, "A model source, which need not have been fitted yet.");
        command.SetAction(parsed =>
        {
            (string text, string path) = tables.Source(parsed);
            var model = new BaseModel(text, path);
            TrainingMission mission = options.Read(parsed, model);
            using var file = new OutputFile(parsed.GetRequiredValue(output), tables.Path(parsed));
            var csv = new CsvWriter(file.Text);
            csv.Row(["time_s", .. mission.Inputs.Select(input => model.Signals[input.Signal].Name)]);
            foreach ((int i, double[] step) in mission.Steps.Index())
            {
                csv.Row([i * EngineTables.StepSeconds, .. step.Cast<object>()]);
            }

            file.Commit();
            string engine = tables.Path(parsed) is null ? BuiltIn.Description : $"{model.Engine.Name}, from {path}";
            if (parsed.GetValue(json))
            {
                var inputs = mission.Inputs.ToDictionary(
                    input => model.Signals[input.Signal].Name,
                    input => new
                    {
                        input.Low,
                        input.High,
                        FromLine = input.Follows,
                    }
                );
                terminal.Json(
                    new
                    {
                        Tables = engine,
                        Rows = mission.Steps.Count,
                        Inputs = inputs,
                    }
                );
                return;
            }

            terminal.Line($"Wrote {parsed.GetValue(output)}: {mission.Steps.Count:N0} rows, for {engine}.");
            terminal.Table(["Signal", "Moves"], mission.Inputs.Select(input => Row(input, model)));
        });
        return command;
    }

    private static string UnitOf(SignalSource signal) => SignalColumn.StandardUnit(signal.Kind).Name;

    private static string[] Row(TrainingInput input, BaseModel model)
    {
        SignalSource signal = model.Signals[input.Signal];
        string range = $"{input.Low} to {input.High} {UnitOf(signal)}";
        return [signal.Name, input.Follows ? $"{range} from its line" : range];
    }

    private TrainingMission Read(ParseResult parsed, BaseModel model)
    {
        TrainingInput[] inputs = TrainingInput.Defaults(model);
        int IndexOf(string name) => Array.IndexOf(model.Names.Signals, name);
        Dictionary<int, double> Given(Option<string[]> option, bool follows) =>
            Arguments
                .ReadNumbers(
                    parsed,
                    option,
                    follows ? "gas temperature or other spool" : "core speed, intake temperature or pressure",
                    [.. inputs.Where(each => each.Follows == follows).Select(each => model.Names.Signals[each.Signal])],
                    name => Limits(model.Signals[IndexOf(name)], option)
                )
                .ToDictionary(pair => IndexOf(pair.Key), pair => pair.Value);
        (double, double, string) Limits(SignalSource signal, Option<string[]> option)
        {
            bool isCore = IndexOf(signal.Name) == model.Engine.CoreSpeed;
            double least =
                option == _offLine ? 0
                : isCore ? model.Engine.StartPct
                : signal.Low;
            return (least, signal.High, UnitOf(signal));
        }

        (var low, var high, var offLine) = (Given(_low, false), Given(_high, false), Given(_offLine, true));
        TrainingInput Adjusted(TrainingInput input) =>
            offLine.TryGetValue(input.Signal, out double distance)
                ? input with
                {
                    Low = 0 - distance,
                    High = distance,
                }
                : input with
                {
                    Low = low.GetValueOrDefault(input.Signal, input.Low),
                    High = high.GetValueOrDefault(input.Signal, input.High),
                };
        TrainingInput[] adjusted = Array.ConvertAll(inputs, Adjusted);
        return adjusted.FirstOrDefault(input => input.Low > input.High) is { } reversed
            ? throw new InputException(
                $"'{model.Names.Signals[reversed.Signal]}' would run from {reversed.Low} down to {reversed.High}; "
                    + "set --low and --high"
            )
            : new TrainingMission(model, adjusted, Given(_atFullSpeed, true));
    }
}
