namespace Olmos.Fleet.Forecasts;

/// <summary>Whose usage a forecast rests on.</summary>
internal enum Basis
{
    Part,
    Fleet,
    Tables,
}

/// <summary>
/// An account's life. Hours are flight hours, and null where they are endless or the life is not known.
/// </summary>
internal sealed record AccountForecast(
    string Area,
    bool IsKnown,
    double Consumed,
    double? Released,
    Basis Basis,
    double PerHour,
    double? HoursLeft,
    double? HoursLeftLow,
    double? HoursLeftHigh
)
{
    /// <summary>For a counter, "cycles" or "hours" as the manual counts them.</summary>
    public string? CountedIn { get; init; }

    public double? ShareLeft => IsKnown ? 1 - Consumed / Released : null;
}

/// <summary>A part's life, which is that of its limiting account.</summary>
/// <param name="Type">Its engine type.</param>
/// <param name="Part">Its name in the tables.</param>
/// <param name="Serial">Its serial number.</param>
/// <param name="Engine">Where it is, or was last.</param>
/// <param name="IsFitted">False after its removal.</param>
/// <param name="IsScrapped">It may not be fitted again.</param>
/// <param name="HoursFlown">In the ledger's runs.</param>
/// <param name="Limit">The account that runs out first, or one that is not known.</param>
/// <param name="Accounts">All of them.</param>
/// <param name="RetireUtc">At the engine's pace so far.</param>
/// <param name="RetireEarliestUtc">At the low end of the band.</param>
/// <param name="RetireLatestUtc">At the high end.</param>
/// <param name="PropagationGainHours">Hours over a whole life, against retiring at crack initiation.</param>
/// <param name="MonitoringGainHours">Hours over a whole life, against booking the tables' β.</param>
internal sealed record PartForecast(
    string Type,
    string Part,
    string Serial,
    string Engine,
    bool IsFitted,
    bool IsScrapped,
    double HoursFlown,
    AccountForecast Limit,
    AccountForecast[] Accounts,
    DateTime? RetireUtc,
    DateTime? RetireEarliestUtc,
    DateTime? RetireLatestUtc,
    double? PropagationGainHours,
    double? MonitoringGainHours
)
{
    /// <summary>Null unless it has both a counter and a physical account.</summary>
    public TwoLives? SideBySide { get; init; }
}
