using Olmos.Core.Tables;
using Olmos.Fleet.Books;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Posting;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Records;

/// <summary>Adds life to the accounts of the parts with one serial number, or takes some away.</summary>
/// <param name="change">Takes the entries.</param>
/// <param name="parts">Those parts.</param>
/// <param name="tables">Those in whose reference cycles the amounts are, if the user names some.</param>
internal sealed class Corrections(LedgerChange change, PartLife[] parts, EngineTables? tables)
{
    public string[] Areas => [.. parts.SelectMany(part => part.Accounts, (_, life) => life.Name).Distinct()];

    /// <summary>No more can be taken away than the area has used.</summary>
    public double LeastAmount(string area) =>
        Life(area) is var life ? life.Consumed / life.InForce(-1, Cycles.Meant(life, tables)) : 0;

    /// <summary>Returns the reference cycle that it is counted in.</summary>
    public CycleReport Add(string area, double amount)
    {
        AccountLife life = Life(area);
        CycleReport cycle = Cycles.Meant(life, tables);
        double below = 0;
        if (amount < 0)
        {
            double shortfall = new PartConclusions(new Evidence(change.Fleet.Journal), life.Part).Shortfall(
                area,
                cycle
            );
            below = Math.Max(0, Math.Min(0, shortfall) - amount);
        }

        change.Writer.Add(new Correction(life.Part, area, amount, cycle, below));
        return cycle;
    }

    private AccountLife Life(string area) =>
        Lookup
            .OneOf([.. parts.Where(part => part.Accounts.Any(life => life.Name == area))])
            .Accounts.First(life => life.Name == area);
}
