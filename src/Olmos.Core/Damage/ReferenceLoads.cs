using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Damage;

/// <summary>Converts life between the reference loads of two sets of tables.</summary>
internal static class ReferenceLoads
{
    /// <summary>
    /// How many of an account's units one unit of another reference load is worth, at a consumed life.
    /// </summary>
    public static double UnitsOf(
        AccountTable account,
        double minMpa,
        double maxMpa,
        double temperatureK,
        double consumed
    )
    {
        if (account is CounterTable || AccountTable.IsCounter(maxMpa, temperatureK))
        {
            return 1;
        }

        if (account is CreepTable creep)
        {
            return Portable.Exp(creep.LnReferenceHours - creep.Rupture.LnHours(maxMpa, Portable.Max(1, temperatureK)));
        }

        var damage = new AreaDamage((AreaTable)account);
        damage.Latch(consumed);
        damage.Add(minMpa, maxMpa, temperatureK, 1);
        return damage.Cycles;
    }
}
