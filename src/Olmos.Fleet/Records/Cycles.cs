using Olmos.Core.Tables;
using Olmos.Fleet.Lives;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Records;

/// <summary>Finds the reference cycle in which a person's figure is counted.</summary>
internal static class Cycles
{
    /// <summary>That of the tables which they name, or the only one that the account has known.</summary>
    public static CycleReport Meant(AccountLife life, EngineTables? tables)
    {
        if (tables is not null)
        {
            return
                tables.Accounts.FirstOrDefault(each => (each.Part, each.Name) == (life.Part.Part, life.Name))
                    is { } table
                ? CycleReport.Of(table)
                : throw new InputException($"the tables {tables.Checksum:x8} lack '{life.Name}' of {life.Part.Part}");
        }

        string Way(CycleReport cycle) =>
            $"--tables {(life.Scale.TablesWith(cycle) is { Length: > 0 } checksum ? checksum : "FILE")} for "
            + $"{cycle.Text()}";
        return life.References.All(each => Scale.AreAlike(each, life.Reference))
            ? life.Reference
            : throw new InputException(
                $"'{life.Name}' of {life.Part} has been counted in several reference cycles; say which the figure is "
                    + $"in, with {string.Join(" or ", life.References.Select(Way))}"
            );
    }
}
