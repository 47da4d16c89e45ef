using Olmos.Flights.Runs;
using Olmos.Units.Downloads;

namespace Olmos.Units.Bench;

/// <summary>One thing that a bench test compares.</summary>
internal sealed record BenchCheck(string What, string Expected, string Found, bool Passed);

/// <summary>Compares a unit's last runs and its accounts with what a bench test expects.</summary>
internal static class BenchVerdict
{
    /// <summary>
    /// Start and stop each fall within a step, and a generator's clock and a unit's may differ by 0.1 %.
    /// </summary>
    private static double DurationTolerance(double seconds) => 2 + 0.001 * seconds;

    public static BenchCheck[] Of(Expectation expected, Download download)
    {
        RunReport[] runs = [.. download.Runs.TakeLast(expected.Runs.Length)];
        int count = download.RunCount - expected.RunCountBefore ?? runs.Length;
        bool hasLastRun = runs.LastOrDefault()?.Number == download.RunCount;
        BenchCheck counted = Same("runs", $"{expected.Runs.Length}", $"{(hasLastRun ? count : 0)}");
        if (!counted.Passed || runs.Length < expected.Runs.Length)
        {
            return [counted with { Passed = false }];
        }

        return
        [
            counted,
            .. expected.Runs.Zip(runs).SelectMany(pair => OfRun(pair.First, pair.Second, expected.Tables)),
            .. expected.Areas.SelectMany(area => OfArea(area.Key, area.Value, runs, download)),
        ];
    }

    private static IEnumerable<BenchCheck> OfRun(RunReport expected, RunReport found, string tables)
    {
        string run = $"run {found.Number}";
        yield return Same($"{run}: tables", tables, found.Tables ?? "none");
        yield return Same($"{run}: status", FlagNames.Name(expected.Status), FlagNames.Name(found.Status));
        yield return Same($"{run}: start", FlagNames.Name(expected.Start), FlagNames.Name(found.Start));
        yield return Same($"{run}: flagged", Flagged(expected), Flagged(found));
        yield return Near(
            $"{run}: duration in s",
            expected.DurationS,
            DurationTolerance(expected.DurationS),
            found.DurationS,
            "0.0"
        );
    }

    private static IEnumerable<BenchCheck> OfArea(
        string name,
        ExpectedArea expected,
        RunReport[] runs,
        Download download
    )
    {
        double? damage = runs.All(run => run.Of(name) is not null) ? runs.Sum(run => run.Of(name)!.Damage) : null;
        double? consumed = download.ConsumedCycles(expected.Part, name);
        yield return Near($"{name}: damage", expected.Damage, expected.Tolerance, damage, "0.0000");
        yield return Near(
            $"{name}: account",
            expected.ConsumedBefore + expected.Damage,
            expected.Tolerance,
            consumed,
            "0.0000"
        );
    }

    // Which check catches the edge of a fault depends on when the unit samples, so only what was flagged is compared.
    private static string Flagged(RunReport run)
    {
        IEnumerable<string> subjects = run.Flags.Select(flag => flag[(flag.IndexOf(':') + 1)..]).Distinct();
        return run.Flags.Length == 0 ? "nothing" : string.Join(" ", subjects.Order(StringComparer.Ordinal));
    }

    private static BenchCheck Same(string what, string expected, string found) =>
        new(what, expected, found, expected == found);

    private static BenchCheck Near(string what, double expected, double tolerance, double? found, string format) =>
        new(
            what,
            $"{expected.ToString(format, null)} ± {tolerance.ToString(format, null)}",
            found?.ToString(format, null) ?? "unknown",
            Math.Abs(found - expected ?? double.NaN) <= tolerance
        );
}
