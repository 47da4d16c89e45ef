using Olmos.Core.Rainflow;
using Olmos.Input;

namespace Olmos.Flights.Sequences;

/// <summary>Counts a history with the monitor's rainflow counter, and adds up equal cycles.</summary>
internal sealed class CycleTally : ICycleSink
{
    /// <summary>An entry of 36 bytes is held three times over while the dictionary grows.</summary>
    private const int BytesPerKind = 112;

    private readonly Dictionary<(double Min, double Max), double> _counts = [];

    /// <summary>The cycles, largest range first.</summary>
    /// <param name="source">What a refusal names.</param>
    public static (double Min, double Max, double Count)[] Of(
        IEnumerable<double> history,
        double gate,
        bool closesResidue,
        Place source
    )
    {
        var tally = new CycleTally();
        var residue = new Residue(Residue.Unbounded, tracksHighest: false, tally);
        var counter = new RainflowCounter(gate, residue);
        int most = new MemoryBudget().RoomFor(BytesPerKind);
        foreach (double[] values in history.Chunk(4096))
        {
            counter.Add(values, values.Length);

            // Each point of the residue may yet be a kind of its own.
            if (tally._counts.Count + residue.Length > most)
            {
                throw source.Error(
                    $"{MemoryBudget.Excess("different cycles", most)}; round the values, or give a --gate"
                );
            }
        }

        if (closesResidue)
        {
            counter.FinishClosed();
        }
        else
        {
            counter.FinishWithHalfCycles();
        }

        var cycles = new (double Min, double Max, double Count)[tally._counts.Count];
        foreach ((int i, ((double min, double max), double count)) in tally._counts.Index())
        {
            cycles[i] = (min, max, count);
        }

        Array.Sort(cycles, (a, b) => (b.Max - b.Min, a.Min, a.Max).CompareTo((a.Max - a.Min, b.Min, b.Max)));
        return cycles;
    }

    public void Add(double min, double max, double temperatureK, double count) =>
        _counts[(min, max)] = _counts.GetValueOrDefault((min, max)) + count;
}
