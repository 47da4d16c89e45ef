using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Records;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Cli.Fleet;

/// <summary>The commands of `olmos fleet` that record a part's place or life at a date.</summary>
internal static class MovementCommands
{
    public static Command[] Create(Terminal terminal) =>
        [Install(terminal), Remove(terminal), Scrap(terminal), Declare(terminal)];

    private static Option<string> At(bool isRequired) =>
        new("--at")
        {
            Description = "When, in UTC, as 2026-03-31 or 2026-03-31T14:05." + (isRequired ? "" : " Default: now."),
            HelpName = "TIME",
            Required = isRequired,
        };

    private static DateTime TimeIn(ParseResult parsed, Option<string> at, Terminal terminal)
    {
        DateTimeOffset utc = DateTimeOffset.UtcNow;
        if (parsed.GetValue(at) is { } text && !(Arguments.TryTime(text, out utc) && utc.Year is >= 1900 and < 2200))
        {
            throw new InputException(
                $"--at {Spelling.Quote(text)}: write it as 2026-03-31 or 2026-03-31T14:05, from 1900 to 2199"
            );
        }

        if (utc > DateTimeOffset.UtcNow.AddDays(1))
        {
            terminal.Warn($"{utc:u} is in the future");
        }

        return DateTime.UnixEpoch.AddSeconds(utc.ToUnixTimeSeconds());
    }

    private static Option<string[]> Consumed() =>
        Arguments.Pairs("--consumed", "AREA=CYCLES", "The life that an area or a counter had used by then.");

    private static Dictionary<string, Figure> Given(
        ParseResult parsed,
        Option<string[]> consumed,
        Dictionary<string, Figure> blank
    ) =>
        Arguments
            .ReadNumbers(parsed, consumed, "area", [.. blank.Keys], _ => (0, 1e12, "cycles"))
            .ToDictionary(each => each.Key, each => blank[each.Key] with { Consumed = each.Value });

    private static WriteCommand Install(Terminal terminal)
    {
        var position = new Argument<string>("PART") { Description = "The part's name in the tables." };
        var serial = new Argument<string>("SERIAL") { Description = "Its serial number." };
        var engine = new Option<string>("--engine-serial")
        {
            Description = "The engine.",
            HelpName = "SERIAL",
            Required = true,
        };
        var isNew = new Option<bool>("--new") { Description = "The part had never run, except as --consumed says." };
        (Option<string> at, Option<string[]> consumed, Option<string> tables) = (
            At(isRequired: true),
            Consumed(),
            AmendCommands.TablesOfFigures()
        );
        var command = new WriteCommand(terminal, "install", "Record a part's installation in an engine.")
        {
            position,
            serial,
            engine,
            at,
            isNew,
            consumed,
            tables,
        };
        var asIs = new Option<bool>("--as-is") { Description = "Record it even if it overlaps another installation." };
        command.Add(asIs);
        command.Add(command.Type);
        return command.Does(
            (parsed, change) =>
            {
                var moves = new Movements(change, TimeIn(parsed, at, terminal), command.Tables(parsed, tables, change));
                (string name, string number) = (parsed.GetRequiredValue(position), parsed.GetRequiredValue(serial));
                EngineKey on = moves.EngineOf(
                    parsed.GetRequiredValue(engine),
                    name,
                    number,
                    parsed.GetValue(command.Type)
                );
                var part = new PartKey(on.Type, name, SerialNumbers.Tidy(number));
                Dictionary<string, Figure> blank = moves.Blank(part, on);
                Dictionary<string, Figure> figures = Given(parsed, consumed, blank);
                change.Writer.Begin($"installation of {part}");
                moves.Install(
                    part,
                    on,
                    figures.UnionBy(parsed.GetValue(isNew) ? blank : [], each => each.Key).ToDictionary(),
                    parsed.GetValue(asIs)
                );
                return [$"Installed {part} on engine {on}."];
            },
            mayCreate: true
        );
    }

    private static WriteCommand Remove(Terminal terminal)
    {
        var engine = new Option<string>("--engine-serial")
        {
            Description = "The engine, if it is not the one that the part was on last by then.",
            HelpName = "SERIAL",
        };
        WriteCommand command = TakeOut(
            terminal,
            "remove",
            "Record a part's removal from its engine.",
            (parsed, moves, part) => moves.Remove(part, parsed.GetValue(engine))
        );
        command.Add(engine);
        return command;
    }

    private static WriteCommand Scrap(Terminal terminal) =>
        TakeOut(terminal, "scrap", "Record that a part was scrapped.", (_, moves, part) => moves.Scrap(part));

    private static WriteCommand TakeOut(
        Terminal terminal,
        string name,
        string description,
        Action<ParseResult, Movements, PartLife> record
    )
    {
        Option<string> at = At(isRequired: true);
        var command = new WriteCommand(terminal, name, description) { at };
        Argument<string> serial = command.AddSerial();
        return command.Does(
            (parsed, change) =>
            {
                PartLife part = command.Lookup(parsed, change.Fleet).Part(parsed.GetRequiredValue(serial));
                change.Writer.Begin($"{name} {part.Key}");
                record(parsed, new Movements(change, TimeIn(parsed, at, terminal)), part);
                return [];
            }
        );
    }

    private static WriteCommand Declare(Terminal terminal)
    {
        (Option<string> at, Option<string[]> consumed, Option<string> tables) = (
            At(isRequired: false),
            Consumed(),
            AmendCommands.TablesOfFigures()
        );
        consumed.Required = true;
        var command = new WriteCommand(
            terminal,
            "declare",
            "Give a part's life from its records. It opens an unknown life, and checks a known one."
        )
        {
            consumed,
            at,
            tables,
        };
        Argument<string> serial = command.AddSerial();
        return command.Does(
            (parsed, change) =>
            {
                PartLife part = command.Lookup(parsed, change.Fleet).Part(parsed.GetRequiredValue(serial));
                var moves = new Movements(change, TimeIn(parsed, at, terminal), command.Tables(parsed, tables, change));
                change.Writer.Begin($"declaration for {part.Key}");
                moves.Declare(part, Given(parsed, consumed, moves.Blank(part.Key)));
                return [];
            }
        );
    }
}
