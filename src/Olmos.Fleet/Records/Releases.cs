using Olmos.Core.Tables;
using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Posting;
using Olmos.Input;

namespace Olmos.Fleet.Records;

/// <summary>Sets the released lives of an engine type to those of some tables.</summary>
internal static class Releases
{
    /// <summary>Returns the type.</summary>
    public static string Add(LedgerChange change, EngineTables tables, string? type)
    {
        FleetState fleet = change.Fleet;
        Limit[] limits = [.. Limits.Of(tables)];
        bool IsSet(string part, string account) => limits.Any(each => (each.Part, each.Account) == (part, account));
        string[] types =
        [
            .. fleet
                .Parts.Where(part => part.Accounts.Any(life => IsSet(part.Key.Part, life.Name)))
                .Select(part => part.Key.Type)
                .Distinct(),
        ];
        type = new Lookup(fleet, type).Type
            ?? (types is [var only] ? only : types.FirstOrDefault(each => each == tables.Name))
            ?? (types.Length > 0 ? throw new InputException("say for which engine type with --type") : "");
        if (!types.Contains(type))
        {
            throw new InputException($"the tables {Spelling.Quote(tables.Name)} have no account of the type's parts");
        }

        Limit[] replaced =
        [
            .. new Limits(fleet.Journal)
                .Met.Where(each => each.Type == type && IsSet(each.Limit.Part, each.Limit.Account))
                .Select(each => each.Limit),
        ];
        change.Writer.Add(new Release(type, $"{tables.Checksum:x8}", limits, replaced));
        return type;
    }
}
