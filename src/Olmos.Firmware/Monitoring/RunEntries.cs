using Olmos.Core.Damage;
using Olmos.Core.Numerics;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Firmware.Store;

namespace Olmos.Firmware.Monitoring;

/// <summary>Says what a run books to each account of a book.</summary>
internal static class RunEntries
{
    /// <summary>From the monitor's result. An account that the tables do not hold books its estimate.</summary>
    public static RunEntry Monitored(Account[] accounts, RunResult result)
    {
        var run = new RunEntry(result.SignalFaultBits.Length, accounts.Length)
        {
            Steps = result.Steps,
            AirborneSteps = result.AirborneSteps,
            Start = result.Start,
            Faults = result.Faults,
        };
        System.Array.Copy(result.SignalFaultBits, run.SignalFaults, run.SignalFaults.Length);
        for (int i = 0; i < accounts.Length; i++)
        {
            int area = accounts[i].TableIndex;
            run.Damage[i] = area < 0 ? accounts[i].Estimate(result.Steps) : result.Booked[area];
            run.AreaBits[i] =
                area < 0
                    ? (int)AreaFaults.NotInTables
                    : result.AreaFaultBits[area] | (result.Propagating[area] ? RunEntry.Propagating : 0);
        }

        return run;
    }

    /// <summary>
    /// What each account would book in crack propagation, from a monitor that allowed for cracks. Margins and estimates
    /// rest on no single cycle, and grow by the ratio of the two β.
    /// </summary>
    public static double[] IfCracked(Account[] accounts, RunResult result, EngineTables tables)
    {
        var damage = new double[accounts.Length];
        for (int i = 0; i < accounts.Length; i++)
        {
            int index = accounts[i].TableIndex;
            if (index >= 0 && tables.Accounts[index] is AreaTable area && area.Crack != null)
            {
                double beta = result.Propagating[index] ? 0 : area.InitiationBetaPerHour;
                double ratio = beta > 0 ? Portable.Max(1, area.PropagationBetaPerHour / beta) : 1;
                double unmeasured = result.Booked[index] - result.Measured[index];
                double sum = result.Booked[index] + result.CrackExcess[index] + (ratio - 1) * unmeasured;
                damage[i] = Portable.IsFinite(sum) ? sum : area.OverloadCycles;
            }
        }

        return damage;
    }

    /// <summary>For a run that was only timed.</summary>
    /// <param name="accounts">The book's accounts.</param>
    /// <param name="signalCount">How many signals the roster names.</param>
    /// <param name="steps">The run's length.</param>
    /// <param name="before">What the monitor had made of the run before it failed, if it did.</param>
    public static RunEntry Timed(Account[] accounts, int signalCount, int steps, RunEntry? before)
    {
        var run = new RunEntry(signalCount, accounts.Length) { Steps = steps, Faults = RunFaults.OnlyTimed };
        run.DamageIfCracked = before?.DamageIfCracked;
        for (int i = 0; i < accounts.Length; i++)
        {
            run.Damage[i] = Portable.Max(accounts[i].Estimate(steps), before == null ? 0 : before.Damage[i]);
            run.AreaBits[i] = before == null ? 0 : before.AreaBits[i];
            if (before != null && accounts[i].IsCounter)
            {
                // What was counted before says nothing against the time after it.
                run.Damage[i] = Portable.Max(
                    run.Damage[i],
                    before.Damage[i] + accounts[i].ForTime(steps - before.Steps)
                );
            }
        }

        if (before != null)
        {
            run.Faults |= before.Faults & RunFaults.LimitExceeded;
            run.Findings = before.Findings;
            run.Snapshots = before.Snapshots;
        }

        return run;
    }
}
