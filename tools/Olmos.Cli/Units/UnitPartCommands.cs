using System.CommandLine;
using Olmos.Cli.Common;
using Olmos.Cli.Views;
using Olmos.Input;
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
            "The life that one of its areas or counters has used; in hours where it is kept in hours."
        );
        Option<string> card = Arguments.File("--card", "The card that was written when the part was removed.");
        Option<string> reason = UnitSession.Reason(
            "the part has less life used than the unit's log shows, or a serial number much like another"
        );
        return UnitSession.Run(
            new Command("fit", "Declare a part fitted, with the life that it has used.")
            {
                name,
                serial,
                isNew,
                consumed,
                card,
                reason,
            },
            (parsed, session) =>
            {
                PartReport position = session.Parts.At(parsed.GetRequiredValue(name));
                Dictionary<string, double> lives = Arguments.ReadNumbers(
                    parsed,
                    consumed,
                    position.Accounts.Values.Any(account => account.IsCounter) ? "account" : "area",
                    [.. position.Accounts.Keys],
                    _ => (0, 1e12, "cycles")
                );
                bool[] given = [parsed.GetValue(isNew), lives.Count > 0, parsed.GetValue(card) is not null];
                if (given.Count(isGiven => isGiven) != 1)
                {
                    throw new InputException(
                        "say what life the part has used, with one of --new, --consumed and --card"
                    );
                }

                double Life(string area)
                {
                    AccountReport account = position.Accounts[area];
                    return lives.TryGetValue(area, out double cycles)
                        ? cycles
                        : throw new InputException(
                            $"the life of {account.Noun} '{area}' is missing; "
                                + $"give --consumed {area}={(account.InHours is true ? "HOURS" : "CYCLES")}"
                        );
                }

                PartReport part = parsed.GetValue(card) is { } path
                    ? PartCard.ReadFor(path, position.Part, parsed.GetRequiredValue(serial))
                    : position.Fitted(parsed.GetRequiredValue(serial), parsed.GetValue(isNew) ? _ => 0 : Life);
                terminal.Warn(session.Parts.Fit(part, parsed.GetValue(reason)));
                part = session.Parts.At(part.Part);
                terminal.Line($"Fitted {part.Serial} as {part.Part}.");
                UnitView.Accounts(terminal, [part]);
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
                PartReport part = session.Parts.Remove(parsed.GetRequiredValue(name), path);
                terminal.Line($"Removed {part.Serial}, and wrote its card to {path}.");
                UnitView.Accounts(terminal, [part]);
            }
        );
    }
}
