using Olmos.Flights.Runs;

namespace Olmos.Flights.Replays;

/// <summary>A run, the recording that it was found in, and whether that has a signal which times flights.</summary>
internal sealed record ReplayedRun(string File, RunReport Report, bool HasAirborneSignal);
