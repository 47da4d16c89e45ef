using Olmos.Core.Bounds;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>
/// The check at the end of a run, and the β estimate that backs it (Broede and Köhl, sections 6 and 10).
/// </summary>
internal static class ResultCheck
{
    public const double HoursPerStep = EngineTables.StepSeconds / 3600;

    /// <summary>Five minutes. Less time in the air may be a fast taxi or a gust on a parked aircraft.</summary>
    private const int ShortestFlightSteps = 600;

    public static void Apply(EngineTables tables, RunResult run)
    {
        if (!IsPlausible(tables, run))
        {
            run.Faults |= RunFaults.ImplausibleResult;
        }

        Book(tables, run);
    }

    /// <summary>Whether some signal was found to contradict the others.</summary>
    public static bool HasContradiction(RunResult run)
    {
        int faults = 0;
        foreach (int each in run.SignalFaultBits)
        {
            faults |= each;
        }

        return (faults & (int)(SignalFaults.CrossCheck | SignalFaults.Swapped | SignalFaults.Noisy)) != 0;
    }

    /// <summary>
    /// Takes damage that cannot be real out of an area, with the share of its margin that rests on it.
    /// </summary>
    public static void Disbelieve(RunResult run, int area, double nonsense)
    {
        if (nonsense > 0)
        {
            run.Measured[area] = Portable.Max(0, run.Measured[area] - nonsense);
            run.Margin[area] = Portable.Min(run.Margin[area], UnseenTime.MostSlams);
            run.Faults |= RunFaults.ImplausibleResult;
        }
    }

    /// <summary>
    /// Decides what each area books: what was measured and its margin or, in an estimated run, the estimate if that is
    /// larger.
    /// </summary>
    public static void Book(EngineTables tables, RunResult run)
    {
        double hours = ChargedHours(tables.Run, run.Steps, run.AirborneSteps, run.UntimedSteps);
        for (int i = 0; i < run.Booked.Length; i++)
        {
            double bound = run.Measured[i] + run.Margin[i];
            // A counter bounds the loss of its own signal, and has no need of the others.
            RunFaults excused = i < tables.FirstCounter ? RunFaults.None : RunFaults.MonitoringStopped;
            run.Booked[i] =
                (run.Faults & RunResult.Estimating & ~excused) != 0
                    ? Portable.Max(bound, Estimate(tables.Accounts[i], run.Propagating[i], hours))
                    : bound;
        }
    }

    /// <summary>
    /// Flight time. Where the aircraft did not fly, or it is not known whether it did, converted run time.
    /// </summary>
    private static double ChargedHours(RunTable rules, int steps, int airborneSteps, int untimedSteps)
    {
        double convertedSteps =
            rules.FlightPerRunTime * (airborneSteps < ShortestFlightSteps ? steps - airborneSteps : untimedSteps);
        return (airborneSteps + convertedSteps) * HoursPerStep;
    }

    private static double Estimate(AccountTable area, bool isPropagating, double hours) =>
        Portable.Max(
            area.LeastEstimate,
            hours * (isPropagating ? area.PropagationBetaPerHour : area.InitiationBetaPerHour)
        );

    private static bool IsPlausible(EngineTables tables, RunResult run)
    {
        RunTable rules = tables.Run;
        double largest = 0;
        for (int i = 0; i < tables.Areas.Length; i++)
        {
            largest = Portable.Max(largest, run.Measured[i]);
        }

        bool isTooLittle =
            tables.Areas.Length > 0 && run.AirborneSteps >= ShortestFlightSteps && largest < rules.MinFlightCycles;
        bool isTooMuch =
            rules.MaxCyclesPerHour > 0 && largest > rules.MaxCyclesPerHour * Portable.Max(1, run.Steps * HoursPerStep);
        return !isTooLittle && !isTooMuch;
    }
}
