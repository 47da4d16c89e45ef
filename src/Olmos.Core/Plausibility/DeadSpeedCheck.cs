using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// A broken pickup reads zero, which is in range and looks like a stopped engine. This check disbelieves such a reading
/// when the other signals do what those of a stopped engine cannot.
/// </summary>
internal sealed class DeadSpeedCheck(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts)
{
    /// <summary>
    /// A minute. Light-off may come just below the stop speed, and a fan runs down more slowly than a core. A core speed
    /// that does not move at all is given a third of that.
    /// </summary>
    private const int LooksToDisbelieve = 30;

    private const int LooksToDisbelieveSpool = 3;

    /// <summary>The gas of a stopped engine does not warm by this much.</summary>
    private const double RiseK = 100;

    /// <summary>No spool windmills this fast, and a core this fast turns any spool that it is tied to.</summary>
    private const double DrivenPct = 50;

    /// <summary>
    /// Once the core speed is disbelieved, it stays so until every other spool is this slow and the gas has cooled.
    /// </summary>
    private const double AtRestPct = 10;

    private const double StandingPct = 2;

    private readonly RunTable _run = tables.Run;
    private readonly int[] _looks = new int[tables.SignalCount];
    private double _coolestK = double.MaxValue;
    private double _corePct;

    public void Look()
    {
        int core = _run.CoreSpeed;
        foreach (int signal in readings.PowerSignals)
        {
            if (readings.IsGas[signal] || !readings.IsGood[signal])
            {
                continue;
            }

            if (readings.Values[signal] < (signal == core ? _run.StopPct : StandingPct))
            {
                if (signal == core)
                {
                    JudgeCore(core);
                }
                else
                {
                    JudgeSpool(signal, readings.IsWitness[core] ? readings.Values[core] : 0);
                }
            }
            else if (_looks[signal] > 0 || readings.Verdicts[signal] != 0 || signal == core)
            {
                _looks[signal] = 0;
                _coolestK = signal == core ? double.MaxValue : _coolestK;
                readings.Suspicions[signal] &= ~(int)SignalFaults.Dead;
                readings.Acquit(signal, SignalFaults.Dead);
            }
        }
    }

    public void EndRun()
    {
        foreach (int signal in readings.PowerSignals)
        {
            if (signal != _run.CoreSpeed)
            {
                readings.Acquit(signal, SignalFaults.Dead);
            }
        }
    }

    public void Restart()
    {
        System.Array.Clear(_looks, 0, _looks.Length);
        _coolestK = double.MaxValue;
    }

    private void JudgeSpool(int spool, double corePct)
    {
        // A free turbine may be held by a brake, but not at flying power.
        double drivingPct = ties.IsTied[spool] ? Portable.Max(DrivenPct, _run.IdlePct) : Readings.FlyingPct + 10;
        _looks[spool] = corePct >= drivingPct ? _looks[spool] + 1 : 0;
        readings.Suspect(spool, SignalFaults.Dead, _looks[spool] > 0);
        if (_looks[spool] >= LooksToDisbelieveSpool)
        {
            readings.Condemn(spool, SignalFaults.Dead);
        }
    }

    private void JudgeCore(int core)
    {
        double gasK = 0;
        double otherPct = 0;
        foreach (int signal in readings.PowerSignals)
        {
            double value = signal != core && readings.IsWitness[signal] ? readings.Values[signal] : 0;
            gasK = readings.IsGas[signal] ? Portable.Max(gasK, value) : gasK;
            otherPct = readings.IsGas[signal] ? otherPct : Portable.Max(otherPct, value);
        }

        bool isStill = Portable.Abs(readings.Values[core] - _corePct) < 0.3;
        _corePct = readings.Values[core];
        _coolestK = gasK > 0 && gasK < _coolestK ? gasK : _coolestK;
        bool isContradicted = otherPct >= DrivenPct || (gasK > _run.RunningGasK && gasK - RiseK > _coolestK);
        _looks[core] = isContradicted ? _looks[core] + (isStill ? 3 : 1) : 0;
        readings.Suspect(core, SignalFaults.Dead, isContradicted);
        bool isHeard = gasK > 0 || otherPct > 0;
        if (_looks[core] >= LooksToDisbelieve)
        {
            readings.Condemn(core, SignalFaults.Dead);
            if (otherPct >= DrivenPct && _looks[core] < LooksToDisbelieve + 3)
            {
                doubts.HideCycle(core);
            }
        }
        else if (isHeard && otherPct < AtRestPct && gasK < _run.RunningGasK - RunTable.GasHysteresisK)
        {
            readings.Acquit(core, SignalFaults.Dead);
        }
    }
}
