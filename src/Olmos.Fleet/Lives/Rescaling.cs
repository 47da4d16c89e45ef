using Olmos.Core.Damage;
using Olmos.Core.Tables;
using Olmos.Firmware.Store;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

/// <summary>
/// Counts life in the reference cycle of other tables, by the unit's own rule: up for a milder one, and never down.
/// </summary>
internal static class Rescaling
{
    /// <summary>Null for tables that are missing, or lack the account.</summary>
    public static AccountTable? TableOf(EngineTables? tables, string part, string name) =>
        tables?.Accounts.FirstOrDefault(table => table.Part == part && table.Name == name);

    public static double Factor(CycleReport from, EngineTables tables, AccountTable to, double consumed)
    {
        // An account at zero would show no factor.
        double before = Math.Max(consumed, 1);
        Account account = new AccountReport(0, 0, from, before).ToAccount(to.Name);
        account.Follow(tables, Array.IndexOf(tables.Accounts, to));
        return account.Consumed / before;
    }

    /// <summary>For life that is taken away, the safe factor is the smaller one, and may be below 1.</summary>
    public static double LeastFactor(CycleReport from, AccountTable to, double consumed) =>
        from == CycleReport.Of(to)
            ? 1
            : Math.Min(
                ReferenceLoads.UnitsOf(to, from.MinMpa, from.MaxMpa, from.TemperatureK, 0),
                ReferenceLoads.UnitsOf(to, from.MinMpa, from.MaxMpa, from.TemperatureK, consumed)
            );
}
