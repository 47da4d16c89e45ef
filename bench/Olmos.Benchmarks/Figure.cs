using System.Diagnostics;

namespace Olmos.Benchmarks;

/// <summary>A measured figure, its target, and the measurements that it comes from.</summary>
internal sealed record Figure(string Name, double Value, string From, double? AtMost = null, double? AtLeast = null)
{
    public string Target =>
        AtMost is not null ? $"≤ {AtMost:#,0.##}"
        : AtLeast is not null ? $"≥ {AtLeast:#,0.##}"
        : "";

    public bool? IsMet => AtMost is null && AtLeast is null ? null : Value <= AtMost || Value >= AtLeast;

    /// <summary>
    /// The shortest time of each piece of work, in seconds. They take turns, so that a ratio is of times taken under
    /// the same conditions, and go on for some seconds, so that the runtime has optimised them.
    /// </summary>
    public static double[] Seconds(params Action[] work)
    {
        double[] best = [.. work.Select(_ => double.MaxValue)];
        var all = Stopwatch.StartNew();
        for (int round = 0; round < 5 || all.Elapsed.TotalSeconds < 4; round++)
        {
            for (int i = 0; i < work.Length; i++)
            {
                long start = Stopwatch.GetTimestamp();
                work[i]();
                best[i] = Math.Min(best[i], Stopwatch.GetElapsedTime(start).TotalSeconds);
            }
        }

        return best;
    }
}
