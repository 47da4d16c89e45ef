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
        if (
            Fitted(position).Any(part => ArrivedAfter(part, utc))
            && fleet.Parts.Count(part => part.Part == position && part.Stints.Any(stint => stint.Engine == engine)) > 1
        )
        {
            throw Unclear($"the flight at {utc:u} is from before the present {position} was fitted", position);
        }
    }

    /// <summary>Whether a part that flew here at this time has since been replaced, removed or moved.</summary>
    public bool HasLeftSince(string position, string serial, DateTime? utc) =>
        Fitted(position).All(part => part.Serial != serial)
        && (
            Fitted(position).Any(part => ArrivedAfter(part, utc))
            || fleet.Parts.Any(part => part.Part == position && part.Serial == serial && part.Current.To > utc)
        );

    private static InputException Unclear(string cause, string position) =>
        new($"{cause}; name it with --part {position}=SERIAL");

    private static bool ArrivedAfter(PartLife part, DateTime? utc) => part.Current.From > utc;

    private IEnumerable<PartLife> Fitted(string position) =>
        fleet.Parts.Where(part => part.Part == position && part.IsFitted && part.Engine == engine);
}
