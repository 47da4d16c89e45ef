using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Records;

/// <summary>Renames a part, an engine or an engine type. A name that the ledger has already merges the two.</summary>
internal static class Renames
{
    /// <param name="change">Takes the entry.</param>
    /// <param name="lookup">Finds what is renamed.</param>
    /// <param name="what">Its kind.</param>
    /// <param name="from">Its name.</param>
    /// <param name="to">The new one.</param>
    /// <param name="only">The engine or the unit whose entries alone are meant.</param>
    public static void Add(LedgerChange change, Lookup lookup, Named what, string from, string to, string? only)
    {
        FleetState fleet = change.Fleet;
        PartKey old = what switch
        {
            Named.Part => lookup.Part(from).Key,
            Named.Engine when lookup.Engine(from) is var engine => new(engine.Type, "", engine.Serial),
            _ when new Lookup(fleet, from).Type is { } type => new(type, "", type),
            _ => throw new InvalidOperationException(),
        };
        to = SerialNumbers.Tidy(to);
        if (to.Length == 0 || to == old.Serial)
        {
            throw new InputException($"the new name is empty, or the same as {Spelling.Quote(old.Serial)}");
        }

        bool Has(PartKey part, string engine) =>
            what switch
            {
                Named.Part => part == old,
                Named.Engine => new EngineKey(part.Type, engine) == new EngineKey(old.Type, old.Serial),
                _ => part.Type == old.Type,
            };
        (string Source, string Engine)[] places =
        [
            .. fleet
                .Journal.Live<Statement>()
                .Select(said => (said.Part, said.Engine, said.Source))
                .Concat(
                    fleet.Journal.Rosters.SelectMany(
                        each => each.Parts,
                        (each, part) => (part, each.Engine.Serial, each.Source)
                    )
                )
                .Concat(
                    fleet.Sources.Readouts.Values.Select(each =>
                        (new PartKey(each.Engine.Type, "", ""), each.Engine.Serial, each.Source)
                    )
                )
                .Where(each => Has(each.Item1, each.Item2))
                .Select(each => (each.Item3, each.Item2))
                .Distinct(),
        ];
        string[] scopes =
        [
            .. places.SelectMany(each => new[] { each.Engine, each.Source }).Where(each => each != "").Distinct(),
        ];
        only = only is null
            ? null
            : scopes[Spelling.Find("engine or unit", only, scopes, cause => new InputException(cause))];
        string[] units = [.. places.Select(each => each.Source).Where(fleet.Sources.Readouts.ContainsKey).Distinct()];
        change.Writer.Add(new Rename(what, old.Type, old.Part, old.Serial, to, units, only));
    }
}
