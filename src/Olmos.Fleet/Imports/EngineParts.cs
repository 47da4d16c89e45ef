using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>Which parts were on one engine when, by its installations and by what the user names.</summary>
/// <param name="fleet">The ledger.</param>
/// <param name="engine">The engine.</param>
/// <param name="positions">Those that must have a part.</param>
/// <param name="named">Serial numbers by position.</param>
internal sealed class EngineParts(
    FleetState fleet,
    EngineKey engine,
    string[] positions,
    IReadOnlyDictionary<string, string> named
)
{
    private readonly ILookup<string, Installation> _installations = fleet.On(engine).ToLookup(each => each.Part.Part);

    /// <summary>Those that are there now, or were last.</summary>
    public PartKey[] Latest() =>
        With(
            position =>
                _installations[position].MaxBy(each => (each.IsOpen, each.Until))?.Part
                ?? throw Unclear($"the ledger has no {position} on engine {Spelling.Quote(engine.Serial)}", position),
            utc: null
        );

    /// <summary>
    /// A flight without a date is of the parts that it was booked to before, or else those that are there now.
    /// </summary>
    public PartKey[] At(DateTime? utc, LedgerRoster? earlier) =>
        With(
            position =>
                Holder(position, utc, earlier)
                ?? throw Unclear(
                    $"the ledger does not show which {position} was on engine {Spelling.Quote(engine.Serial)} "
                        + (utc is null ? "now" : $"at {utc:u}"),
                    position
                ),
            utc,
            earlier
        );

    /// <summary>Likewise, with the positions left out that nothing decides.</summary>
    public PartKey[] IfKnown(DateTime? utc, LedgerRoster? earlier) =>
        [.. positions.Select(position => Named(position) ?? Holder(position, utc, earlier)).OfType<PartKey>()];

    public bool Contradicts(LedgerRoster roster) =>
        roster.Engine != engine || roster.Parts.Any(part => Named(part.Part) is { } other && other != part);

    private static InputException Unclear(string cause, string position) =>
        new($"{cause}; name it with --part {position}=SERIAL, or record it with 'olmos fleet install'");

    private PartKey? Named(string position) =>
        named.TryGetValue(position, out string? serial)
        && new PartKey(engine.Type, position, SerialNumbers.Tidy(serial)) is var part
            ? fleet.Find(part)?.Key ?? part
            : null;

    /// <summary>Parts at positions that the tables lack flew too.</summary>
    private PartKey[] With(Func<string, PartKey> holder, DateTime? utc, LedgerRoster? earlier = null) =>
        [
            .. positions.Select(position => Named(position) ?? holder(position)),
            .. _installations
                .Select(group => group.Key)
                .Except(positions)
                .Select(position => Holder(position, utc, earlier))
                .OfType<PartKey>(),
        ];

    private PartKey? Holder(string position, DateTime? utc, LedgerRoster? earlier)
    {
        if (
            utc is null
            && earlier?.Engine == engine
            && earlier.Parts.FirstOrDefault(part => part.Part == position) is { } booked
        )
        {
            return booked;
        }

        Installation[] all = [.. _installations[position]];

        // Nothing says when a part that only recordings show was installed.
        return all.Where(each => each.Covers(utc)).MaxBy(each => each.From)?.Part
            ?? (all is [{ IsFromStated: false } only] && utc < only.From ? only.Part : null);
    }
}
