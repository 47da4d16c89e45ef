using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Store;

namespace Olmos.Tests.Fleet.Ledger;

[TestClass]
public sealed class LedgerTests : LedgerRig
{
    [TestMethod]
    public void ImportingTwiceChangesNothing()
    {
        BenchUnit unit = NewUnit("A");
        string[] files = [Download(Fly(unit, 2)), Download(Fly(unit, 3)), Recording()];
        string[] options = NewParts("R", "r", "d");
        Import([.. files, .. options]).Says("2 of 2 runs", "3 of 5 runs", "1 of 1 runs");
        byte[] before = File.ReadAllBytes(Ledger);
        Import([.. files, .. options]).Says("0 of 2 runs", "0 of 5 runs", "0 of 1 runs");
        Import([
                Scratch.Write("saved-again.csv", File.ReadAllText(files[2]).Replace(',', ';').Replace('.', ',')),
                .. options,
            ])
            .Says("0 of 1 runs");
        CollectionAssert.AreEqual(before, File.ReadAllBytes(Ledger));
        Assert.AreEqual(5, Shaft("A-rotor"), 1e-9);
    }

    [TestMethod]
    public void AnImportWithOneBadFileAddsNothing()
    {
        BenchUnit unit = NewUnit("A");
        string first = Download(Fly(unit, 1));
        Tool.Refusal("fleet", "import", Ledger, first, Scratch.Write("bad.json", "{")).Says("bad.json");
        Assert.IsFalse(File.Exists(Ledger));
        Import(first);
        Tool.Refusal(
                "fleet",
                "import",
                Ledger,
                Download(Fly(unit, 1)),
                Scratch.Edit(first, "\"duration_s\": ", "\"duration_s\": 1")
            )
            .Says("run 1", "differs");
        Assert.AreEqual(1, Shaft("A-rotor"), 1e-9);
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
    public void AnImportThatIsKilledAddsNothing()
    {
        BenchUnit unit = NewUnit("A");
        Import(Download(Fly(unit, 1)));
        string second = Download(Fly(unit, 4));

        // The download is written, and the import then waits for a recording that never comes.
        using Process import = Tool.Start(
            [
                "fleet",
                "import",
                Ledger,
                second,
                "/dev/stdin",
                "--engine-serial",
                "A",
                "--tables",
                Repo.Sample("small.toml"),
            ],
            Scratch[""]
        );
        Assert.IsTrue(SpinWait.SpinUntil(() => File.Exists($"{Ledger}-journal"), 60_000));
        import.Kill();
        import.WaitForExit();
        Assert.AreEqual(1, Shaft("A-rotor"), 1e-9);
        Import(second);
        Assert.AreEqual(5, Shaft("A-rotor"), 1e-9);
    }

    [TestMethod]
    public void AGapIsReportedCountedFromTheUnitsAccountFilledAndReplacedByTheRealRuns()
    {
        BenchUnit unit = NewUnit("A");
        string[] downloads = [Download(Fly(unit, 10)), Download(Fly(unit, 20)), Download(Fly(unit, 200))];
        Tool.Run("fleet", "import", Ledger, downloads[0], downloads[2])
            .Error.Says("Runs 11 to 25 are missing", "it is counted");
        Assert.AreEqual(230, Shaft("A-rotor"), 1e-9);

        // Two hours at β = 4.
        Tool.Ok("fleet", "fill", Ledger, "A", "--hours", "2", "--reason", "lost").Says("runs 11 to 25");
        Assert.AreEqual(215 + 15 * 8, Shaft("A-rotor"), 1e-9);
        Assert.IsEmpty(Forecast()["gaps"].AsArray());
        Import(downloads[1]);
        Assert.AreEqual(230, Shaft("A-rotor"), 1e-9);
    }

    [TestMethod]
    [DataRow(103.0, 105, "")]
    [DataRow(150.0, 152, "more life used than the ledger explains")]
    [DataRow(0.0, 105, "less life used than the ledger")]
    public void HistoryFollowsAPartFromEngineToEngineInWhicheverOrderItIsImported(
        double declared,
        double expected,
        string finding
    )
    {
        BenchUnit first = Fly(NewUnit("A", consumed: 100), 3);
        first.Do(ActionKind.RemovePart, BenchUnit.Text("rotor"));
        BenchUnit second = NewUnit("B", utc: 1_900_000_000);
        second.Do(ActionKind.RemovePart, BenchUnit.Text("rotor"));
        second.Do(ActionKind.FitPart, second.PartFor("rotor", "A-rotor", declared));
        string[] downloads = [Download(first), Download(Fly(second, 2))];
        Import(downloads[1], downloads[0]);
        string reversed = Forecast().ToJsonString();
        File.Delete(Ledger);
        Import(downloads);
        Assert.AreEqual(reversed, Forecast().ToJsonString());
        Assert.AreEqual(expected, Shaft("A-rotor"), 1e-9);
        Assert.AreEqual("B", Part("A-rotor")["engine"].ToString());

        // Engine A was left without a rotor, which is a finding of its own.
        string[] ofRotor =
        [
            .. Findings().Split('\n').Where(each => each.StartsWith("rotor", StringComparison.Ordinal)),
        ];
        Assert.AreEqual(
            finding.Length == 0 ? 0 : 1,
            ofRotor.Count(each => each.Contains("declared") && each.Contains(finding))
        );
    }

    [TestMethod]
    public void ACorrectionIsANewEntryAndIsNotCountedAgainWhenTheUnitIsToldOfIt()
    {
        BenchUnit unit = Fly(NewUnit("A"), 2);
        Import(Download(unit));
        Tool.Refusal("fleet", "correct", Ledger, "A-rotor", "--add", "shaft=50").Says("--reason");
        Tool.Refusal("fleet", "correct", Ledger, "A-rotor", "--add", "shaft=-3", "--reason", "r").Says("from -2");
        Tool.Refusal("fleet", "correct", Ledger, "A-roter", "--add", "shaft=1", "--reason", "r").Says("'A-rotor'");
        Tool.Ok("fleet", "correct", Ledger, "A-rotor", "--add", "shaft=50", "--reason", "flown unrecorded");
        Forecast()["findings"].ToString().Says("fit it again");
        unit.Do(ActionKind.RemovePart, BenchUnit.Text("rotor"));
        unit.Do(ActionKind.FitPart, unit.PartFor("rotor", "A-rotor", 52));
        Import(Download(Fly(unit, 1)));
        Assert.AreEqual(53, Shaft("A-rotor"), 1e-9);
        Assert.IsEmpty(Forecast()["findings"].AsArray());
        Assert.ThrowsExactly<SqliteException>(() => Sql("UPDATE entries SET body = ''"));
        Assert.ThrowsExactly<SqliteException>(() => Sql("DELETE FROM runs"));
    }

    [TestMethod]
    public void RunsFlownAfterAUnitLostItsAccountsCountForThePartsThatItHadAndMakeNoGap()
    {
        BenchUnit unit = Fly(NewUnit("A"), 2);
        unit.Flash.Delete("accounts.a");
        unit.Flash.Delete("accounts.b");
        unit.PowerUp();
        Import(Download(Fly(unit.Go(0), 1)));
        Forecast()["findings"].ToString().Says("booked to no part", "accounts_unknown");
        Assert.IsEmpty(Forecast()["gaps"].AsArray());
        Assert.AreEqual(3, Shaft("A-rotor"), 1e-9);
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
    public void ImportsSideBySideAllCount()
    {
        string[] engines = ["A", "B", "C"];
        string[] files = [.. engines.Select((engine, i) => Download(Fly(NewUnit(engine), i + 1)))];
        Process[] imports =
        [
            .. files.Append(files[2]).Select(file => Tool.Start(["fleet", "import", Ledger, file], Scratch[""])),
        ];
        foreach (Process import in imports)
        {
            string errors = import.StandardError.ReadToEnd();
            import.WaitForExit();
            Assert.AreEqual(0, import.ExitCode, errors);
            import.Dispose();
        }

        Assert.AreEqual("1 2 3", string.Join(" ", engines.Select(engine => $"{Shaft($"{engine}-rotor"):0.######}")));
    }

    [TestMethod]
    public void RecordingsContinueFromTheLedgersLifeAndNeedItForANewPart()
    {
        string[] engine = ["--tables", Repo.Sample("small.toml"), "--engine-serial", "R"];
        Tool.Refusal(["fleet", "import", Ledger, Recording(), .. engine]).Says("--part rotor=SERIAL");
        Tool.Refusal(["fleet", "import", Ledger, Recording(), .. engine, "--part", "rotor=r", "--part", "disc=d"])
            .Says("--new");
        Import([
            Recording(),
            .. engine,
            "--part",
            "rotor=r",
            "--part",
            "disc=d",
            "--new",
            "--consumed",
            "bore=2999.99",
        ]);
        Import([Recording(1000), .. engine]);
        Import([Recording(2000), .. engine, "--part", "rotor=r2", "--consumed", "shaft=7"]);
        double run = 1 + Math.Pow(0.45, 5);
        Assert.AreEqual(2 * run, Shaft("r"), 1e-9);
        Assert.AreEqual(7 + run, Shaft("r2"), 1e-9);
        Assert.AreEqual(
            "false true true",
            string.Join(" ", new[] { "r", "r2", "d" }.Select(serial => Part(serial)["is_fitted"]))
        );
        Assert.AreEqual(
            "initiation 1, propagation 2",
            string.Join(
                ", ",
                Tool.Json("fleet", "beta", Ledger)["betas"]
                    .AsArray()
                    .Where(beta => beta["area"].ToString() == "bore")
                    .Select(beta => $"{beta["regime"]} {beta["measured"]["runs"]}")
            )
        );
    }

    [TestMethod]
    public void AnAuditPassesTheTrueRecordingAndFailsAnother()
    {
        Import(Download(Fly(NewUnit("A", consumed: 3500), 1)));
        string Flight(int top) =>
            Scratch.Write(
                "audit.csv",
                "time_s,n2,tat,egt\n"
                    + string.Join(
                        "\n",
                        Enumerable
                            .Range(0, 45)
                            .Select(i =>
                                Math.Clamp(Math.Min(10 * (i - 5), 10 * (26 - i)), 0, top) is var n
                                    ? $"{i / 2.0},{n},288,{288 + 7 * n}"
                                    : ""
                            )
                    )
            );
        Tool.Ok("fleet", "audit", Ledger, "A", "1", Flight(100), "--tolerance-pct", "0.0001").Says("PASS");
        Assert.AreEqual(1, Tool.Run("fleet", "audit", Ledger, "A", "1", Flight(98)).Exit);
        Tool.Refusal("fleet", "audit", Ledger, "A", "2", Flight(100)).Says("no run 2");
    }

    [TestMethod]
    public void SerialNumbersAndReasonsStayTextInSqlHtmlAndCsv()
    {
        const string Hostile = "=1+1'); DROP TABLE runs;<script>";
        Import(Download(Fly(NewUnit(Hostile), 1)), Download(Fly(NewUnit("007"), 1)));
        Tool.Ok("fleet", "correct", Ledger, $"{Hostile}-rotor", "--add", "shaft=1", "--reason", "@SUM(A1) <img src=x>");
        Tool.Ok("fleet", "report", Ledger, "-o", Scratch["r.html"]);
        Tool.Ok("fleet", "export", Ledger, "-o", Scratch["csv"]);
        string html = File.ReadAllText(Scratch["r.html"]);
        html.Says("DROP TABLE runs;&lt;script&gt;-rotor", "&lt;img src=x&gt;", "<svg");
        Tool.Ok("fleet", "card", Ledger, $"{Hostile}-rotor", "-o", Scratch["card.html"]);
        html += File.ReadAllText(Scratch["card.html"]);
        Assert.IsFalse(html.Contains("<script") || html.Contains("<img") || html.Contains("https://"));
        File.ReadAllText(Scratch["csv/accounts.csv"]).Says($"\"'{Hostile}-rotor\"", ",'007,");
        File.ReadAllText(Scratch["csv/corrections.csv"]).Says(",'@SUM(A1)");
        Assert.HasCount(1 + 2 * 3, File.ReadAllLines(Scratch["csv/runs.csv"]));
    }

    [TestMethod]
    public void ALedgerOfSchema1OpensAndOtherFilesAreRefusedUntouched()
    {
        File.Copy(Repo.Sample("format1/ledger.bin"), Ledger);
        JsonNode booked = JsonNode.Parse(File.ReadAllText(Repo.Sample("format1/download.json")));
        Assert.AreEqual(booked["parts"][0]["accounts"]["shaft"]["consumed_cycles"].Number() + 12.5, Shaft("R-1"), 1e-9);
        Assert.AreEqual(1 + Math.Pow(0.45, 5), Shaft("R-2"), 1e-9);
        Sql("PRAGMA user_version = 3");
        Tool.Refusal("fleet", "forecast", Ledger).Says("schema version 3");
        string other = Scratch.Write("notes.txt", new string('x', 500));
        Tool.Refusal("fleet", "import", other, Repo.Sample("format1/download.json")).Says("not an OLMOS ledger");
        Assert.AreEqual(new string('x', 500), File.ReadAllText(other));
        Tool.Refusal("fleet", "forecast", Scratch["none.db"]).Says("no such ledger");
    }

    private void Sql(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Ledger};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
