using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;
using Olmos.Reports;

namespace Olmos.Flights.Reports;

/// <summary>
/// What the manuals' rules made of some runs. Each kind of listing is empty for tables without its rule.
/// </summary>
/// <param name="runs">With their labels.</param>
/// <param name="accounts">After them.</param>
/// <param name="replayed">The same runs, if they come from recordings.</param>
internal sealed class RulesSummary(
    IReadOnlyList<(string Label, RunReport Report)> runs,
    LifeAccounts accounts,
    IReadOnlyList<ReplayedRun>? replayed
)
{
    /// <summary>The counts of more runs than this are explained together.</summary>
    private const int MostRunsExplained = 5;

    private const int CountersPerTable = 8;

    private readonly EngineTables _tables = accounts.Tables;

    /// <summary>When something happened: the moment, or without dates the recording's own time.</summary>
    public static string When(RunReport run, double timeS) =>
        run.StartUtc?.AddSeconds(timeS - (run.StartS ?? 0)) is { } utc ? $"{utc:u}" : $"{timeS:0.#} s";

    public static string Passed(ExceedanceReport exceedance)
    {
        LevelReport level = exceedance.Levels[exceedance.Level];
        return $"{(exceedance.IsLow ? "below" : "above")} {ShownUnit.Text(level.Value, exceedance.Unit)} "
            + $"for {level.BeyondS:0.#} s; "
            + (level.AllowedS > 0 ? $"{level.AllowedS:0.#} s allowed" : "never allowed")
            + (exceedance.Stays is { } stays ? $"\n{stays} stays, added up" : "")
            + (exceedance.IsCutShort == true ? "\nits end was not seen" : "");
    }

    public IEnumerable<Listing> Counts()
    {
        CounterTable[] counters = _tables.Rules.Counters;
        if (counters.Length == 0 || runs.Count == 0)
        {
            yield break;
        }

        string[] Row(CounterTable counter, IEnumerable<RunReport> some)
        {
            CounterReport[] booked = [.. some.Select(run => run.Counters![counter.Name])];
            return
            [
                counter.Name,
                Figures.Cycles(booked.Sum(each => each.Cycles)),
                CountWords.UnitOf(counter),
                CountWords.Summary(booked.SelectMany(each => each.Counts ?? []), _tables),
            ];
        }

        string[] headers = ["Counter", ">Counted", "", "How"];
        if (runs.Count <= MostRunsExplained)
        {
            yield return new(
                "Counts",
                ["Run", .. headers],
                [
                    .. runs.SelectMany(
                        _ => counters,
                        (run, counter) => (string[])[run.Label, .. Row(counter, [run.Report])]
                    ),
                ]
            );
            yield break;
        }

        foreach (CounterTable[] some in counters.Chunk(CountersPerTable))
        {
            yield return new(
                "Counts per run",
                ["Run", .. some.Select(counter => $">{counter.Name}, {CountWords.UnitOf(counter)}")],
                [
                    .. runs.Select(run =>
                        (string[])
                            [run.Label, .. some.Select(each => Figures.Cycles(run.Report.Counters![each.Name].Cycles))]
                    ),
                ]
            );
        }

        yield return new(
            $"Counts of all {runs.Count:#,0} runs",
            headers,
            [.. counters.Select(counter => Row(counter, runs.Select(run => run.Report)))]
        );
    }

    public IEnumerable<Listing> Exceedances()
    {
        string[][] rows =
        [
            .. runs.SelectMany(
                run => run.Report.Exceedances ?? [],
                (run, each) =>
                    (string[])
                        [
                            run.Label,
                            each.Limit,
                            When(run.Report, each.StartS),
                            $"{each.DurationS:0.#} s",
                            ShownUnit.Text(each.Peak, each.Unit),
                            $"{each.Signal} {Passed(each)}",
                        ]
            ),
        ];
        string[] unwatched = [.. (replayed ?? []).SelectMany(run => run.UnwatchedLimits).Distinct()];
        if (rows.Length > 0)
        {
            yield return new("Exceedances", ["Run", "Limit", ">From", ">For", ">Peak", "Level passed"], rows);
        }
        else if (_tables.Rules.Limits.Length > 0 && runs.Count > 0)
        {
            yield return Listing.Note(unwatched.Length == 0 ? "No limit was exceeded." : "No exceedance was seen.");
        }

        if (unwatched.Length > 0)
        {
            yield return Listing.Note($"Not always watched, for want of a signal: {string.Join(", ", unwatched)}.");
        }
    }

    public IEnumerable<Listing> Readings()
    {
        (string Label, RunReport Report)[] read = [.. runs.Where(run => run.Report.Trend is not null)];
        (string Name, ShownUnit Unit)[] signals =
        [
            .. _tables
                .Signals.Select((signal, i) => (signal.Name, ShownUnit.Of(_tables, i)))
                .Where(signal => read.Any(run => run.Report.Trend!.Corrected.ContainsKey(signal.Name))),
        ];
        string[] Row(string label, RunReport run) =>
            [
                label,
                When(run, run.Trend!.StartS),
                .. signals.Select(signal =>
                    run.Trend.Corrected.TryGetValue(signal.Name, out double value)
                        ? $"{signal.Unit.From(value):#,0.0}"
                        : ""
                ),
            ];
        if (read.Length > 0)
        {
            yield return new(
                "Trend readings, from the steadiest five minutes of cruise, corrected to a standard day",
                ["Run", ">From", .. signals.Select(signal => $">{signal.Name}, {signal.Unit.Name}")],
                [.. read.Select(run => Row(run.Label, run.Report))]
            );
        }

        if (_tables.Rules.Trend is { } trend && read.Length < runs.Count)
        {
            yield return Listing.Note(
                (runs.Count == 1 ? "The run has" : $"{runs.Count - read.Length} of {runs.Count} runs gave")
                    + " no trend reading, which needs five steady minutes of cruise with "
                    + $"{_tables.SignalName(trend.Against)} and {_tables.SignalName(_tables.Run.Intake)} measured."
            );
        }
    }

    public IEnumerable<Listing> Lives()
    {
        CounterTable[] counters = _tables.Rules.Counters;
        if (counters.Length == 0)
        {
            yield break;
        }

        double Consumed(int counter) => accounts.ConsumedCycles(_tables.FirstCounter + counter);
        yield return new(
            "Lives by the counters",
            ["Part", "Counter", "In", ">Life used", ">Released", ">Life left", ">Share left"],
            [
                .. counters.Select(
                    (counter, i) =>
                        (string[])
                            [
                                counter.Part,
                                counter.Name,
                                CountWords.UnitOf(counter),
                                .. Figures.Life(Consumed(i), counter.ReleasedLife),
                            ]
                ),
            ]
        );
        TwoLives[] both = TwoLives.Of(accounts, [.. runs.Select(run => run.Report)]);
        if (both.Length > 0)
        {
            yield return TwoLives.Listing(both);
        }

        string[] fromNew =
        [
            .. _tables
                .Accounts.Where(table => table is CounterTable || both.Any(part => part.Part == table.Part))
                .Where(IsFromNew)
                .Select(table => table.Name),
        ];
        if (replayed is not null && fromNew.Length > 0)
        {
            yield return Listing.Note(
                $"Taken as new before these runs: {string.Join(", ", fromNew)}. "
                    + "Give the life used until then with --consumed NAME=LIFE."
            );
        }
    }

    private bool IsFromNew(AccountTable table) =>
        accounts.ConsumedCycles(Array.IndexOf(_tables.Accounts, table))
        <= 1.000001 * runs.Sum(run => run.Report.Of(table.Name)!.Damage);
}
