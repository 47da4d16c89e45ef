using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.TableCompiler;

namespace Olmos.Cli.Demo;

/// <summary>olmos init.</summary>
internal static class InitCommand
{
    private static readonly string[] Files = ["model.toml", "wiring.toml", "mission.toml"];

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER")
        {
            Description = "Where the files go. Nothing in it is overwritten.",
        };
        Option<string> engine = Arguments.Choice(
            "--engine",
            "A model that needs only the engine's manuals: their counting rules and limits, and a trend. "
                + "Default: one with a physical account, for those who have FE results.",
            "turboprop",
            "turboshaft",
            "turbofan"
        );
        var command = new Command(
            "init",
            "Write a starter model to edit, with a wiring, a mission and a recording of it."
        )
        {
            folder,
            engine,
        };
        command.SetAction(parsed =>
        {
            string PathOf(string name) => Path.Combine(parsed.GetRequiredValue(folder), name);
            if (Files.Append("flight.csv").Select(PathOf).FirstOrDefault(Path.Exists) is { } taken)
            {
                throw new Place(taken).Error("this file exists, and will not be overwritten");
            }

            string? kind = parsed.GetValue(engine);
            Array.ForEach(Files, name => OutputFile.Write(PathOf(name), BuiltIn.Text($"{kind ?? "starter"}/{name}")));
            using var flight = new OutputFile(PathOf("flight.csv"));
            EngineTables tables = ModelCompiler.Compile(PathOf("model.toml")).Tables;
            BuiltIn.Mission(PathOf("mission.toml"), tables).Write(flight.Text, tables);
            flight.Commit();
            terminal.Line(
                $"Wrote {string.Join(", ", Files)} and flight.csv to {parsed.GetValue(folder)}. "
                    + "Every number in them is invented. Try:"
            );
            string Typed(string name) => PathOf(name).Any(char.IsWhiteSpace) ? $"\"{PathOf(name)}\"" : PathOf(name);
            string model = $"--tables {Typed("model.toml")}";
            if (kind is null)
            {
                terminal.Line($"  olmos replay {Typed("flight.csv")} {model}");
                return;
            }

            terminal.Line($"  olmos replay {Typed("flight.csv")} {model} --report {Typed("flight.html")}");
            terminal.Line("Then put your manuals' rules and limits into model.toml, and replay a folder of your logs:");
            terminal.Line($"  olmos replay LOGS {model} --report {Typed("logs.html")}");
        });
        return command;
    }
}
