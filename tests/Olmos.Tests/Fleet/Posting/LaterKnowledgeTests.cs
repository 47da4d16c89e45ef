namespace Olmos.Tests.Fleet.Posting;

/// <summary>What is entered later must not take away from what the ledger rightly has.</summary>
[TestClass]
public sealed class LaterKnowledgeTests : LedgerRig
{
    private double Bore => Part("R-disc")["accounts"][0]["consumed"].Number();

    [TestMethod]
    [DataRow(true, new[] { 100.0 })]
    [DataRow(true, new[] { 40.0, 60 })]
    [DataRow(false, new[] { 40.0, 60 })]
    public void CorrectionsThatHappenToAddUpToAnExcessAreAddedToIt(bool isSettled, double[] amounts)
    {
        DeclareAnExcessOf100();
        if (isSettled)
        {
            Enter("settle", FindingId("more life used"));
        }

        Array.ForEach(amounts, amount => Correct("r", amount));
        Assert.AreEqual(1200, Shaft("r"), 1e-9);
    }

    [TestMethod]
    public void OneCorrectionOfJustTheExcessExplainsItWithAFindingAndASecondCounts()
    {
        DeclareAnExcessOf100();
        Correct("r", 100);
        Findings().Says("taken to be that same life");
        Assert.AreEqual(1100, Shaft("r"), 1e-9);
        Correct("r", 100);
        Assert.AreEqual(1200, Shaft("r"), 1e-9);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void RunsGetWhatTheyLackWhenOtherTablesStartTheCrackSooner(bool areThoseFirst)
    {
        string later = Scratch.Edit(Small, "= 3000", "= 4000", " 3000,", " 4000,", "6512", "7512", "8268", "9268");
        string[] flights = [Dated(1), Dated(2), Dated(3)];
        string[] Flown(string flight, string tables) =>
            [flight, .. NewParts("R", "r", "R-disc")[2..^1], "--tables", tables];
        Import([.. Flown(flights[0], areThoseFirst ? Small : later), "--new", "--consumed", "bore=3500"]);
        Import(Flown(flights[1], later));
        Import(Flown(flights[2], areThoseFirst ? later : Small));
        double truth = Tool.Json(["replay", .. flights, "--tables", Small, "--consumed", "bore=3500"])["accounts"][
                "bore"
            ]["consumed_cycles"]
            .Number();
        Assert.IsGreaterThan(truth - 1e-3, Bore);
        Findings().Says("wrong side of crack initiation");
    }

    [TestMethod]
    public void VoidingTheMiddleOfThreeVersionsOfAFlightLeavesTheLast()
    {
        string flight = Dated(1);
        Record(flight, "R", "r");
        foreach (int mpa in new[] { 655, 660 })
        {
            string revised = Scratch.Edit(Small, "centrifugal_mpa = 650", $"centrifugal_mpa = {mpa}");
            Import(flight, "--tables", revised, "--engine-serial", "R", "--supersede", "--reason", "new FE results");
        }

        double before = Bore;
        Enter("void", "--import", "2");
        Assert.AreEqual(before, Bore);
        Enter("void", "--import", "3");
        Assert.AreEqual(1, (int)Forecast()["runs"]);
    }

    [TestMethod]
    public void APartThatKeptItsNameHasTheRunsAfterItIsFittedWhereAnotherHadThatName()
    {
        Enter(
            "install",
            "rotor",
            "71",
            "--engine-serial",
            "B",
            "--at",
            "2025-01-01",
            "--consumed",
            "shaft=5000",
            "--tables",
            Small
        );
        Enter("remove", "71", "--at", "2025-06-01");
        var unit = Fly(Refit(NewUnit("A"), "71", 1000), 2);
        Import(Download(unit), "--as-is", "--reason", "two of one name");
        Enter("rename", "part", "71", "17", "--only", "A");
        Import(Download(Fly(Refit(Fly(unit, 1), "71", 5000), 4)));
        Assert.AreEqual("1003 5004", $"{Shaft("17"):0.#} {Shaft("71"):0.#}");
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void APartThatCameAfterADeadUnitsLastDownloadGetsTheFilledRunsOrAFinding(bool isKnownBefore)
    {
        var dying = Fly(NewUnit("A", utc: 1_750_000_000), 1);
        dying.Board.UtcSeconds += 100 * 86_400;
        Import(Download(dying));
        void Fill() => Enter("fill", "A", "--runs", "30", "--hours", "0.01");
        if (!isKnownBefore)
        {
            Fill();
        }

        Enter("remove", "A-rotor", "--at", "2025-07-01");
        Enter("install", "rotor", "next", "--engine-serial", "A", "--at", "2025-07-01", "--new");
        if (isKnownBefore)
        {
            Fill();
        }

        Assert.AreEqual(isKnownBefore ? 30 : 0, Shaft("next"));
        Assert.AreEqual(!isKnownBefore, Findings().Contains("none of the runs that were filled"));
    }

    [TestMethod]
    public void ARecordingThatEndsBeforeItsTakeOffBooksACycleAndIsAFindingUntilTheWholeComes()
    {
        string whole = Dated(1);
        IEnumerable<string> rows = File.ReadLines(whole)
            .TakeWhile(row => !(double.TryParse(row.Split(',')[1], out double pct) && pct > 70));
        Record(Scratch.Write("cut.csv", string.Join("\n", rows)), "R", "r");
        Assert.AreEqual(1, Shaft("r"));
        Findings().Says("only part of the flight");
        Record(whole, "R", "r", "--supersede", "--reason", "the whole");
        Assert.AreEqual("", Findings());
    }

    [TestMethod]
    public void ANegativeCorrectionThatOutlivesWhatItUndidIsAFinding()
    {
        Record(Dated(1), "R", "r");
        Array.ForEach([700, 500, -500], amount => Correct("r", amount));
        Assert.AreEqual("", Findings());
        Enter("void", "--import", "3");
        Findings().Says("took 500");
    }

    [TestMethod]
    public void AVoidDownloadDoesNotComeBackBesideItsSecondImport()
    {
        string download = Download(Fly(NewUnit("A"), 2));
        Import(download);
        Enter("void", "--import", "1");
        Import(download);
        Tool.Refusal(Words("void", "--import", "2")).Says("twice", "import 3");
        Assert.AreEqual(2, Shaft("A-rotor"), 1e-6);
    }

    [TestMethod]
    public void LaterFlightsNeverEatAnExcessThatTheyHappenToAddUpTo()
    {
        Enter("install", "rotor", "r", "--engine-serial", "R", "--at", "2026-01-01", "--new", "--tables", Small);
        Enter("declare", "r", "--consumed", $"shaft={2 * Recorded:0.0}", "--at", "2026-02-01");
        foreach (int flights in Enumerable.Range(1, 3))
        {
            Record(Dated(2 + flights), "R", "r");
            Assert.AreEqual((2 + flights) * Recorded, Shaft("r"), 0.1);
        }
    }

    [TestMethod]
    public void ALifeReleasedInCyclesDoesNotRaiseOneInHours()
    {
        string inCycles = Repo.Sample("manual-rules.toml");
        string inHours = Scratch.Edit(inCycles, "released_cycles = 10000", "released_hours = 5000");
        Enter(
            "install",
            "gas_generator_disc",
            "g",
            "--engine-serial",
            "R",
            "--at",
            "2026-01-01",
            "--consumed",
            "gas_generator=5001",
            "--tables",
            inHours
        );
        Enter("release", "--tables", inCycles);
        Findings().Says("released life is used up");
    }

    [TestMethod]
    public void AFigureThatWasDroppedCountsWhenItIsEnteredAgain()
    {
        DeclareAnExcessOf100();
        Enter("settle", FindingId("more life used"), "--drop");
        Assert.AreEqual(1000, Shaft("r"));
        Enter("declare", "r", "--consumed", "shaft=1100", "--at", "2026-06-01");
        Assert.AreEqual(1100, Shaft("r"));
        Enter("settle", FindingId("entered again"), "--drop");
        Assert.AreEqual(1000, Shaft("r"));
    }

    [TestMethod]
    public void ARecordingThatBeginsAtPowerOrIsDatedYearsAheadIsAFinding()
    {
        string[] rows = File.ReadAllLines(Dated(1));
        IEnumerable<string> late = rows.Skip(1).SkipWhile(row => double.Parse(row.Split(',')[1], null) < 99);
        Record(Scratch.Write("late.csv", string.Join("\n", late.Prepend(rows[0]))), "R", "r");
        Record(Dated(DateTime.UtcNow.Date.AddYears(30)), "R", "r");
        Findings().Says("only part of the flight", "over a year after");
    }

    [TestMethod]
    [DataRow(3, 4, "that same life")]
    [DataRow(5, 9, "an earlier figure shows")]
    public void AFillAfterTheExcessWasSettledIsNotAddedInSilence(int runs, double life, string finding)
    {
        Import(Download(Fly(NewUnit("A", utc: 1_750_000_000), 1)));
        Enter("declare", "A-rotor", "--consumed", "shaft=4", "--at", "2026-01-01");
        Enter("settle", FindingId("more life used"));
        Enter("fill", "A", "--runs", $"{runs}", "--hours", "0.01");
        Assert.AreEqual(life, Shaft("A-rotor"), 1e-6);
        Findings().Says(finding);
    }

    private void DeclareAnExcessOf100()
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
            "shaft=1000",
            "--tables",
            Small
        );
        Enter("declare", "r", "--consumed", "shaft=1100", "--at", "2026-06-01");
    }
}
