using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.TableCompiler;
using Olmos.Units.Bench;

namespace Olmos.Tests.Core.Plausibility;

/// <summary>Faults that are rare in a sweep, each put where it does most harm in a flight with live sensors.</summary>
[TestClass]
public class MishapTests
{
    private const int N1 = 0;
    private const int N2 = 1;
    private const int Tat = 2;
    private const int Egt = 3;

    private static readonly EngineTables Demo = BuiltIn.Tables.Tables;
    private static readonly double[][] Flight = InventedFlights.OfAnotherEngine(new Random(7), Demo);
    private static readonly int TakeOff = Array.FindIndex(Flight, step => step[N2] > 70);

    [TestMethod]
    public void AHangWithNoiseOnTopIsBoundedWhenItEndsInALeap()
    {
        var random = new Random(1);
        int first = TakeOff - 60;
        double[] Held(double[] step, int i) =>
            i > first && i < first + 1200 ? [.. Flight[first].Select(v => v + 0.3 * random.NextDouble())] : step;
        AssertSafe(Flight, steps => [.. steps.Select(Held)], "unseen_time", "frozen:n2");
    }

    [TestMethod]
    [DataRow(new[] { N1, N2 })]
    [DataRow(new[] { N1, N2, Egt })]
    public void SignalsThatFreezeTogetherAtIdleDoNotHideTheFlight(int[] signals)
    {
        double[][] Freeze(double[][] steps, int signal) =>
            SampleFault.Frozen(signal).During(TakeOff / 2 - 20).Apply(steps);
        AssertSafe(Flight, steps => signals.Aggregate(steps, Freeze), "frozen:n1", "frozen:n2");
    }

    [TestMethod]
    [DataRow(4, N1, 648, 200, "frozen:n1")]
    [DataRow(5, N2, 920, 316, "frozen:n2")]
    [DataRow(12, N2, 394, 600, "frozen:n2")]
    [DataRow(13, Egt, 410, 600, "frozen:egt")]
    public void AFreezeInARealClimbIsFound(int jet, int signal, int fromS, int seconds, string flag) =>
        AssertSafe(
            Learned.JetWithout(jet),
            Learned.JetFlights()[jet],
            SampleFault.Frozen(signal).During(fromS, seconds).Apply,
            [flag]
        );

    [TestMethod]
    [DataRow(0.0, 6)]
    [DataRow(double.NaN, 120)]
    [DataRow(273.15, 6)]
    [DataRow(273.15, 120)]
    public void ZerosInEveryChannelBookAsAGapDoes(double zeroK, int steps)
    {
        double[] Book(Func<int, double> reading)
        {
            double[] Lost(double[] step, int i) =>
                i > TakeOff + 600 && i <= TakeOff + 600 + steps ? [.. step.Select((_, k) => reading(k))] : step;
            return Booking.ByLibrary(Demo, [.. Flight.Select(Lost)], signal => signal <= Egt).Life;
        }

        CollectionAssert.AreEqual(Book(_ => double.NaN), Book(signal => signal is Tat or Egt ? zeroK : 0));
    }

    [TestMethod]
    [DataRow(-30, 600)]
    [DataRow(-30, 10_000)]
    [DataRow(200, 10_000)]
    public void ZerosInTheEnginesChannelsAloneAreAGap(int afterTakeOffS, int seconds)
    {
        double[][] Kill(double[][] steps, int signal) =>
            SampleFault.Dead(signal).During(TakeOff / 2 + afterTakeOffS, seconds).Apply(steps);
        AssertSafe(Flight, steps => ((int[])[N1, N2, Egt]).Aggregate(steps, Kill), "unseen_time");
    }

    [TestMethod]
    public void AShortHangOfRestlessSensorsIsAGap()
    {
        double[][] jet = Learned.JetFlights()[1];
        double[] Held(double[] step, int i) => i is > 1748 and < 1808 ? jet[1748] : step;
        AssertSafe(Learned.JetWithout(1), jet, steps => [.. steps.Select(Held)], ["unseen_time"]);
    }

    [TestMethod]
    public void AHangFromRestIntoFlightHidesTheTakeOff()
    {
        double[] Held(double[] step, int i) => i < TakeOff + 600 ? Flight[0] : step;
        AssertSafe(Flight, steps => [.. steps.Select(Held)], "unseen_time", "frozen:n2");
    }

    [TestMethod]
    public void ChannelsThatAreUpdatedEveryFourSecondsHaveNotHung()
    {
        double[][] held = [.. Flight.Select((_, i) => Flight[i - i % 8])];
        Assert.DoesNotContain("unseen_time", Booking.ByLibrary(Demo, held, signal => signal <= Egt).Flags);
    }

    [TestMethod]
    [DataRow(1200)]
    [DataRow(100_000)]
    public void AHangBeforeAnySensorHasFlickeredIsBounded(int steps)
    {
        int first = Array.FindIndex(Flight, step => step[N2] > 52);
        double[] Held(double[] step, int i) => i > first && i < first + steps ? Flight[first] : step;
        AssertSafe(Flight, clean => [.. clean.Select(Held)], "unseen_time", "frozen:n2");
    }

    [TestMethod]
    [DataRow(N1, N2, "swapped:n1", 100)]
    [DataRow(N1, N2, "swapped:n1", 10_000)]
    [DataRow(Egt, Tat, "swapped:egt", 100)]
    [DataRow(Egt, Tat, "swapped:egt", 10_000)]
    public void ASwapThatBeginsInFlightIsNamed(int first, int second, string flag, int seconds) =>
        AssertSafe(Flight, SampleFault.Swapped(first, second).During(TakeOff / 2 + 300, seconds).Apply, flag);

    [TestMethod]
    public void AnIntakeThatReadsZeroCelsiusThroughoutIsDead()
    {
        static double[] Dead(double[] step) => [.. step.Select((value, i) => i == Tat ? 273.15 : value)];
        AssertSafe(Flight, steps => [.. steps.Select(Dead)], "frozen:tat");
    }

    [TestMethod]
    public void AShortGapAtIdleBetweenTwoFlightsMayBeTheTurnRound()
    {
        int landed = Array.FindLastIndex(Flight, step => step[N2] > 59.5) - 20;
        double[][] gap = SampleFault.AllLost().Apply(Flight[..8]);
        double[][] second = Flight[(TakeOff - 100)..];
        double[][] twoFlights = [.. Flight, .. Flight];
        AssertSafe(twoFlights, _ => [.. Flight[..landed], .. gap, .. second], "unseen_time");
    }

    private static void AssertSafe(double[][] clean, Func<double[][], double[][]> fault, params string[] flags) =>
        AssertSafe(Learned.AnotherEngine, clean, fault, flags);

    private static void AssertSafe(
        CompiledTables model,
        double[][] clean,
        Func<double[][], double[][]> fault,
        string[] flags
    )
    {
        var sweep = new FaultSweep(model, clean, new Random(1));
        Assert.AreEqual("", sweep.FalseAlarms());
        FaultSweep.Outcome outcome = sweep.Judge(new FaultSweep.Fault("mishap", [], fault), "flight");
        Assert.IsFalse(outcome.IsTooLittle, outcome.Text);
        Assert.IsLessThan(25, outcome.Ratio, outcome.Text);
        CollectionAssert.IsSubsetOf(flags, outcome.Text.Split(' '), outcome.Text);
    }
}
