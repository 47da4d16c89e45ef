using Olmos.Fleet.Ledger;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>
/// Finds the engine type of what is imported. A type is called after its first tables, and keeps its parts and
/// engines when later tables have another name.
/// </summary>
internal sealed class EngineTypes
{
    private readonly HashSet<Fact> _facts = [];
    private readonly string? _given;

    public EngineTypes(Journal journal, string? given)
    {
        string Name(string tables) => journal.Tables.GetValueOrDefault(tables)?.Name ?? "";
        foreach (LedgerRoster roster in journal.Rosters)
        {
            // Tables with only limits have no part, but their engine has a type.
            PartKey[] parts = roster.Image?.Accounts is []
                ? [new(roster.Engine.Type, "", ""), .. roster.Parts]
                : roster.Parts;
            Array.ForEach(parts, part => Note(part, roster.Engine.Serial, roster.Source, Name(roster.Tables)));
        }

        Array.ForEach(journal.Live<Statement>(), said => Note(said.Part, said.Engine, said.Source, Name(said.Tables)));
        given = given is null ? null : SerialNumbers.Tidy(given);
        _given = given is ""
            ? throw new InputException("--type is empty")
            : Types(_facts).FirstOrDefault(type => type.Equals(given, StringComparison.OrdinalIgnoreCase)) ?? given;
    }

    public static string Identity(string position, string serial) =>
        serial.Length == 0 ? "" : $"\n{position}\n{SerialNumbers.Identity(serial)}";

    /// <summary>
    /// Joins the names of tables that share a part. For each name and each part it gives the first such name.
    /// </summary>
    public static Dictionary<string, string> Joined(IEnumerable<(string Name, string Part)> pairs)
    {
        (string Name, string Part)[] all = [.. pairs.Distinct()];
        ILookup<string, string> neighbours = all.Where(each => each.Name.Length > 0 && each.Part.Length > 0)
            .SelectMany(each => new[] { (each.Name, each.Part), (each.Part, each.Name) })
            .ToLookup(each => each.Item1, each => each.Item2);
        var joined = new Dictionary<string, string>();
        foreach (string first in all.Select(each => each.Name).Where(name => name.Length > 0))
        {
            var left = new Stack<string>([first]);
            while (left.TryPop(out string? next))
            {
                foreach (string other in joined.TryAdd(next, first) ? neighbours[next] : [])
                {
                    left.Push(other);
                }
            }
        }

        return joined;
    }

    public void Note(PartKey part, string engine, string source, string tablesName) =>
        _facts.Add(new Fact(part, SerialNumbers.Identity(engine), source, tablesName));

    /// <summary>For runs or figures that came with tables of one name or, on a unit, several.</summary>
    /// <param name="names">Those of the tables.</param>
    /// <param name="engine">The engine's serial number.</param>
    /// <param name="parts">Each position, with an empty serial number for whichever part the ledger has there.</param>
    /// <param name="unit">The unit, if it is a download.</param>
    /// <param name="place">That download.</param>
    public string Of(
        string[] names,
        string engine,
        (string Position, string Serial)[] parts,
        string? unit = null,
        Place? place = null
    )
    {
        bool IsOurs(Fact fact) =>
            parts.Any(each =>
                each.Position == fact.Part.Part
                && (each.Serial.Length == 0 || fact.Part == fact.Part with { Serial = SerialNumbers.Tidy(each.Serial) })
            );
        string identity = SerialNumbers.Identity(engine);
        Fact[] onEngine = [.. _facts.Where(fact => identity.Length > 0 && fact.Engine == identity)];
        string[] named = Types(_facts.Where(fact => names.Contains(fact.Tables) || names.Contains(fact.Part.Type)));
        string[] withOurParts = Types(onEngine.Where(IsOurs));
        string[] withOurPositions = Types(
            onEngine.Where(fact =>
                fact.Part.Part.Length == 0
                || (unit is null && parts.Length == 0)
                || parts.Any(each => each.Position == fact.Part.Part)
            )
        );
        // The first of these that names any type decides: the same unit with the same parts; the user; the tables' name
        // on this engine. An engine that is known under another name leaves a choice.
        string[][] choices =
        [
            Types(
                _facts.Where(fact =>
                    fact.Source == unit && (parts.Length == 0 || fact.Part.Part.Length == 0 || IsOurs(fact))
                )
            ),
            _given is null ? [] : [_given],
            [.. named.Intersect(withOurParts)],
            [.. named.Intersect(withOurPositions)],
            withOurPositions.Length > 0 ? [.. withOurPositions.Union(named.DefaultIfEmpty(names[0]))] : [],
            [.. named.Intersect(names)],
            named,
            [names[0]],
        ];
        string[] types = choices.First(each => each.Length > 0);
        return types is [var only]
            ? only
            : throw new InputException(
                (place is null ? "" : $"{place}: ")
                    + $"engine {Spelling.Quote(engine)} with the tables {Spelling.Quote(names[0])} may be of the type "
                    + $"{string.Join(" or ", types.Select(type => Spelling.Quote(type)))}; say which with --type"
            );
    }

    /// <summary>A card names no tables.</summary>
    public string OfCard(PartReport card, Place place)
    {
        Fact[] there = [.. _facts.Where(fact => fact.Part.Part == card.Part)];
        string[] own = Types(
            there.Where(fact => fact.Part == fact.Part with { Serial = SerialNumbers.Tidy(card.Serial) })
        );
        return _given
            ?? (
                (own.Length > 0 ? own : Types(there)) is [var only]
                    ? only
                    : throw place.Error(
                        $"the ledger cannot tell the engine type of a {Spelling.Quote(card.Part)}; give it with --type"
                    )
            );
    }

    private static string[] Types(IEnumerable<Fact> facts) => [.. facts.Select(fact => fact.Part.Type).Distinct()];

    private sealed record Fact(PartKey Part, string Engine, string Source, string Tables);
}
