using Olmos.Core.Rainflow;
using Olmos.Core.Tables;

namespace Olmos.Core.Damage;

/// <summary>What the run under way has done to each account: the areas' cycles, and then the creep.</summary>
internal sealed class DamageSums
{
    /// <summary>The counters that feed these sums.</summary>
    public readonly AreaCycles Cycles;

    /// <summary>Per area: what earlier runs have booked for the cycles that they left open.</summary>
    public readonly double[] Credit;

    private readonly AreaDamage[] _areas;
    private readonly CreepDamage[] _creep;

    public DamageSums(EngineTables tables)
    {
        _areas = new AreaDamage[tables.Areas.Length];
        Credit = new double[_areas.Length];
        var sinks = new ICycleSink[_areas.Length];
        for (int i = 0; i < _areas.Length; i++)
        {
            sinks[i] = _areas[i] = new AreaDamage(tables.Areas[i], i);
        }

        Cycles = new AreaCycles(tables, sinks);
        _creep = new CreepDamage[tables.Creep.Length];
        for (int i = 0; i < _creep.Length; i++)
        {
            _creep[i] = new CreepDamage(tables.Creep[i], tables.Areas[tables.Creep[i].Area].Node);
        }
    }

    public void Observe(ICycleObserver? observer)
    {
        foreach (AreaDamage area in _areas)
        {
            area.Observer = observer;
        }
    }

    /// <summary>Starts the sums from nothing. Open cycles stay open.</summary>
    public void Clear()
    {
        Cycles.Begin();
        foreach (AreaDamage area in _areas)
        {
            area.Clear();
        }

        foreach (CreepDamage creep in _creep)
        {
            creep.Begin();
        }
    }

    /// <summary>The life that each area has consumed decides its regime.</summary>
    public void Hold(double[] consumedCycles)
    {
        for (int i = 0; i < _areas.Length; i++)
        {
            _areas[i].Hold(consumedCycles[i]);
        }
    }

    /// <summary>Remembers the sums, so that <see cref="Rewind"/> can take back what follows.</summary>
    public void Mark()
    {
        foreach (AreaDamage area in _areas)
        {
            area.Mark();
        }

        foreach (CreepDamage creep in _creep)
        {
            creep.Mark();
        }
    }

    public void Rewind()
    {
        foreach (AreaDamage area in _areas)
        {
            area.Rewind();
        }

        foreach (CreepDamage creep in _creep)
        {
            creep.Rewind();
        }
    }

    /// <summary>Adds the cycles that are due, and the creep of a state that has lasted so many steps.</summary>
    public void Add(double[] stressMpa, double[] metalK, int steps)
    {
        for (int i = Cycles.DueCount - 1; i >= 0; i--)
        {
            Cycles.Due[i].CloseOne();
        }

        foreach (CreepDamage creep in _creep)
        {
            creep.Add(stressMpa, metalK, steps);
        }
    }

    /// <summary>
    /// What an account's damage so far adds to that of earlier runs. Open cycles count as closed, and stay open.
    /// </summary>
    public double Of(int account)
    {
        if (account >= _areas.Length)
        {
            return _creep[account - _areas.Length].Hours;
        }

        _areas[account].BeginPreview();
        Cycles.Preview(account);
        double added = _areas[account].EndPreview() - Credit[account];
        return added < 0 ? 0 : added;
    }

    /// <summary>What an area's cycles so far would do more if they were wider and warmer.</summary>
    public double WideningOf(int area, double upMpa, double downMpa, double warmerK)
    {
        _areas[area].BeginWidening(upMpa, downMpa, warmerK);
        Cycles.Preview(area);
        return _areas[area].EndPreview();
    }

    /// <summary>As of the account's last <see cref="Of"/>.</summary>
    public double CrackExcessOf(int account) => account < _areas.Length ? _areas[account].CrackExcess : 0;

    public AreaDamage AreaOf(int area) => _areas[area];

    public CreepDamage CreepOf(int account) => _creep[account - _areas.Length];

    public bool IsPropagating(int account) => account < _areas.Length && _areas[account].IsPropagating;

    public AreaFaults FaultsOf(int account) =>
        account >= _areas.Length
            ? _creep[account - _areas.Length].Faults
            : _areas[account].Faults | (Cycles.HasOverflowed(account) ? AreaFaults.ResidueFull : AreaFaults.None);
}
