using Olmos.Core.Materials.Rupture;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Damage;

/// <summary>Sums one area's time fractions ∫dt/τ(σ, T) over a run, as hours under the reference load.</summary>
internal sealed class CreepDamage(CreepTable table, int node)
{
    private const double HoursPerStep = EngineTables.StepSeconds / 3600;

    public double Hours;
    public AreaFaults Faults;

    private readonly double _ruptureHours = Portable.Exp(table.LnReferenceHours);

    public void Begin()
    {
        Hours = 0;
        Faults = AreaFaults.None;
    }

    /// <summary>Takes a state that has lasted so many steps. Only tension creeps.</summary>
    public void Add(double[] stressMpa, double[] metalK, int steps)
    {
        double temperatureK = metalK[node];
        double stress = stressMpa[table.Area];
        if (temperatureK < table.FromK || stress <= 0)
        {
            return;
        }

        RuptureCurve rupture = table.Rupture;
        if (temperatureK > rupture.HottestK || stress > rupture.HighestMpa)
        {
            Faults |= AreaFaults.AboveCurves;
        }

        Hours += steps * HoursPerStep * Portable.Exp(table.LnReferenceHours - rupture.LnHours(stress, temperatureK));
        if (Hours >= _ruptureHours)
        {
            Hours = _ruptureHours;
            Faults |= AreaFaults.Overload;
        }
    }
}
