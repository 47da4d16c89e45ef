using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Store;

namespace Olmos.Tests.Fleet.Lives;

/// <summary>A part's life where tables change, and where units, recordings and corrections meet.</summary>
[TestClass]
public sealed class PartHistoryTests : LedgerRig
{
    [TestMethod]
    public void RecordedLifeIsScaledUpForAMilderReferenceCycleAndOldTablesDoNotUndoThat()
    {
        Record(Recording(), "R", "r", "--consumed", "shaft=100");
        Import(Recording(1000), "--tables", Mild, "--engine-serial", "R");
        Assert.AreEqual((100 + 2 * Recorded) * InMildCycles, Shaft("r"), 1e-6);
        Record(Recording(2000), "R", "r");
        Assert.AreEqual((100 + 3 * Recorded) * InMildCycles, Shaft("r"), 1e-6);
    }

    [TestMethod]
    [DataRow(400)]
    [DataRow(-60)]
    public void ACorrectionIsRescaledWithTheUnitsAccount(double amount)
    {
        BenchUnit unit = Fly(NewUnit("A", consumed: 100), 1);
        Import(Download(unit));
        Correct("A-rotor", amount);
        Tool.Ok("tables", "compile", Mild, "-o", Scratch["mild.img"]);
        unit.Do(ActionKind.SetTables, File.ReadAllBytes(Scratch["mild.img"]));
        Import(Download(Fly(unit, 1)));
        Assert.AreEqual((102 + amount) * InMildCycles, Shaft("A-rotor"), 1e-6);
    }

    [TestMethod]
    [DataRow(-60, 70, 71, "further below a declared life")]
    [DataRow(50, 200, 201, "more life used than the ledger explains")]
    [DataRow(-60, 101, 42, "hold shaft 60.0 below")]
    [DataRow(-60, 41, 42, "hold shaft 60.0 below")]
    [DataRow(49.7, 151, 152, null)]
    [DataRow(50, 101, 152, "less life used than the ledger")]
    public void ALaterFittingIsComparedWithTheCorrectedLife(
        double amount,
        double declared,
        double expected,
        string finding
    )
    {
        BenchUnit unit = Fly(NewUnit("A", consumed: 100), 1);
        Import(Download(unit));
        Correct("A-rotor", amount);
        Import(Download(Fly(Refit(unit, "A-rotor", declared), 1)));
        Assert.AreEqual(expected, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual(finding is null, Findings().Length == 0);
        Forecast()["findings"].ToString().Says(finding ?? "");
    }

    [TestMethod]
    [DataRow("R")]
    [DataRow("R2")]
    public void ALargerLifeDeclaredWithARecordingCounts(string engine)
    {
        Record(Recording(), "R", "r", "--consumed", "shaft=100");
        Record(Recording(1000), "R", "r", "--consumed", "shaft=100");
        Assert.AreEqual(100 + 2 * Recorded, Shaft("r"), 1e-9);
        Record(Recording(2000), engine, "r", "--consumed", "shaft=700");
        Assert.AreEqual(700 + Recorded, Shaft("r"), 1e-9);
        Assert.AreEqual(engine, Part("r")["engine"].ToString());
        Findings().Says("more life used than the ledger explains");
    }

    [TestMethod]
    public void AnEarlierRecordingsDeclaredLifeCountsThoughItIsImportedLater()
    {
        Import(Download(Fly(NewUnit("A"), 2)));
        Record(Dated(1), "R", "A-rotor", "--consumed", "shaft=500");
        Assert.AreEqual(502 + Recorded, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual("A", Part("A-rotor")["engine"].ToString());
    }

    [TestMethod]
    public void ALateRecordingDoesNotUndoAChangeOfParts()
    {
        string[] engine = ["--tables", Repo.Sample("small.toml"), "--engine-serial", "R"];
        Record(Dated(1), "R", "old");
        Record(Dated(4), "R", "new");
        Tool.Refusal(["fleet", "import", Ledger, Dated(2), .. engine]).Says("which rotor was on engine", "--part");
        Record(Dated(2), "R", "old");
        Record(Dated(3), "R", "old");
        Import([Dated(5), .. engine]).Says("rotor new");
        Assert.AreEqual(3 * Recorded, Shaft("old"), 1e-9);
        Assert.AreEqual(2 * Recorded, Shaft("new"), 1e-9);
        Assert.AreEqual("false true", $"{Part("old")["is_fitted"]} {Part("new")["is_fitted"]}");
    }

    [TestMethod]
    public void RecordingsFollowTheChangesOfPartsThatAUnitReports()
    {
        string[] engine = ["--tables", Repo.Sample("small.toml"), "--engine-serial", "A"];
        BenchUnit unit = Fly(NewUnit("A"), 1);
        Import(Download(unit));
        Import([Recording(), .. engine]);
        Import(Download(Refit(unit, "spare", 70)));
        Import([Recording(1000), .. engine]);
        Assert.AreEqual(1 + Recorded, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual(70 + Recorded, Shaft("spare"), 1e-9);
        Assert.AreEqual("false true", $"{Part("A-rotor")["is_fitted"]} {Part("spare")["is_fitted"]}");
    }

    [TestMethod]
    public void APositionHoldsOnePart()
    {
        Record(Recording(), "A", "r");
        Import(Download(NewUnit("A")));
        Assert.AreEqual("false true", $"{Part("r")["is_fitted"]} {Part("A-rotor")["is_fitted"]}");
        Findings().Says("rotor r: It has no removal from engine A");
    }

    [TestMethod]
    public void RunsOfAUnitToldOfTooLittleLifeAreAddedToThatOfUndatedRecordings()
    {
        Record(Recording(), "R", "r", "--consumed", "shaft=500");
        Record(Recording(1000), "R2", "r");
        Import(Download(Fly(Refit(NewUnit("B"), "r", 0), 3)));
        Assert.AreEqual(503 + 2 * Recorded, Shaft("r"), 1e-9);
        Assert.AreEqual("B", Part("r")["engine"].ToString());
        Findings().Says("less life used than the ledger");
    }

    [TestMethod]
    public void ANegativeCorrectionShrinksWithAHarderReferenceCycle()
    {
        BenchUnit unit = NewUnit("A", consumed: 100);
        Import(Download(Upload(unit, Mild)));
        Correct("A-rotor", -200, "--tables", Mild);
        Import(Download(Upload(unit, Small)));
        Assert.AreEqual(100 - 200 / InMildCycles, Shaft("A-rotor"), 1e-6);
    }

    [TestMethod]
    public void ACutInReleasedLifeStandsWhateverOlderRecordingsComeBeside()
    {
        string cut = Scratch.Edit(Repo.Sample("small.toml"), "initiation_cycles = 9000", "initiation_cycles = 4000");
        BenchUnit unit = Fly(NewUnit("A"), 1);
        Import(Download(unit), Recording(), "--tables", Repo.Sample("small.toml"), "--engine-serial", "A");
        Tool.Ok("tables", "compile", cut, "-o", Scratch["cut.img"]);
        unit.Do(ActionKind.SetTables, File.ReadAllBytes(Scratch["cut.img"]));
        Import(Download(unit));
        Assert.AreEqual(4000, Part("A-rotor")["limit"]["released"].Number());

        Record(Dated(1), "R", "r");
        Import(Dated(3), "--tables", cut, "--engine-serial", "R");
        Record(Dated(2), "R", "r");
        Assert.AreEqual(4000, Part("r")["limit"]["released"].Number());
    }

    [TestMethod]
    public void ARenamedAreaNeedsItsLifeAndTheOldOneBooksItsEstimate()
    {
        string[] renamed =
        [
            Recording(1000),
            "--tables",
            Scratch.Edit(Repo.Sample("small.toml"), "[areas.shaft]", "[areas.spindle]"),
            "--engine-serial",
            "R",
        ];
        Record(Recording(), "R", "r", "--consumed", "shaft=500");
        Tool.Refusal(["fleet", "import", Ledger, .. renamed, "--new"]).Says("--consumed spindle=");
        Tool.Run(["fleet", "import", Ledger, .. renamed, "--consumed", "spindle=1"]).Error.Says("lack 'shaft'");
        Assert.AreEqual(501 + Recorded, Shaft("r"), 1e-9);
        Assert.IsTrue((bool)Part("r")["is_fitted"]);
    }

    [TestMethod]
    [DataRow(0, 101, 101 + 2)]
    [DataRow(-60, 41, 41 + 2)]
    [DataRow(0, 0, 101 + 2)]
    public void WithoutAClockThePartIsOnTheUnitThatStillHasIt(double amount, double declared, double expected)
    {
        BenchUnit first = Fly(NewUnit("A", consumed: 100, utc: 0), 1);
        Import(Download(Refit(first, "spare", 0)));
        Correct("A-rotor", amount);
        BenchUnit second = Fly(Refit(NewUnit("B", utc: 0), "A-rotor", declared), 2);
        Import(Download(second));
        Assert.AreEqual(expected, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual("B true", $"{Part("A-rotor")["engine"]} {Part("A-rotor")["is_fitted"]}");
    }

    [TestMethod]
    public void ALifeDeclaredWithARecordingDoesNotSwallowAUnitsLaterRuns()
    {
        string[] declaring = [.. NewParts("A", "A-rotor", "A-disc"), "--consumed"];
        BenchUnit unit = NewUnit("A", utc: 1_700_000_000);
        unit.Board.UtcSeconds = 1_800_000_000;
        Import([Dated(1), .. declaring, "shaft=300"]);
        Import(Download(Fly(unit, 2)));
        Assert.AreEqual(302 + Recorded, Shaft("A-rotor"), 1e-9);
        Import([Dated(2), .. declaring, "shaft=900"]);
        Assert.AreEqual(902 + Recorded, Shaft("A-rotor"), 1e-9);
    }
}
