namespace Olmos.Flights.Replays;

/// <summary>The heat and the open cycles that a run left for the next.</summary>
/// <param name="State">As the monitor keeps them.</param>
/// <param name="Utc">When it left them; null if that is not known.</param>
internal sealed record LeftOver(double[] State, DateTime? Utc);
