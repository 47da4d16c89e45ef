using Olmos.Core.Damage;
using Olmos.Core.Tables;

namespace Olmos.TableCompiler.Fit;

/// <summary>An area's stress and temperature through a mission, and the damage that they do.</summary>
internal sealed record AreaHistory(double[] StressMpa, double[] TemperatureK)
{
    public AreaDamage Fatigue(AreaTable area, double consumed)
    {
        var damage = new AreaDamage(area);
        damage.Latch(consumed);
        Cycles.Count(StressMpa, TemperatureK, area.GateMpa, area.UsesHighestTemperature, damage);
        return damage;
    }

    /// <summary>In reference hours. The history must have a value at each of the monitor's steps.</summary>
    public double CreepHours(CreepTable table)
    {
        var damage = new CreepDamage(table, node: 0);
        (double[] stressMpa, double[] metalK) = (new double[table.Area + 1], new double[1]);
        for (int step = 1; step < StressMpa.Length; step++)
        {
            (stressMpa[table.Area], metalK[0]) = (StressMpa[step], TemperatureK[step]);
            damage.Add(stressMpa, metalK, steps: 1);
        }

        return damage.Hours;
    }
}
