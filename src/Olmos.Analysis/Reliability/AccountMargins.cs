using Olmos.Core.Tables;

namespace Olmos.Analysis.Reliability;

/// <summary>
/// The safety factors of one of the monitor's accounts. Its reference load is Kulyk's equivalent mode.
/// </summary>
/// <param name="Limit">The life at which the damage is one: to rupture, to dysfunction, or else to initiation.</param>
/// <param name="Strength">Null with a crack table, whose life no one curve scales.</param>
internal sealed record AccountMargins(double Limit, LifeUse Use, StrengthFactors? Strength)
{
    public static AccountMargins Of(AccountTable table, double consumed, double released)
    {
        (double limit, StrengthFactors? strength) = table switch
        {
            CreepTable creep => (
                Math.Exp(creep.LnReferenceHours),
                StrengthFactors.Of(creep.Rupture, creep.ReferenceMaxMpa, creep.ReferenceTemperatureK)
            ),
            AreaTable { Crack: { } crack } => (crack.DysfunctionCycles, null),
            _ => (((AreaTable)table).InitiationCycles, OnFatigueCurves((AreaTable)table)),
        };
        return new AccountMargins(limit, new LifeUse(consumed / limit, limit / released), strength);
    }

    private static StrengthFactors OnFatigueCurves(AreaTable area) =>
        new(factor =>
        {
            (double minMpa, double maxMpa) = (factor * area.ReferenceMinMpa, factor * area.ReferenceMaxMpa);
            return Math.Clamp(area.Material.Fatigue!.LnLife(minMpa, maxMpa, area.ReferenceTemperatureK), -1000, 1000);
        });
}
