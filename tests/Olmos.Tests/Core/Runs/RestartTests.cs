using Olmos.Cli.Common;
using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Store;
using Olmos.Flights.Replays;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Core.Runs;

/// <summary>The start from first rotation, the coast-down to rest, and the cycles that outlast a shutdown.</summary>
[TestClass]
public class RestartTests
{
    private const int N1 = 0;
    private const int N2 = 1;
    private const int Tat = 2;
    private const int Egt = 3;

    private static readonly EngineTables Demo = BuiltIn.Tables.Tables;

    [TestMethod]
    public void TheSameFlightsBookTheSameInOneRecordingOrThroughAStoredState()
    {
        var random = new Random(5);
        for (int i = 0; i < 6; i++)
        {
            double[][] first = InventedFlights.Sortie(random, Demo);
            double[][] second = InventedFlights.Sortie(random, Demo);
            int pauseSteps = random.Next(60, 4000);
            Replay whole = Fly([.. first, .. Enumerable.Repeat(second[0], pauseSteps), .. second]);

            var accounts = new LifeAccounts(Demo);
            var before = new LifeMonitor(accounts, new Sink());
            int stepsAtRest = 0;
            foreach (double[] step in first)
            {
                before.Step(step);
                stepsAtRest = before.IsRunning ? 0 : stepsAtRest + 1;
            }

            var after = new LifeMonitor(accounts, new Sink());
            int stepsOff = stepsAtRest - 1 + Demo.Run.MaxGapSteps + pauseSteps;
            after.Restore(before.Shutdown.State[..before.Shutdown.Length], stepsOff * EngineTables.StepSeconds);
            Array.ForEach(second, after.Step);

            Assert.AreEqual(RunStart.Warm, whole.Runs[1].Report.Start);
            foreach ((double stored, double seen) in accounts.Consumed.Zip(whole.Accounts.Consumed))
            {
                Assert.AreEqual(seen, stored, 0.005 * seen + 1e-6);
            }
        }
    }

    [TestMethod]
    public void TheCyclesThatAForecastGetsAddUpToWhatWarmRunsBooked()
    {
        var random = new Random(6);
        var replay = new Replay(new LifeAccounts(Demo));
        var cycles = new CycleCollector(replay);
        Fly(replay, [.. Enumerable.Range(0, 3).SelectMany(_ => InventedFlights.Sortie(random, Demo))]);
        Assert.HasCount(3, replay.Runs);
        for (int area = 0; area < Demo.AreaCount; area++)
        {
            double[] each = [.. cycles.Flights(area).Select(flight => flight.Damage(Demo.Areas[area], 0))];
            Assert.AreEqual(replay.Accounts.Consumed[area], each.Sum(), 0.005 * each.Sum());
            Assert.IsGreaterThan(0, each.Min());
        }
    }

    [TestMethod]
    public void ACoastThatIsCutOffAnywhereBooksNoLessThanWhenItIsSeen()
    {
        var random = new Random(7);
        for (int i = 0; i < 24; i++)
        {
            double[][] sortie = InventedFlights.Sortie(random, Demo);
            double[][] flight = sortie[..(Array.FindLastIndex(sortie, step => step[N2] > 59.9) - random.Next(190))];
            double[][] coast = [.. Coast(flight[^1], random.Next(20, Demo.CoastSteps), random.Next(2) * 170)];
            int stop = Array.FindIndex(coast, step => step[N2] < Demo.Run.StopPct);
            int cut = random.Next(2) == 0 ? stop + 1 : random.Next(stop + 1, coast.Length);
            double[] seen = Fly([.. flight, .. coast]).Accounts.Consumed;
            Replay unseen = Fly([.. flight, .. coast[..cut]]);
            foreach ((int account, (double life, double truth)) in unseen.Accounts.Consumed.Zip(seen).Index())
            {
                Assert.IsGreaterThanOrEqualTo(0.99 * truth - 1e-4, life, $"{i}: {Demo.AreaName(account)}");
            }

            bool isEarly = coast[cut - 1][N2] >= Demo.Run.StopPct / 2;
            Assert.AreEqual(isEarly, unseen.Runs.Single().Report.Flags.Contains("coast_unseen"));
        }
    }

    [TestMethod]
    public void ARotorThatIsOnlyTurnedOverBooksNothingAndLeavesNoTrace()
    {
        double[][] flight = InventedFlights.Sortie(new Random(8), Demo);
        double[] Cranked(int i) => [2, Math.Min(22, 0.2 * Math.Min(i, 400 - i)), .. flight[0][Tat..]];
        (double[] Life, double FirstS) Trace(double[][] steps)
        {
            var replay = new Replay(new LifeAccounts(Demo));
            using var trace = new StringWriter();
            replay.Observe(new TraceWriter(trace, Demo));
            Fly(replay, steps);
            return (replay.Accounts.Consumed, double.Parse(trace.ToString().Split('\n')[1].Split(',')[1], null));
        }

        var plain = Trace(flight);
        var cranked = Trace([.. Enumerable.Range(0, 400).Select(Cranked), .. flight]);
        Assert.AreEqual(plain.FirstS + 200, cranked.FirstS);
        Assert.AreEqual(0.5 * Array.FindIndex(flight, step => step[N2] >= 1), plain.FirstS);
        Assert.AreEqual(plain.Life.Sum(), cranked.Life.Sum(), 0.01 * plain.Life.Sum());
    }

    [TestMethod]
    [DataRow(4)]
    [DataRow(15)]
    public void ARotorThatWindmillsBetweenTwoRunsCoolsAsTheEquationsSay(double corePct)
    {
        var random = new Random(9);
        double[][] first = InventedFlights.Sortie(random, Demo);
        double[][] second = InventedFlights.Sortie(random, Demo);
        double[] Turning(double[] step) => [step[N1], Math.Max(step[N2], corePct), .. step[Tat..]];
        double[][] steps =
        [
            .. first.Select((step, i) => i > first.Length / 2 ? Turning(step) : step),
            .. Enumerable.Repeat(Turning(first[^1]), 900),
            .. second.Select(Turning),
        ];
        int end = steps.Length - second.Length + Array.FindIndex(second, step => step[N2] > 50);
        var plain = new PlainEngine(PlainToml.Read(Repo.Path("tables/demo.toml")), first[0][Tat]);
        foreach (double[] step in steps[Array.FindIndex(steps, step => step[N2] >= 1)..(end + 1)])
        {
            plain.Step(step.Index().ToDictionary(pair => Demo.SignalName(pair.Index), pair => pair.Item));
        }

        var replay = new Replay(new LifeAccounts(Demo));
        using var trace = new StringWriter();
        replay.Observe(new TraceWriter(trace, Demo));
        Fly(replay, steps);
        string[][] rows = [.. trace.ToString().Split('\n').Select(line => line.Split(','))];
        string[] row = rows.Last(cells => cells is ["2", var time, ..] && double.Parse(time, null) == end / 2.0);
        foreach ((string node, double kelvin) in plain.MetalK)
        {
            Assert.AreEqual(kelvin, double.Parse(row[Array.IndexOf(rows[0], $"{node}_k")], null), 1, node);
        }
    }

    [TestMethod]
    public void ANewPartInheritsNeitherTheHeatNorTheOpenCyclesOfTheOld()
    {
        BenchUnit unit = BenchUnit.Small().Go(0).Go(100, 600).Go(0, 20);
        unit.Do(ActionKind.RemovePart, BenchUnit.Text("disc"));
        unit.Do(ActionKind.FitPart, unit.PartFor("disc", "new", 0));
        double expected = BenchUnit.Small().Go(0).Go(80, 600).Go(0, 20).Account("disc", "bore").Consumed;
        Assert.AreEqual(expected, unit.Go(0).Go(80, 600).Go(0, 20).Account("disc", "bore").Consumed, 1e-9);
    }

    [TestMethod]
    public void ACoreSpeedThatStaysBelowIdleForAWholeRunIsNamedAndTheRunEstimated()
    {
        double[][] flight = InventedFlights.Sortie(new Random(10), Demo);
        double[] Halved(double[] step) => [double.NaN, 0.45 * step[N2], step[Tat], double.NaN, .. step[(Egt + 1)..]];
        Replay halved = Fly([.. flight.Select(Halved)]);
        Assert.Contains("cross_check:n2", halved.Runs.Single().Report.Flags);
        Assert.IsGreaterThanOrEqualTo(1, halved.Accounts.Consumed.Take(Demo.AreaCount).Min());
    }

    [TestMethod]
    public void AUnitThatLosesPowerInTheCoastHasTheRunAsMeasuredAndGoesOnFromIt()
    {
        var flash = new SimulatedFlash();
        BenchUnit.Small(flash).Go(0).Go(100, 200).Go(10, 20);
        var unit = new BenchUnit(new SimulatedFlash(flash.Files));
        AccountBook book = unit.Loop.Store.Book;
        Assert.AreEqual((1, false), (book.RunCount, book.WasLastRunEstimated));
        Assert.IsGreaterThan(2 * unit.Loop.Recorder.Tables.Thermal.Count, book.Heat.Length);

        // The shaft's stress goes with the speed alone, so its two runs are two whole cycles however they are counted.
        double Shaft() => unit.Loop.Store.Book.Accounts().Single(account => account.Area == "shaft").Consumed;
        Assert.AreEqual(1, Shaft(), 1e-6);
        unit.Go(0).Go(90, 200).Go(0, 20);
        Assert.AreEqual(1 + Math.Pow(0.9, 10), Shaft(), 1e-6);
    }

    [TestMethod]
    public void TheFrozenFlashOfAHotShutdownGoesOnAsIfTheUnitHadNeverBeenOff()
    {
        var flash = new SimulatedFlash();
        BenchUnit stayed = BenchUnit.Small(flash);
        stayed.Board.UtcSeconds = 1_800_000_000;
        stayed.Go(0).Go(100, 600).Go(0, 20);
        Dictionary<string, byte[]> files = Directory
            .GetFiles(Repo.Sample("open-cycles"))
            .ToDictionary(file => Path.GetFileNameWithoutExtension(file), File.ReadAllBytes);
        double[] FlownOn(bool keepsCycles)
        {
            var unit = new BenchUnit(new SimulatedFlash(files));
            unit.Board.UtcSeconds = stayed.Board.UtcSeconds;
            unit.Book.Heat = keepsCycles
                ? unit.Book.Heat
                : unit.Book.Heat[..(2 * unit.Loop.Recorder.Tables.Thermal.Count)];
            unit.Loop.Recorder.Wired.TakeHeat(unit.Book, unit.Board.UtcSeconds);
            return SecondRun(unit);
        }

        static double[] SecondRun(BenchUnit unit) =>
            [.. unit.Go(0).Go(70, 600).Go(0, 20).Book.Accounts().Select(account => account.Consumed)];

        double[] kept = FlownOn(keepsCycles: true);
        double[] dropped = FlownOn(keepsCycles: false);
        double[] expected = SecondRun(stayed);
        double Miss(double[] found) => found.Zip(expected, (a, b) => Math.Abs(a / b - 1)).Max();
        Assert.IsLessThan(0.002, Miss(kept));
        Assert.IsGreaterThan(0.01, Miss(dropped));
    }

    /// <summary>
    /// The speeds fall to the stop speed in ten seconds and to rest in so many steps, and the gas with them.
    /// </summary>
    private static IEnumerable<double[]> Coast(double[] last, int steps, double soakK)
    {
        for (int i = 1; i <= 20 + steps + 40; i++)
        {
            double stop = Demo.Run.StopPct / last[N2];
            double share = i <= 20 ? 1 - (1 - stop) * i / 20 : stop * Math.Max(0, 1 - (i - 20.0) / steps);
            double restK = last[Tat] + soakK;
            double gasK = restK + (last[Egt] - restK) * Math.Exp(-i / 16.0);
            yield return [share * last[N1], share * last[N2], last[Tat], gasK, .. last[(Egt + 1)..]];
        }
    }

    private static Replay Fly(double[][] steps) => Fly(new Replay(new LifeAccounts(Demo)), steps);

    private static Replay Fly(Replay replay, double[][] steps)
    {
        replay.Fit(signal => !double.IsNaN(steps[0][signal]), new Dictionary<string, double>());
        replay.Begin(0);
        Array.ForEach(steps, replay.Step);
        replay.End();
        return replay;
    }

    private sealed class Sink : IRunSink
    {
        public void RunEnded(RunResult run) { }
    }
}
