using Olmos.Firmware.Sensors;

namespace Olmos.Firmware.Monitoring;

/// <summary>Times runs from the core speed alone. It needs no tables, and unlike the monitor it does not lag.</summary>
internal sealed class RunTimer
{
    /// <summary>A speed must stay past a threshold for three seconds, so that a spike starts and ends nothing.</summary>
    private const int StepsToBelieve = 6;

    public bool IsRunning;

    /// <summary>The length of the run under way, or of the last.</summary>
    public int Steps;

    private int _contrarySteps;
    private bool _isBlind;

    /// <summary>True as soon as a speed above the start threshold is seen.</summary>
    public bool MayBeRunning => IsRunning || _contrarySteps > 0;

    /// <summary>Without a core speed the timer would never see the shutdown, so it takes the monitor's word for it.</summary>
    public void StopIfBlind() => IsRunning &= !_isBlind;

    public void Step(SensorBank sensors, int stepsPassed)
    {
        Wiring wiring = sensors.Wiring;
        double speedPct = sensors.Values[wiring.CoreSpeed];
        Steps += IsRunning ? stepsPassed : 0;
        _isBlind = double.IsNaN(speedPct) || sensors.States[wiring.CoreSpeed] != InputState.Good;
        if (_isBlind)
        {
            _contrarySteps = 0;
            return;
        }

        bool isContrary = IsRunning ? speedPct < wiring.StopPct : speedPct >= wiring.StartPct;
        _contrarySteps = isContrary ? _contrarySteps + 1 : 0;
        if (_contrarySteps == StepsToBelieve)
        {
            IsRunning = !IsRunning;
            Steps = IsRunning ? StepsToBelieve : Steps - StepsToBelieve + 1;
            _contrarySteps = 0;
        }
    }
}
