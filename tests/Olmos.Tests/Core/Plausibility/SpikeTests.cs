using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.TableCompiler;

namespace Olmos.Tests.Core.Plausibility;

/// <summary>Bad samples of a speed that stay within its rate limit, against the flight without them.</summary>
[TestClass]
public class SpikeTests
{
    private const int N1 = 0;
    private const int N2 = 1;
    private const int Egt = 3;

    private static readonly EngineTables Demo = BuiltIn.Tables.Tables;

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void ASpikeInSteadyRunningIsBridgedAndBlamesNoOtherSensor(bool isLearned)
    {
        CompiledTables model = isLearned ? Learned.AnotherEngine : BuiltIn.Tables;
        var random = new Random(3);
        for (int i = 0; i < 24; i++)
        {
            double[][] flight = InventedFlights.OfAnotherEngine(random, Demo);
            int signal = i % 2 == 0 ? N1 : N2;
            int edge = 1 << random.Next(3);
            double heightPct = (random.Next(2) == 0 ? -1 : 1) * (5 + 7 * random.NextDouble());
            int at = random.GetItems([.. SteadySteps(flight)], 1)[0];
            int away = random.Next(7);
            double[][] spiked = Add(flight, [signal], step => heightPct * Share(step - at, edge, away));

            Booking clean = Fly(model, flight);
            Booking booked = Fly(model, spiked);
            string name = Demo.SignalName(signal);
            string what = $"{name} {heightPct:0.0} at {at}, {edge} and {away} steps: {string.Join(" ", booked.Flags)}";
            Assert.Contains($"too_fast:{name}", booked.Flags, what);
            Assert.IsTrue(
                booked.Flags.Except(clean.Flags).All(flag => flag.EndsWith(name, StringComparison.Ordinal)),
                what
            );
            foreach ((double life, double truth) in booked.Life.Zip(clean.Life))
            {
                Assert.AreEqual(truth, life, 0.01 * truth + 0.001, what);
            }
        }
    }

    [TestMethod]
    public void MostTallSpikesWhileTheThrottleMovesAreBridgedAndNoneBooksLess()
    {
        var random = new Random(4);
        int bridged = 0;
        for (int i = 0; i < 24; i++)
        {
            double[][] flight = InventedFlights.OfAnotherEngine(random, Demo);
            int signal = i % 2 == 0 ? N1 : N2;
            bool IsOnRamp(int step) =>
                flight[step][N2] is > 65 and < 90
                && Math.Abs(flight[step + 2][signal] - flight[step][signal]) is > 0.7 and < 5;
            int at = random.GetItems([.. Enumerable.Range(20, flight.Length - 40).Where(IsOnRamp)], 1)[0];
            double heightPct = Math.Min(14 + 8 * random.NextDouble(), 108 - flight[at][signal]);
            int away = 2 * random.Next(2);
            Booking booked = Fly(BuiltIn.Tables, Add(flight, [signal], step => heightPct * Share(step - at, 2, away)));
            string what = $"{i}: {heightPct:0.0} at {at}: {string.Join(" ", booked.Flags)}";

            // One that falls on a real turn of the throttle passes, or is left to a cross check and its margin.
            bool isBridged =
                booked.Flags.Contains($"too_fast:{Demo.SignalName(signal)}") && !booked.Flags.Contains("margin_added");
            bridged += isBridged ? 1 : 0;
            foreach ((double life, double truth) in booked.Life.Zip(Fly(BuiltIn.Tables, flight).Life))
            {
                Assert.IsInRange(0.98 * truth - 0.01, isBridged ? 1.02 * truth + 0.01 : truth + 5, life, what);
            }
        }

        Assert.IsGreaterThanOrEqualTo(20, bridged);
    }

    [TestMethod]
    [DataRow(8, 0.22)]
    [DataRow(-12, 0.22)]
    [DataRow(-22, 0.15)]
    public void ASharpTurnThatALaggingFanAndGasFollowIsReal(double heightPct, double lag)
    {
        double[][] flight = InventedFlights.OfAnotherEngine(new Random(7), Demo);
        int at = SteadySteps(flight).Last();
        double[][] peaked = Add(flight, [N2], step => heightPct * Share(step - at, 4, 0));
        double lagged = 0;
        foreach ((int step, double[] row) in peaked.Index())
        {
            lagged += lag * (heightPct * Share(step - at, 4, 0) - lagged);
            (row[N1], row[Egt]) = (row[N1] + 2 * lagged, row[Egt] + 7 * lagged);
        }

        Assert.AreEqual(
            "",
            string.Join(" ", Fly(BuiltIn.Tables, peaked).Flags.Except(Fly(BuiltIn.Tables, flight).Flags))
        );
    }

    [TestMethod]
    [DataRow(new[] { N1, N2 })]
    [DataRow(new[] { N2, Egt })]
    public void ABlipThatAnotherSignalSharesIsReal(int[] signals)
    {
        double[][] flight = InventedFlights.OfAnotherEngine(new Random(7), Demo);
        int at = SteadySteps(flight).First();
        Booking booked = Fly(BuiltIn.Tables, Add(flight, signals, step => 6 * Share(step - at, 3, 2)));
        Assert.DoesNotContain("too_fast:n2", booked.Flags);
        int bore = Array.FindIndex(Demo.Areas, area => area.Name == "hpt_bore");
        Assert.IsGreaterThan(1.05 * Fly(BuiltIn.Tables, flight).Life[bore], booked.Life[bore]);
    }

    [TestMethod]
    [DataRow(3)]
    [DataRow(4)]
    public void ABrownOutIsAGapThoughASlowCoreSpeedIsInterpolatedTowardsItsZero(int stepsOfFall)
    {
        double[][] flight = InventedFlights.OfAnotherEngine(new Random(7), Demo);
        for (int at = 200; at < 204; at++)
        {
            double[] Lost(double[] step, int i)
            {
                double share = Math.Clamp((double)(at + stepsOfFall - i) / stepsOfFall, 0, 1);
                return i > at && i < at + 30 ? [0, share * flight[at][N2], 273.15, 273.15, .. step[4..]] : step;
            }

            Booking booked = Fly(BuiltIn.Tables, [.. flight.Select(Lost)]);
            Assert.Contains("unseen_time", booked.Flags);
            Assert.DoesNotContain("shutdown_in_gap", booked.Flags);
            Assert.DoesNotContain("started_running", booked.Flags);
        }
    }

    [TestMethod]
    [DataRow(45)]
    [DataRow(60)]
    public void AGasTemperatureThatLeapsBackFromAFreezeAtTakeOffIsBelievedAgain(int seconds)
    {
        using var scratch = new Scratch();
        string clean = Repo.Shared("data/flights/vision-jet/11.csv");
        string[][] rows = [.. File.ReadLines(clean).Select(line => line.Split(','))];
        int gas = Array.IndexOf(rows[0], "ITT (F)");
        int at = Array.FindIndex(rows, row => row[0] == "442");
        Array.ForEach(rows[at..(at + seconds)], row => row[gas] = rows[at][gas]);
        string frozen = scratch.Write("frozen.csv", string.Join('\n', rows.Select(row => string.Join(',', row))));
        static double Creep(string log) =>
            Tool.Json("replay", log)["runs"][0]["creep"]["blade_span"]["damage"].Number();
        Assert.IsGreaterThan(0.98 * Creep(clean), Creep(frozen));
    }

    private static Booking Fly(CompiledTables model, double[][] steps) =>
        Booking.ByLibrary(model.Tables, steps, signal => signal <= Egt);

    /// <summary>Steps in flight around which the throttle rests for ten seconds each way.</summary>
    private static IEnumerable<int> SteadySteps(double[][] flight) =>
        Enumerable
            .Range(20, flight.Length - 40)
            .Where(i =>
                flight[i][N2] > 85 && flight[(i - 20)..(i + 20)].All(s => Math.Abs(s[N1] - flight[i][N1]) < 0.3)
            );

    /// <summary>A trapezium of height 1 that leaves zero at step 0.</summary>
    private static double Share(int step, int edge, int away) =>
        Math.Clamp(Math.Min(step, 2 * edge + away - step) / (double)edge, 0, 1);

    private static double[][] Add(double[][] flight, int[] signals, Func<int, double> pct) =>
        [
            .. flight.Select(
                (step, i) => step.Select((v, k) => signals.Contains(k) ? v + pct(i) * (k == Egt ? 7 : 1) : v).ToArray()
            ),
        ];
}
