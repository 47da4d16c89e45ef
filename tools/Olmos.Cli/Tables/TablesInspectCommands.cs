using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Views;
using Olmos.Core.Tables;
using Olmos.Reports;
using Olmos.TableCompiler;
using Olmos.TableCompiler.Inspection;

namespace Olmos.Cli.Tables;

/// <summary>olmos tables inspect and olmos tables compare.</summary>
internal static class TablesInspectCommands
{
    public static Command Inspect(Terminal terminal)
    {
        var path = new Argument<string?>("TABLES")
        {
            Description = "A table image or a model source. Default: the built-in demonstration engine.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var all = new Option<bool>("--all") { Description = "List every entry." };
        Option<bool> json = Arguments.Json();
        var command = new Command(
            "inspect",
            "Check a table image, and show what it holds and how sensitive life is to each sensor."
        )
        {
            path,
            all,
            json,
        };
        command.SetAction(parsed =>
        {
            CompiledTables compiled = parsed.GetValue(path) is { } given ? Open(given, terminal) : BuiltIn.Tables;
            EngineTables tables = compiled.Tables;
            var sensitivity = Sensitivity.Of(tables);
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        tables.Name,
                        Checksum = $"{tables.Checksum:x8}",
                        Bytes = compiled.Image.Length,
                        new TableListing(tables).Entries,
                        Sensitivity = sensitivity,
                    }
                );
                return;
            }

            terminal.Line(
                $"{parsed.GetValue(path) ?? BuiltIn.Description}: {tables.Name}, checksum {tables.Checksum:x8}, "
                    + $"{compiled.Image.Length:N0} bytes."
            );
            terminal.Line($"Signals: {string.Join(", ", tables.Signals.Select(signal => signal.Name))}.");
            if (tables.AreaCount > 0)
            {
                Summary(terminal, tables);
                SensitivityView.Print(terminal, sensitivity);
            }
            else
            {
                terminal.Line();
            }

            RulesView.Print(terminal, tables);
            foreach ((string key, object value) in parsed.GetValue(all) ? new TableListing(tables).Entries : [])
            {
                terminal.Line($"{key} = {TableListing.Text(value)}");
            }
        });
        return command;
    }

    public static Command Compare(Terminal terminal)
    {
        var first = new Argument<string>("FIRST") { Description = "A table image or a model source." };
        var second = new Argument<string>("SECOND") { Description = "Another." };
        Option<bool> json = Arguments.Json();
        var command = new Command("compare", "List what differs between two tables. Exits with 1 if anything does.")
        {
            first,
            second,
            json,
        };
        command.SetAction(parsed =>
        {
            CompiledTables[] both =
            [
                Open(parsed.GetRequiredValue(first), terminal),
                Open(parsed.GetRequiredValue(second), terminal),
            ];
            List<Difference> differences = Difference.Between(both[0], both[1]);
            string[] checksums = [.. both.Select(each => $"{each.Tables.Checksum:x8}")];
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        Same = differences.Count == 0,
                        Checksums = checksums,
                        Differences = differences,
                    }
                );
            }
            else
            {
                differences.ForEach(each =>
                    terminal.Line($"{each.Key}: {TableListing.Text(each.First)} -> {TableListing.Text(each.Second)}")
                );
                terminal.Line(
                    differences.Count == 0
                        ? $"The tables are the same, with checksum {checksums[0]}."
                        : $"The tables differ: checksums {checksums[0]} and {checksums[1]}. Entries that differ: "
                            + $"{differences.Count}."
                );
            }

            return differences.Count == 0 ? ExitCode.Success : ExitCode.CheckFailed;
        });
        return command;
    }

    private static CompiledTables Open(string path, Terminal terminal)
    {
        CompiledTables compiled = ModelCompiler.Open(path);
        terminal.Warn([.. compiled.Warnings, .. compiled.Advice]);
        return compiled;
    }

    private static void Summary(Terminal terminal, EngineTables tables)
    {
        int links = tables.Thermal.D.E.Length + (tables.Thermal.OtherGases?.Node.Length ?? 0);
        terminal.Line(
            $"Each step computes {tables.Gas.PowerBase.Length} powers, {tables.Gas.Power.Length} gas models, "
                + $"{tables.Thermal.Count} nodes and {links} links."
        );
        terminal.Line();
        terminal.Table(
            ["Part", "Area", "Lifed by", "Reference cycle", ">Initiation", ">Released"],
            [.. tables.Areas.Select(AreaRow), .. tables.Creep.Select(CreepRow)]
        );
    }

    private static string[] AreaRow(AreaTable area) =>
        [
            area.Part,
            area.Name,
            LifedBy(area),
            $"{area.ReferenceMinMpa} to {area.ReferenceMaxMpa} MPa, {area.ReferenceTemperatureK} K",
            Figures.Cycles(area.InitiationCycles),
            Figures.Cycles(area.ReleasedLife),
        ];

    private static string LifedBy(AreaTable area) =>
        area switch
        {
            { Crack: null } => "initiation",
            { InitiationCycles: > 0 } => "initiation, then propagation",
            _ => "propagation",
        };

    private static string[] CreepRow(CreepTable creep) =>
        [
            creep.Part,
            creep.Name,
            "creep, in hours",
            $"{creep.ReferenceMaxMpa} MPa, {creep.ReferenceTemperatureK} K",
            "",
            Figures.Cycles(creep.ReleasedLife),
        ];
}
