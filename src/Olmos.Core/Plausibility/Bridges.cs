using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// A straight line through a drop-out cuts off a peak. Where another signal saw one, the bridge is bent to follow it.
/// Drop-outs that keep coming are flagged, and doubted like a substitute.
/// </summary>
internal sealed class Bridges(
    EngineTables tables,
    double[] values,
    int[] faults,
    SignalTies ties,
    StandIns standIns,
    Doubts doubts,
    SubstituteErrors errors
)
{
    private const int Interpolated = (int)SignalFaults.Interpolated;
    private const int AnyFault = ~0;

    /// <summary>This many drop-outs of more than a second, in one run, are no accident.</summary>
    private const int RegularDropOuts = 5;

    private const int StepsOfDropOut = 3;

    /// <summary>The core speed is interpolated, and nothing shows what it really did.</summary>
    public bool IsBlind;

    private readonly int[] _steps = new int[tables.SignalCount];
    private readonly int[] _dropOuts = new int[tables.SignalCount];

    // Per signal: how far it was from what its witness implies when the drop-out began.
    private readonly double[] _offset = new double[tables.SignalCount];
    private readonly int[] _witness = new int[tables.SignalCount];

    /// <summary>Some signal was interpolated in the last step that was followed.</summary>
    public bool IsOpen;

    public void Follow()
    {
        IsOpen = IsBlind = false;
        for (int i = 0; i < faults.Length; i++)
        {
            if ((faults[i] & (Interpolated | (int)SignalFaults.Failed)) != Interpolated)
            {
                _steps[i] = 0;
            }
            else if (!tables.Signals[i].TimesFlight)
            {
                IsOpen = true;
                Follow(i);
            }
        }
    }

    public void BeginRun() => System.Array.Clear(_dropOuts, 0, _dropOuts.Length);

    private void Follow(int signal)
    {
        int core = tables.Run.CoreSpeed;
        int witness =
            signal == core ? standIns.WitnessOfCore(AnyFault)
            : ties.IsTied[signal] && faults[core] == 0 ? core
            : -1;
        if (++_steps[signal] == StepsOfDropOut && ++_dropOuts[signal] >= RegularDropOuts)
        {
            // What all signals miss together is a gap, and is bounded as one.
            doubts.Note(signal, SignalFaults.Intermittent);
            if (witness >= 0)
            {
                errors.Substituted(signal, isFitted: true);
            }
        }

        IsBlind |= signal == core && witness < 0;
        if (witness >= 0)
        {
            Bend(signal, witness, isFirst: _steps[signal] == 1 || witness != _witness[signal]);
        }

        _witness[signal] = witness;
    }

    private void Bend(int signal, int witness, bool isFirst)
    {
        RunTable run = tables.Run;
        double implied =
            signal == run.CoreSpeed
                ? ties.ToCore(witness, values[witness], run.IntakeK(values))
                : ties.FromCore(signal, values[witness], run.IntakeK(values));
        _offset[signal] = isFirst ? values[signal] - implied : _offset[signal];
        double bent = implied + _offset[signal];

        // Less than this is the witness's own unrest.
        double leastBend =
            tables.Signals[signal].Kind == SignalKind.GasTemperature ? 5
            : tables.Signals[witness].Kind == SignalKind.GasTemperature ? 2
            : 0.5;
        if (Portable.Abs(bent - values[signal]) > leastBend && values[run.CoreSpeed] >= run.IdlePct)
        {
            double highest = Portable.Max(values[signal], ties.IsSpeed(signal) ? ties.FullPct(signal) : bent);
            double lowest = signal == run.CoreSpeed ? run.IdlePct : bent;
            values[signal] = tables.Signals[signal].InRange(Portable.Min(Portable.Max(bent, lowest), highest));
        }
    }
}
