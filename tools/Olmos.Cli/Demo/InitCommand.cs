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
        var command = new Command(
            "init",
            "Write a starter model to edit, with a wiring, a mission and a recording of it."
        )
        {
            folder,
        };
        command.SetAction(parsed =>
        {
            string PathOf(string name) => Path.Combine(parsed.GetRequiredValue(folder), name);
            if (Files.Append("flight.csv").Select(PathOf).FirstOrDefault(Path.Exists) is { } taken)
            {
                throw new Place(taken).Error("this file exists, and will not be overwritten");
            }

            Array.ForEach(Files, name => OutputFile.Write(PathOf(name), BuiltIn.Text($"starter/{name}")));
            using var flight = new OutputFile(PathOf("flight.csv"));
            EngineTables tables = ModelCompiler.Compile(PathOf("model.toml")).Tables;
            BuiltIn.Mission(PathOf("mission.toml"), tables).Write(flight.Text, tables);
            flight.Commit();
            terminal.Line(
                $"Wrote {string.Join(", ", Files)} and flight.csv to {parsed.GetValue(folder)}. "
                    + "Every number in them is invented. Try:"
            );
            terminal.Line($"  olmos replay {PathOf("flight.csv")} --tables {PathOf("model.toml")}");
        });
        return command;
    }
}
