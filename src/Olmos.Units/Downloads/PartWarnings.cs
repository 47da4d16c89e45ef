using Olmos.Core.Tables;

namespace Olmos.Units.Downloads;

/// <summary>What a unit accepts of a part, and a maintainer should still look at.</summary>
internal static class PartWarnings
{
    /// <summary>The accounts of fitted parts that new tables count in another way.</summary>
    public static IEnumerable<string> OfChange(PartReport[] before, PartReport[] after) =>
        before
            .Where(part => part.Serial.Length > 0)
            .Join(after, part => part.Part, part => part.Part, (old, now) => old.CountedOtherwiseIn(now))
            .SelectMany(changes => changes);

    /// <summary>The accounts of fitted parts that new tables lack, or whose life is not known.</summary>
    public static IEnumerable<string> OfTables(PartReport[] parts, EngineTables tables)
    {
        foreach (PartReport part in parts.Where(part => part.Serial.Length > 0))
        {
            foreach ((string area, AccountReport account) in part.Accounts)
            {
                if (!tables.Accounts.Any(table => table.Part == part.Part && table.Name == area))
                {
                    yield return $"the tables lack {account.Noun} '{area}' of {part.Part}, "
                        + "which from now on books its β estimate";
                }
                else if (account.ConsumedCycles is null)
                {
                    yield return $"the life of {account.Noun} '{area}' of {part.Part} is unknown; "
                        + "remove the part and fit it again with that life";
                }
            }
        }
    }
}
