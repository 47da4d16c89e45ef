using Olmos.Core.Tables;
using Olmos.Reports;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

/// <summary>What accounts are counted in, in words.</summary>
internal static class CycleText
{
    public const string Hours = "hours";

    /// <summary>"cycles" or "hours" for a counter, which has no reference cycle. Null for any other account.</summary>
    public static string? CounterUnit(this CycleReport cycle) =>
        !AccountTable.IsCounter(cycle.MaxMpa, cycle.TemperatureK) ? null
        : cycle.MaxMpa == CounterTable.HoursMark ? Hours
        : "cycles";

    public static string Text(this CycleReport cycle) =>
        cycle.CounterUnit() is { } unit
            ? $"{unit} as the manual counts them"
            : $"{cycle.MinMpa:0.#} to {cycle.MaxMpa:0.#} MPa at {cycle.TemperatureK:0.#} K";

    /// <summary>The heading of a column that names these.</summary>
    public static string Heading(this IEnumerable<AccountLife> lives) =>
        lives.Any(life => life.IsCounter) ? "Account" : "Area";

    /// <summary>A sentence that says what the lives on a page are in.</summary>
    public static string Units(this IEnumerable<AccountLife> lives)
    {
        ILookup<bool, AccountLife> isCounter = lives.ToLookup(life => life.IsCounter);
        const string ByManual = "cycles or hours as the manual counts them";
        return !isCounter.Contains(true) ? $"Life is in {Figures.Units(hasCreep: true)}."
            : !isCounter.Contains(false) ? $"Life is in {ByManual}."
            : $"A counter's life is in {ByManual}, and an area's in {Figures.Units(hasCreep: true)}.";
    }
}
