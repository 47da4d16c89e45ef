using System.Runtime.InteropServices;

namespace Olmos.Analysis.Spectra;

/// <summary>At least one cycle, in the order in which they are applied again and again.</summary>
internal sealed class LoadBlock(LoadCycle[] cycles)
{
    public LoadCycle[] Cycles { get; } = cycles;

    /// <summary>The cycles with equal ones added up, highest peak first.</summary>
    public LoadCycle[] Kinds { get; } = Merge(cycles);

    public double Count { get; } = cycles.Sum(cycle => cycle.Count);

    public double PeakMpa => Kinds[0].MaxMpa;

    public static LoadCycle[] Merge(IEnumerable<LoadCycle> cycles)
    {
        var counts = new Dictionary<(double Min, double Max), double>();
        foreach (LoadCycle cycle in cycles)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(counts, (cycle.MinMpa, cycle.MaxMpa), out _) += cycle.Count;
        }

        return
        [
            .. counts
                .Select(pair => new LoadCycle(pair.Key.Min, pair.Key.Max, pair.Value))
                .OrderByDescending(cycle => cycle.MaxMpa),
        ];
    }
}
