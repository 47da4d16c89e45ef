namespace Olmos.Core.Trend;

/// <summary>
/// The means over a run's steadiest five minutes of cruise. NaN stands for a signal that was not measured.
/// </summary>
internal sealed class TrendReading(int signalCount)
{
    /// <summary>False for a run without such a stretch.</summary>
    public bool IsTaken;

    /// <summary>Counted from the monitor's first sample.</summary>
    public long FirstStep;

    /// <summary>How far the engine ranged in it, in percent of core speed.</summary>
    public double UnrestPct;

    public readonly double[] Means = new double[signalCount];

    /// <summary>The means as they would be on a standard day at sea level.</summary>
    public readonly double[] Corrected = new double[signalCount];

    public TrendReading Copy()
    {
        var copy = new TrendReading(Means.Length)
        {
            IsTaken = IsTaken,
            FirstStep = FirstStep,
            UnrestPct = UnrestPct,
        };
        System.Array.Copy(Means, copy.Means, Means.Length);
        System.Array.Copy(Corrected, copy.Corrected, Corrected.Length);
        return copy;
    }
}
