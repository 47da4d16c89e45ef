using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Lives;

/// <summary>The scale of each account of each engine type.</summary>
internal sealed class Scales
{
    private static readonly Scale None = new(new Dictionary<string, AccountTable>());

    private readonly Dictionary<(string Type, string Part, string Account), Scale> _scales;

    /// <param name="journal">Its runs say which type some tables are of.</param>
    /// <param name="others">So do these pairs of a type and a checksum.</param>
    public Scales(Journal journal, IEnumerable<(string Type, string Tables)> others) =>
        _scales = journal
            .Rosters.Select(roster => (roster.Engine.Type, roster.Tables))
            .Union(others)
            .Where(each => journal.Tables.ContainsKey(each.Tables))
            .SelectMany(each => journal.Tables[each.Tables].Accounts, (each, table) => (each.Type, each.Tables, table))
            .GroupBy(each => (each.Type, each.table.Part, each.table.Name))
            .ToDictionary(
                group => group.Key,
                group => new Scale(
                    new SortedDictionary<string, AccountTable>(
                        group.ToDictionary(each => each.Tables, each => each.table),
                        StringComparer.Ordinal
                    )
                )
            );

    public Scale Of(PartKey part, string account) => _scales.GetValueOrDefault((part.Type, part.Part, account), None);
}
