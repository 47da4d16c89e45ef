using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Counters;

/// <summary>One counting rule, at work on the run under way.</summary>
internal abstract class Block(BlockTable table, int index)
{
    /// <summary>A landing every ten minutes, for unseen time.</summary>
    public const double CircuitsPerHour = 6;

    /// <summary>A value that a change of unit or an interpolation leaves this far above a row is on it.</summary>
    protected const double Rounding = 1e-9;

    public readonly BlockTable Table = table;
    public ICountObserver? Observer;

    /// <summary>The signal went above the last row of the table.</summary>
    public bool IsAboveTable;

    /// <summary>What was seen so far.</summary>
    public abstract double Seen { get; }

    public abstract void Begin();

    /// <param name="step">Counted from the monitor's first.</param>
    /// <param name="value">The signal, or what stands in for it.</param>
    /// <param name="faults">The signal's.</param>
    public abstract void Step(long step, double value, int faults);

    /// <summary>The most that it may have missed.</summary>
    public abstract double Missed(Hidden hidden);

    /// <summary>Tells the observer of what belongs to the run as a whole.</summary>
    public abstract void Explain();

    public void Tell(CountKind kind, long step, double value, double count)
    {
        if (count > 0)
        {
            Observer?.Counted(index, kind, step, value, count);
        }
    }

    /// <summary>The largest count among the rows that a value from here up can take.</summary>
    protected static double Worst(Curve rows, double from)
    {
        double worst = 0;
        for (int i = 0; i < rows.X.Length; i++)
        {
            worst = rows.X[i] >= from ? Portable.Max(worst, rows.Y[i]) : worst;
        }

        return worst;
    }
}
