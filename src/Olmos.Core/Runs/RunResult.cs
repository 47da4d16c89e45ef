using System;
using Olmos.Core.Damage;
using Olmos.Core.Limits;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;
using Olmos.Core.Trend;

namespace Olmos.Core.Runs;

/// <summary>What one engine run booked, and how far that can be trusted.</summary>
public sealed class RunResult
{
    internal const RunFaults Estimating =
        RunFaults.MonitoringStopped | RunFaults.ImplausibleResult | RunFaults.PowerLost | RunFaults.OnlyTimed;

    internal readonly double[] Measured;

    /// <summary>What is booked beyond <see cref="Measured"/>, for doubts and unseen time.</summary>
    internal readonly double[] Margin;

    /// <summary>What <see cref="Measured"/> lacks if a crack is growing that the accounts do not know of.</summary>
    internal readonly double[] CrackExcess;

    internal readonly double[] Booked;
    internal readonly bool[] Propagating;
    internal readonly int[] AreaFaultBits;
    internal readonly int[] SignalFaultBits;

    /// <summary>Null where the tables have no limits.</summary>
    internal ExceedanceLog? Exceedances;

    /// <summary>Null where the tables ask for no trend.</summary>
    internal TrendReading? Trend;

    internal long FirstStep;
    internal int Steps;
    internal int AirborneSteps;

    /// <summary>Steps for which it is not known whether the aircraft flew.</summary>
    internal int UntimedSteps;

    internal RunResult(int areaCount, int signalCount)
    {
        Measured = new double[areaCount];
        Margin = new double[areaCount];
        CrackExcess = new double[areaCount];
        Booked = new double[areaCount];
        Propagating = new bool[areaCount];
        AreaFaultBits = new int[areaCount];
        SignalFaultBits = new int[signalCount];
    }

    /// <summary>Where the first temperatures came from.</summary>
    public RunStart Start { get; internal set; }

    /// <summary>What was unusual about the run as a whole.</summary>
    public RunFaults Faults { get; internal set; }

    /// <summary>True when the result check failed, so that each area booked at least its β estimate.</summary>
    public bool IsEstimated => (Faults & Estimating) != 0;

    /// <summary>From the speed that starts a run to the one that stops it.</summary>
    public double DurationSeconds => Steps * EngineTables.StepSeconds;

    /// <summary>The time in the air. Zero where no signal tells.</summary>
    public double FlightSeconds => AirborneSteps * EngineTables.StepSeconds;

    /// <summary>
    /// The life that an area booked, in reference cycles; past the areas, what a creep account booked, in reference
    /// hours, or a counter.
    /// </summary>
    public double Damage(int area) => Booked[area];

    /// <summary>
    /// The damage of the cycles that were seen. Less than <see cref="Damage"/> where a bound or an estimate was booked.
    /// </summary>
    public double MeasuredDamage(int area) => Measured[area];

    /// <summary>True when the area was in the crack propagation regime at engine start.</summary>
    public bool IsPropagating(int area) => Propagating[area];

    /// <summary>What was unusual about an area's damage.</summary>
    public AreaFaults FaultsOfArea(int area) => (AreaFaults)AreaFaultBits[area];

    /// <summary>Every fault that a signal had at some time in the run.</summary>
    public SignalFaults FaultsOfSignal(int signal) => (SignalFaults)SignalFaultBits[signal];

    /// <summary>A result that the next run will not overwrite.</summary>
    public RunResult Copy()
    {
        var copy = new RunResult(Booked.Length, SignalFaultBits.Length)
        {
            Start = Start,
            Faults = Faults,
            FirstStep = FirstStep,
            Steps = Steps,
            AirborneSteps = AirborneSteps,
            UntimedSteps = UntimedSteps,
            Exceedances = Exceedances?.Copy(),
            Trend = Trend?.Copy(),
        };
        Array.Copy(Measured, copy.Measured, Measured.Length);
        Array.Copy(Margin, copy.Margin, Margin.Length);
        Array.Copy(CrackExcess, copy.CrackExcess, CrackExcess.Length);
        Array.Copy(Booked, copy.Booked, Booked.Length);
        Array.Copy(Propagating, copy.Propagating, Propagating.Length);
        Array.Copy(AreaFaultBits, copy.AreaFaultBits, AreaFaultBits.Length);
        Array.Copy(SignalFaultBits, copy.SignalFaultBits, SignalFaultBits.Length);
        return copy;
    }

    /// <summary>Brings one account's entries up to date, as if the run ended now.</summary>
    internal void NoteDamage(DamageSums damage, int account)
    {
        double measured = damage.Of(account);
        bool isFinite = Portable.IsFinite(measured);
        Faults |= isFinite ? RunFaults.None : RunFaults.ImplausibleResult;
        Measured[account] = isFinite ? measured : 0;
        CrackExcess[account] = isFinite ? damage.CrackExcessOf(account) : 0;
        Propagating[account] = damage.IsPropagating(account);
        AreaFaultBits[account] = (int)damage.FaultsOf(account);
    }

    internal void Begin(long firstStep, RunStart start)
    {
        FirstStep = firstStep;
        Start = start;
        Faults = start == RunStart.Running ? RunFaults.StartedRunning : RunFaults.None;
        Steps = AirborneSteps = UntimedSteps = 0;
        Array.Clear(SignalFaultBits, 0, SignalFaultBits.Length);
    }
}
