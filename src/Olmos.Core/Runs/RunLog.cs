using Olmos.Core.Damage;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>Keeps the times and the signal faults of the run under way.</summary>
internal sealed class RunLog(EngineTables tables, SignalChecks signals)
{
    public readonly RunResult Result = new(tables.AccountCount, tables.SignalCount);

    private readonly RunTable _run = tables.Run;
    private bool _isAirborne;

    public void Begin(long step, RunStart start)
    {
        Result.Begin(step, start);
        _isAirborne = false;
        NoteFaults();
    }

    public void Step()
    {
        RunResult result = Result;
        result.Steps++;
        int airborne = _run.Airborne;
        bool isTimed = airborne >= 0 && (signals.Faults[airborne] & (int)SignalFaults.Failed) == 0;
        if (isTimed)
        {
            _isAirborne = signals.Values[airborne] > _run.AirborneAbove;
        }

        // An aircraft last seen flying still flies.
        if (_isAirborne)
        {
            result.AirborneSteps++;
        }
        else if (!isTimed)
        {
            result.UntimedSteps++;
        }

        if (signals.AnyFault)
        {
            NoteFaults();
        }
    }

    /// <summary>Brings one account's entries up to date, as if the run ended now.</summary>
    public void NoteDamage(DamageSums damage, int account)
    {
        double measured = damage.Of(account);
        bool isFinite = Portable.IsFinite(measured);
        Result.Faults |= isFinite ? RunFaults.None : RunFaults.ImplausibleResult;
        Result.Measured[account] = isFinite ? measured : 0;
        Result.Propagating[account] = damage.IsPropagating(account);
        Result.AreaFaultBits[account] = (int)damage.FaultsOf(account);
    }

    public void Miss(int steps)
    {
        Result.Faults |= steps > 0 ? RunFaults.MissedSteps | RunFaults.MonitoringStopped : RunFaults.MissedSteps;
        Result.Steps += steps;
        Result.AirborneSteps += _isAirborne ? steps : 0;
        Result.UntimedSteps += _isAirborne ? 0 : steps;
    }

    private void NoteFaults()
    {
        int[] faults = signals.Faults;
        int[] noted = Result.SignalFaultBits;
        for (int i = 0; i < faults.Length; i++)
        {
            if ((faults[i] & ~noted[i]) != 0 && signals.IsReported(i))
            {
                noted[i] |= faults[i];
                if (signals.HasFailed(i))
                {
                    Result.Faults |= RunFaults.MonitoringStopped;
                }
            }
        }
    }
}
