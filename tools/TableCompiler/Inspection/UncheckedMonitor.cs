using Olmos.Core.Runs;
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
    private readonly EngineModel _model;
    private readonly Pause _pause;
    private readonly Coast _coast;
    private readonly Shutdown _shutdown;
    private readonly double[] _damage;
    private readonly int[] _noFaults;
    private bool _isRunning;
    private bool _isCoasting;
    private bool _isFirstStep = true;

    public UncheckedMonitor(EngineTables tables)
    {
        _tables = tables;
        _model = new EngineModel(tables, new double[tables.AccountCount]);
        _pause = new Pause(tables, _model);
        _coast = new Coast(tables);
        _shutdown = new Shutdown(tables, _model);
        _damage = new double[tables.AccountCount];
        _noFaults = new int[tables.SignalCount];
    }

    /// <param name="values">A value for every signal, with room for the gas models behind them.</param>
    public void Step(double[] values)
    {
        double corePct = values[_tables.Run.CoreSpeed];
        _model.Gas.Update(values);
        if (_isCoasting && !_coast.Follow(values, _noFaults))
        {
            EndRun();
        }
        else if (_isRunning)
        {
            _model.Add(values, _model.Metal.Step(values, _model.Gas.Powers), 1);
            if (!_isCoasting && corePct < _tables.Run.StopPct)
            {
                _isCoasting = true;
                _coast.Begin(values, _noFaults);
            }

            if (_isCoasting && _coast.IsOver)
            {
                EndRun();
            }
        }
        else if (corePct >= _tables.Run.StartPct)
        {
            BeginRun(values);
        }
        else
        {
            _pause.Pass(0, values, _noFaults);
        }

        _isFirstStep = false;
    }

    /// <summary>Closes a run that is under way, and returns each account's damage over all runs.</summary>
    public double[] Finish(double[] lastValues)
    {
        if (_isRunning)
        {
            _coast.Begin(lastValues, _noFaults);
            EndRun();
        }

        return _damage;
    }

    private void BeginRun(double[] values)
    {
        _isRunning = true;
        _pause.Start(0, values, _noFaults);
        if (_isFirstStep)
        {
            _model.Gas.Update(values);
            new SteadyState(_tables.Thermal).Solve(values, _model.Gas.Powers, _model.Metal);
            _model.Count(values, _model.Metal.MetalK);
        }
    }

    private void EndRun()
    {
        _shutdown.RunDown(0, _coast.Values, mayCoast: !_coast.IsRestart);
        _shutdown.Close();
        for (int account = 0; account < _tables.FirstCounter; account++)
        {
            _damage[account] += _model.Damage.Of(account);
        }

        _shutdown.Return(_damage);
        _pause.Keep(_shutdown.State, _shutdown.Length, 0);
        _isRunning = _isCoasting = false;
    }
}
