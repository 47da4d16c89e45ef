using Olmos.Core.Runs;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Input;

namespace Olmos.Fleet.Imports;

/// <summary>
/// Books a β estimate for each run of a gap, to the parts that were fitted then. A real run imported later replaces its
/// fill.
/// </summary>
internal static class GapFill
{
    public const string Flag = "gap_filled";
    public const int MostRuns = 100_000;

    /// <param name="writer">Takes the entries.</param>
    /// <param name="fleet">The ledger as it stands.</param>
    /// <param name="gap">The runs to fill.</param>
    /// <param name="hoursPerRun">Flight hours. Null takes the mean of that unit's flights.</param>
    public static double Apply(LedgerWriter writer, FleetState fleet, Gap gap, double? hoursPerRun)
    {
        double hours = hoursPerRun
            ?? fleet
                .Contents.Runs.Where(run => run.Roster.Source == gap.Source && !run.IsFill && run.Hours > 0)
                .Average(run => (double?)run.Hours)
            ?? throw new InputException(
                $"the ledger has no flight of engine {Spelling.Quote(gap.Engine)} to take the hours from; give --hours"
            );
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
            var run = new RunReport(
                RunStatus.Estimated,
                RunStart.Cold,
                3600 * hours,
                3600 * hours,
                [Flag],
                fitted
                    .Index()
                    .ToDictionary(
                        each => $"{each.Index}",
                        each => new AreaReport(Regime.Initiation, each.Item.Estimate(hours), each.Item.Key.Part)
                    )
            );
            writer.AddRun(
                gap.Source,
                number,
                writer.Roster(gap.Source, gap.Engine, "", fitted.Select(life => life.Key)),
                run,
                isFill: true
            );
        }

        return hours;
    }
}
