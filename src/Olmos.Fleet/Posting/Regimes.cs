using System.Collections.Concurrent;
using Olmos.Analysis.Forecasts;
using Olmos.Core.Damage;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

/// <summary>
/// Estimates what a run would have booked in the other regime. A crack may grow faster or much slower than it took to
/// start, so a run in the wrong one can be too low either way.
/// </summary>
internal sealed class Regimes(Journal journal)
{
    private readonly ConcurrentDictionary<AreaTable, double> _ratios = new();
    private readonly Lock _file = new();

    /// <summary>A recorded run has its cycles, which give its damage at any life.</summary>
    /// <param name="run">The run.</param>
    /// <param name="column">The account's place in it.</param>
    /// <param name="area">The account in the tables to go by, in whose reference cycle the rest and the answer
    /// are.</param>
    /// <param name="life">Before the run.</param>
    /// <param name="booked">By the run.</param>
    public double Otherwise(LedgerRun run, int column, AreaTable area, double life, double booked)
    {
        if (CyclesOf(run) is { } stored)
        {
            var damage = new AreaDamage(area);
            damage.Latch(life);
            foreach (
                StressCycle cycle in StoredCycles.Read(stored)[
                    Array.IndexOf(run.Roster.Image!.Areas, run.Roster.TableOf(column))
                ]
            )
            {
                damage.Add(cycle.MinMpa, cycle.MaxMpa, cycle.TemperatureK, 1);
            }

            return damage.Cycles;
        }

        double ratio = _ratios.GetOrAdd(area, _ => Ratio(run.Roster.Tables, area));
        return booked * (run.IsPropagating(column) ? 1 / ratio : ratio);
    }

    private byte[]? CyclesOf(LedgerRun run)
    {
        lock (_file)
        {
            return StoredCycles.Of(journal.File, run);
        }
    }

    /// <summary>
    /// Propagation over initiation: as the runs with these tables have measured it, or else by the β.
    /// </summary>
    private double Ratio(string tables, AreaTable area)
    {
        double? Mean(bool isPropagating) =>
            journal
                .Rosters.Where(roster => roster.Tables == tables)
                .Select(roster => (roster.KnownRuns, Column: roster.ColumnOf(area.Part, area.Name)))
                .Where(each => each.Column >= 0)
                .SelectMany(each =>
                    each.KnownRuns.Where(run => !run.IsEstimated && run.IsPropagating(each.Column) == isPropagating)
                        .Select(run => (double?)run.Damage(each.Column))
                )
                .Average();
        double?[] ratios = [Mean(true) / Mean(false), area.PropagationBetaPerHour / area.InitiationBetaPerHour];
        return ratios.FirstOrDefault(each => each is > 0 and < double.PositiveInfinity) ?? 1;
    }
}
