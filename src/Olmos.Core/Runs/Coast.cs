using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>Decides how far a coast-down can be followed on the signals, below the speed that stops a run.</summary>
internal sealed class Coast(EngineTables tables)
{
    private const double RestPct = 1;

    // A speed that falls by less in half a minute is held by the wind, or is a sensor's offset.
    private const double LeastFallPct = 0.25;
    private const int MostStepsWithoutFall = 60;

    /// <summary>The values of the last step that was followed.</summary>
    public readonly double[] Values = new double[tables.Signals.Length + tables.Gas.Power.Length];

    public int Steps;

    private readonly int _core = tables.Run.CoreSpeed;
    private int _unmeasured;
    private double _fallenToPct;
    private int _stepsWithoutFall;

    /// <summary>The rotor has come to rest, or is being started again.</summary>
    public bool IsOver => Values[_core] < RestPct || IsRestart;

    /// <summary>Many recorders stop at about a tenth of full speed, and what they miss is not worth a flag.</summary>
    public bool IsMostlySeen => Values[_core] < tables.Run.StopPct / 2;

    public bool IsRestart => Steps > 0 && Values[_core] >= tables.Run.StartPct;

    /// <summary>Takes a run's last step.</summary>
    public void Begin(double[] values, int[] faults)
    {
        System.Array.Copy(values, Values, Values.Length);
        _unmeasured = Unmeasured(faults);
        _fallenToPct = values[_core];
        Steps = _stepsWithoutFall = 0;
    }

    /// <summary>Takes the next step, unless it shows less than the last did or the rotor has stopped slowing.</summary>
    public bool Follow(double[] values, int[] faults)
    {
        if ((Unmeasured(faults) & ~_unmeasured) != 0 || ++_stepsWithoutFall > MostStepsWithoutFall)
        {
            return false;
        }

        if (values[_core] <= _fallenToPct - LeastFallPct)
        {
            _fallenToPct = values[_core];
            _stepsWithoutFall = 0;
        }

        System.Array.Copy(values, Values, Values.Length);
        Steps++;
        return true;
    }

    /// <summary>A bit for each speed and gas temperature that is not measured.</summary>
    private int Unmeasured(int[] faults)
    {
        int bits = 0;
        for (int i = 0; i < faults.Length; i++)
        {
            bits |= faults[i] != 0 && tables.Signals[i].ShowsPower && !SignalChecks.AreMeasured(faults[i]) ? 1 << i : 0;
        }

        return bits;
    }
}
