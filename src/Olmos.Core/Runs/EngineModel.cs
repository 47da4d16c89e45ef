using Olmos.Core.Damage;
using Olmos.Core.Gas;
using Olmos.Core.Stress;
using Olmos.Core.Tables;
using Olmos.Core.Thermal;

namespace Olmos.Core.Runs;

/// <summary>The stages that follow the checks, for the states before and after a run's own steps.</summary>
internal sealed class EngineModel : ICoolingObserver
{
    public readonly GasModels Gas;
    public readonly MetalTemperatures Metal;
    public readonly Cooling Cooling;
    public readonly AreaStresses Stresses;
    public readonly DamageSums Damage;
    public readonly OpenCycles OpenCycles;
    public IStepObserver? Observer;

    /// <param name="tables">The engine.</param>
    /// <param name="consumedCycles">The accounts, which decide each area's regime.</param>
    public EngineModel(EngineTables tables, double[] consumedCycles)
    {
        Gas = new GasModels(tables);
        Metal = new MetalTemperatures(tables);
        Cooling = new Cooling(tables, Gas, Metal);
        Stresses = new AreaStresses(tables.Stress);
        Damage = new DamageSums(tables);
        OpenCycles = new OpenCycles(tables, Damage, consumedCycles);
    }

    /// <summary>Finds a state's turning points. The cycles that they close wait for the next run.</summary>
    public void Count(double[] values, double[] metalK) => Damage.Cycles.Count(Stresses.Update(values, metalK), metalK);

    /// <summary>Counts a state of a run that has lasted so many steps, and adds its damage.</summary>
    public void Add(double[] values, double[] metalK, int steps)
    {
        Count(values, metalK);
        Damage.Add(Stresses.Mpa, metalK, steps);
    }

    /// <summary>Counts the stress with no spool turning, which no sample of a turning rotor shows.</summary>
    public void CountRest(double[] values, double[] metalK)
    {
        Cooling.SetSurroundings(values);
        Count(Cooling.Values, metalK);
    }

    public void Show(long step, double[] values, int[]? faults) =>
        Observer?.Counted(step, values, faults, Metal.MetalK, Stresses.Mpa);

    public void Cooled() => Count(Cooling.Values, Metal.MetalK);
}
