using Olmos.Core.Damage;
using Olmos.Core.Tables;

namespace Olmos.Analysis.Forecasts;

internal readonly record struct StressCycle(double MinMpa, double MaxMpa, double TemperatureK);

/// <summary>One flight's cycles at one area. Unlike their damage, they do not depend on the life used.</summary>
internal sealed record FlightCycles(double Hours, StressCycle[] Cycles)
{
    public double Damage(AreaTable area, double consumed)
    {
        var damage = new AreaDamage(area);
        damage.Latch(consumed);
        foreach (StressCycle cycle in Cycles)
        {
            damage.Add(cycle.MinMpa, cycle.MaxMpa, cycle.TemperatureK, 1);
        }

        return damage.Cycles;
    }
}
