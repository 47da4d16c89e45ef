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
    /// A minute. Light-off may come just below the stop speed, and a fan runs down more slowly than a core. A core
    /// speed that does not move at all is given a third of that.
    /// </summary>
    private const int LooksToDisbelieve = 30;

    private const int LooksToDisbelieveSpool = 3;
    private const int LooksToBelieveJump = 3;

    /// <summary>The gas of a stopped engine does not warm by this much.</summary>
    private const double RiseK = 100;

    /// <summary>No spool windmills this fast, and a core this fast turns any spool that it is tied to.</summary>
    private const double DrivenPct = 50;

    /// <summary>
    /// Once the core speed is disbelieved, it stays so until the gas has cooled or, without one, every spool is this
    /// slow.
    /// </summary>
    private const double AtRestPct = 10;

    private const double StandingPct = 2;

    /// <summary>It must look even if nothing has moved.</summary>
    public bool IsBusy = true;

    private readonly RunTable _run = tables.Run;
    private readonly int[] _looks = new int[tables.SignalCount];
    private double _coolestK = double.MaxValue;

    // The last good core speed, the looks since, and whether it fell to nothing at once.
    private double _corePct;
    private int _looksSinceCore;
    private bool _hasDropped;

    public void Look()
    {
        int core = _run.CoreSpeed;
        _looksSinceCore += _looksSinceCore <= LooksToBelieveJump ? 1 : 0;
        IsBusy = !readings.IsGood[core];
        foreach (int signal in readings.PowerSignals)
        {
            if (readings.IsGas[signal] || !readings.IsGood[signal])
            {
                continue;
            }

            if (readings.Values[signal] < (signal == core ? _run.StopPct : StandingPct))
            {
                IsBusy = true;
                if (signal == core)
                {
                    JudgeCore(core);
                }
                else
                {
                    JudgeSpool(signal, readings.IsWitness[core] ? readings.Values[core] : 0);
                }
            }
            else if (_looks[signal] > 0 || readings.Verdicts[signal] != 0 || _coolestK < double.MaxValue)
            {
                _looks[signal] = 0;
                _coolestK = signal == core ? double.MaxValue : _coolestK;
                readings.Suspicions[signal] &= ~(int)SignalFaults.Dead;
                readings.Acquit(signal, SignalFaults.Dead);
            }
        }

        if (readings.IsGood[core])
        {
            _corePct = readings.Values[core];
            _looksSinceCore = 0;
            _hasDropped &= _corePct < StandingPct;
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
        _corePct = 0;
        IsBusy = true;
        _hasDropped = false;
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
        bool isSpoolAtIdle = false;
        foreach (int signal in readings.PowerSignals)
        {
            double value = signal != core && readings.IsWitness[signal] ? readings.Values[signal] : 0;
            if (readings.IsGas[signal])
            {
                gasK = Portable.Max(gasK, value);
            }
            else if (value > StandingPct)
            {
                otherPct = Portable.Max(otherPct, value);
                isSpoolAtIdle |= ties.IsTied[signal] && ties.ToCore(signal, value, readings.IntakeK) >= _run.IdlePct;
            }
        }

        double corePct = readings.Values[core];
        bool isLit = gasK > _run.RunningGasK;
        bool isRunning = isLit || (gasK == 0 && isSpoolAtIdle);
        _hasDropped |= corePct < StandingPct && _corePct >= _run.StartPct && _looksSinceCore <= LooksToBelieveJump;
        _hasDropped &= isRunning;
        _coolestK = gasK > 0 && gasK < _coolestK ? gasK : _coolestK;
        bool isContradicted =
            (otherPct >= DrivenPct && (isLit || gasK == 0))
            || (isLit && (isSpoolAtIdle || gasK - RiseK > _coolestK))
            || _hasDropped;
        int weight =
            _hasDropped ? LooksToDisbelieve
            : Portable.Abs(corePct - _corePct) < 0.3 ? 3
            : 1;
        _looks[core] = isContradicted ? (int)Portable.Min(_looks[core] + weight, 2 * LooksToDisbelieve) : 0;
        readings.Suspect(core, SignalFaults.Dead, isContradicted);
        bool isHeard = gasK > 0 || otherPct > 0;
        if (_looks[core] >= LooksToDisbelieve)
        {
            readings.Condemn(core, SignalFaults.Dead);
            if (otherPct >= DrivenPct && !_hasDropped && _looks[core] < LooksToDisbelieve + 3)
            {
                doubts.HideCycle(core);
            }
        }
        else if (isHeard && (otherPct < AtRestPct || gasK > 0) && gasK < _run.RunningGasK - RunTable.GasHysteresisK)
        {
            readings.Acquit(core, SignalFaults.Dead);
        }
    }
}
