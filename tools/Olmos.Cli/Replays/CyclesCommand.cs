using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Flights.Sequences;
using Olmos.Input;

namespace Olmos.Cli.Replays;

/// <summary>olmos cycles.</summary>
internal static class CyclesCommand
{
    private const int RowsShown = 200;

    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "One value a line, or a CSV file." };
        var column = new Option<string>("--column")
        {
            Description = "The CSV column, by name or by number from 1.",
            HelpName = "COLUMN",
        };
        Option<string> residue = Arguments.Choice(
            "--residue",
            "Count what does not close as half cycles (ASTM E1049, the default), "
                + "or close it as if the history repeated.",
            "half",
            "closed"
        );
        Option<double?> gate = Arguments.Number("--gate", "Ignore reversals smaller than this.");
        Option<bool> json = Arguments.Json();
        var command = new Command("cycles", "Count the cycles of a load history by rainflow.")
        {
            file,
            column,
            residue,
            gate,
            json,
        };
        var reading = new ReadingArguments(command, readsLogs: true);
        command.SetAction(parsed =>
        {
            using var sequence = new SequenceFile(
                parsed.GetRequiredValue(file),
                parsed.GetValue(column),
                reading.Read(parsed)
            );
            (double Min, double Max, double Count)[] cycles = terminal.Progress("Counting", progress =>
                CycleTally.Of(
                    sequence.Values(progress),
                    parsed.GetValue(gate) ?? 0,
                    parsed.GetValue(residue) == "closed",
                    new Place(parsed.GetRequiredValue(file))
                )
            );
            terminal.Warn(sequence.Warnings);
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    new
                    {
                        Cycles = cycles.Select(cycle => new
                        {
                            cycle.Min,
                            cycle.Max,
                            cycle.Count,
                        }),
                        MissingSamples = sequence.MissingCount,
                    }
                );
                return;
            }

            Print(terminal, cycles);
        });
        return command;
    }

    private static void Print(Terminal terminal, (double Min, double Max, double Count)[] cycles)
    {
        if (cycles.Length > 0)
        {
            terminal.Table(
                [">Range (max - min)", ">Mean", ">Min", ">Max", ">Count"],
                cycles.Take(RowsShown).Select(Row)
            );
        }

        string shortened =
            cycles.Length > RowsShown
                ? $" These are the {RowsShown} largest of {cycles.Length} kinds; --json gives them all."
                : "";
        terminal.Line($"{cycles.Sum(cycle => cycle.Count)} cycles in all.{shortened}");
    }

    private static IEnumerable<string> Row((double Min, double Max, double Count) cycle)
    {
        double[] values = [cycle.Max - cycle.Min, (cycle.Max + cycle.Min) / 2, cycle.Min, cycle.Max, cycle.Count];
        return values.Select(value => $"{value:G8}");
    }
}
