using System.Text.Json.Nodes;

namespace Olmos.Tests.Core.Limits;

[TestClass]
public class ExceedanceTests
{
    [TestMethod]
    [DataRow(1079, 40, "")]
    [DataRow(1085, 9, "")]
    [DataRow(1085, 10, "hot_start at 20 s for 10.5 s to 1085")]
    [DataRow(1085, 60, "hot_start at 20 s for 60.5 s to 1085")]
    [DataRow(1200, 1, "")]
    [DataRow(1201, 1, "hot_start at 19.5 s for 5 s to 1201")]
    public void AStartIsHeldAgainstItsLadder(double hottestK, double forS, string found) =>
        Assert.AreEqual(found, Found(Sortie.Started(hottestK, forS).TakeOff().Land().Stop()));

    [TestMethod]
    [DataRow(1110, 250, "")]
    [DataRow(1110, 310, "hot_running 0 836.85 C")]
    [DataRow(1130, 25, "hot_running 1 856.85 C")]
    [DataRow(1150, 1, "hot_running 2 876.85 C")]
    public void ATakeOffIsNoStartAndIsReportedInTheManualsUnit(double kelvin, double forS, string found)
    {
        JsonNode run = Sortie.Started().To(100, 10, t4: kelvin).Hold(forS).Stop().Run();
        Assert.AreEqual(
            found,
            string.Join(
                "; ",
                run["exceedances"]
                    .AsArray()
                    .Select(each => $"{each["limit"]} {each["level"]} {each["peak"]} {each["unit"]}")
            )
        );
    }

    [TestMethod]
    public void TheStartGoesOnPastIdleUntilTheGasHasSettled()
    {
        Sortie late = new Sortie().Hold(10).To(58, 25, t4: 900).To(66, 6, t4: 1100).Hold(15).To(68, 10).Hold(30).Stop();
        Assert.StartsWith("hot_start at 40.5 s for 16.5 s", Found(late));
    }

    [TestMethod]
    public void AHotStartThatIsGivenUpBelowTheStartSpeedIsARunOfItsOwn()
    {
        Sortie sortie = new Sortie().Hold(10).To(15, 5, t4: 300).To(18, 8, t4: 1250).To(17, 8, t4: 500).To(0, 20);
        JsonNode[] runs = Sortie.Replay(sortie.Start().TakeOff().Land().Stop().Steps);
        Assert.AreEqual("1 0", string.Join(" ", runs.Select(run => run["exceedances"].AsArray().Count)));
        Assert.AreEqual(1250, runs[0]["exceedances"][0]["peak"].Number());
        Assert.AreEqual(1, runs[0]["counters"]["wheel"]["cycles"].Number());
    }

    [TestMethod]
    [DataRow(new[] { 1000.0, 1210, 1150, 1100, 1000 }, 1210)]
    [DataRow(new[] { 1050.0, 1230, 1100, 950 }, 1230)]
    [DataRow(new[] { 1250.0, 1250, 1250, 1250 }, 1250)]
    [DataRow(new[] { 1100.0, 1300, 1310, 1290, 1280, 1250, 1210, 1100, 1000 }, 1310)]
    public void APeakThatIsTooFastForTheRateCheckIsKept(double[] kelvin, double peak)
    {
        double[][] steps = With(Sortie.Started(850, 15).Stop(), Sortie.T4, 24, kelvin);
        JsonNode run = Sortie.Replay(steps).Single();
        Assert.AreEqual(peak, run["exceedances"].AsArray().Single()["peak"].Number());
    }

    [TestMethod]
    [DataRow(1, 1390.0, 1)]
    [DataRow(1, 1390.0, 2)]
    [DataRow(30, 9999.0, 1)]
    [DataRow(3000, 9999.0, 1)]
    [DataRow(3000, double.NaN, 1)]
    public void ASpikeOrAFailedSensorRaisesNone(int steps, double kelvin, int every)
    {
        Sortie sortie = Sortie.Started().TakeOff().Land().Stop();
        foreach (double fromS in (double[])[18, 22, 60, 120])
        {
            double[][] faulty = With(sortie, Sortie.T4, fromS, [.. Enumerable.Repeat(kelvin, steps)]);
            Assert.AreEqual("", Found(Sortie.Replay(faulty, every: every)), $"from {fromS} s");
        }
    }

    [TestMethod]
    public void ALeapThatNothingFollowsRaisesNoneAndIsFlagged()
    {
        Sortie sortie = Sortie.Started().TakeOff().Hold(100).Land().Stop();
        JsonNode[] runs = Sortie.Replay(With(sortie, Sortie.T4, 190, [.. Enumerable.Repeat(1300.0, 120)]));
        Assert.AreEqual("", Found(runs));
        Assert.Contains("limit_in_doubt", runs.Single()["flags"].Texts());
    }

    [TestMethod]
    public void ARollbackBelowIdleIsStillHeldToTheRunningLimit()
    {
        JsonNode run = Sortie
            .Started()
            .To(44, 10, t4: 1300)
            .To(42, 5, t4: 1310)
            .To(44, 5, t4: 1300)
            .To(19, 10)
            .To(0, 30)
            .Run();
        Assert.AreEqual("hot_running 1036.85 C", Peaks(run));
    }

    [TestMethod]
    public void ARelightInTheWindIsAStartThoughTheCoreDoesNotRise()
    {
        Sortie sortie = Sortie
            .Started()
            .TakeOff()
            .To(12, 40, t4: 350)
            .Hold(200)
            .To(12, 10, t4: 1250)
            .To(12, 15)
            .To(0, 20);
        Assert.EndsWith("to 1250", Found(sortie));
    }

    [TestMethod]
    public void ALogThatBeginsLateInAHotStartShowsIt()
    {
        double[][] steps = new Sortie().To(54, 10, t4: 1100).To(60, 15, t4: 1090).To(68, 10).Hold(30).Stop().Steps;
        Assert.StartsWith("hot_start at 0 s for 15.5 s", Found(Sortie.Replay(steps[20..])));
    }

    [TestMethod]
    public void AGapDoesNotStartTheClockAgain()
    {
        Sortie sortie = Sortie.Started().To(100, 10, t4: 1110).Hold(380).Stop();
        Assert.StartsWith(
            "hot_running",
            Found(Sortie.Replay(With(sortie, Sortie.T4, 290, [.. Enumerable.Repeat(double.NaN, 30)])))
        );
    }

    [TestMethod]
    public void AHotRestartBeforeTheRotorRestsIsOneExceedanceOfTheNewRun()
    {
        Sortie sortie = Sortie.Started().To(12, 25).To(20, 5, t4: 1000).To(22, 1, t4: 1090).To(45, 13, t4: 1090);
        JsonNode[] runs = Sortie.Replay(sortie.To(68, 10).Hold(30).Stop().Steps);
        Assert.IsEmpty(runs[0]["exceedances"].AsArray());
        Assert.EndsWith("for 13.5 s to 1090", Found(runs[1..]));
    }

    [TestMethod]
    [DataRow(double.NaN)]
    [DataRow(0.0)]
    public void AReadingBeyondAFlightLimitIsInDoubtWithoutASoundAirspeed(double knots)
    {
        Sortie sortie = Sortie.Started().TakeOff().Hold(60).To(93, 8, np: 60).Hold(15).To(93, 8).Land().Stop();
        JsonNode run = Sortie.Replay([.. sortie.Steps.Select(step => (double[])[.. step[..^1], knots])]).Single();
        Assert.Contains("limit_in_doubt", run["flags"].Texts());
    }

    [TestMethod]
    public void NoiseAcrossALevelDoesNotStartItsClockAgain()
    {
        double[] kelvin = [.. Enumerable.Range(0, 40).Select(i => i % 4 == 3 ? 1078.0 : 1084)];
        Assert.AreEqual(
            "hot_start at 20 s for 15 s to 1084",
            Found(Sortie.Replay(With(Sortie.Started(1078, 25).Stop(), Sortie.T4, 20, kelvin)))
        );
    }

    [TestMethod]
    public void ALowLimitHoldsOnlyInItsPhaseAndAnotherOnlyUnderItsCondition()
    {
        Sortie sortie = Sortie
            .Started()
            .To(80, 10, np: 45, tq: 50)
            .Hold(20)
            .To(90, 5, np: 45, tq: 60)
            .Hold(10)
            .To(90, 1, tq: 60)
            .TakeOff();
        JsonNode run = sortie.To(93, 8, np: 60).Hold(15).To(93, 8).Land().Stop().Run();
        Assert.AreEqual("torque_at_low_speed 1200 ft-lb; droop 60 %", Peaks(run));
    }

    [TestMethod]
    public void TheSnapshotHoldsEverySignalAroundThePeak()
    {
        Sortie sortie = Sortie.Started().TakeOff();
        double atS = sortie.To(93, 4, np: 112).Now;
        JsonNode found = sortie.To(93, 4).Land().Stop().Run()["exceedances"].AsArray().Single();
        Assert.AreEqual((2240, atS - 10), (found["peak"].Number(), found["snapshot"]["start_s"].Number()));
        JsonObject signals = found["snapshot"]["signals"].AsObject();
        Assert.AreEqual("ng t4 np tq oat ias", string.Join(" ", signals.Select(each => each.Key)));
        Assert.AreEqual("100 103 106 109 112 109", string.Join(" ", signals["np"].AsArray().Skip(6).Take(6)));
    }

    [TestMethod]
    public void ARunWithMoreThanItHasRoomForLosesNoLimitNoTimeAndNoPeak()
    {
        Sortie sortie = Sortie.Started().TakeOff();
        Array.ForEach([.. Enumerable.Range(0, 30)], i =>
            sortie.To(93, 0.5, np: 105 + 0.1 * i).Hold(4.5).To(93, 0.5).Hold(10)
        );
        JsonNode[] all = [.. sortie.To(100, 5, t4: 1150).Land().Stop().Run()["exceedances"].AsArray()];
        Assert.AreEqual("hot_running", $"{all[^1]["limit"]}");
        Assert.AreEqual(30, all[..^1].Sum(each => (int?)each["stays"] ?? 1));
        Assert.AreEqual(150, all[..^1].Sum(each => each["duration_s"].Number()));
        Assert.AreEqual(2158, all.Max(each => each["peak"].Number()), 1e-6);
    }

    [TestMethod]
    public void OneThatTheLogEndsInIsKeptAndMarked()
    {
        JsonNode found = Sortie.Started().To(100, 10, t4: 1150).Hold(5).Run()["exceedances"].AsArray().Single();
        Assert.IsTrue((bool)found["is_cut_short"]);
    }

    private static string Peaks(JsonNode run) =>
        string.Join(
            "; ",
            run["exceedances"].AsArray().Select(each => $"{each["limit"]} {each["peak"]} {each["unit"]}")
        );

    private static double[][] With(Sortie sortie, int signal, double fromS, double[] values)
    {
        double[][] steps = sortie.Steps;
        foreach ((double[] step, double value) in steps.Skip((int)(2 * fromS)).Zip(values))
        {
            step[signal] = value;
        }

        return steps;
    }

    private static string Found(Sortie sortie) => Found(Sortie.Replay(sortie.Steps));

    private static string Found(JsonNode[] runs) =>
        string.Join(
            "; ",
            runs.SelectMany(run => run["exceedances"].AsArray())
                .Select(each => $"{each["limit"]} at {each["start_s"]} s for {each["duration_s"]} s to {each["peak"]}")
        );
}
