using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Views;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Units.Downloads;

namespace Olmos.Cli.Units;

/// <summary>The commands of `olmos unit` that change a part.</summary>
internal static class UnitPartCommands
{
    public static Command[] Create(Terminal terminal) => [Fit(terminal), Remove(terminal)];

    private static Command Fit(Terminal terminal)
    {
        var name = new Argument<string>("PART") { Description = "The part's name in the tables." };
        var serial = new Argument<string>("SERIAL") { Description = "Its serial number." };
        var isNew = new Option<bool>("--new") { Description = "The part has never run." };
        Option<string[]> consumed = Arguments.Pairs(
            "--consumed",
            "AREA=CYCLES",
            "The life that one of its areas has used."
        );
        Option<string> card = Arguments.File("--card", "The card that was written when the part was removed.");
        return UnitSession.Run(
            new Command("fit", "Declare a part fitted, with the life that it has used.")
            {
                name,
                serial,
                isNew,
                consumed,
                card,
            },
            (parsed, session) =>
            {
                PartReport position = Position(session, parsed.GetRequiredValue(name));
                Dictionary<string, double> lives = Arguments.ReadNumbers(
                    parsed,
                    consumed,
                    "area",
                    [.. position.Accounts.Keys],
                    _ => (0, 1e12, "cycles")
                );
                if (
                    new[] { parsed.GetValue(isNew), lives.Count > 0, parsed.GetValue(card) is not null }.Count(given =>
                        given
                    ) != 1
                )
                {
                    throw new InputException(
                        "say what life the part has used, with one of --new, --consumed and --card"
                    );
                }

                PartReport part = parsed.GetValue(card) is { } path
                    ? FromCard(path, position, parsed.GetRequiredValue(serial))
                    : position.Fitted(parsed.GetRequiredValue(serial), area => parsed.GetValue(isNew) ? 0
                        : lives.TryGetValue(area, out double cycles) ? cycles
                        : throw new InputException(
                            $"the life of area '{area}' is missing; give --consumed {area}=CYCLES"
                        ));
                PartReport? before = session.Reader.LastRemoved(part.Part, part.Serial);
                session.Writer.Fit(part.ToPart());
                terminal.Warn(
                    (before?.AreasAbove(part) ?? []).Select(area =>
                        $"{part.Serial} left this unit with {before!.Accounts[area].ConsumedCycles:0.0} used at "
                        + $"'{area}', and is now fitted with less; if that is a slip, remove it and fit it again"
                    )
                );
                terminal.Line($"Fitted {part.Serial} as {part.Part}.");
                UnitView.Accounts(terminal, [Position(session, part.Part)]);
            }
        );
    }

    private static Command Remove(Terminal terminal)
    {
        var name = new Argument<string>("PART") { Description = "The part's name in the tables." };
        Option<string> output = Arguments.File(
            "--output",
            "The card to write. It goes with the part.",
            isRequired: true,
            "-o"
        );
        return UnitSession.Run(
            new Command("remove", "Declare a part removed, and save its life on a card.") { name, output },
            (parsed, session) =>
            {
                string path = parsed.GetRequiredValue(output);
                PartReport part = Position(session, parsed.GetRequiredValue(name));
                if (
                    File.Exists(path)
                    && PartCard.Read(path) is var old
                    && (old.Serial != part.Serial || old.AreasAbove(part).Length > 0)
                )
                {
                    throw new Place(path).Error(
                        "this "
                            + $"{(old.Serial == part.Serial ? "card shows more life used than the unit" : "is another part's card")}, and will not be overwritten"
                    );
                }

                using var file = new OutputFile(path);
                session.Writer.Remove(part.Part);

                // The unit's own entry is the last word: a run may have ended since the accounts were read.
                part = ActionReport.Of(session.Reader.Book().LastAction[0]).Part ?? part;
                file.Text.WriteLine(JsonFile.ToText(new PartCard(part)));
                file.Commit();
                terminal.Line($"Removed {part.Serial}, and wrote its card to {path}.");
                UnitView.Accounts(terminal, [part]);
            }
        );
    }

    private static PartReport Position(UnitSession session, string name)
    {
        PartReport[] parts = UnitCommand.Parts(session.Reader.Book());
        return parts.Length == 0
            ? throw new InputException(
                "the unit has no tables yet, so it knows no parts; send them with 'olmos unit upload'"
            )
            : parts[
                Spelling.Find("part", name, [.. parts.Select(part => part.Part)], cause => new InputException(cause))
            ];
    }

    private static PartReport FromCard(string path, PartReport position, string serial) =>
        PartCard.Read(path) is var card && card.Serial == serial && card.Part == position.Part
            ? card
            : throw new Place(path).Error(
                $"this is the card of {Spelling.Quote(card.Serial)}, a {Spelling.Quote(card.Part)}"
            );
}
