using Olmos.Core.Plausibility;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Learning;

/// <summary>
/// Finds the tolerances and the signals' habits by flying the healthy recordings through the monitor itself, so that
/// they are measured in the very quantities that it will judge.
/// </summary>
/// <param name="choice">The recordings and their line.</param>
/// <param name="tables">
/// With that line, and tolerances that nothing reaches. Its substitutes' errors are changed.
/// </param>
internal sealed class Calibration(FlightChoice choice, EngineTables tables)
{
    // However well the recordings agree, the sensors of another engine of the type differ by about this, in percent.
    private const double LeastCorePct = 0.8;
    private const double LeastGasPct = 2.8;

    /// <summary>The last seconds of a flight scatter at least this much more than its mean does.</summary>
    private const double RecentOverRun = 2.2;

    private const double LowPowerOverRun = 4;
    private const double LeastStillCoreS = 720;
    private const double LeastStillSpoolS = 480;
    private const double LeastStillGasS = 120;

    private readonly LearningFlight[] _flights = [.. choice.Kept.Select(flight => flight.Flight)];

    /// <summary>The fewer the recordings, the further the next one may lie beyond the worst of them.</summary>
    private double Headroom => 1.4 + 1.5 / _flights.Length;

    public PairTolerance[] Tolerances()
    {
        (int First, int Second)[] pairs = OperatingLineSource.Pairs(choice.Signals.Length);
        double[] run = new double[pairs.Length];
        double[] recent = new double[pairs.Length];
        double[] lowPower = new double[pairs.Length];
        void Note(SignalChecks checks)
        {
            LineResiduals seen = checks.Residuals!;
            for (int pair = 0; pair < pairs.Length; pair++)
            {
                if (seen.Looks[pair] >= LineResiduals.LeastLooks)
                {
                    run[pair] = Math.Max(run[pair], Math.Abs(seen.OverRun[pair]));
                    recent[pair] = Math.Max(recent[pair], Math.Abs(seen.Recent[pair]));
                }

                if (seen.LowPowerLooks[pair] >= LineResiduals.LeastLooks)
                {
                    lowPower[pair] = Math.Max(lowPower[pair], Math.Abs(seen.AtLowPower[pair]));
                }
            }
        }

        Array.ForEach(_flights, flight => flight.Fly(tables, afterStep: Note));
        double Least(int member) =>
            choice.IsGas[member] ? LeastGasPct * choice.Line.PctPerPercent(member) : LeastCorePct;
        PairTolerance Of((int First, int Second) members, int pair)
        {
            double runPct = Math.Max(Headroom * run[pair], Math.Max(Least(members.First), Least(members.Second)));
            return new PairTolerance(
                Math.Round(runPct, 2),
                Math.Round(Math.Max(Headroom * recent[pair], RecentOverRun * runPct), 2),
                Math.Round(Math.Max(Headroom * lowPower[pair], LowPowerOverRun * runPct), 2)
            );
        }

        return [.. pairs.Select(Of)];
    }

    /// <summary>For each signal on the line.</summary>
    public SignalHabits[] Habits()
    {
        FlownFlight[] truths = [.. _flights.Select(flight => flight.Fly(tables))];
        return
        [
            .. choice.Signals.Select(
                (signal, member) =>
                    new SignalHabits(
                        SubstituteError(member, truths),
                        FullPower(signal),
                        LongestStillSteps(signal),
                        false
                    )
            ),
        ];
    }

    /// <summary>
    /// What the line misses by over a flight, raised until no recording books less without the sensor than with it.
    /// </summary>
    private double SubstituteError(int member, FlownFlight[] truths)
    {
        const double Raise = 1.25;
        int signal = choice.Signals[member];
        int pair = member == 0 ? 0 : member - 1;
        double missPct = choice.Kept.Select(choice.Line.MeanResiduals).Max(each => Math.Abs(each?[pair] ?? 0));
        double error = 0.01 * Math.Max(0.5, Headroom * missPct / choice.Line.PctPerPercent(member));
        IEnumerable<FlownFlight> Without(double assumed)
        {
            tables.Checks.SubstituteError[signal] = assumed;
            return _flights.Select(flight => flight.Fly(tables, step => step[signal] = double.NaN));
        }

        // An area that does not depend on the signal may still differ, by a start that is found later.
        FlownFlight[] most = [.. Without(Doubts.LargestError)];
        bool IsEnough() => Without(error).Zip(truths, most).All(each => each.First.Reaches(each.Second, each.Third));

        while (error * Raise * Raise < Doubts.LargestError && !IsEnough())
        {
            error *= Raise;
        }

        tables.Checks.SubstituteError[signal] = 0;
        return Math.Min(Doubts.LargestError, Math.Round(Raise * error, 4));
    }

    /// <summary>The highest value that held for two seconds at flying power, which no spike does.</summary>
    private double FullPower(int signal)
    {
        double flyingPct = 0.9 * choice.Line.HighPowerPct;
        double HeldAt(double[][] steps) =>
            steps.Min(step => step[tables.Run.CoreSpeed] >= flyingPct ? step[signal] : 0);
        double highest = _flights
            .SelectMany(flight => flight.Steps.Chunk(Readings.StepsPerLook))
            .Select(HeldAt)
            .Where(value => value <= tables.Signals[signal].High)
            .Max();
        return Math.Max(1, tables.Signals[signal].InRange(Math.Round(1.005 * highest, 1)));
    }

    private int LongestStillSteps(int signal)
    {
        int longest = 0;
        foreach (LearningFlight flight in _flights)
        {
            (double last, int steps) = (double.NaN, 0);
            for (int i = 0; i < flight.Steps.Length; i += Readings.StepsPerLook)
            {
                double[] step = flight.Steps[i];
                bool isStill = step[signal] == last && step[tables.Run.CoreSpeed] >= tables.Run.IdlePct;
                (last, steps) = (step[signal], isStill ? steps + Readings.StepsPerLook : 0);
                longest = Math.Max(longest, steps);
            }
        }

        double seconds = Math.Max(
            signal == tables.Run.CoreSpeed ? LeastStillCoreS
                : tables.Signals[signal].Kind == SignalKind.Speed ? LeastStillSpoolS
                : LeastStillGasS,
            (2 + 5.0 / _flights.Length) * longest * EngineTables.StepSeconds
        );
        return (int)(Math.Min(seconds, SignalHabits.LongestStillS) / EngineTables.StepSeconds);
    }
}
