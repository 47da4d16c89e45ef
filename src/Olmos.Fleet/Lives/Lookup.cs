using Olmos.Fleet.Ledger;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

/// <summary>Finds what a user names. Serial numbers may coincide, so a type and a position can narrow them.</summary>
internal sealed class Lookup(FleetState fleet, string? type = null, string? position = null)
{
    /// <summary>The one that the user named, as the ledger spells it.</summary>
    public string? Type =>
        type is null ? null : fleet.Types[Spelling.Find("type", type, fleet.Types, cause => new InputException(cause))];

    public PartLife[] Parts(string serial)
    {
        string? ofType = Type;
        PartLife[] among =
        [
            .. fleet.Parts.Where(part =>
                (ofType ?? part.Key.Type) == part.Key.Type && (position ?? part.Key.Part) == part.Key.Part
            ),
        ];
        PartLife[] found = [.. among.Where(part => IsSame(part.Key.Serial, serial))];
        return found.Length > 0
            ? found
            : throw new InputException(
                Spelling.Unknown("serial number", serial, among.Select(part => part.Key.Serial))
            );
    }

    public PartLife Part(string serial) => OneOf(Parts(serial));

    public static PartLife OneOf(PartLife[] parts) =>
        parts is [var only]
            ? only
            : throw new InputException(
                $"several parts have the serial number {Spelling.Quote(parts[0].Key.Serial)}; choose with "
                    + string.Join(
                        " or ",
                        parts.Select(part => $"--type \"{part.Key.Type}\" --position {part.Key.Part}")
                    )
            );

    public EngineKey Engine(string serial) =>
        TryEngine(serial)
        ?? throw new InputException(Spelling.Unknown("engine", serial, fleet.Engines.Select(engine => engine.Serial)));

    public EngineKey? TryEngine(string serial)
    {
        string? ofType = Type;
        return fleet
            .Engines.Where(each => (ofType ?? each.Type) == each.Type && IsSame(each.Serial, serial))
            .ToArray() switch
        {
            [] => null,
            [var only] => only,
            var several => throw new InputException(
                $"several engines have the serial number {Spelling.Quote(serial)}; choose with "
                    + string.Join(" or ", several.Select(engine => $"--type \"{engine.Type}\""))
            ),
        };
    }

    /// <summary>The unit of that name, or all that have been on the engine of that name.</summary>
    public Readout[] Units(string name)
    {
        if (fleet.Sources.Readouts.TryGetValue(name, out Readout? unit))
        {
            return [unit];
        }

        EngineKey engine = Engine(name);
        return
        [
            .. fleet.Sources.Readouts.Values.Where(readout =>
                readout.Engine == engine
                || fleet.Sources.ByEngine[engine].Any(roster => roster.Source == readout.Source)
            ),
        ];
    }

    private static bool IsSame(string known, string typed) =>
        SerialNumbers.Identity(known) == SerialNumbers.Identity(typed);
}
