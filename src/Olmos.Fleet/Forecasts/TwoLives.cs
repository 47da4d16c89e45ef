namespace Olmos.Fleet.Forecasts;

/// <summary>A part's life by one way of counting, at the account that ends first. Null is unknown or endless.</summary>
/// <param name="Account">That account.</param>
/// <param name="ShareUsed">Of its released life.</param>
/// <param name="HoursLeft">Flight hours.</param>
/// <param name="FlightsLeft">At the mean length of the part's flights.</param>
internal sealed record OneLife(string Account, double? ShareUsed, double? HoursLeft, double? FlightsLeft);

/// <summary>The life of a part that has both a counter and a physical account. The shorter one holds.</summary>
internal sealed record TwoLives(OneLife ByManual, OneLife ByPhysics)
{
    /// <summary>The hours left by physics over those by the manual.</summary>
    public double? Ratio => ByManual.HoursLeft > 0 ? ByPhysics.HoursLeft / ByManual.HoursLeft : null;
}
