using Olmos.Core.Counters;
using Olmos.Core.Tables;
using Olmos.Flights.Runs;

namespace Olmos.Flights.Replays;

/// <summary>Gathers what the blocks count in a run, and gives each counter its share.</summary>
internal sealed class CountCollector(EngineTables tables, Func<long, double> timeOf) : ICountObserver
{
    private readonly List<(int Block, CountReport Count)> _counts = [];

    public void Counted(int block, CountKind kind, long step, double value, double count)
    {
        BlockTable table = tables.Rules.Blocks[block];
        bool isPlainTime = kind == CountKind.Hours && table.Kind == BlockKind.Events;

        // A run's first rise comes from rest, and the block tells where it arrived.
        bool hasValue = kind != CountKind.Unseen && (kind != CountKind.Cycle || value <= table.Rows!.X[^1] + 1e-6);
        string? signal = isPlainTime ? null : tables.SignalName(table.Signal);
        _counts.Add((block, new(kind, count, step < 0 ? null : timeOf(step), signal, hasValue ? value : null)));
    }

    /// <summary>The run that has just ended, with how its counts arose.</summary>
    public RunReport Explain(RunReport run)
    {
        CounterReport Explained(CounterTable table)
        {
            CounterReport booked = run.Counters![table.Name];
            List<CountReport> counts =
            [
                .. _counts
                    .Where(each => table.Weights[each.Block] > 0)
                    .Select(each => each.Count with { Cycles = table.Weights[each.Block] * each.Count.Cycles })
                    .OrderBy(count => count.TimeS ?? double.MaxValue),
            ];
            double estimated = booked.Cycles - counts.Sum(count => count.Cycles);
            return booked with
            {
                Counts = estimated > 1e-9 * booked.Cycles ? [.. counts, new(CountKind.Unseen, estimated)] : [.. counts],
            };
        }

        run = run.Counters is null
            ? run
            : run with
            {
                Counters = tables.Rules.Counters.ToDictionary(table => table.Name, Explained),
            };
        _counts.Clear();
        return run;
    }
}
