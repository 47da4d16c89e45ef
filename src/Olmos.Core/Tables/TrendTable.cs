using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>Which stretch of a flight gives its trend reading.</summary>
internal sealed class TrendTable(ByteReader image, int signalCount)
{
    /// <summary>The signal that power is set by. The others are compared at the same value of it.</summary>
    public readonly int Against = image.Index(signalCount);

    /// <summary>The intake pressure, or -1.</summary>
    public readonly int Pressure = image.OptionalIndex(signalCount);

    /// <summary>Cruise is flown at this core speed or more.</summary>
    public readonly double CruisePct = image.Positive();

    /// <summary>The most that the core speed may range over in a steady stretch.</summary>
    public readonly double SteadyPct = image.Positive();
}
