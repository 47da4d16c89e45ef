using Olmos.Core.Tables;

namespace Olmos.Units.Downloads;

/// <summary>What a unit accepts of a part, and a maintainer should still look at.</summary>
internal static class PartWarnings
{
    /// <param name="part">As it is fitted.</param>
    /// <param name="removed">As it last left the same unit, if that is known.</param>
    public static IEnumerable<string> OfFitting(PartReport part, PartReport? removed) =>
        removed is null
            ? []
            : removed
                .AreasAbove(part)
                .Select(area =>
                    $"{part.Serial} left this unit with {removed.Accounts[area].ConsumedCycles:0.0} used at "
                    + $"'{area}', and is now fitted with less; if that is a slip, remove it and fit it again"
                );

    /// <summary>The accounts of fitted parts that new tables lack, or whose life is not known.</summary>
    public static IEnumerable<string> OfTables(PartReport[] parts, EngineTables tables)
    {
        foreach (PartReport part in parts.Where(part => part.Serial.Length > 0))
        {
            foreach ((string area, AccountReport account) in part.Accounts)
            {
                if (!tables.Accounts.Any(table => table.Part == part.Part && table.Name == area))
                {
                    yield return $"the tables lack area '{area}' of {part.Part}, "
                        + "which from now on books its β estimate";
                }
                else if (account.ConsumedCycles is null)
                {
                    yield return $"the life of area '{area}' of {part.Part} is unknown; "
                        + "remove the part and fit it again with that life";
                }
            }
        }
    }
}
