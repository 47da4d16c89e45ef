namespace Olmos.Core.Counters;

/// <summary>Hears how each block's count arose. What it is told in a run adds up to the block's count.</summary>
internal interface ICountObserver
{
    /// <param name="block">Its place in the tables.</param>
    /// <param name="kind">What was counted.</param>
    /// <param name="step">When that was, or -1 for the run as a whole.</param>
    /// <param name="value">The signal then, or the hours.</param>
    /// <param name="count">What it added.</param>
    void Counted(int block, CountKind kind, long step, double value, double count);
}
