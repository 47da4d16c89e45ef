using System.Text.Json.Nodes;

namespace Olmos.Tests.Fleet.Lives;

[TestClass]
public sealed class CounterLifeTests : ManualRig
{
    [TestMethod]
    public void ACounterIsAnAccountInTheManualsOwnWords()
    {
        string said = Tool.Ok(Logs(Counters, [Flight(1), Flight(2), "--consumed", "starts=100", .. New]));
        said += Enter("correct", "B", "--add", "running=7");
        Assert.AreEqual(101, Used("R", "starts"));
        Assert.AreEqual(7 + 2 * 442.0 / 3600, Used("B", "running"), 3.0 / 3600);
        Assert.AreEqual(899 / 0.5, Part("R")["limit"]["hours_left"].Number(), "with few runs, a flight an hour");

        said += Tool.Ok("fleet", "journal", Ledger, "R") + Tool.Ok("fleet", "card", Ledger, "B", "-o", Scratch["c"]);
        said += Tool.Ok("fleet", "forecast", Ledger) + Tool.Ok("fleet", "beta", Ledger);
        said += Page() + File.ReadAllText(Scratch["c"]);
        said.Says("'starts' is counted in cycles as the manual counts", "+7, counted in hours as the manual counts");
        foreach (string word in new[] { "MPa", "reference cycles", "Area", "initiation" })
        {
            Assert.DoesNotContain(word, said);
        }

        Tool.Ok("fleet", "export", Ledger, "-o", Scratch["out"]);
        File.ReadAllText(Scratch["out/runs.csv"]).Says("rotor,R,starts,counter,0.5,");
        File.ReadAllText(Scratch["out/accounts.csv"]).Says(",counted_in", "book,hours");
    }

    [TestMethod]
    public void AFlightThatIsImportedLateGetsNoMarginForTheWarmRestart()
    {
        string next = Scratch.Edit(Flight(1, isHot: true), "T00:0", "T00:1");
        Tool.Ok(Logs(Counters, [next, .. New]));
        Assert.AreEqual("", Tool.Run(Logs(Counters, Flight(1))).Error);
        Assert.AreEqual(1, Used("R", "starts"));
    }

    [TestMethod]
    public void AnEngineGainsAnAreaAndThenLosesItsCounters()
    {
        Tool.Ok(Logs(Counters, [Flight(1), .. New]));
        Tool.Refusal(Logs(Counters + Area, Flight(2))).Says("--consumed shaft=CYCLES");
        Tool.Ok(Logs(Counters + Area, Flight(2), "--consumed", "shaft=40"));
        Assert.AreEqual(40 + Math.Pow(0.9, 10), Used("R", "shaft"), 1e-3);

        // Each books its own least or its β: half a cycle, and the hours without any least.
        Tool.Run(Logs(Area, Flight(3))).Error.Says("these tables lack 'starts'", "these tables lack 'running'");
        Assert.AreEqual(1.5, Used("R", "starts"));
        Assert.AreEqual(3 * 442.0 / 3600, Used("B", "running"), 5.0 / 3600);
    }

    [TestMethod]
    public void ACounterThatChangesFromHoursToCyclesIsAFinding()
    {
        Tool.Ok(Logs(Counters, [Flight(1), .. New]));
        Tool.Ok(Logs(Counters.Replace("released_hours", "released_cycles"), Flight(2)));
        Findings().Says("blades B: Its tables have counted running in different things");
    }

    [TestMethod]
    [DataRow(0, 0, "starts")]
    [DataRow(100, 900, "shaft")]
    public void TheTwoLivesStandSideBySideAndTheShorterHolds(int starts, int shaft, string limit)
    {
        string[] flights = [.. Enumerable.Range(1, 5).Select(day => Flight(day))];
        Tool.Ok(
            Logs(Counters + Area, [.. flights, .. New, $"--consumed=starts={starts}", $"--consumed=shaft={shaft}"])
        );
        (double byManual, double byPhysics) = ((1000 - starts) / 0.5 - 5, (1000 - shaft) / Math.Pow(0.9, 10) - 5);
        JsonNode both = Part("R")["side_by_side"];
        Assert.AreEqual(byManual, both["by_manual"]["flights_left"].Number(), 1e-6);
        Assert.AreEqual((starts + 2.5) / 1000, both["by_manual"]["share_used"].Number(), 1e-12);
        Assert.AreEqual(byPhysics, both["by_physics"]["flights_left"].Number(), 0.002 * byPhysics);
        Assert.AreEqual(byPhysics / byManual, both["ratio"].Number(), 0.005);
        Assert.AreEqual(limit, $"{Part("R")["limit"]["area"]}");
        Assert.IsNull(Part("B")["side_by_side"]);
        Tool.Ok("fleet", "forecast", Ledger).Says("Life by the manual and by physics", $"{byPhysics / byManual:0.00}");
        Page().Says("Life by the manual and by physics");
    }

    [TestMethod]
    public void TwoEnginesMayCountAlikeButNotHaveTheSameSamples()
    {
        void Fly(string engine, string flight) =>
            Import(
                flight,
                "--tables",
                Model(Counters),
                "--engine-serial",
                engine,
                $"--part=rotor={engine}1",
                $"--part=blades={engine}2",
                "--new"
            );
        Fly("left", Flight(1));
        Fly("right", Flight(1, addedK: 4));
        Assert.AreEqual("", Findings());
        Fly("third", Flight(1));
        Findings().Says("Engine left: Its recorded run", "Engine third: Its recorded run");
    }
}
