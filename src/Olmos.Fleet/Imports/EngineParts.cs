using Olmos.Fleet.Lives;
using Olmos.Input;

namespace Olmos.Fleet.Imports;

/// <summary>Which parts the ledger has on one engine, and had there earlier.</summary>
internal sealed class EngineParts(FleetState fleet, string engine)
{
    public string SerialAt(string position) =>
        Fitted(position).Select(part => part.Serial).ToArray() switch
        {
            [var only] => only,
            [] => throw Unclear($"the ledger has no {position} on engine {Spelling.Quote(engine)}", position),
            var several => throw Unclear(
                $"the ledger shows {string.Join(" and ", several.Select(serial => Spelling.Quote(serial)))} as the "
                    + $"{position} of engine {Spelling.Quote(engine)}",
                position
            ),
        };

    /// <summary>Refuses to take the present part for a flight from before it replaced another.</summary>
    public void RequireFittedBy(string position, DateTime? utc)
    {
        bool WasHere(PartLife part) => part.Part == position && part.Stints.Any(stint => stint.Engine == engine);
        if (IsPresentOneLater(position, utc) && fleet.Parts.Count(WasHere) > 1)
        {
            throw Unclear($"the flight at {utc:u} is from before the present {position} was fitted", position);
        }
    }

    /// <summary>Whether a part that flew here at this time has since been replaced, removed or moved.</summary>
    public bool HasLeftSince(string position, string serial, DateTime? utc) =>
        Fitted(position).All(part => part.Serial != serial)
        && (IsPresentOneLater(position, utc) || WasSeenAfter(position, serial, utc));

    private static InputException Unclear(string cause, string position) =>
        new($"{cause}; name it with --part {position}=SERIAL");

    private bool IsPresentOneLater(string position, DateTime? utc) =>
        Fitted(position).Any(part => part.Current.From > utc);

    private bool WasSeenAfter(string position, string serial, DateTime? utc) =>
        fleet.Parts.Any(part => part.Part == position && part.Serial == serial && part.Current.To > utc);

    private IEnumerable<PartLife> Fitted(string position) =>
        fleet.Parts.Where(part => part.Part == position && part.IsFitted && part.Engine == engine);
}
