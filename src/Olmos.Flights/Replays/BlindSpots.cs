using Olmos.Core.Tables;
using Olmos.Flights.Runs;

namespace Olmos.Flights.Replays;

/// <summary>Where no exceedance, or no count, may only mean that nothing could be seen.</summary>
internal static class BlindSpots
{
    private const int MostRunsNamed = 5;

    private static readonly string[] LostFlags = ["failed", "substituted", "interpolated"];

    /// <summary>The limits that lacked a signal in some or all of a run.</summary>
    public static string[] UnwatchedLimits(EngineTables tables, RunReport run, Func<int, bool> isRecorded)
    {
        bool IsLost(int signal) =>
            signal >= 0
            && (
                !isRecorded(signal) || LostFlags.Any(flag => run.Flags.Contains($"{flag}:{tables.SignalName(signal)}"))
            );
        return
        [
            .. tables
                .Rules.Limits.Where(limit =>
                    IsLost(limit.Signal)
                    || IsLost(limit.WhenSignal)
                    || (limit.Phase >= LimitPhase.Flight && IsLost(tables.Run.Airborne))
                )
                .Select(limit => limit.Name),
        ];
    }

    public static IEnumerable<string> Warnings(EngineTables tables, IReadOnlyList<ReplayedRun> runs)
    {
        IEnumerable<(string Runs, string Names)> Where(
            IEnumerable<string> names,
            Func<ReplayedRun, string, bool> test
        ) =>
            names
                .GroupBy(name => Numbers([.. runs.Index().Where(run => test(run.Item, name)).Select(run => run.Index)]))
                .Where(alike => alike.Key is not null)
                .Select(alike => (alike.Key!, string.Join(", ", alike)));

        foreach (
            (string numbers, string names) in Where(tables.Rules.Limits.Select(limit => limit.Name), (run, name) =>
                run.UnwatchedLimits.Contains(name)
            )
        )
        {
            yield return $"{names} could not be watched throughout {numbers}, "
                + "as a signal was lost, not believed or not recorded";
        }

        foreach (
            (string numbers, string names) in Where(
                tables.Rules.Counters.Select(counter => counter.Name),
                (run, name) =>
                    run.Report.Counters![name].Cycles == 0 && !(run.HasAirborneSignal && run.Report.FlightS == 0)
            )
        )
        {
            yield return $"{names} counted nothing in {numbers}; unless that was a ground run, check the rule's "
                + "thresholds, and the unit and the 100 % of its signal";
        }
    }

    /// <summary>Null for none.</summary>
    private static string? Numbers(int[] indices) =>
        indices.Length == 0
            ? null
            : $"run{(indices.Length > 1 ? "s" : "")} "
                + string.Join(", ", indices.Take(MostRunsNamed).Select(i => i + 1))
                + (indices.Length > MostRunsNamed ? $" and {indices.Length - MostRunsNamed} more" : "");
}
