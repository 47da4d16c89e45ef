using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Records;
using Olmos.Input;

namespace Olmos.Cli.Fleet;

/// <summary>The commands of `olmos fleet` that put a ledger right.</summary>
internal static class AmendCommands
{
    public static Command[] Create(Terminal terminal) =>
        [Fill(terminal), Correct(terminal), Void(terminal), Rename(terminal), Settle(terminal), Release(terminal)];

    public static Option<string> TablesOfFigures() =>
        Arguments.File(
            "--tables",
            "The tables whose reference cycles the figures are in: a file, or a checksum in the ledger."
        );

    private static WriteCommand Fill(Terminal terminal)
    {
        var engine = new Argument<string>("ENGINE") { Description = "The engine's serial number, or its unit's name." };
        Option<double?> hours = Arguments.Number(
            "--hours",
            "The flight hours of each missing run. Default: the mean of that unit's flights.",
            0,
            48
        );
        Option<double?> runs = Arguments.Number(
            "--runs",
            "How many runs a dead unit flew after its last download.",
            1,
            GapFill.MostRuns
        );
        var command = new WriteCommand(
            terminal,
            "fill",
            "Book a β estimate for each run that is missing from an engine's record."
        )
        {
            engine,
            hours,
            runs,
        };
        command.Add(command.Type);
        return command.Does(
            (parsed, change) =>
            {
                Readout[] units = command.Lookup(parsed, change.Fleet).Units(parsed.GetRequiredValue(engine));
                var fill = new GapFill(change, parsed.GetValue(hours));
                FilledGap[] filled = parsed.GetValue(runs) is { } count
                    ? [fill.OfLostRuns(units, (int)Math.Ceiling(count))]
                    : fill.OfGaps(units);
                return filled
                    .Select(each =>
                        $"Filled runs {each.Gap.First} to {each.Gap.Last}, at {each.HoursPerRun:0.00} flight "
                        + "hours each."
                    )
                    .DefaultIfEmpty(
                        "No run is missing up to the last download. For later ones that a dead unit lost, give --runs."
                    );
            }
        );
    }

    private static WriteCommand Correct(Terminal terminal)
    {
        Option<string[]> add = Arguments.Pairs(
            "--add",
            "AREA=CYCLES",
            "Life to add to an area or a counter; a negative amount takes some away."
        );
        add.Required = true;
        Option<string> tables = TablesOfFigures();
        var command = new WriteCommand(terminal, "correct", "Add life to a part, or take some away.") { add, tables };
        Argument<string> serial = command.AddSerial();
        return command.Does(
            (parsed, change) =>
            {
                PartLife[] parts = command.Lookup(parsed, change.Fleet).Parts(parsed.GetRequiredValue(serial));
                var corrections = new Corrections(change, parts, command.Tables(parsed, tables, change));
                change.Writer.Begin("correction");
                return Arguments
                    .ReadNumbers(parsed, add, "area", corrections.Areas, area =>
                        (corrections.LeastAmount(area), 1e12, "cycles")
                    )
                    .Select(each =>
                        $"{each.Key}: {each.Value:+0.###;-0.###}, counted in "
                        + $"{corrections.Add(each.Key, each.Value).Text()}."
                    );
            }
        );
    }

    private static WriteCommand Void(Terminal terminal)
    {
        var entries = new Argument<long[]>("ENTRY")
        {
            Description = "Numbers of entries, from 'olmos fleet journal'.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var imports = new Option<long[]>("--import")
        {
            Description = "The number of a whole import or other write, from 'olmos fleet log'. Repeat it for each.",
            HelpName = "NUMBER",
        };
        var command = new WriteCommand(
            terminal,
            "void",
            "Take entries, or a whole import, out of the sums. They stay on record."
        )
        {
            entries,
            imports,
        };
        return command.Does(
            (parsed, change) =>
            {
                (long[] ofEntries, long[] ofWrites) = (
                    [.. parsed.GetValue(entries)?.Distinct() ?? []],
                    [.. parsed.GetValue(imports)?.Distinct() ?? []]
                );
                string[] named =
                [
                    .. ofEntries.Select(each => $"entry {each}"),
                    .. ofWrites.Select(each => $"import {each}"),
                ];
                if (named.Length == 0)
                {
                    throw new InputException("say what to void: the number of an entry, or --import NUMBER");
                }

                change.Writer.Begin($"void of {string.Join(", ", named)}");
                var voids = new Voids(change);
                Array.ForEach(ofEntries, voids.OfEntry);
                Array.ForEach(ofWrites, voids.OfWrite);
                voids.RequireNoRunTwice();
                return [$"Void: {string.Join(", ", named)}."];
            }
        );
    }

    private static WriteCommand Rename(Terminal terminal)
    {
        var what = new Argument<string>("WHAT") { Description = "What is renamed." };
        what.AcceptOnlyFromAmong("part", "engine", "type");
        var from = new Argument<string>("FROM") { Description = "The mistyped name." };
        var to = new Argument<string>("TO")
        {
            Description = "The right one. If the ledger has it, the two are merged.",
        };
        var only = new Option<string>("--only")
        {
            Description = "Rename it only in the entries of this engine or unit, where the slip hit a real name.",
            HelpName = "NAME",
        };
        var command = new WriteCommand(terminal, "rename", "Rename or merge a mistyped part, engine or engine type.")
        {
            what,
            from,
            to,
            only,
        };
        command.Aliases.Add("merge");
        command.AddNarrowing();
        return command.Does(
            (parsed, change) =>
            {
                (string kind, string old, string name) = (
                    parsed.GetRequiredValue(what),
                    parsed.GetRequiredValue(from),
                    parsed.GetRequiredValue(to)
                );
                change.Writer.Begin($"rename of {kind} {old} to {name}");
                Renames.Add(
                    change,
                    command.Lookup(parsed, change.Fleet),
                    Enum.Parse<Named>(kind, ignoreCase: true),
                    old,
                    name,
                    parsed.GetValue(only)
                );
                return [$"What was entered for {kind} {old} is now of {name}."];
            }
        );
    }

    private static WriteCommand Settle(Terminal terminal)
    {
        var findings = new Argument<string[]>("FINDING")
        {
            Description = "Their ids, from 'olmos fleet check'.",
            Arity = ArgumentArity.OneOrMore,
        };
        var drop = new Option<bool>("--drop")
        {
            Description = "The life that was booked for them was not used: take it out.",
        };
        var command = new WriteCommand(terminal, "settle", "Close findings. One shows again if its facts change.")
        {
            findings,
            drop,
        };
        return command.Does(
            (parsed, change) =>
            {
                string[] ids = [.. parsed.GetRequiredValue(findings).Distinct()];
                change.Writer.Begin($"settlement of {string.Join(", ", ids)}");
                Array.ForEach(ids, id => new Voids(change).Settle(id, parsed.GetValue(drop)));
                return [$"Settled: {string.Join(", ", ids)}."];
            }
        );
    }

    private static WriteCommand Release(Terminal terminal)
    {
        Option<string> tables = Arguments.File(
            "--tables",
            "The tables that give the lives: a file, or a checksum in the ledger.",
            isRequired: true
        );
        var command = new WriteCommand(
            terminal,
            "release",
            "Set an engine type's released lives. Nothing else raises one."
        )
        {
            tables,
        };
        command.Add(command.Type);
        return command.Does(
            (parsed, change) =>
            {
                EngineTables given = command.Tables(parsed, tables, change)!;
                string type = Releases.Add(change, given, parsed.GetValue(command.Type));
                return [$"The type '{type}' has the released lives of the tables {given.Checksum:x8}."];
            }
        );
    }
}
