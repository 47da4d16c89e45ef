using Olmos.Flights.Runs;

namespace Olmos.Flights.Replays;

/// <summary>A run, and the recording that it was found in.</summary>
/// <param name="File">The recording.</param>
/// <param name="Report">The run.</param>
/// <param name="HasAirborneSignal">Whether the recording has a signal that times flights.</param>
/// <param name="ClockOffset">How far its clock was ahead of UTC, where a column of its own says so.</param>
internal sealed record ReplayedRun(string File, RunReport Report, bool HasAirborneSignal, TimeSpan? ClockOffset = null)
{
    /// <summary>The limits that lacked a signal in some or all of it.</summary>
    public string[] UnwatchedLimits { get; init; } = [];
}
