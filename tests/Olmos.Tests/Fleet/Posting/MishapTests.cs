using System.Text.Json.Nodes;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Store;
using Olmos.Input.Files;
using Olmos.Units.Downloads;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>Ordinary mishaps between units, cards, recordings and corrections.</summary>
[TestClass]
public sealed class MishapTests : LedgerRig
{
    private const long February = 1_769_904_000;

    [TestMethod]
    public void APartThatGoesToOldTablesAndBackIsConvertedOnce()
    {
        BenchUnit first = Refit(Upload(NewUnit("A"), Mild), "r", 3000);
        BenchUnit second = Upload(PutOn(NewUnit("B", utc: 1_810_000_000), TakeOff(first, "spare")), Mild);
        string download = Download(second);
        Assert.AreEqual(
            3000 * InMildCycles,
            Olmos.Units.Downloads.Download.Read(download).ConsumedCycles("rotor", "shaft").Value,
            1e-6
        );
        Import(Download(first), download);
        Assert.AreEqual(3000, Shaft("r"), 1e-9);
        Assert.DoesNotContain("rotor r:", Findings());
    }

    [TestMethod]
    public void ARunUnderTablesThatTheLedgerNeverSawIsNotLostInTheirRescaling()
    {
        BenchUnit unit = Refit(Upload(NewUnit("A"), Mild), "r", 0);
        Import(Download(Upload(Fly(Upload(unit, Small), 2), Mild)));
        Assert.AreEqual(2 * InMildCycles, Shaft("r"), 1e-6);
    }

    [TestMethod]
    [DataRow(1200, true)]
    [DataRow(1, true)]
    [DataRow(1200, false)]
    [DataRow(1, false)]
    public void ACorrectionHidesNoMissingEngine(double amount, bool isEarlier)
    {
        BenchUnit first = NewUnit("A", consumed: 1000.123456);
        BenchUnit lost = Fly(PutOn(NewUnit("B", utc: 1_810_000_000), TakeOff(first, "spare")), 3);
        string last = Download(PutOn(NewUnit("C", utc: 1_820_000_000), TakeOff(lost, "other")));
        Import([Download(first), .. isEarlier ? [] : new[] { last }]);
        Correct("A-rotor", amount);
        Import(last);
        Assert.AreEqual(1003.123456 + amount, Shaft("A-rotor"), 1e-9);
        Findings().Says("more life used than the ledger explains: 3.000");
        Import(Download(lost));
        Assert.AreEqual(1003.123456 + amount, Shaft("A-rotor"), 1e-9);
        Assert.IsEmpty(Entries("A-rotor", "unexplained"));
    }

    [TestMethod]
    public void ACorrectedLifeThatWasTypedBeforeALateDownloadIsNotCountedTwice()
    {
        BenchUnit first = NewUnit("A", consumed: 1000);
        Import(Download(first));
        Correct("A-rotor", 1200);
        Import(
            Download(Refit(NewUnit("B", utc: 1_810_000_000), "A-rotor", 2200)),
            Download(Refit(Fly(first, 3), "spare", 0))
        );
        Assert.AreEqual(2203, Shaft("A-rotor"), 1e-9);
    }

    [TestMethod]
    public void ACorrectionMustNameItsReferenceCycleOnceThereAreTwo()
    {
        Record(Dated(1), "R", "r");
        Import(Dated(2), "--tables", Mild, "--engine-serial", "R");
        string refusal = Tool.Refusal(Words("correct", "r", "--add", "shaft=100"));
        refusal.Says("0 to 1000 MPa", "0 to 800 MPa");
        Correct("r", 100, "--tables", refusal.Split("--tables ").Single(each => each.Contains("1000 MPa"))[..8]);
        Assert.AreEqual((100 + 2 * Recorded) * InMildCycles, Shaft("r"), 1e-6);
    }

    [TestMethod]
    [DataRow(0L)]
    [DataRow(1_750_000_000L)]
    [DataRow(1_810_000_000L)]
    public void ADeadUnitsRunsCountOnceWhateverItsSuccessorsClockSays(long utc)
    {
        Import(Download(Fly(NewUnit("A"), 3)));
        BenchUnit second = Fly(Refit(NewUnit("A2", utc: utc), "A-rotor", 3), 1);
        Import(Download(second));
        Assert.AreEqual(4, Shaft("A-rotor"), 1e-9);
        Import(Download(Refit(second, "spare", 0)));
        Assert.AreEqual(4, Shaft("A-rotor"), 1e-9);
        Findings().Says("runs after run 3 may be missing");
    }

    [TestMethod]
    public void TheRunsThatADeadUnitTookWithItCanBeFilled()
    {
        Import(Download(Fly(NewUnit("A"), 1)), Download(Fly(Refit(NewUnit("B", utc: 1_810_000_000), "A-rotor", 1), 1)));
        Enter("fill", "A").Says("--runs");

        // Two hours at β = 4.
        Enter("fill", "A", "--runs", "3", "--hours", "2").Says("runs 2 to 4");
        Assert.AreEqual(2 + 3 * 8, Shaft("A-rotor"), 1e-9);
        Assert.DoesNotContain("may be missing", Findings());
    }

    [TestMethod]
    [DataRow("012")]
    [DataRow("021")]
    [DataRow("102")]
    [DataRow("120")]
    [DataRow("201")]
    [DataRow("210")]
    public void ADeclaredLifeSwallowsNoLaterFlightInAnyOrder(string order)
    {
        string february = Download(Refit(Fly(Refit(NewUnit("B", utc: February), "r", Recorded + 200), 1), "spare", 0));
        foreach (char file in order)
        {
            _ = file == '1' ? Import(february) : Record(Dated(file == '0' ? 1 : 3), "R", "r");
        }

        Assert.AreEqual(2 * Recorded + 201, Shaft("r"), 1e-9);
        Assert.AreEqual(200, Entries("r", "unexplained").Single()["amounts"]["shaft"].Number(), 1e-9);
        Assert.AreEqual(
            "R B R",
            string.Join(
                " ",
                Tool.Json("fleet", "card", Ledger, "r")["installations"].AsArray().Select(each => each["engine"])
            )
        );
    }

    [TestMethod]
    public void AFlightFromBeforeTheFirstKnownLifeNeedsItsOwn()
    {
        string[] engine = ["--tables", Small, "--engine-serial", "R"];
        Record(Dated(3), "R", "r", "--consumed", "shaft=100");
        Tool.Refusal(["fleet", "import", Ledger, Dated(1), .. engine])
            .Says("before its first known life", "--consumed");
        Import([Dated(1), .. engine, "--consumed", "shaft=100"]);
        Assert.AreEqual(100 + 2 * Recorded, Shaft("r"), 1e-9);
    }

    [TestMethod]
    public void ACutInReleasedLifeHoldsForTheTypeUntilARelease()
    {
        string cut = Scratch.Edit(Small, "initiation_cycles = 9000", "initiation_cycles = 3000");
        Record(Dated(1), "R", "r", "--consumed", "shaft=3500");
        Import(Dated(2), "--tables", cut, "--engine-serial", "S", "--part", "rotor=s", "--part", "disc=d", "--new");
        Record(Dated(3), "R", "r");
        Assert.AreEqual(3000, Part("r")["limit"]["released"].Number());
        Findings().Says("rotor r: Its released life is used up");
        Enter("release", "--tables", Small).Says("3,000.0 > 9,000.0");
        Import(Dated(4), "--tables", cut, "--engine-serial", "S");
        Assert.AreEqual(9000, Part("s")["limit"]["released"].Number());
    }

    [TestMethod]
    public void AUnitWithAHarderReferenceCycleGivesAPartNoMoreLifeLeft()
    {
        BenchUnit unit = Upload(NewUnit("A", consumed: 2000), Mild);
        Import(Download(unit));
        double left = Part("A-rotor")["limit"]["share_left"].Number();
        Import(Download(Upload(unit, Small)));
        Assert.AreEqual(1 - 2000 * InMildCycles / 9000, left, 1e-9);
        Assert.AreEqual(left, Part("A-rotor")["limit"]["share_left"].Number(), 1e-9);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void APartThatTheTablesLackBooksItsEstimateInEitherOrder(bool isKnownFirst)
    {
        string[] lacking =
        [
            Dated(2),
            "--tables",
            Scratch.Edit(Small, "part = \"rotor\"", "part = \"spool\""),
            "--engine-serial",
            "R",
            "--type",
            "small",
            "--part",
            "spool=s",
            "--part",
            "disc=R-disc",
            "--new",
        ];
        _ = isKnownFirst ? Record(Dated(1), "R", "r") + Import(lacking) : Import(lacking) + Record(Dated(1), "R", "r");
        Assert.AreEqual(Recorded + 1, Shaft("r"), 1e-9);
        Assert.IsTrue((bool)Part("r")["is_fitted"]);
    }

    [TestMethod]
    public void ACorrectionThatUndidAFillTakesNothingOnceTheRealRunsHaveCome()
    {
        string whole = Download(Fly(NewUnit("A", consumed: 1000), 3));
        Import(WithoutRuns(whole, 1, 2));
        Enter("fill", "A", "--hours", "45");
        Correct("A-rotor", 1003 - Shaft("A-rotor"));
        Assert.AreEqual(1003, Shaft("A-rotor"), 1e-9);
        Import(whole);
        Assert.AreEqual(1003, Shaft("A-rotor"), 1e-9);
        Findings().Says("further below a declared life");
    }

    [TestMethod]
    public void AFlightThatWasCorrectedAwayAndThenVoidedTakesNothingFromTheOpening()
    {
        Record(Dated(1), "R", "r", "--consumed", "shaft=1000");
        Correct("r", -Recorded);
        Assert.AreEqual("", Findings());
        Enter("void", $"{Entries("r", "run")[0]["entry"]}");
        Assert.AreEqual(1000, Shaft("r"), 1e-9);
    }

    [TestMethod]
    public void APersonsLaterFigureOutranksANegativeCorrection()
    {
        Import(Download(NewUnit("A", consumed: 1000, utc: February)));
        Correct("A-rotor", -500);
        Findings().Says("hold shaft 500.0 below");
        Enter("declare", "A-rotor", "--consumed", "shaft=1000");
        Assert.AreEqual(1000, Shaft("A-rotor"), 1e-9);
    }

    [TestMethod]
    public void ADeadUnitThatComesBackReplacesNoFillByItself()
    {
        BenchUnit unit = Fly(NewUnit("A"), 1);
        Import(Download(unit));
        Enter("fill", "A", "--runs", "2", "--hours", "1");
        Tool.Refusal(Words("fill", "A", "--runs", "2")).Says("filled already");
        Import(Download(Fly(unit, 1)));
        Assert.AreEqual(2 + 2 * 4, Shaft("A-rotor"), 1e-9);
        Findings().Says("1 that may be among them came later");
    }

    [TestMethod]
    public void ARecordingOfAMissingRunTakesItsPlace()
    {
        BenchUnit unit = Fly(NewUnit("A", utc: February - 86_400 * 30), 1);
        unit.Board.UtcSeconds = February;
        Fly(unit, 1).Board.UtcSeconds = February + 86_400 * 30;
        Import(WithoutRuns(Download(Fly(unit, 1)), 2));
        Enter("fill", "A", "--hours", "5");
        Import(Dated(DateTime.UnixEpoch.AddSeconds(February)), "--tables", Small, "--engine-serial", "A");
        Assert.AreEqual(2 + Recorded, Shaft("A-rotor"), 1e-9);
        Assert.IsEmpty(Forecast()["gaps"].AsArray());
    }

    [TestMethod]
    public void AUnitsRescalingExplainsOnlyTheVeryFigureThatItGives()
    {
        BenchUnit first = Upload(Refit(Upload(NewUnit("A"), Mild), "r", 150), Small);
        Import(
            Download(Refit(first, "spare", 0)),
            Download(Refit(Upload(NewUnit("B", utc: 1_810_000_000), Mild), "r", 160))
        );
        Assert.AreEqual(160, Shaft("r"), 1e-9);
    }

    [TestMethod]
    public void ACardIsACheckUntilItsUnitIsDownloaded()
    {
        BenchUnit unit = NewUnit("A", consumed: 10);
        Import(Download(unit));
        string card = Scratch.Write("card.json", JsonFile.ToText(new PartCard(TakeOff(Fly(unit, 2), "spare"))));
        Import(card).Says("card is new");
        Import(card).Says("not new", "Nothing was written");
        Assert.AreEqual(12, Shaft("A-rotor"), 1e-9);
        Findings().Says("on a card with more life used");
        Import(Download(unit));
        Assert.AreEqual(12, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual("", Findings());
    }

    [TestMethod]
    public void RunsThatWereBookedInTheWrongRegimeAreFound()
    {
        BenchUnit first = NewUnit("A", consumed: 3500);
        first.Do(ActionKind.RemovePart, BenchUnit.Text("disc"));
        BenchUnit second = NewUnit("B", utc: 1_810_000_000);
        second.Do(ActionKind.RemovePart, BenchUnit.Text("disc"));
        second.Do(ActionKind.FitPart, second.PartFor("disc", "A-disc", 0));
        Import(Download(first), Download(Fly(second, 2)));
        Findings().Says("At bore, 2 of its runs were booked on the wrong side");
    }

    private string WithoutRuns(string download, params int[] numbers)
    {
        JsonNode json = JsonNode.Parse(File.ReadAllText(download));
        json["runs"].AsArray().RemoveAll(run => numbers.Contains((int)run["number"]));
        return Scratch.Write("gap.json", json.ToJsonString());
    }
}
