namespace Olmos.Flights.Recordings;

/// <summary>What the first rows of a recording show.</summary>
/// <param name="Path">The recording.</param>
/// <param name="Start">When it begins; null without dates.</param>
/// <param name="Opening">A hash of its first samples.</param>
/// <param name="Signals">A bit for each signal that it has a column for.</param>
internal sealed record Glance(string Path, DateTime? Start, ulong Opening, int Signals);
