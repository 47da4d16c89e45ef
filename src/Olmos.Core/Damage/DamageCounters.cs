using Olmos.Core.Accounts;
using Olmos.Core.Damage.Creep;
using Olmos.Core.Numerics;
using Olmos.Core.Rainflow;
using Olmos.Core.Runs;
using Olmos.Core.Tables;

namespace Olmos.Core.Damage;

/// <summary>A rainflow counter for every critical area, each feeding that area's damage sum, and the creep sums.</summary>
internal sealed class DamageCounters
{
    private const int AreasPerClosing = 16;

    private readonly int[] _node;
    private readonly AreaDamage[] _damage;
    private readonly Residue[] _residues;
    private readonly RainflowCounter[] _counters;
    private readonly CreepDamage[] _creep;
    private readonly Residue _scratch;
    private bool _hasDiverged;

    public DamageCounters(EngineTables tables)
    {
        int count = tables.Areas.Length;
        _node = new int[count];
        _damage = new AreaDamage[count];
        _residues = new Residue[count];
        _counters = new RainflowCounter[count];
        for (int i = 0; i < count; i++)
        {
            AreaTable area = tables.Areas[i];
            _node[i] = area.Node;
            _damage[i] = new AreaDamage(area, i);
            _residues[i] = new Residue(tables.Run.ResiduePoints, area.UsesHighestTemperature, _damage[i]);
            _counters[i] = new RainflowCounter(area.GateMpa, _residues[i]);
        }

        _creep = new CreepDamage[tables.Creep.Length];
        for (int i = 0; i < _creep.Length; i++)
        {
            _creep[i] = new CreepDamage(tables.Creep[i], _node[tables.Creep[i].Area]);
        }

        _scratch = new Residue(tables.Run.ResiduePoints, tracksHighest: false, _damage[0]);
    }

    public void Observe(ICycleObserver observer)
    {
        foreach (AreaDamage damage in _damage)
        {
            damage.Observer = observer;
        }
    }

    public void Latch(LifeAccounts accounts)
    {
        _hasDiverged = false;
        for (int i = 0; i < _damage.Length; i++)
        {
            _damage[i].Latch(accounts.ConsumedCycles(i));
            _residues[i].HasOverflowed = false;
        }

        foreach (CreepDamage creep in _creep)
        {
            creep.Begin();
        }
    }

    public void NoteDivergence() => _hasDiverged = true;

    /// <summary>Takes a state that has lasted so many steps: none for a run's first, and many in its run-down.</summary>
    public void Add(double[] stressMpa, double[] metalK, int steps)
    {
        // One slam can close dozens of cycles. They wait in the residues, and only a few are evaluated in a step.
        RainflowCounter[] counters = _counters;
        int[] node = _node;
        int count = counters.Length;
        int budget = 1 + count / AreasPerClosing;
        for (int i = 0; i < count; i++)
        {
            if (counters[i].Take(stressMpa[i], metalK[node[i]]) && budget > 0)
            {
                counters[i].CloseOne();
                budget--;
            }
        }

        foreach (CreepDamage creep in _creep)
        {
            creep.Add(stressMpa, metalK, steps);
        }
    }

    /// <summary>Reports the damage that one account would have if the run ended now, without the run-down.</summary>
    public void Preview(int area, RunResult result)
    {
        if (area >= _damage.Length)
        {
            CreepDamage creep = _creep[area - _damage.Length];
            Report(area, creep.Hours, creep.Faults, result);
            return;
        }

        AreaDamage damage = _damage[area];
        double closedCycles = damage.Cycles;
        ICycleObserver? observer = damage.Observer;
        damage.Observer = null;
        _counters[area].PreviewClosed(_scratch);
        Report(area, result);
        damage.Cycles = closedCycles;
        damage.Observer = observer;
    }

    /// <summary>Closes every cycle and reports the measured damage.</summary>
    public void Finish(RunResult result)
    {
        for (int i = 0; i < _counters.Length; i++)
        {
            _counters[i].FinishClosed();
            Report(i, result);
        }

        for (int i = 0; i < _creep.Length; i++)
        {
            Preview(_damage.Length + i, result);
        }

        if (_hasDiverged)
        {
            result.Faults |= RunFaults.ImplausibleResult;
        }
    }

    private void Report(int area, RunResult result)
    {
        AreaDamage damage = _damage[area];
        result.Propagating[area] = damage.IsPropagating;
        Report(area, damage.Cycles, damage.Faults | (_residues[area].HasOverflowed ? AreaFaults.ResidueFull : AreaFaults.None), result);
    }

    private void Report(int account, double damage, AreaFaults faults, RunResult result)
    {
        bool isFinite = Portable.IsFinite(damage);
        _hasDiverged |= !isFinite;
        result.Measured[account] = isFinite ? damage : 0;
        result.AreaFaultBits[account] = (int)faults;
    }
}
