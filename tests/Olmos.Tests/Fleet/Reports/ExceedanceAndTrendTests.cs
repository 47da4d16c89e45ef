using System.Text.Json.Nodes;

namespace Olmos.Tests.Fleet.Reports;

[TestClass]
public sealed class ExceedanceAndTrendTests : ManualRig
{
    private int Check => Tool.Run("fleet", "check", Ledger, "--silent-days", "100000").Exit;

    private JsonArray Exceedances => Tool.Json("fleet", "exceedances", Ledger)["exceedances"].AsArray();

    private JsonNode Trend => Tool.Json("fleet", "trend", Ledger)["engines"].AsArray().Single()["trend"];

    [TestMethod]
    public void AnExceedanceFailsTheCheckUntilItIsSettledAndFollowsItsRun()
    {
        string[] flights = [Flight(1), Flight(2, isHot: true)];
        Tool.Run(Logs(Limits, flights)).Error.Says("Recorded run 2 (2026-01-02) exceeded hot: egt reached 850 °C");
        Tool.Ok(Logs(Limits, flights)).Says("Nothing was written");
        JsonNode listed = Exceedances.Single();
        Assert.AreEqual(850, listed["exceedance"]["peak"].Number(), 1e-3);
        Assert.AreEqual(10, listed["exceedance"]["duration_s"].Number(), 1);
        Assert.IsNotNull(listed["exceedance"]["snapshot"]["signals"]["n2"]);
        Assert.AreEqual(1, Check);

        Enter("void", $"{listed["entry"]}");
        Assert.AreEqual((0, 0, 1), (Exceedances.Count, Check, (int)Trend["readings"]));
        Enter("void", "--import", "2");
        Assert.AreEqual((1, 1, 2), (Exceedances.Count, Check, (int)Trend["readings"]));

        Tool.Ok("fleet", "settle", Ledger, $"{listed["finding"]}", "--reason", "=Borescope <clean>");
        Enter("rename", "type", "by the book", "other");
        Tool.Ok(Logs(Limits, flights)).Says("0 of 2 runs are new");
        Enter("rename", "engine", "E", "F");
        Assert.AreEqual(("F", 0), ($"{Exceedances.Single()["engine"]}", Check));
        Page().Says("=Borescope &lt;clean&gt;", "Too few readings");
        Tool.Ok("fleet", "export", Ledger, "-o", Scratch["out"]);
        File.ReadAllLines(Scratch["out/exceedances.csv"])[1].Says("other,F,", ",hot,egt,", "'=Borescope");
        Assert.HasCount(3, File.ReadAllLines(Scratch["out/trend.csv"]));
    }

    [TestMethod]
    public void ARunThatOutlivesItsImportKeepsWhatItShowed()
    {
        Tool.Ok(Logs(Limits, Flight(1, isHot: true)));
        Tool.Ok(Logs(Limits, Flight(1, isHot: true), Flight(2)));
        Enter("void", "--import", "1");
        Assert.AreEqual((1, 2), (Exceedances.Count, (int)Trend["readings"]));
    }

    [TestMethod]
    public void TablesThatGainALimitFindItInOldFlightsWithoutCountingThemTwice()
    {
        string flight = Flight(1, isHot: true);
        Tool.Ok(Logs(Counters, [flight, .. New]));
        Tool.Refusal(Logs(Counters + Limits, flight)).Says("find more exceedances", "--supersede");
        Tool.Ok(Logs(Counters + Limits, flight, "--supersede", "--reason", "limits"));
        Tool.Ok(Logs(Counters + Limits, flight, "--supersede", "--reason", "again")).Says("Nothing was written");
        Assert.AreEqual((1, 1, 0.5), (Exceedances.Count, (int)Trend["readings"], Used("R", "starts")));

        Tool.Ok(Logs(Counters + Limits.Replace("800", "860"), flight, "--supersede", "--reason", "a slip"));
        Assert.AreEqual((0, 1, 0), (Exceedances.Count, (int)Trend["readings"], Check));
    }

    [TestMethod]
    public void ACardHasOnlyTheExceedancesOfItsPartsTime()
    {
        Tool.Ok(Logs(Counters + Limits, [Flight(1, isHot: true), .. New]));
        Enter("remove", "R", "--at", "2026-01-02");
        Enter("install", "rotor", "S", "--engine-serial", "E", "--at", "2026-01-02", "--new");
        Tool.Ok(Logs(Counters + Limits, Flight(3, isHot: true)));
        string Runs(string serial)
        {
            JsonNode card = Tool.Json("fleet", "card", Ledger, serial);
            Assert.HasCount(card["exceedances"].AsArray().Count, card["findings"].AsArray());
            return string.Join(" ", card["exceedances"].AsArray().Select(each => each["run"]));
        }

        Assert.AreEqual(("1", "2", "2 1"), (Runs("R"), Runs("S"), Runs("B")));
        Tool.Ok("fleet", "card", Ledger, "S").Says("OPEN");
    }

    [TestMethod]
    public void ReadingsGoByTheirDatesAndAStepIsMarkedEverywhereUntilItIsUndone()
    {
        string[] Days(int first, double addedK) =>
            [.. Enumerable.Range(first, 5).Select(day => Flight(day, addedK: addedK))];
        Tool.Ok(Logs(Limits, Days(6, addedK: 15)));
        Tool.Ok("fleet", "trend", Ledger).Says("Too few readings");
        Tool.Ok(Logs(Limits, Days(1, addedK: 0)));

        JsonNode mark = Trend["signals"].AsArray().Single()["marks"].AsArray().Single();
        Assert.AreEqual("step 1 2026-01-06", $"{mark["kind"]} {mark["from_run"]} {$"{mark["from_utc"]}"[..10]}");
        Assert.AreEqual(15, mark["size"].Number(), 0.05);
        Tool.Ok("fleet", "trend", Ledger, "--engine-serial", "e").Says("Step of +15.0 K at run 1 (2026-01-06)");
        Page().Says("Step of +15.0 K at run 1", "Engines with a step or a drift: 1", ">2026-01-0");
        Tool.Refusal("fleet", "trend", Ledger, "--engine-serial", "G").Says("engine");

        Tool.Ok(Logs(Limits, Days(11, addedK: 0)));
        Assert.IsFalse((bool)Trend["is_marked"]);
        Assert.IsTrue(Trend["signals"][0]["marks"].AsArray().All(each => (bool)each["is_past"]));
        Page().Says("Now back within 10 K", "Past: Step of -15.0 K");

        Tool.Ok(Logs(Limits, Days(16, addedK: 20)));
        Assert.AreEqual(20, Trend["signals"][0]["present_level"].Number(), 0.05);
        Page().Says("Now +20.0 K from the baseline", "Engines with a step or a drift: 1");
    }
}
