using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Flights.Missions;
using Olmos.Input.Delimited;
using Olmos.Input.Files;
using Olmos.TableCompiler;

namespace Olmos.Cli.Tables;

/// <summary>olmos tables signals.</summary>
internal static class TablesSignalsCommand
{
    public static Command Create(Terminal terminal)
    {
        var name = new Argument<string>("MISSION")
        {
            Description = $"A mission file, or one of {string.Join(", ", BuiltIn.MissionNames)}.",
        };
        Option<string> output = Arguments.File("--output", "The CSV file to write.", isRequired: true, "-o");
        Option<bool> json = Arguments.Json();
        var command = new Command("signals", "Write a mission's signals as CSV, to drive an FE analysis or to replay.")
        {
            name,
            output,
            json,
        };
        var tablesArgument = new TablesArgument(command);
        command.SetAction(parsed =>
        {
            CompiledTables compiled = tablesArgument.Load(parsed, terminal);
            Mission mission = BuiltIn.Mission(parsed.GetRequiredValue(name), compiled.Tables);
            using var file = new OutputFile(
                parsed.GetRequiredValue(output),
                parsed.GetValue(name),
                tablesArgument.Path(parsed)
            );
            var csv = new CsvWriter(file.Text);
            csv.Row(["time_s", .. compiled.Tables.Signals.Select(signal => signal.Name)]);
            foreach ((int i, double[] step) in mission.Steps.Index())
            {
                csv.Row([i * EngineTables.StepSeconds, .. step.Cast<object>()]);
            }

            file.Commit();
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        Tables = tablesArgument.Describe(parsed, compiled),
                        Mission = mission.Name,
                        Rows = mission.Steps.Length,
                    }
                );
                return;
            }

            terminal.Line(
                $"Wrote {parsed.GetValue(output)}: {mission.Steps.Length:N0} rows of the mission {mission.Name}, "
                    + $"for {tablesArgument.Describe(parsed, compiled)}."
            );
        });
        return command;
    }
}
