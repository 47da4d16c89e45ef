using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>How far two signals may disagree, in percent of corrected core speed.</summary>
internal sealed record PairTolerance(double RunPct, double RecentPct, double LowPowerPct);

/// <summary>The [operating_line] table.</summary>
/// <param name="Signals">The core speed first.</param>
/// <param name="Points">Rows of their corrected values.</param>
/// <param name="HighPowerPct">The corrected core speed from which the line is sharp.</param>
/// <param name="Tolerances">In the order of <see cref="Pairs"/>.</param>
internal sealed record OperatingLineSource(
    int[] Signals,
    double[][] Points,
    double HighPowerPct,
    PairTolerance[] Tolerances
)
{
    /// <summary>Every pair of so many members, in the order that the image keeps.</summary>
    public static (int First, int Second)[] Pairs(int members) =>
        [
            .. from first in Enumerable.Range(0, members)
            from second in Enumerable.Range(first + 1, members - first - 1)
            select (first, second),
        ];

    public static OperatingLineSource Read(TomlSection table, Names names, int coreSpeed)
    {
        table.Allow("signals", "points", "high_power_pct", "tolerances");
        int[] signals = [.. table["signals"].List().Select(name => name.IndexIn("signal", names.Signals))];
        bool showPower = signals.All(signal => names.Kinds[signal] is SignalKind.Speed or SignalKind.GasTemperature);
        if (signals.Length < 2 || signals[0] != coreSpeed || !showPower || signals.Distinct().Count() < signals.Length)
        {
            throw table["signals"]
                .Error(
                    $"must name the core speed '{names.Signals[coreSpeed]}' and then other speeds or gas temperatures, "
                        + "each once"
                );
        }

        string[] columns = [.. signals.Select(signal => names.Signals[signal])];
        double[][] points = Limits.Rows(table["points"]).RisingRows(2, columns);
        for (int row = 1; row < points.Length; row++)
        {
            int flat = Enumerable
                .Range(0, columns.Length)
                .FirstOrDefault(i => points[row][i] <= points[row - 1][i], -1);
            if (flat >= 0)
            {
                throw table["points"].List()[row].Error($"{columns[flat]} must rise from row to row");
            }
        }

        double highPowerPct = table["high_power_pct"].Between(Math.Max(1, points[0][0]), points[^1][0]);
        return new OperatingLineSource(signals, points, highPowerPct, ReadTolerances(table["tolerances"], columns));
    }

    private static PairTolerance[] ReadTolerances(TomlValue list, string[] columns)
    {
        var given = new Dictionary<(int, int), PairTolerance>();
        foreach (TomlSection entry in list.Sections())
        {
            entry.Allow("pair", "run_pct", "recent_pct", "low_power_pct");
            int[] pair = [.. entry["pair"].List().Select(name => name.IndexIn("signal of the line", columns)).Order()];
            var tolerance = new PairTolerance(
                entry["run_pct"].Between(0.01, 1000),
                entry["recent_pct"].Between(0.01, 1000),
                entry.Find("low_power_pct")?.Between(0.01, 1000) ?? 1000
            );
            if (pair.Length != 2 || pair[0] == pair[1] || !given.TryAdd((pair[0], pair[1]), tolerance))
            {
                throw entry["pair"].Error("must name two signals, and no pair may come twice");
            }
        }

        return
        [
            .. Pairs(columns.Length)
                .Select(pair =>
                    given.GetValueOrDefault(pair)
                    ?? throw list.Error($"the pair of {columns[pair.First]} and {columns[pair.Second]} is missing")
                ),
        ];
    }
}
