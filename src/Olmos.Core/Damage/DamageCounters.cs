using Olmos.Core.Accounts;
using Olmos.Core.Numerics;
using Olmos.Core.Rainflow;
using Olmos.Core.Runs;
using Olmos.Core.Tables;

namespace Olmos.Core.Damage;

/// <summary>A rainflow counter for every critical area, each feeding that area's damage sum.</summary>
internal sealed class DamageCounters
{
    private readonly int[] _node;
    private readonly AreaDamage[] _damage;
    private readonly Residue[] _residues;
    private readonly RainflowCounter[] _counters;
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
            _damage[i] = new AreaDamage(area);
            _residues[i] = new Residue(tables.Run.ResiduePoints, area.UsesHighestTemperature, _damage[i]);
            _counters[i] = new RainflowCounter(area.GateMpa, _residues[i]);
        }

        _scratch = new Residue(tables.Run.ResiduePoints, tracksHighest: false, _damage[0]);
    }

    public void Latch(LifeAccounts accounts)
    {
        _hasDiverged = false;
        for (int i = 0; i < _damage.Length; i++)
        {
            _damage[i].Latch(accounts.ConsumedCycles(i));
            _residues[i].HasOverflowed = false;
        }
    }

    public void Add(double[] stressMpa, double[] metalK)
    {
        // The compiler refuses a model that can diverge. Should one get here, NaN must not reach a comparison.
        double sum = 0;
        for (int i = 0; i < stressMpa.Length; i++)
        {
            sum += stressMpa[i];
        }

        if (double.IsNaN(sum) || sum > 1e12 || sum < -1e12)
        {
            _hasDiverged = true;
            return;
        }

        RainflowCounter[] counters = _counters;
        int[] node = _node;
        for (int i = 0; i < counters.Length; i++)
        {
            counters[i].Add(stressMpa[i], metalK[node[i]]);
        }
    }

    /// <summary>Reports the damage that one area would have if the run ended now, without the run-down.</summary>
    public void Preview(int area, RunResult result)
    {
        double closedCycles = _damage[area].Cycles;
        _counters[area].PreviewClosed(_scratch);
        Report(area, result);
        _damage[area].Cycles = closedCycles;
    }

    /// <summary>Closes every cycle and reports the measured damage.</summary>
    public void Finish(RunResult result)
    {
        for (int i = 0; i < _counters.Length; i++)
        {
            _counters[i].FinishClosed();
            Report(i, result);
        }

        if (_hasDiverged)
        {
            result.Faults |= RunFaults.ImplausibleResult;
        }
    }

    private void Report(int area, RunResult result)
    {
        AreaDamage damage = _damage[area];
        bool isFinite = Portable.IsFinite(damage.Cycles);
        _hasDiverged |= !isFinite;
        result.Measured[area] = isFinite ? damage.Cycles : 0;
        result.Propagating[area] = damage.IsPropagating;
        result.AreaFaultBits[area] = (int)(damage.Faults | (_residues[area].HasOverflowed ? AreaFaults.ResidueFull : AreaFaults.None));
    }
}
