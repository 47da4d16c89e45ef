using Olmos.Core.Counters;

namespace Olmos.Flights.Runs;

/// <summary>What a run booked to one counter. A unit also knows the part's serial number.</summary>
internal sealed record CounterReport(double Cycles, string Part, double? MeasuredCycles = null, string? Serial = null)
{
    /// <summary>How it arose, which only a replay knows. They add up to <see cref="Cycles"/>.</summary>
    public CountReport[]? Counts { get; init; }
}

/// <summary>One thing that was counted.</summary>
/// <param name="What">Its kind.</param>
/// <param name="Cycles">What it added.</param>
/// <param name="TimeS">The recording's time, unless it belongs to the whole run.</param>
/// <param name="Signal">What it was counted on.</param>
/// <param name="Value">That signal at the peak, or at its lowest before the rise; or the hours.</param>
internal sealed record CountReport(
    CountKind What,
    double Cycles,
    double? TimeS = null,
    string? Signal = null,
    double? Value = null
);
