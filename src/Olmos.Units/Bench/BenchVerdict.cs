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
    public static double TimeTolerance(double seconds) => 2 + 0.001 * seconds;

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
            .. from pair in expected.Runs.Zip(runs)
            from limit in expected.Limits ?? []
            from check in OfLimit(pair.First, pair.Second, limit.Key, limit.Value)
            select check,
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
            TimeTolerance(expected.DurationS),
            found.DurationS,
            "0.0"
        );
    }

    private static IEnumerable<BenchCheck> OfLimit(
        RunReport expected,
        RunReport found,
        string limit,
        LimitTolerance within
    )
    {
        string what = $"run {found.Number}: {limit}";
        BenchCheck levels = Same($"{what} passed", Levels(expected, limit), Levels(found, limit));
        yield return levels;
        if (!levels.Passed)
        {
            yield break;
        }

        BenchCheck Time(string name, double dueS, double toleranceS, double seenS) =>
            Near($"{what} {name} in s", dueS, toleranceS + TimeTolerance(Math.Abs(dueS)), seenS, "0.0");
        foreach (var (due, seen) in LimitTolerance.In(expected, limit).Zip(LimitTolerance.In(found, limit)))
        {
            yield return Time("start", due.StartS, within.StartS, seen.StartS);
            yield return Time("duration", due.DurationS, within.DurationS, seen.DurationS);
            yield return Near($"{what} peak in {due.Unit}", due.Peak, within.Peak, seen.Peak, "0.00");
        }
    }

    private static string Levels(RunReport run, string limit) =>
        run.Exceedances is null ? "not watched"
        : LimitTolerance.In(run, limit) is [_, ..] all
            ? $"level {string.Join(", ", all.Select(each => each.Level + 1))}"
        : "never";

    private static IEnumerable<BenchCheck> OfArea(
        string name,
        ExpectedArea expected,
        RunReport[] runs,
        Download download
    )
    {
        double? damage = runs.All(run => run.Of(name) is not null) ? runs.Sum(run => run.Of(name)!.Damage) : null;
        double? consumed = download.ConsumedCycles(expected.Part, name);
        string booked = runs[0].Of(name)?.Regime == Regime.Counter ? "count" : "damage";
        yield return Near($"{name}: {booked}", expected.Damage, expected.Tolerance, damage, "0.0000");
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
