using Olmos.Core.Runs;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Fleet.Imports;

/// <summary>A gap, and the flight hours that each of its runs was given.</summary>
internal sealed record FilledGap(Gap Gap, double HoursPerRun);

/// <summary>
/// Books a β estimate for each run of a gap, to the parts that were fitted then. A real run imported later replaces its
/// fill.
/// </summary>
internal static class GapFill
{
    public const string Flag = "gap_filled";
    public const int MostRuns = 100_000;

    /// <param name="ledger">Takes the entries.</param>
    /// <param name="fleet">The ledger as it stands.</param>
    /// <param name="engine">The engine's serial number, or its unit's name.</param>
    /// <param name="reason">Stays in the ledger.</param>
    /// <param name="hoursPerRun">Flight hours. Null takes the mean of that unit's flights.</param>
    public static FilledGap[] OfEngine(
        LedgerFile ledger,
        FleetState fleet,
        string engine,
        string reason,
        double? hoursPerRun
    )
    {
        Readout[] readouts = fleet.Contents.Readouts;
        if (!readouts.Any(readout => readout.Engine == engine || readout.Source == engine))
        {
            throw new InputException(Spelling.Unknown("engine", engine, readouts.Select(readout => readout.Engine)));
        }

        var writer = new LedgerWriter(ledger, "fill", reason);
        var filled = new List<FilledGap>();
        foreach (Gap gap in fleet.Gaps.Where(gap => gap.Engine == engine || gap.Source == engine))
        {
            double hours = hoursPerRun ?? MeanHours(fleet, gap);
            Fill(writer, fleet, gap, hours);
            filled.Add(new FilledGap(gap, hours));
        }

        return [.. filled];
    }

    private static double MeanHours(FleetState fleet, Gap gap)
    {
        IEnumerable<LedgerRun> flights = fleet.Contents.Runs.Where(run =>
            run.Roster.Source == gap.Source && !run.IsFill && run.Hours > 0
        );
        return flights.Average(run => (double?)run.Hours)
            ?? throw new InputException(
                $"the ledger has no flight of engine {Spelling.Quote(gap.Engine)} to take the hours from; give --hours"
            );
    }

    private static void Fill(LedgerWriter writer, FleetState fleet, Gap gap, double hours)
    {
        if (gap.Count > MostRuns)
        {
            throw new InputException(
                $"a gap of {gap.Count:N0} runs is over the limit of {MostRuns:N0}; book it with 'olmos fleet correct'"
            );
        }

        (AccountLife Life, Stint Stint)[] stints =
        [
            .. fleet.Accounts.Values.SelectMany(life =>
                life.Stints.Where(stint => stint.Source == gap.Source).Select(stint => (life, stint))
            ),
        ];
        for (int number = gap.First; number <= gap.Last; number++)
        {
            AccountLife[] fitted = [.. stints.Where(each => each.Stint.Covers(number)).Select(each => each.Life)];
            long roster = writer.Roster(gap.Source, gap.Engine, "", fitted.Select(life => life.Key));
            writer.AddRun(gap.Source, number, roster, Estimate(fitted, hours), isFill: true);
        }
    }

    private static RunReport Estimate(AccountLife[] fitted, double hours)
    {
        AreaReport Area(AccountLife life) => new(Regime.Initiation, life.Estimate(hours), life.Key.Part);
        var areas = fitted.Index().ToDictionary(each => $"{each.Index}", each => Area(each.Item));
        return new RunReport(RunStatus.Estimated, RunStart.Cold, 3600 * hours, 3600 * hours, [Flag], areas);
    }
}
