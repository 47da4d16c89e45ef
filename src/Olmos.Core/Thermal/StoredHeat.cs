using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Thermal;

/// <summary>Follows the temperatures from one run's shutdown to the next run's start.</summary>
internal sealed class StoredHeat(
    EngineTables tables,
    SignalChecks signals,
    MetalTemperatures temperatures,
    Cooling cooling
)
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

    private bool _isWarm;
    private bool _isTimeOffKnown;
    private double _stepsOwed;

    /// <summary>Takes over the temperatures of a shutdown. Pass a negative time when no clock can be trusted.</summary>
    public void Keep(double[] shutdownState, double secondsOff)
    {
        temperatures.Load(shutdownState);
        _isWarm = true;
        _isTimeOffKnown = secondsOff >= 0;
        _stepsOwed = _isTimeOffKnown ? secondsOff / EngineTables.StepSeconds : 0;
    }

    public void LoseClock() => _isTimeOffKnown = false;

    /// <summary>A step passes with the engine stopped.</summary>
    public void Cool()
    {
        if (!_isWarm)
        {
            return;
        }

        int soakSignal = tables.Cooling.SoakSignal;
        if (_isTimeOffKnown)
        {
            cooling.SetSurroundings(signals.Values);
            cooling.Wait(_stepsOwed + 1);
        }
        else if (
            soakSignal >= 0
            && signals.IsMeasured(soakSignal)
            && !signals.HasFailed(tables.Run.Intake)
            && signals.IsMeasured(tables.Run.CoreSpeed)
            && signals.Values[tables.Run.CoreSpeed] < UnlitPct
        )
        {
            double sensorK = signals.Values[soakSignal];
            cooling.SetSurroundings(signals.Values);
            cooling.WaitUntilSoakedTo(sensorK);
            _isTimeOffKnown = true;
            _isWarm = sensorK > signals.Values[tables.Run.Intake] + ColdMarginK;
        }

        _stepsOwed = 0;
    }

    /// <summary>
    /// Sets the temperatures for a start, and says whether heat was left. With nothing to go by, the start is cold.
    /// </summary>
    public bool Start()
    {
        double intakeK = signals.Values[tables.Run.Intake];
        if (_isWarm && _isTimeOffKnown)
        {
            Cool();
            foreach (double metalK in temperatures.MetalK)
            {
                if (metalK > intakeK + ColdMarginK)
                {
                    return true;
                }
            }
        }

        temperatures.Fill(intakeK);
        return false;
    }
}
