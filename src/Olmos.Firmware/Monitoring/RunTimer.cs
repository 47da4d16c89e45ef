using Olmos.Firmware.Sensors;

namespace Olmos.Firmware.Monitoring;

/// <summary>Times runs from the core speed alone. It needs no tables, and unlike the monitor it does not lag.</summary>
internal sealed class RunTimer
{
    /// <summary>
    /// A speed must stay past a threshold for three seconds, so that a spike starts and ends nothing.
    /// </summary>
    private const int StepsToBelieve = 6;

    /// <summary>After five minutes in which nothing could have shown a run, one is presumed.</summary>
    private const int StepsToPresume = 600;

    /// <summary>Without the wiring it is sooner: just after the store's retry at ten seconds.</summary>
    private const int StepsToPresumeUnwired = 24;

    public bool IsRunning;

    /// <summary>The run is one that no sensor has shown.</summary>
    public bool IsPresumed;

    /// <summary>The length of the run under way, or of the last.</summary>
    public int Steps;

    private int _contrarySteps;
    private bool _isBlind;
    private int _unwitnessedSteps;

    /// <summary>True as soon as a speed above the start threshold is seen.</summary>
    public bool MayBeRunning => IsRunning ? !IsPresumed : _contrarySteps > 0;

    /// <summary>
    /// Without a core speed the timer would never see the shutdown, so it takes the monitor's word for it.
    /// </summary>
    public void StopIfBlind() => IsRunning &= !_isBlind;

    public void EndPresumedRun()
    {
        IsRunning &= !IsPresumed;
        IsPresumed = false;
        _unwitnessedSteps = 0;
    }

    /// <summary>The unit cannot read its wiring, so for all it knows the engine has run since power-up.</summary>
    public void StepUnwired(int stepsPassed)
    {
        Steps += stepsPassed;
        IsRunning = IsPresumed = Steps >= StepsToPresumeUnwired;
    }

    /// <param name="sensors">The inputs, just read.</param>
    /// <param name="stepsPassed">Since the last call.</param>
    /// <param name="mayPresume">There are parts to book to, and no other signal would show a run.</param>
    public void Step(SensorBank sensors, int stepsPassed, bool mayPresume)
    {
        Wiring wiring = sensors.Wiring;
        double speedPct = sensors.Values[wiring.CoreSpeed];
        Steps += IsRunning ? stepsPassed : 0;
        _isBlind = double.IsNaN(speedPct) || sensors.States[wiring.CoreSpeed] != InputState.Good;
        _unwitnessedSteps = _isBlind && mayPresume && !IsRunning ? _unwitnessedSteps + stepsPassed : 0;
        if (_unwitnessedSteps >= StepsToPresume)
        {
            IsRunning = IsPresumed = true;
            Steps = _unwitnessedSteps;
        }

        if (_isBlind)
        {
            _contrarySteps = 0;
            return;
        }

        bool isContrary = IsRunning ? speedPct < wiring.StopPct : speedPct >= wiring.StartPct;
        IsPresumed &= IsRunning && isContrary;
        _contrarySteps = isContrary ? _contrarySteps + 1 : 0;
        if (_contrarySteps == StepsToBelieve)
        {
            IsRunning = !IsRunning;
            Steps = IsRunning ? StepsToBelieve : Steps - StepsToBelieve + 1;
            _contrarySteps = 0;
        }
    }
}
