using Olmos.Core.Rainflow;

namespace Olmos.Flights.Sequences;

/// <summary>Counts a history with the monitor's rainflow counter, and adds up equal cycles.</summary>
internal sealed class CycleTally : ICycleSink
{
    private readonly Dictionary<(double Min, double Max), double> _counts = [];

    /// <summary>The cycles, largest range first.</summary>
    public static (double Min, double Max, double Count)[] Of(
        IEnumerable<double> history,
        double gate,
        bool closesResidue
    )
    {
        var tally = new CycleTally();
        var counter = new RainflowCounter(gate, new Residue(Residue.Unbounded, tracksHighest: false, tally));
        foreach (double[] values in history.Chunk(4096))
        {
            counter.Add(values, values.Length);
        }

        if (closesResidue)
        {
            counter.FinishClosed();
        }
        else
        {
            counter.FinishWithHalfCycles();
        }

        return
        [
            .. tally
                ._counts.Select(pair => (pair.Key.Min, pair.Key.Max, pair.Value))
                .OrderByDescending(cycle => cycle.Max - cycle.Min)
                .ThenBy(cycle => cycle.Min),
        ];
    }

    public void Add(double min, double max, double temperatureK, double count) =>
        _counts[(min, max)] = _counts.GetValueOrDefault((min, max)) + count;
}
