namespace Olmos.Tests.Fleet.Ledger;

/// <summary>One flight that reaches the ledger twice, in another form.</summary>
[TestClass]
public sealed class TwinTests : LedgerRig
{
    private static readonly DateTime Noon = new(2026, 5, 4, 12, 0, 0);

    [TestMethod]
    [DataRow(true, true)]
    [DataRow(true, false)]
    [DataRow(false, true)]
    [DataRow(false, false)]
    public void OfACutFlightAndTheWholeOnlyTheWholeCounts(bool isDated, bool isCutFirst)
    {
        string whole = Flight("whole", isDated ? Noon : null);
        string cut = Scratch.Write("cut.csv", string.Join("\n", File.ReadLines(whole).Take(400)));
        Array.ForEach(isCutFirst ? new[] { cut, whole, cut } : [whole, cut], file => Record(file, "R", "r"));
        Assert.AreEqual(1, (int)Forecast()["runs"]);
        Assert.AreEqual(1, Shaft("r"), 0.01);
    }

    [TestMethod]
    public void TheWholeOfAnUndatedFlightStaysWithThePartThatHadItsBeginning()
    {
        string whole = Flight("whole", null);
        Record(Scratch.Write("cut.csv", string.Join("\n", File.ReadLines(whole).Take(400))), "R", "old");
        Enter("remove", "old", "--at", "2026-03-01");
        Enter("install", "rotor", "new", "--engine-serial", "R", "--at", "2026-03-01", "--new");
        Import(whole, "--tables", Small, "--engine-serial", "R");
        Assert.AreEqual("1 0", $"{Shaft("old"):0.#} {Shaft("new"):0.#}");
    }

    [TestMethod]
    public void TwoUndatedFlightsThatOnlyBeginAlikeBothCount()
    {
        Record(Flight("one", null), "R", "r");
        Record(Flight("other", null, top: 90, seconds: 400), "R", "r");
        Assert.AreEqual(2, (int)Forecast()["runs"]);
    }

    [TestMethod]
    [DataRow(true, 100, 0.75)]
    [DataRow(false, 100, 0.75)]
    [DataRow(true, 95, 1.0)]
    public void ACorrectedExportIsRefusedUntilItSupersedesAndTheBadOneStaysOut(bool isDated, double top, double heat)
    {
        (string bad, string good) = (
            Flight("bad", isDated ? Noon : null, top, heat),
            Flight("good", isDated ? Noon : null)
        );
        Record(bad, "R", "r", "--consumed", "shaft=7");
        Tool.Refusal(Recorder(good, "R", "r")).Says("recorded run 1", "--supersede");
        Tool.Refusal(Recorder(good, "R", "r", "--supersede")).Says("--reason");
        Record(good, "R", "r", "--supersede", "--reason", "wrong scale").Says("supersede 1");
        Record(bad, "R", "r").Says("0 of 1 runs are new", "Left out as void");
        Assert.AreEqual(8, Shaft("r"), 0.01);
        Entries("r", "run")
            .Single(each => each["void"] is not null)["void"]
            .ToString()
            .Says("Superseded", "wrong scale");
    }

    [TestMethod]
    [DataRow(null, "R")]
    [DataRow(2.0, "R")]
    [DataRow(-5.5, "R")]
    [DataRow(0.0, "R2")]
    public void ACopyOnAnotherClockOrEngineIsRefusedWithTheWaysOut(double? hours, string engine)
    {
        Record(Flight("first", Noon), "R", "r");
        string copy = Flight("copy", hours is null ? null : Noon.AddHours(hours.Value));
        Tool.Refusal(Recorder(copy, engine, "r")).Says("--supersede", "--keep", "--as-is");
        Record(copy, engine, "r", "--keep", "--reason", "a copy");
        Record(copy, engine, "r").Says("0 of 1 runs are new");
        Assert.AreEqual(1, Shaft("r"), 0.01);
    }

    [TestMethod]
    [DataRow("--supersede", 1.0)]
    [DataRow("--keep", 0.59049)]
    [DataRow("--as-is", 1.59049)]
    public void ADownloadThatOverlapsARecordingIsRefusedUntilAPersonChooses(string choice, double expected)
    {
        // 0.9^5, since the stress goes with the square of the speed.
        Import([
            Flight("a", DateTime.UnixEpoch.AddSeconds(1_800_000_000 - 30), 100 * Math.Sqrt(0.9)),
            .. NewParts("A", "A-rotor", "A-disc"),
        ]);
        string download = Download(Fly(NewUnit("A"), 1));
        Tool.Refusal("fleet", "import", Ledger, download).Says("run 1 overlaps", choice);
        Import(download, choice, "--reason", "one flight");
        Import(download).Says("Nothing was written");
        Assert.AreEqual(expected, Shaft("A-rotor"), 0.01);
        Assert.AreEqual(choice == "--as-is", Findings().Contains("may count twice"));
    }

    [TestMethod]
    public void AFlightThatWasBookedToTheWrongPartIsMovedBySuperseding()
    {
        string flight = Flight("a", Noon);
        Record(flight, "R", "wrong");
        Tool.Refusal(Recorder(flight, "R", "right")).Says("rotor wrong", "--supersede");
        Record(flight, "R", "right", "--supersede", "--reason", "wrong part");
        Assert.AreEqual("0 1", $"{Shaft("wrong"):0.##} {Shaft("right"):0.##}");
    }

    [TestMethod]
    public void ARunThatGaveWayComesBackWhenNoSuccessorCounts()
    {
        Record(Flight("first", Noon, top: 90), "R", "r");
        double first = Shaft("r");
        Record(Flight("second", Noon, top: 95), "R", "r", "--supersede", "--reason", "r");
        Record(Flight("third", Noon), "R", "r", "--supersede", "--reason", "r");
        Record(Flight("copy", null, top: 100), "R", "r", "--keep", "--reason", "r");
        Enter("void", "--import", "2", "--import", "3");
        Assert.AreEqual(first + 1, Shaft("r"), 0.01);
    }

    [TestMethod]
    public void OneFileOnTwoEnginesIsAFindingAndSupersedingMovesIt()
    {
        string flight = Flight("a", Noon);
        Record(flight, "R", "r");
        Record(flight, "S", "s");
        Findings().Says("Engine R: Its recorded run", "another engine too");
        Enter("void", "--import", "2");
        Record(flight, "S", "s", "--supersede", "--reason", "wrong engine");
        Assert.AreEqual("0 1", $"{Shaft("r"):0.##} {Shaft("s"):0.##}");
    }

    [TestMethod]
    public void TheSameFlightWithCorrectedTablesIsNotPassedOver()
    {
        string[] Again(string from, string to) =>
            [
                "fleet",
                "import",
                Ledger,
                Flight("a", Noon),
                "--tables",
                Scratch.Edit(Small, from, to),
                "--engine-serial",
                "R",
            ];
        Record(Flight("a", Noon), "R", "r");
        Tool.Ok(Again("initiation_cycles = 9000", "initiation_cycles = 4000"));
        Assert.AreEqual(4000, Part("r")["limit"]["released"].Number());
        Tool.Ok(Again("max_mpa = 1000, temperature_k = 500", "max_mpa = 800, temperature_k = 500"));
        string[] harder = Again("centrifugal_mpa = 1000", "centrifugal_mpa = 1100");
        Tool.Refusal(harder).Says("book more", "--supersede");
        Tool.Ok([.. harder, "--supersede", "--reason", "new FE results"]);
        Assert.AreEqual(Math.Pow(1.1, 5), Shaft("r"), 0.02);
    }

    [TestMethod]
    public void SupersedingWhatTheLedgerDoesNotHaveIsRefused()
    {
        Record(Flight("a", Noon), "R", "r");
        Tool.Refusal(Recorder(Flight("b", Noon.AddDays(3), 90), "R", "r", "--supersede", "--reason", "r"))
            .Says("nothing was superseded");
    }

    [TestMethod]
    public void AFolderMayHoldDownloadsBesideOtherDocuments()
    {
        Directory.CreateDirectory(Scratch["inbox"]);
        File.Move(Download(Fly(NewUnit("A"), 2)), Scratch["inbox/a.json"]);
        Scratch.Write("inbox/settings.json", "{}");
        Import(Scratch["inbox"]).Says("2 of 2 runs are new");
    }

    /// <summary>Three minutes at idle, one cycle to a top speed, and a shutdown.</summary>
    private string Flight(string name, DateTime? start, double top = 100, double heat = 1, int seconds = 330)
    {
        string Row(double t)
        {
            double n = Math.Clamp(
                Math.Min(5 * (t - 10), 5 * (seconds - 20 - t)),
                0,
                Math.Clamp(55 + 5 * (t - 190), 55, top)
            );
            string time = start is null ? $"{t}" : $"{start.Value.AddSeconds(t):yyyy-MM-ddTHH:mm:ss.f}Z";
            return $"{time},{n},288.15,{288.15 + 7 * heat * n:0.##}";
        }

        return Scratch.Write(
            $"{name}.csv",
            string.Join("\n", Enumerable.Range(0, 2 * seconds).Select(i => Row(i / 2.0)).Prepend("time,n2,tat,egt"))
        );
    }
}
