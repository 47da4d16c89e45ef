using Olmos.Core.Damage;
using Olmos.Core.Gas;
using Olmos.Core.Stress;
using Olmos.Core.Tables;
using Olmos.Core.Thermal;

namespace Olmos.TableCompiler.Inspection;

/// <summary>
/// The monitor's stages on new parts, with no check before or after them. It believes every value, and so shows what
/// an error costs when nothing notices it.
/// </summary>
internal sealed class UncheckedMonitor
{
    private readonly EngineTables _tables;
    private readonly GasModels _gas;
    private readonly MetalTemperatures _metal;
    private readonly Cooling _cooling;
    private readonly AreaStresses _stresses;
    private readonly DamageSums _sums;
    private readonly double[] _damage;
    private readonly double[] _shutdownState;
    private bool _isRunning;
    private bool _hasRun;
    private int _stepsStopped;

    public UncheckedMonitor(EngineTables tables)
    {
        _tables = tables;
        _gas = new GasModels(tables);
        _metal = new MetalTemperatures(tables);
        _cooling = new Cooling(tables, _gas, _metal);
        _stresses = new AreaStresses(tables.Stress);
        _sums = new DamageSums(tables);
        _damage = new double[tables.AccountCount];
        _shutdownState = new double[2 * tables.Thermal.Count];
    }

    /// <param name="values">A value for every signal, with room for the gas models behind them.</param>
    public void Step(double[] values)
    {
        double corePct = values[_tables.Run.CoreSpeed];
        if (_isRunning)
        {
            _gas.Update(values);
            _metal.Step(values, _gas.Powers);
            Count(values, 1);
            if (corePct < _tables.Run.StopPct)
            {
                EndRun(values);
            }
        }
        else if (corePct >= _tables.Run.StartPct)
        {
            BeginRun(values);
        }
        else
        {
            _stepsStopped++;
        }
    }

    /// <summary>Closes a run that is under way, and returns each account's damage over all runs.</summary>
    public double[] Finish(double[] lastValues)
    {
        if (_isRunning)
        {
            EndRun(lastValues);
        }

        return _damage;
    }

    private void BeginRun(double[] values)
    {
        _cooling.SetSurroundings(values);
        if (_hasRun)
        {
            _metal.Load(_shutdownState);
            _cooling.Wait(_stepsStopped + 1);
        }
        else
        {
            _metal.Fill(values[_tables.Run.Intake]);
        }

        _sums.Begin(new double[_tables.AccountCount]);
        Count(_cooling.Values, 0);
        _gas.Update(values);
        bool isFoundRunning = !_hasRun && _stepsStopped == 0;
        if (isFoundRunning)
        {
            new SteadyState(_tables.Thermal).Solve(values, _gas.Powers, _metal);
        }

        Count(values, 0);
        _isRunning = _hasRun = true;
    }

    private void EndRun(double[] values)
    {
        _metal.Save(_shutdownState);
        RunDown(values);
        _sums.Cycles.Finish();
        for (int account = 0; account < _damage.Length; account++)
        {
            _damage[account] += _sums.Of(account);
        }

        (_isRunning, _stepsStopped) = (false, 0);
    }

    /// <summary>Thermal stress can peak long after the rotor stops.</summary>
    private void RunDown(double[] values)
    {
        _cooling.SetSurroundings(values);
        _cooling.Wait(1);
        Count(_cooling.Values, 1);
        foreach (CoolingStride stride in _tables.Cooling.Strides)
        {
            for (int i = 0; i < stride.Repeats; i++)
            {
                _cooling.Take(stride);
                Count(_cooling.Values, stride.Steps);
            }
        }
    }

    private void Count(double[] values, int stepsPassed)
    {
        double[] stressMpa = _stresses.Update(values, _metal.MetalK);
        _sums.Cycles.Count(stressMpa, _metal.MetalK);
        _sums.Add(stressMpa, _metal.MetalK, stepsPassed);
    }
}
