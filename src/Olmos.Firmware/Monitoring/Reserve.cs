using Olmos.Core;
using Olmos.Core.Numerics;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Firmware.Store;

namespace Olmos.Firmware.Monitoring;

/// <summary>
/// What a checkpoint books for a run under way, and when the next is due. A checkpoint books about one flight more
/// than was measured, and the next is written before half of that is used up, so the one in flash stays ahead.
/// </summary>
internal sealed class Reserve(EngineTables tables, LifeMonitor monitor)
{
    // The areas are looked at in turn, to spread the cost: each within ten seconds, or ten percent of throttle
    // movement.
    private const double StepsBetweenLooks = 20;
    private const double SpeedPctBetweenLooks = 10;

    // Per area, what the lower of the two checkpoints in flash books, and what the newer books.
    private readonly double[] _safe = new double[tables.AccountCount];
    private readonly double[] _newer = new double[tables.AccountCount];
    private double _speedPct;
    private double _peakPct;
    private double _looksDue;
    private int _next;
    private int _nextCounter;

    /// <summary>Looks at the areas that are due, and says whether one has used half of its allowance.</summary>
    public bool IsRunningOut()
    {
        double speedPct = monitor.Signals.Values[tables.Run.CoreSpeed];
        double movedPct = speedPct > _speedPct ? speedPct - _speedPct : _speedPct - speedPct;
        _speedPct = speedPct;

        // Damage grows fastest at a new highest speed, so there every area is looked at.
        bool isNewPeak = speedPct > _peakPct + 0.5;
        _peakPct = isNewPeak ? speedPct : _peakPct;
        _looksDue +=
            _safe.Length * (isNewPeak ? 1 : Portable.Min(1, 1 / StepsBetweenLooks + movedPct / SpeedPctBetweenLooks));
        bool isRunningOut = false;
        for (; _looksDue >= 1; _looksDue--, _next = (_next + 1) % _safe.Length)
        {
            isRunningOut |= IsRunningOut(_next);
        }

        // A counter may follow another signal than the core speed, so each step looks at one more of them.
        if (tables.FirstCounter < _safe.Length)
        {
            _nextCounter = (_nextCounter + 1) % (_safe.Length - tables.FirstCounter);
            isRunningOut |= IsRunningOut(tables.FirstCounter + _nextCounter);
        }

        return isRunningOut;
    }

    /// <summary>The run as it is to be booked if power fails before the next checkpoint.</summary>
    /// <param name="isFirst">The areas have not been looked at in this run.</param>
    public RunResult Estimate(bool isFirst)
    {
        for (int i = isFirst ? 0 : tables.FirstCounter; i < _safe.Length; i++)
        {
            monitor.Preview(i);
        }

        _peakPct = isFirst ? 0 : _peakPct;
        RunResult run = monitor.CopyOfRun();
        int unseen = Checkpoints.UnseenSteps + tables.Run.MaxGapSteps;
        int seenAirborne = run.AirborneSteps;
        for (int i = 0; i < _safe.Length; i++)
        {
            run.Measured[i] += tables.Accounts[i].Allowance;
        }

        run.Faults |= RunFaults.PowerLost;
        run.Steps += unseen;
        run.AirborneSteps += unseen;
        ResultCheck.Book(tables, run);
        run.Steps -= unseen;
        run.AirborneSteps = seenAirborne;
        return run;
    }

    /// <summary>Notes what flash now holds.</summary>
    public void Saved(RunResult run, bool isInBothFiles)
    {
        for (int i = 0; i < _safe.Length; i++)
        {
            double booked = run.Booked[i] + run.CrackExcess[i];
            _safe[i] = isInBothFiles ? booked : _newer[i];
            _newer[i] = booked;
        }
    }

    private bool IsRunningOut(int account)
    {
        monitor.Preview(account);
        RunResult run = monitor.RunSoFar;
        double soFar = run.Measured[account] + run.Margin[account] + run.CrackExcess[account];
        return soFar > _safe[account] - tables.Accounts[account].Allowance / 2;
    }
}
