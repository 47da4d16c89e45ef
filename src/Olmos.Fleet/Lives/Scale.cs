using Olmos.Core.Damage;
using Olmos.Core.Tables;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

/// <summary>Converts one account's life between reference cycles.</summary>
/// <param name="versions">The account in each of its engine type's tables, by their checksum.</param>
internal sealed class Scale(IReadOnlyDictionary<string, AccountTable> versions)
{
    /// <summary>A unit writes a maximum of zero for "that of the tables in use".</summary>
    public static bool AreAlike(CycleReport? a, CycleReport? b) =>
        a is null || b is null || a == b || a.MaxMpa == 0 || b.MaxMpa == 0;

    /// <summary>The checksum of tables with a reference cycle: those that are preferred if they have it.</summary>
    public string TablesWith(CycleReport reference, string preferred = "") =>
        versions
            .Keys.Prepend(preferred)
            .FirstOrDefault(key => Table(key) is { } table && CycleReport.Of(table) == reference)
        ?? "";

    public IEnumerable<AccountTable> Versions => versions.Values;

    public AccountTable? Table(string checksum) => versions.GetValueOrDefault(checksum);

    /// <summary>With tables that the ledger may not have met yet.</summary>
    public Scale With(string checksum, AccountTable table) =>
        new(new Dictionary<string, AccountTable>(versions) { [checksum] = table });

    /// <summary>For life that is used. It is the unit's own rule: up for a milder cycle, and never down.</summary>
    public double Up(CycleReport? from, CycleReport to, double consumed, string tables = "") =>
        Math.Max(1, Math.Max(Ratio(from, to, 0, tables), Ratio(from, to, consumed, tables)));

    /// <summary>For life that is released or taken away, the safe factor is the smaller one.</summary>
    public double Least(CycleReport? from, CycleReport to, double consumed, string tables = "") =>
        Math.Min(Ratio(from, to, 0, tables), Ratio(from, to, consumed, tables));

    public bool IsMilder(CycleReport cycle, CycleReport than) => Ratio(than, cycle, 0, "") > 1;

    private static double UnitsOf(AccountTable table, CycleReport cycle, double consumed) =>
        ReferenceLoads.UnitsOf(table, cycle.MinMpa, cycle.MaxMpa, cycle.TemperatureK, consumed);

    /// <summary>Where the ledger lacks the tables of a cycle, both are valued by others of the type.</summary>
    private double Ratio(CycleReport? from, CycleReport to, double consumed, string tables)
    {
        if (AreAlike(from, to))
        {
            return 1;
        }

        double ratio =
            Table(TablesWith(to, tables)) is { } own ? UnitsOf(own, from!, consumed)
            : versions.Values.FirstOrDefault() is { } other ? UnitsOf(other, from!, 0) / UnitsOf(other, to, 0)
            : 1;
        return double.IsFinite(ratio) && ratio > 0 ? ratio : 1;
    }
}
