using System.Text.Json.Serialization;
using Olmos.Core.Tables;
using Olmos.Firmware.Store;
using Olmos.Input;

namespace Olmos.Units.Downloads;

internal sealed record CycleReport(double MinMpa, double MaxMpa, double TemperatureK)
{
    public static CycleReport Of(AccountTable table) =>
        new(table.ReferenceMinMpa, table.ReferenceMaxMpa, table.ReferenceTemperatureK);
}

/// <summary>
/// An account. One that is not known has no consumed life, only a lower bound. In one of kind "creep", a cycle is an
/// hour under the reference load. One of kind "counter" counts as its manual does, in cycles or in hours.
/// </summary>
internal sealed record AccountReport(
    double ReleasedCycles,
    double BetaPerRunHour,
    CycleReport ReferenceCycle,
    double? ConsumedCycles = null,
    double? AtLeastCycles = null,
    bool Rescaled = false,
    string? Kind = null
)
{
    public const double Rounding = RefitCheck.Rounding;

    [JsonIgnore]
    public bool IsCounter => AccountTable.IsCounter(ReferenceCycle.MaxMpa, ReferenceCycle.TemperatureK);

    /// <summary>What a message calls it.</summary>
    [JsonIgnore]
    public string Noun => IsCounter ? "counter" : "area";

    /// <summary>Only for a counter that counts hours.</summary>
    public bool? InHours => IsCounter && ReferenceCycle.MaxMpa == CounterTable.HoursMark ? true : null;

    /// <summary>Nothing converts between two of these.</summary>
    [JsonIgnore]
    public string CountsIn =>
        InHours is true ? "a counter's hours"
        : IsCounter ? "a counter's cycles"
        : "reference cycles";

    public static AccountReport Of(Account account) =>
        new(
            account.Released,
            account.BetaPerRunHour,
            new CycleReport(account.ReferenceMinMpa, account.ReferenceMaxMpa, account.ReferenceTemperatureK),
            account.IsKnown ? account.Consumed : null,
            account.IsKnown ? null : account.Consumed,
            account.WasRescaled,
            AccountTable.IsCreep(account.Area) ? "creep"
                : account.IsCounter ? "counter"
                : null
        );

    /// <summary>No life or β is negative or too large, and some life is released.</summary>
    public bool IsInRange() =>
        ConsumedCycles is null or (>= 0 and <= 1e30)
        && AtLeastCycles is null or (>= 0 and <= 1e30)
        && ReleasedCycles is > 0 and <= 1e30
        && BetaPerRunHour is >= 0 and <= 1e30;

    public Account ToAccount(string area) =>
        new(area)
        {
            Consumed = ConsumedCycles ?? AtLeastCycles ?? 0,
            IsKnown = ConsumedCycles is not null,
            WasRescaled = Rescaled,
            Released = ReleasedCycles,
            BetaPerRunHour = BetaPerRunHour,
            ReferenceMinMpa = ReferenceCycle.MinMpa,
            ReferenceMaxMpa = ReferenceCycle.MaxMpa,
            ReferenceTemperatureK = ReferenceCycle.TemperatureK,
        };
}

/// <summary>A part and its accounts. The serial number is empty where no part has been declared fitted.</summary>
internal sealed record PartReport(string Part, string Serial, Dictionary<string, AccountReport> Accounts)
{
    public static PartReport Of(Part part) =>
        new(
            part.Name,
            part.Serial,
            part.Accounts.Cast<Account>().ToDictionary(account => account.Area, AccountReport.Of)
        );

    public static PartReport[] AllOf(AccountBook book) => [.. book.Parts.Cast<Part>().Select(Of)];

    /// <summary>A part for this position, with lives counted in the reference cycles that it has now.</summary>
    public PartReport Fitted(string serial, Func<string, double> consumedCycles) =>
        new(
            Part,
            serial,
            Accounts.ToDictionary(
                pair => pair.Key,
                pair =>
                    pair.Value with
                    {
                        ConsumedCycles = consumedCycles(pair.Key),
                        AtLeastCycles = null,
                        Rescaled = false,
                    }
            )
        );

    /// <summary>
    /// The areas at which this shows more life used than another report of the part, beyond rounding.
    /// </summary>
    public string[] AreasAbove(PartReport other) =>
        [
            .. Accounts
                .Where(pair =>
                    pair.Value.ConsumedCycles
                    > other.Accounts.GetValueOrDefault(pair.Key)?.ConsumedCycles + AccountReport.Rounding
                )
                .Select(pair => pair.Key),
        ];

    /// <summary>A sentence for each account that another report of the position counts in another way.</summary>
    public IEnumerable<string> CountedOtherwiseIn(PartReport later) =>
        from pair in Accounts
        let now = later.Accounts.GetValueOrDefault(pair.Key)
        where now is not null && now.CountsIn != pair.Value.CountsIn
        select $"{Spelling.Quote(pair.Key)} of {Spelling.Quote(Part)} was kept in {pair.Value.CountsIn}, "
            + $"and the tables keep it in {now.CountsIn}";

    public Part ToPart()
    {
        var part = new Part(Part, Serial);
        part.Accounts.AddRange(Accounts.Select(pair => pair.Value.ToAccount(pair.Key)).ToArray());
        return part;
    }

    public void Check(Place place)
    {
        foreach ((string area, AccountReport account) in Accounts)
        {
            if (!account.IsInRange())
            {
                throw place.Error(
                    $"area {Spelling.Quote(area)} of {Spelling.Quote(Part)}: a life or β is negative or too large, "
                        + "or the released life is zero"
                );
            }
        }
    }
}
