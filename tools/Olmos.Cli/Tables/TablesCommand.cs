using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Input.Files;
using Olmos.Input.Toml;
using Olmos.TableCompiler;

namespace Olmos.Cli.Tables;

/// <summary>olmos tables.</summary>
internal static class TablesCommand
{
    public static Command Create(Terminal terminal) =>
        new("tables", "Make and examine the tables that the monitor runs on.")
        {
            Compile(terminal),
            TablesTrainingCommand.Create(terminal),
            TablesFitCommand.Create(terminal),
            TablesLearnCommand.Create(terminal),
            TablesInspectCommands.Inspect(terminal),
            TablesInspectCommands.Compare(terminal),
            TablesSignalsCommand.Create(terminal),
        };

    private static Command Compile(Terminal terminal)
    {
        var model = new Argument<string>("MODEL") { Description = "The model source." };
        Option<string> output = Arguments.File("--output", "The table image to write.", isRequired: true, "-o");
        Option<bool> json = Arguments.Json();
        var command = new Command("compile", "Check a model source and write its table image.") { model, output, json };
        command.SetAction(parsed =>
        {
            TomlSection source = TomlFile.Read(parsed.GetRequiredValue(model));
            CompiledTables compiled = ModelCompiler.Compile(source);
            string[] warnings = [.. compiled.Warnings, .. compiled.Advice];
            terminal.Warn(warnings);
            OutputFile.Write(
                parsed.GetRequiredValue(output),
                compiled.Image.ToArray(),
                [parsed.GetRequiredValue(model), .. source.FilesUnder("file")]
            );
            EngineTables tables = compiled.Tables;
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        tables.Name,
                        Checksum = $"{tables.Checksum:x8}",
                        Bytes = compiled.Image.Length,
                        Warnings = warnings,
                    }
                );
                return;
            }

            terminal.Line(
                $"Wrote {parsed.GetValue(output)}: {tables.Name}, checksum {tables.Checksum:x8}, "
                    + $"{compiled.Image.Length:N0} bytes."
            );
            RulesTable rules = tables.Rules;
            terminal.Line(
                $"Signals: {tables.SignalCount}. Nodes: {tables.Thermal.Count}. Areas: {tables.AreaCount}."
                    + (
                        rules.IsAny
                            ? $" Counters: {rules.Counters.Length}. Limits: {rules.Limits.Length}. "
                                + $"Trend: {(rules.Trend is null ? "no" : "yes")}."
                            : ""
                    )
            );
        });
        return command;
    }
}
