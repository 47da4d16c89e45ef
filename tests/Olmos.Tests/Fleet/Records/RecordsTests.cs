using System.Text.Json.Nodes;
using Olmos.Core.Tests.Rig;

namespace Olmos.Tests.Fleet.Records;

/// <summary>What a records department enters.</summary>
[TestClass]
public sealed class RecordsTests : LedgerRig
{
    private static readonly string[] OnR = ["--tables", Small, "--engine-serial", "R"];

    [TestMethod]
    public void AVoidRunStaysOutUntilItsVoidingIsVoided()
    {
        BenchUnit unit = Fly(NewUnit("A"), 3);
        Import(Download(unit));
        Enter("void", $"{Entries("A-rotor", "run")[1]["entry"]}", "--author", "Records");
        Import(Download(Fly(unit, 1)));
        Assert.AreEqual(3, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual("", Findings());
        JsonNode note = Entries("A-rotor", "run")[1]["void"];
        Assert.AreEqual("Records from its card", $"{note["author"]} {note["reason"]}");
        Enter("void", $"{note["entry"]}");
        Assert.AreEqual(4, Shaft("A-rotor"), 1e-9);
    }

    [TestMethod]
    public void RunsThatALaterImportBroughtAgainOutliveTheirOwn()
    {
        Import([Dated(1), Dated(2), .. NewParts("R", "r", "d")]);
        Import([Dated(2), Dated(3), .. OnR]);
        Enter("void", "--import", "1");
        Assert.AreEqual(2 * Recorded, Shaft("r"), 1e-9);
    }

    [TestMethod]
    public void TablesOfAnUnknownNameOnAKnownEngineNeedTheirType()
    {
        string[] import =
        [
            "fleet",
            "import",
            Ledger,
            Dated(2),
            "--tables",
            Scratch.Edit(Small, "name = \"small\"", "name = \"other\""),
            "--engine-serial",
            "R",
        ];
        Record(Dated(1), "R", "r");
        Tool.Refusal(import).Says("'small' or 'other'", "--type");
        Tool.Ok([.. import, "--type", "small"]);
        Assert.AreEqual(2 * Recorded, Shaft("r"), 1e-9);
    }

    [TestMethod]
    public void ABackdatedFigureSwallowsNoUndatedRun()
    {
        Enter(
            "install",
            "rotor",
            "r",
            "--engine-serial",
            "R",
            "--at",
            "2026-01-01",
            "--consumed",
            "shaft=100",
            "--tables",
            Small
        );
        Import([Recording(), .. OnR, "--part", "disc=d", "--new"]);
        Enter("declare", "r", "--consumed", "shaft=1000", "--at", "2026-01-01");
        Assert.AreEqual(1000 + Recorded, Shaft("r"), 1e-9);
    }

    [TestMethod]
    public void MergingShowsAnUndatedFlightThatWasEnteredUnderBothNames()
    {
        Record(Recording(), "R", "r");
        Record(Recording(), "T", "t");
        Enter("merge", "part", "t", "r");
        Findings().Says("may count twice");
    }

    [TestMethod]
    public void TablesThatLackAPartTakeNothingFromItBySuperseding()
    {
        string lacking = Scratch.Edit(Small, "[areas.shaft]", "[areas.spindle]");
        Record(Dated(1), "R", "r");
        Import(
            Dated(1),
            "--tables",
            lacking,
            "--engine-serial",
            "R",
            "--consumed",
            "spindle=0",
            "--supersede",
            "--reason",
            "r"
        );
        Assert.AreEqual(Recorded, Entries("r", "run")[^1]["totals"]["shaft"].Number(), 1e-9);
    }

    [TestMethod]
    public void NoVoidingRaisesAReleasedLife()
    {
        Record(Dated(1), "R", "r");
        Import(
            Dated(2),
            "--tables",
            Scratch.Edit(Small, "initiation_cycles = 9000", "initiation_cycles = 4000"),
            "--engine-serial",
            "R"
        );
        Enter("void", "--import", "2");
        Assert.AreEqual(4000, Part("r")["limit"]["released"].Number());
    }

    [TestMethod]
    public void AChangeThatAUnitWithoutAClockWasNotToldOfStillBooksToTheNewPart()
    {
        BenchUnit unit = Fly(NewUnit("A", utc: 0), 1);
        Import(ReadOn(Download(unit), "2026-02-01"));
        Enter("remove", "A-rotor", "--at", "2026-03-01");
        Enter("install", "rotor", "new", "--engine-serial", "A", "--at", "2026-03-01", "--consumed", "shaft=30");
        Import(ReadOn(Download(Fly(unit, 2)), "2026-04-01"));
        Assert.AreEqual(32, Shaft("new"), 1e-9);
        Findings().Says("unit still has it");
    }

    [TestMethod]
    [DataRow(0L)]
    [DataRow(1_770_000_000L)]
    public void ADeclaredLifeSwallowsNoneOfAUnitsLaterRuns(long utc)
    {
        BenchUnit unit = Fly(NewUnit("A", consumed: 100, utc), 1);
        Import(ReadOn(Download(unit), "2026-02-10"));
        Enter("declare", "A-rotor", "--consumed", "shaft=300", "--at", "2026-03-01");
        unit.Board.UtcSeconds += utc == 0 ? 0 : 60 * 86_400;
        Import(ReadOn(Download(Fly(unit, 2)), "2026-05-01"));
        Assert.AreEqual(302, Shaft("A-rotor"), 1e-9);
    }

    [TestMethod]
    public void AVoidImportCountsAsNeverMade()
    {
        BenchUnit unit = NewUnit("A", consumed: 10);
        Import(Download(unit));
        string second = Download(Fly(unit, 2));
        Import(second, Download(Fly(unit, 1)));
        Enter("void", "--import", "2");
        Assert.AreEqual(13, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual("", Findings());
        Enter("void", "--import", "3");
        Assert.AreEqual(10, Shaft("A-rotor"), 1e-9);
        Import(second).Says("2 of 2 runs are new");
        Assert.AreEqual(12, Shaft("A-rotor"), 1e-9);
        Tool.Ok("fleet", "log", Ledger).Says("void of import 2", "void by entry");
    }

    [TestMethod]
    public void WhatCannotBeVoidedIsRefusedWithTheWayOut()
    {
        Import(Download(NewUnit("A", consumed: 10)));
        Tool.Refusal(Words("void", $"{Entries("A-rotor", "opening")[0]["entry"]}")).Says("fleet correct", "--import 1");
        Tool.Refusal(Words("void", "9999")).Says("no entry 9999");
        Tool.Refusal(Words("void", "--import", "7")).Says("no import 7");
        Tool.Refusal(Words("void")).Says("say what to void");
    }

    [TestMethod]
    [DataRow("r-1 ")]
    [DataRow("R\u20131")]
    [DataRow("\u200bR-1")]
    public void ASerialNumberIsTheSameHoweverItIsSpacedOrCased(string spelling)
    {
        Record(Dated(1), "R", spelling);
        Import(Download(Fly(Refit(NewUnit("B"), "R-1", Recorded), 1)));
        Assert.AreEqual(Recorded + 1, Shaft("R-1"), 1e-9);
    }

    [TestMethod]
    public void AMistypedPartIsRefusedThenMergedAndItsUnitsLaterRunsFollow()
    {
        Record(Dated(1), "R", "R-10");
        BenchUnit unit = Fly(Refit(NewUnit("B"), "R1O", Recorded), 1);
        Tool.Refusal("fleet", "import", Ledger, Download(unit)).Says("looks like", "fleet rename", "--as-is");
        Import(Download(unit), "--as-is", "--reason", "to be merged");
        Enter("merge", "part", "R1O", "R-10");
        Import(Download(Fly(unit, 1)));
        Enter("remove", "R-10", "--at", "2026-02-01");
        Assert.AreEqual(Recorded + 2, Shaft("R-10"), 1e-9);
        Assert.AreEqual("", Findings());
        Tool.Refusal(Recorder(Dated(2), "S", "R1O")).Says("nothing was imported");
    }

    [TestMethod]
    public void ASlipThatHitARealPartIsRenamedOnItsEngineAlone()
    {
        Record(Dated(1), "R", "r");
        Record(Dated(2), "S", "r");
        Enter("rename", "part", "r", "s", "--only", "S");
        Enter("declare", "s", "--consumed", "shaft=40", "--at", "2026-02-01");
        Assert.AreEqual(Recorded, Shaft("r"), 1e-9);
        Assert.AreEqual(40 + Recorded, Shaft("s"), 1e-9);
    }

    [TestMethod]
    public void MergedEnginesAreOneInstallation()
    {
        Record(Dated(1), "R", "r");
        Import([Dated(2), .. NewParts("T", "r", "R-disc")]);
        Enter("rename", "engine", "T", "R");
        JsonNode only = Tool.Json("fleet", "card", Ledger, "r")["installations"].AsArray().Single();
        Assert.AreEqual("R 2", $"{only["engine"]} {only["runs"]}");
    }

    [TestMethod]
    public void EachFlightOfABatchIsBookedToThePartThatWasInstalledThen()
    {
        Record(Dated(1), "R", "old");
        string[] install = ["install", "rotor", "new", "--engine-serial", "R", "--at", "2026-03-01"];
        Tool.Refusal(Words([.. install, "--new"])).Says("rotor old", "fleet remove");
        Enter("remove", "old", "--at", "2026-03-01");
        Tool.Refusal(Words(install)).Says("--consumed shaft=");
        Enter([.. install, "--consumed", "shaft=50"]);
        Import([Dated(2), Dated(3), Dated(4), .. OnR]).Says("3 of 3 runs");
        Assert.AreEqual(2 * Recorded, Shaft("old"), 1e-9);
        Assert.AreEqual(50 + 2 * Recorded, Shaft("new"), 1e-9);
        Assert.AreEqual(4, (int)Tool.Json("fleet", "card", Ledger, "R-disc")["installations"][0]["runs"]);
        Assert.AreEqual("", Findings());
        Tool.Refusal(Recorder(Dated(5), "R", "old")).Says("fleet install");
        Tool.Refusal(Recorder(Dated(5), "S", "new")).Says("no removal", "fleet remove");
    }

    [TestMethod]
    public void AChangeThatIsRecordedLateCountsForBothPartsUntilTheFlightsAreBookedAgain()
    {
        Record(Dated(1), "R", "old");
        Import([Dated(3), Dated(4), .. OnR]);
        Enter("remove", "old", "--at", "2026-02-01");
        Enter("install", "rotor", "new", "--engine-serial", "R", "--at", "2026-02-01", "--new");
        Assert.AreEqual(3 * Recorded, Shaft("old"), 1e-9);
        Assert.AreEqual(2 * Recorded, Shaft("new"), 1e-9);
        Assert.AreEqual("false true", $"{Part("old")["is_fitted"]} {Part("new")["is_fitted"]}");
        Import([Dated(3), Dated(4), .. OnR, "--supersede", "--reason", "late record"]);
        Assert.AreEqual(Recorded, Shaft("old"), 1e-9);
        Assert.AreEqual(2 * Recorded, Shaft("new"), 1e-9);
        Assert.AreEqual("", Findings());
    }

    [TestMethod]
    public void AScrappedPartFliesNoMore()
    {
        Record(Dated(1), "R", "r", "--consumed", "shaft=8999");
        Enter("scrap", "r", "--at", "2026-02-01");
        Assert.IsTrue((bool)Part("r")["is_scrapped"]);
        Assert.AreEqual("", Findings());
        Tool.Refusal(Words("install", "rotor", "r", "--engine-serial", "S", "--at", "2026-03-01")).Says("was scrapped");
        Tool.Refusal("fleet", "import", Ledger, Download(Refit(NewUnit("B"), "r", 0))).Says("was scrapped");
    }

    [TestMethod]
    public void TwoTypesKeepTheirOwnPartsAndLimitsUnderTheSameSerialNumbers()
    {
        string other = Scratch.Edit(
            Scratch.Edit(Small, "name = \"small\"", "name = \"large\""),
            "initiation_cycles = 9000",
            "initiation_cycles = 500"
        );
        string[] large = ["fleet", "import", Ledger, Dated(1), "--tables", other, .. NewParts("R", "r", "R-disc")[2..]];
        Record(Dated(1), "R", "r", "--consumed", "shaft=600");
        Tool.Refusal(large).Says("'small' or 'large'", "--type");
        Tool.Ok([.. large, "--type", "large"]);
        Import([Dated(2), .. OnR]);
        Tool.Refusal(Words("correct", "r", "--add", "shaft=1")).Says("--type \"large\"");
        Correct("r", 1, "--type", "large");
        JsonNode Limit(string type) => Tool.Json("fleet", "card", Ledger, "r", "--type", type)["part"]["limit"];
        Assert.AreEqual(600 + 2 * Recorded, Limit("small")["consumed"].Number(), 1e-9);
        Assert.AreEqual(1 + Recorded, Limit("large")["consumed"].Number(), 1e-9);
        Assert.AreEqual("9000 500", $"{Limit("small")["released"]} {Limit("large")["released"]}");
    }

    [TestMethod]
    public void TablesOfAnotherNameMakeNoOtherPart()
    {
        string renamed = Scratch.Edit(Small, "name = \"small\"", "name = \"small, issue B\"");
        BenchUnit unit = Fly(NewUnit("A"), 1);
        Import(Download(unit));
        Import(Download(Fly(Upload(unit, renamed), 1)));
        Record(Dated(1), "R", "r");
        Import(Dated(2), "--tables", renamed, "--engine-serial", "R");
        Assert.AreEqual(2, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual(2 * Recorded, Shaft("r"), 1e-9);
    }

    [TestMethod]
    [DataRow(false, 5002)]
    [DataRow(true, 502)]
    public void ASettledFigureStopsShowingAndIsKeptOrDropped(bool drops, double expected)
    {
        BenchUnit unit = Refit(NewUnit("A", consumed: 500), "A-rotor", 5000);
        Import(Download(Fly(unit, 1)));
        string id = FindingId("more life used");
        Enter(["settle", id, .. drops ? ["--drop"] : Array.Empty<string>()]);
        Import(Download(Fly(unit, 1)));
        Assert.AreEqual(expected, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual("", Findings());
        Tool.Refusal(Words("settle", id)).Says("settled already");
    }

    [TestMethod]
    public void APreviewShowsWhatTheWriteDoesAndKeepsNothing()
    {
        string download = Download(Fly(NewUnit("A"), 2));
        Import(download, "--preview").Says("A-rotor", "2.000", "nothing was written");
        Assert.IsFalse(File.Exists(Ledger));
        Import(download);
        byte[] before = File.ReadAllBytes(Ledger);
        JsonNode shown = Tool.Json(Words("correct", "A-rotor", "--add", "shaft=5", "--preview"))["lives"];
        CollectionAssert.AreEqual(before, File.ReadAllBytes(Ledger));
        Assert.AreEqual(
            "2 7",
            $"{shown[0]["before"]["consumed"].Number():0.####} {shown[0]["after"]["consumed"].Number():0.####}"
        );
        Assert.AreEqual(
            shown.ToJsonString(),
            Tool.Json(Words("correct", "A-rotor", "--add", "shaft=5"))["lives"].ToJsonString()
        );
    }

    private string ReadOn(string download, string date)
    {
        JsonNode json = JsonNode.Parse(File.ReadAllText(download));
        json["downloaded_utc"] = $"{date}T00:00:00Z";
        return Scratch.Write($"{date}.json", json.ToJsonString());
    }
}
