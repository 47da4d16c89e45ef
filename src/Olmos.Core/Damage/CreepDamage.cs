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

    private double _markedHours;
    private AreaFaults _markedFaults;

    public void Begin()
    {
        Hours = 0;
        Faults = AreaFaults.None;
    }

    /// <summary>Remembers the sum, so that <see cref="Rewind"/> can take back the time that follows.</summary>
    public void Mark()
    {
        _markedHours = Hours;
        _markedFaults = Faults;
    }

    public void Rewind()
    {
        Hours = _markedHours;
        Faults = _markedFaults;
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

    /// <summary>
    /// What an unseen time may book, given the state at full power. Take-off power is held for five minutes at most,
    /// and what an engine sustains creeps far more slowly. A fear must not use up a part.
    /// </summary>
    public double HoursUnseen(double stressMpa, double temperatureK, double steps)
    {
        const double TakeOffSteps = 600;
        const double SustainedShare = 0.15;
        const double MostShareOfLife = 0.05;
        double fullRate = temperatureK < table.FromK ? 0 : Rate(stressMpa, temperatureK);
        double sustainedRate = Portable.Max(SustainedShare * fullRate, table.InitiationBetaPerHour);
        double takeOffSteps = Portable.Min(steps, TakeOffSteps);
        double hours = HoursPerStep * (takeOffSteps * fullRate + (steps - takeOffSteps) * sustainedRate);
        return Portable.Min(hours, MostShareOfLife * table.ReleasedLife);
    }

    /// <summary>
    /// What the run so far would book more at a higher stress and temperature, judged at the given state.
    /// </summary>
    public double WideningAt(double stressMpa, double temperatureK, double upMpa, double warmerK)
    {
        const double MostFactor = 100;
        double rate = Rate(stressMpa, temperatureK);
        double factor = rate > 0 ? Rate(stressMpa + upMpa, temperatureK + warmerK) / rate : 1;
        return Hours * (Portable.Min(Portable.Max(factor, 1), MostFactor) - 1);
    }

    private double Rate(double stressMpa, double temperatureK) =>
        stressMpa > 0 ? Portable.Exp(table.LnReferenceHours - table.Rupture.LnHours(stressMpa, temperatureK)) : 0;
}
