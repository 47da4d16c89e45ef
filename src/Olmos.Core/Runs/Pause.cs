using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>
/// Follows the temperatures and the open cycles from one run's end to the next run's start: cooling at rest, and on
/// the measured signals from first rotation.
/// </summary>
internal sealed class Pause(EngineTables tables, EngineModel model)
{
    /// <summary>
    /// A sensor or a node this close to the intake temperature is cold. The sensors cannot tell less.
    /// </summary>
    private const double ColdMarginK = 3;

    /// <summary>
    /// Above this core speed the engine may be lighting up, and its gas says nothing of stored heat. Loggers that wake
    /// with the starter do so below it.
    /// </summary>
    private const double UnlitPct = 15;

    /// <summary>A start is a speed that rises. One that only stands above zero is an offset, or the wind.</summary>
    private const double RisePct = 1;

    /// <summary>Two minutes, which is longer than an engine is motored before it is lit.</summary>
    private const int MostStepsWithoutRise = 240;

    /// <summary>A rotor that the wind keeps above this goes on cooling its discs.</summary>
    private const double WindmillPct = 1.5;

    private readonly int _core = tables.Run.CoreSpeed;
    private bool _isWarm;
    private bool _isTimeOffKnown;
    private bool _wasTimeOffKnown;
    private double _stepsOwed;
    private bool _areAccountsNew;

    private bool _isTurning;
    private RunStart _start;
    private double _lowestPct = double.MaxValue;
    private double _risenToPct;
    private int _stepsWithoutRise;

    /// <summary>Takes over what a shutdown left. Pass a negative time when no clock can be trusted.</summary>
    /// <param name="state">As <see cref="Shutdown.State"/>.</param>
    /// <param name="length">How much of it is used.</param>
    /// <param name="secondsOff">Since then.</param>
    public void Keep(double[] state, int length, double secondsOff)
    {
        model.Metal.Load(state);
        int temperatures = 2 * tables.Thermal.Count;
        if (length > temperatures)
        {
            model.OpenCycles.Carry(state, temperatures);
        }
        else
        {
            model.OpenCycles.Drop();
        }

        _isWarm = _areAccountsNew = true;
        _isTimeOffKnown = secondsOff >= 0;
        _wasTimeOffKnown = false;
        _stepsOwed = _isTimeOffKnown ? secondsOff / EngineTables.StepSeconds : 0;
        StopTurning(double.MaxValue);
    }

    public void LoseClock()
    {
        _wasTimeOffKnown = _isTimeOffKnown;
        _isTimeOffKnown = false;
        StopTurning(double.MaxValue);
    }

    /// <summary>Says how long ago the clock was lost.</summary>
    public void RegainClock(double seconds)
    {
        _isTimeOffKnown = _wasTimeOffKnown;
        _stepsOwed += seconds / EngineTables.StepSeconds;
    }

    /// <summary>The engine has been opened, so the next start is cold.</summary>
    public void LoseHeat() => _isWarm = false;

    /// <summary>A step passes below the speed at which a run starts.</summary>
    public void Pass(long step, double[] values, int[] faults)
    {
        double speedPct = values[_core];
        if (!SignalChecks.AreMeasured(faults[_core]))
        {
            StopTurning(double.MaxValue);
        }
        else if (speedPct >= (_isTurning ? _risenToPct : _lowestPct) + RisePct)
        {
            _risenToPct = speedPct;
            _stepsWithoutRise = 0;
            Turn(step, values, faults);
            return;
        }
        else if (_isTurning && speedPct >= _lowestPct + RisePct / 2 && ++_stepsWithoutRise < MostStepsWithoutRise)
        {
            Turn(step, values, faults);
            return;
        }
        else if (_isTurning || speedPct < _lowestPct)
        {
            StopTurning(speedPct);
        }

        bool isFollowed = _isWarm && _isTimeOffKnown && _stepsOwed == 0 && !_areAccountsNew;
        bool isWindmilling = speedPct >= WindmillPct && speedPct < tables.Run.StartPct;
        if (isFollowed && isWindmilling && SignalChecks.AreMeasured(faults[_core]))
        {
            model.Count(values, model.Metal.Step(values, model.Gas.Powers));
            return;
        }

        Cool(values, faults);
    }

    /// <summary>Takes the step in which a run starts, and says whether heat was left at first rotation.</summary>
    public RunStart Start(long step, double[] values, int[] faults)
    {
        Turn(step, values, faults);
        model.OpenCycles.FollowAccounts();
        model.OpenCycles.TellObserver();
        return _start;
    }

    /// <summary>The engine is found running, so what was kept says nothing of it.</summary>
    public void Forget()
    {
        model.OpenCycles.Drop();
        model.OpenCycles.FollowAccounts();
        model.Observer?.Begins();
    }

    private void Turn(long step, double[] values, int[] faults)
    {
        if (_isTurning)
        {
            model.Metal.Step(values, model.Gas.Powers);
        }
        else
        {
            BeginTurning(values, faults);
        }

        model.Count(values, model.Metal.MetalK);
        model.Show(step, values, faults);
    }

    /// <summary>With nothing to go by, the start is cold. What a failed start adds is heat for the next.</summary>
    private void BeginTurning(double[] values, int[] faults)
    {
        Cool(values, faults);
        double intakeK = tables.Run.IntakeK(values);
        _start = RunStart.Cold;
        foreach (double metalK in model.Metal.MetalK)
        {
            _start = _isWarm && _isTimeOffKnown && metalK > intakeK + ColdMarginK ? RunStart.Warm : _start;
        }

        if (_start == RunStart.Cold)
        {
            model.Metal.Fill(intakeK);
            model.OpenCycles.Drop();
        }

        _isTurning = _isWarm = _isTimeOffKnown = true;
        model.OpenCycles.FollowAccounts();
        model.Observer?.Begins();
        model.CountRest(values, model.Metal.MetalK);
    }

    private void StopTurning(double speedPct)
    {
        _isTurning = false;
        _lowestPct = speedPct;
    }

    private void Cool(double[] values, int[] faults)
    {
        if (!_isWarm)
        {
            return;
        }

        if (_areAccountsNew)
        {
            _areAccountsNew = false;
            model.OpenCycles.FollowAccounts();
        }

        int soakSignal = tables.Cooling.SoakSignal;
        if (_isTimeOffKnown)
        {
            model.Cooling.SetSurroundings(values);
            model.Cooling.Wait(_stepsOwed + 1, model);
        }
        else if (
            soakSignal >= 0
            && SignalChecks.AreMeasured(faults[soakSignal] | faults[_core])
            && (faults[tables.Run.Intake] & (int)SignalFaults.Failed) == 0
            && values[_core] < UnlitPct
        )
        {
            model.Cooling.SetSurroundings(values);
            model.Cooling.WaitUntilSoakedTo(values[soakSignal], model);
            _isTimeOffKnown = true;
            _isWarm = values[soakSignal] > tables.Run.IntakeK(values) + ColdMarginK;
        }

        _stepsOwed = 0;
    }
}
