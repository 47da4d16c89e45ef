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
/// hour under the reference load.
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

    public static AccountReport Of(Account account) =>
        new(
            account.Released,
            account.BetaPerRunHour,
            new CycleReport(account.ReferenceMinMpa, account.ReferenceMaxMpa, account.ReferenceTemperatureK),
            account.IsKnown ? account.Consumed : null,
            account.IsKnown ? null : account.Consumed,
            account.WasRescaled,
            AccountTable.IsCreep(account.Area) ? "creep" : null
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
