namespace Olmos.Analysis.Spectra;

/// <summary>
/// Cycles by range (rows) and mean (columns), in equal bins that include their upper edge. It is for looking at: no
/// life is worked out from bins.
/// </summary>
internal sealed record RainflowMatrix(double[] RangeEdgesMpa, double[] MeanEdgesMpa, double[][] Counts)
{
    public static RainflowMatrix Of(IReadOnlyList<LoadCycle> cycles, int bins)
    {
        static double Mean(LoadCycle cycle) => (cycle.MinMpa + cycle.MaxMpa) / 2;
        double[] ranges = Edges(0, cycles.Max(cycle => cycle.RangeMpa), bins);
        double[] means = Edges(cycles.Min(Mean), cycles.Max(Mean), bins);
        double[][] counts = [.. ranges.Skip(1).Select(_ => new double[means.Length - 1])];
        foreach (LoadCycle cycle in cycles)
        {
            counts[Bin(ranges, cycle.RangeMpa)][Bin(means, Mean(cycle))] += cycle.Count;
        }

        return new RainflowMatrix(ranges, means, counts);
    }

    private static double[] Edges(double low, double high, int bins) =>
        high - low <= 1e-12 * Math.Abs(high)
            ? [low, high]
            : [.. Enumerable.Range(0, bins).Select(i => low + (high - low) * i / bins), high];

    private static int Bin(double[] edges, double value) => Array.FindIndex(edges, 1, edge => value <= edge) - 1;
}
