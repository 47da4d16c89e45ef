using System.Text.Json.Nodes;
using Olmos.Core.Tests.Rig;
using Olmos.Input.Files;

namespace Olmos.Tests.Fleet.Lives;

/// <summary>A unit on the small engine, whose tables gain two counters and a limit that every flight passes.</summary>
[TestClass]
public sealed class UnitCounterTests : ManualRig
{
    private const string Overspeed = "[limits.fast]\nsignal = \"n2\"\nlevels = [[99, 0]]\n";

    private int Exceedances => Tool.Json("fleet", "exceedances", Ledger)["exceedances"].AsArray().Count;

    [TestMethod]
    public void ACounterThatAFittedPartGainsIsUnknownUntilItIsDeclared()
    {
        BenchUnit unit = Fly(Upload(Fly(NewUnit("A"), 1), WithRules()), 2);
        Import(Download(unit));
        Import(Download(Fly(unit, 1)));
        Findings().Says("rotor A-rotor: Its life is not known at running, starts", "Run 4 (2027-01-15) exceeded fast");
        Assert.DoesNotContain("reported limit_exceeded", Findings());
        Assert.AreEqual((1.5, 3), (Used("A-rotor", "starts"), Exceedances));
        Assert.AreEqual(4, Used("A-rotor", "shaft"), 1e-6);

        Enter("declare", "A-rotor", "--consumed", "starts=70", "--at", "2027-02-01");
        Assert.IsTrue((bool)Account("A-rotor", "starts")["is_known"]);
        Assert.AreEqual(70, Used("A-rotor", "starts"));
    }

    [TestMethod]
    public void LostRunsBookACountersOwnLeastAndLostExceedancesLeaveTheUnitsFlag()
    {
        BenchUnit unit = Refit(Upload(NewUnit("A"), WithRules()), "R", 10);
        var whole = Olmos.Units.Downloads.Download.Read(Download(Fly(unit, 3)));
        Import(Scratch.Write("cut.json", JsonFile.ToText(whole with { Runs = whole.Runs[2..] })));
        Findings().Says("Its unit reported limit_exceeded");

        Enter("fill", "A", "--runs", "4", "--hours", "0.1");
        Assert.AreEqual(10 + 7 * 0.5, Used("R", "starts"));
        JsonNode filled = Entries("R", "correction").Single(each => each["amounts"]["running"] is not null);
        Assert.AreEqual(0.4, filled["amounts"]["running"].Number(), 1e-12);
    }

    [TestMethod]
    public void ALedgerWithExceedancesAndReadingsOfAnEarlierReleaseOpensWhole()
    {
        File.Copy(Repo.Sample("schema2/manual.bin"), Ledger);
        JsonNode[] listed = [.. Tool.Json("fleet", "exceedances", Ledger)["exceedances"].AsArray()];
        Assert.AreEqual(
            "flight.csv open, unit settled",
            string.Join(
                ", ",
                listed.Select(each => $"{each["file"] ?? "unit"} {(each["settled"] is null ? "open" : "settled")}")
            )
        );
        Assert.AreEqual(
            2,
            Tool.Json("fleet", "trend", Ledger)["engines"].AsArray().Sum(each => (int)each["trend"]["readings"])
        );

        // One start and two flights, at an abbreviated cycle factor of 3.
        Assert.AreEqual(1 + 1 / 3.0, Used("C-1", "compressor"), 1e-12);
        Enter("correct", "C-1", "--add", "compressor=1");
        Assert.HasCount(1, Forecast()["findings"].AsArray());
    }

    private string WithRules() =>
        Scratch.Write("rules.toml", File.ReadAllText(Small) + Counters.Replace("blades", "rotor") + Overspeed);
}
