using System.Text.Json.Nodes;
using CsCheck;

namespace Olmos.Tests.Core.Counters;

/// <summary>The worked values are those that operators' manuals give, or follow from their formulas.</summary>
[TestClass]
public class CountingTests
{
    private static readonly string Helicopter = Repo.Sample("manual-rules.toml");

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void APeakOf100WithDipsTo82And82And80CountsThePublished120(int every)
    {
        JsonNode run = Sortie.Started().TakeOff().Dip(82).Dip(82).Dip(80).Land().Stop().Run(Helicopter, every);
        Assert.AreEqual(1.20, Cycles(run, "gas_generator"), 1e-12);
        Assert.AreEqual(
            "peak 100 dip 82 dip 82 dip 80",
            string.Join(
                " ",
                run["counters"]["gas_generator"]["counts"].AsArray().Select(each => $"{each["what"]} {each["value"]}")
            )
        );
        Assert.IsEmpty(run["flags"].AsArray());
    }

    [TestMethod]
    [DataRow(87.9, 0, "")]
    [DataRow(88, 0.5, "")]
    [DataRow(93.01, 0.55, "")]
    [DataRow(96, 0.7, "")]
    [DataRow(101, 1, "above_table:gas_generator")]
    public void APeakTakesTheFirstRowAtOrAboveIt(double peak, double cycles, string flags)
    {
        JsonNode run = Sortie.Started().To(peak, 10).Hold(30).Stop().Run(Helicopter);
        Assert.AreEqual((cycles, flags), (Cycles(run, "gas_generator"), string.Join(" ", run["flags"].Texts())));
    }

    [TestMethod]
    public void AFreeTurbineWithDipsTo80And60Counts21()
    {
        Sortie sortie = Sortie.Started().TakeOff();
        Array.ForEach([80, 60, 90], np => sortie.To(93, 6, np: np).Hold(5).To(93, 6).Hold(20));
        Assert.AreEqual(2.1, Cycles(sortie.Land().Stop().Run(), "free_turbine"), 1e-12);
    }

    [TestMethod]
    public void OneCycleFromRestEightFromIdleAndTwentyFromCruiseAre35Tac()
    {
        Sortie sortie = Sortie.Started().TakeOff();
        Array.ForEach([.. Enumerable.Repeat(68, 8), .. Enumerable.Repeat(85, 20)], low => sortie.Dip(low, 99));
        Assert.AreEqual(3.5, Cycles(sortie.Land().Stop().Run(), "tac"), 1e-12);
    }

    [TestMethod]
    public void AHundredStartsWithFiveHundredFlightsAre270()
    {
        var day = new Sortie();
        foreach (int run in Enumerable.Range(0, 100))
        {
            Enumerable
                .Range(0, run % 2 == 0 ? 2 : 8)
                .Aggregate(day.Start(), (flown, _) => flown.TakeOff().Land())
                .Stop();
        }

        JsonNode[] runs = Sortie.Replay(day.Steps, every: 2);
        Assert.AreEqual(270, runs.Sum(run => Cycles(run, "rotor")), 1e-9);
        Assert.AreEqual(100 + 0.2 * 400, runs.Sum(run => Cycles(run, "wheel")), 1e-9);
    }

    [TestMethod]
    public void ARunUpIsNoFlightButWithoutTheAirspeedItIsTakenForOneAndFlagged()
    {
        Sortie sortie = Sortie.Started().Dip(99, 68).TakeOff().Land().Stop();
        Assert.AreEqual(1, Cycles(sortie.Run(), "wheel"));
        JsonNode blind = Sortie
            .Replay([.. sortie.Steps.Select(step => (double[])[.. step[..^1], double.NaN])])
            .Single();
        Assert.AreEqual(1.2, Cycles(blind, "wheel"), 1e-12);
        Assert.Contains("count_raised:wheel", blind["flags"].Texts());
    }

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(110.0)]
    public void AnAirspeedThatSticksHidesNoFlight(double knots)
    {
        Sortie sortie = Enumerable.Range(0, 5).Aggregate(Sortie.Started(), (flown, _) => flown.TakeOff().Land()).Stop();
        JsonNode run = Sortie.Replay([.. sortie.Steps.Select(step => (double[])[.. step[..^1], knots])]).Single();
        Assert.IsGreaterThanOrEqualTo(1.8, Cycles(run, "wheel"));
    }

    [TestMethod]
    [DataRow(0, 2)]
    [DataRow(1, 5)]
    [DataRow(4, 5)]
    public void AnAirspeedThatIsDeadForSomeFlightsHidesNone(int first, int end)
    {
        Sortie sortie = Sortie.Started();
        foreach (int flight in Enumerable.Range(0, 5))
        {
            sortie.To(99, 10).To(99, 20, ias: flight >= first && flight < end ? 0 : 110).Hold(120).Land();
        }

        Assert.AreEqual(1.8, Cycles(sortie.Stop().Run(), "wheel"), 1e-12);
    }

    [TestMethod]
    public void AClimbAtConstantTorqueIsNoFrozenSensor()
    {
        Sortie sortie = Sortie.Started().To(87, 10, tq: 95).To(87, 20, tq: 95, ias: 110).To(98, 600, tq: 95);
        Assert.IsEmpty(sortie.Land().Stop().Run()["flags"].AsArray());
    }

    [TestMethod]
    public void AnAirspeedThatFreezesUntilTheLastLandingHidesNoFlight()
    {
        Sortie sortie = Sortie
            .Started()
            .TakeOff()
            .To(68, 10)
            .Hold(60)
            .To(99, 10)
            .Hold(100)
            .To(68, 10)
            .Hold(60)
            .TakeOff();
        Assert.AreEqual(1.4, Cycles(sortie.Land().Stop().Run(), "wheel"), 1e-12);
    }

    [TestMethod]
    public void ACoreSpeedThatSticksWithNoiseOnTopHidesNoDip()
    {
        Sortie sortie = Sortie.Started().TakeOff(96);
        (int first, var random) = ((int)(2 * sortie.Now), new Random(1));
        int end = (int)(2 * sortie.Dip(70).Dip(70).Now);
        double[][] steps = sortie.Land().Stop().Steps;
        Array.ForEach(steps[first..end], step => step[Sortie.Ng] = 93 + 0.2 * random.NextDouble());
        Assert.IsGreaterThanOrEqualTo(1, Cycles(Sortie.Replay(steps, Helicopter).Single(), "gas_generator"));
    }

    [TestMethod]
    public void AnAirspeedThatIsLostOverALandingHidesNoFlightAtReducedPower()
    {
        Sortie sortie = Sortie.Started().TakeOff();
        (int first, int end) = ((int)(2 * sortie.Now), (int)(2 * sortie.Land().To(84, 30, ias: 110).Now));
        double[][] steps = sortie.Hold(100).Land().Stop().Steps;
        Array.ForEach(steps[first..end], step => step[^1] = double.NaN);
        Assert.AreEqual(1.2, Cycles(Sortie.Replay(steps).Single(), "wheel"), 1e-12);
    }

    [TestMethod]
    public void AnHourMoreAt650CCountsTwoAndASumAddsItsTerms()
    {
        JsonNode Flown(double seconds) =>
            Sortie.Started().TakeOff().To(85, 10, t4: 923.15).Hold(seconds).Land().Stop().Run();
        (JsonNode brief, JsonNode longer) = (Flown(60), Flown(3660));
        Assert.AreEqual(2, Cycles(longer, "equivalent_hours") - Cycles(brief, "equivalent_hours"), 1e-9);
        Assert.AreEqual(0.25, Cycles(longer, "high_torque") - Cycles(brief, "high_torque"), 1e-9);
        JsonArray counts = brief["counters"]["equivalent_hours"]["counts"].AsArray();
        Assert.AreEqual("start 0.5", $"{counts[0]["what"]} {counts[0]["cycles"]}");
        Assert.AreEqual(Cycles(brief, "equivalent_hours"), counts.Sum(each => each["cycles"].Number()), 1e-12);
    }

    [TestMethod]
    public void AnyFlightCountsWhatAClerkFindsFromItsCorners()
    {
        static double Row(double value, params double[] rows) =>
            rows.Chunk(2).FirstOrDefault(row => value <= row[0])?[1] ?? 0;
        Gen.Select(Gen.Int[600, 879], Gen.Int[880, 1000], (low, high) => (Low: low / 10.0, High: high / 10.0))
            .Array[1, 12]
            .Sample(
                dips =>
                {
                    Sortie sortie = dips.Aggregate(Sortie.Started().To(90, 10).Hold(20), (flown, dip) =>
                        flown.Dip(dip.Low, dip.High)
                    );
                    double byHand =
                        Row(dips.Max(dip => dip.High), 93, 0.5, 94, 0.55, 95, 0.6, 97, 0.7, 98, 0.8, 99, 0.9, 100, 1)
                        + dips.Sum(dip => Row(dip.Low, 75, 0.15, 80, 0.1, 85, 0.05));
                    Assert.AreEqual(byHand, Cycles(sortie.Stop().Run(Helicopter), "gas_generator"), 1e-9);
                },
                seed: "0000000000000",
                iter: 30,
                threads: 1
            );
    }

    private static double Cycles(JsonNode run, string counter) => run["counters"][counter]["cycles"].Number();
}
