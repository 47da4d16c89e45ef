using System.Text.Json.Nodes;
using Olmos.Flights.Runs;
using Olmos.Tests.Firmware.Store;
using Olmos.Units.Downloads;
using Olmos.Units.Link;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Units.Link;

/// <summary>The commands on a unit that has the manuals' rules, as a maintainer and a test engineer use them.</summary>
[TestClass]
public sealed class ManualRulesCommandTests : IDisposable
{
    private const string Passphrase = "a passphrase";

    private static readonly byte[] Key = UnitWriter.KeyFrom(Passphrase);
    private static readonly string Mission = Repo.Sample("format5/mission.toml");
    private static readonly string Wiring = Repo.Sample("format5/wiring.toml");

    private readonly Scratch _scratch = new();

    public ManualRulesCommandTests()
    {
        using var flash = new FolderFlash(_scratch["unit"]);
        Commissioning.WithNewParts(flash, ManualUnit.Compiled.Image.ToArray(), ManualUnit.Wiring, "E-1", Key);
        _scratch.Write("key", Passphrase);
    }

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheBenchPassesASoundUnitAndTheMaintainerSignsItsExceedancesOff()
    {
        Plan(ManualUnit.Source).Says("Expected exceedance: overtorque");
        Assert.AreEqual(0, PlayAndCheck().Exit);
        Unit("status").Says("limit_exceeded", "hot_start", "5 s above 850", "4 s below 60", "acknowledge 4 --reason");
        Assert.HasCount(4, JsonNode.Parse(Unit("status", "--json"))["unacknowledged"]["listed"].AsArray());
        Refusal("acknowledge", "5", "--reason", "seen").Says("no exceedance with that number");
        Refusal("acknowledge", "4").Says("--reason");
        Tool.Refusal(
                "unit",
                "acknowledge",
                "4",
                "--reason",
                "seen",
                "-p",
                $"virtual:{_scratch["unit"]}",
                "--key-file",
                Mission
            )
            .Says("key is wrong");
        Unit("acknowledge", "4", "--reason", "borescope clean").Says("hot_start", "fire", "No exceedance waits");
        Unit("status").Says("Health:    good");
        Unit("download", "-o", _scratch["d.json"]).Says("acknowledge 4, with the reason: borescope clean");
        var download = Download.Read(_scratch["d.json"]);
        Assert.AreEqual(new ExceedanceTally(4, 4, 0), download.Exceedances);

        // One peak of 98.5 % and one dip to 80 %; a torque cycle from rest and one from 40 %.
        Assert.AreEqual(1.05, download.Runs[0].Counters["peaks"].Cycles, 1e-12);
        Assert.AreEqual(1.25, download.ConsumedCycles("gearbox", "loads"));
    }

    [TestMethod]
    public void TheBenchFailsATorqueInputThatReadsLow()
    {
        Plan(ManualUnit.Source);
        Unit("calibrate", _scratch.Edit(Wiring, "[2.3, 140]", "[2.3, 138]"));
        (int exit, string output) = PlayAndCheck();
        Assert.AreEqual(1, exit);
        output.Split('\n').Single(line => line.EndsWith("FAIL", StringComparison.Ordinal)).Says("overtorque peak");
    }

    [TestMethod]
    public void AMissionOnTheEdgeOfALimitIsNoTest() =>
        Tool.Refusal(
                "bench",
                "plan",
                _scratch.Edit(Mission, "torque = 112", "torque = 120"),
                "-o",
                _scratch["plan"],
                "--tables",
                ManualUnit.Source,
                "--wiring",
                Wiring
            )
            .Says("'overtorque'", "passed or not");

    [TestMethod]
    public void TablesWithLimitsAloneNeedNoPartsAndAFlowMeterGoesOnAPulseInput()
    {
        string text = File.ReadAllText(ManualUnit.Source);
        string limitsAlone = _scratch.Write(
            "limits.toml",
            text[..text.IndexOf("[counters.")] + text[text.IndexOf("[limits.")..]
        );
        string wiring = _scratch.Edit(
            Wiring,
            "adc = 4\nsensor = \"linear\"\npoints = [[0.3, 0], [2.3, 400]]",
            "pulse_pin = 27\npoints = [[0, 0], [1000, 110], [4000, 400]]"
        );
        Directory.Delete(_scratch["unit"], recursive: true);
        Unit("set-key");
        Unit("calibrate", wiring).Says("0.0 Hz");
        Unit("upload", "--tables", limitsAlone).Says("Accounts: none");
        Unit("status").Says("Health:    good", "Accounts: none");
        Refusal("fit", "gearbox", "G-1", "--new").Says("keeps no parts");
        Plan(limitsAlone, wiring);
        (int exit, string output) = PlayAndCheck();
        Assert.AreEqual(0, exit, output);
        output.Says("low_fuel_flow peak in kg/h");
        Refusal("calibrate", _scratch.Edit(wiring, "[1000, 110], [4000, 400]", "[100, 400]")).Says("200 to 200,000 Hz");
    }

    [TestMethod]
    public void ACardCarriesCountersAndHoursAreShownAsHours()
    {
        Unit("remove", "gearbox", "-o", _scratch["first.json"]);
        Refusal("fit", "gearbox", "G-2", "--consumed", "loads=100").Says("counter 'hours'", "hours=HOURS");
        Unit("fit", "gearbox", "G-2", "--consumed", "loads=100", "--consumed", "hours=1200.5").Says("2,299.5 h");
        Unit("remove", "gearbox", "-o", _scratch["card.json"]);
        JsonNode accounts = JsonNode.Parse(File.ReadAllText(_scratch["card.json"]))["part"]["accounts"];
        Assert.AreEqual(("counter", true), ((string)accounts["hours"]["kind"], (bool)accounts["hours"]["in_hours"]));
        Assert.IsNull(accounts["loads"]["in_hours"]);
        Refusal("fit", "gearbox", "G-2", "--new").Says("1200.5 used at 'hours'");
        Unit("fit", "gearbox", "G-2", "--card", _scratch["card.json"]).Says("1,200.5 h", "100.000");
    }

    [TestMethod]
    [DataRow("released_cycles", "a counter's cycles")]
    [DataRow("released_hours", "a counter's hours")]
    public void AnAreaThatBecomesACounterOrTheReverseLosesItsKnownLife(string released, string countsIn)
    {
        string small = Repo.Sample("small.toml");
        string counted = _scratch.Write(
            "counted.toml",
            File.ReadAllText(ManualUnit.Source)
                + $"\n[counters.shaft]\npart = 'rotor'\n{released} = 900\nrule = 'events'\nstart = 1"
        );
        Unit("upload", "--tables", small);
        Unit("fit", "rotor", "R-1", "--consumed", "shaft=100");
        Unit("remove", "rotor", "-o", _scratch["card.json"]);
        Unit("fit", "rotor", "R-1", "--card", _scratch["card.json"]);
        Run("upload", "--tables", counted)
            .Error.Says($"was kept in reference cycles, and the tables keep it in {countsIn}");
        Unit("status").Says("accounts_unknown", "unknown, over 100");
        Unit("remove", "rotor", "-o", _scratch["unknown.json"]);
        Refusal("fit", "rotor", "R-1", "--card", _scratch["card.json"]).Says(countsIn, "--consumed");
        Unit("fit", "rotor", "R-1", "--consumed", "shaft=250");
        Run("upload", "--tables", small).Error.Says($"was kept in {countsIn}", "is unknown");
        Unit("status").Says("unknown, over 250");
    }

    [TestMethod]
    public void TheFrozenImageAndFlashStillOpen()
    {
        string image = Repo.Sample("format5/manuals.bin");
        Assert.AreEqual(5, BitConverter.ToUInt16(File.ReadAllBytes(image), 4));
        Tool.Ok("tables", "compare", image, ManualUnit.Source);
        var flash = new MemoryFlash();
        foreach (string file in Directory.GetFiles(Repo.Sample("format5/flash")))
        {
            flash.Write(Path.GetFileNameWithoutExtension(file)["olmos-".Length..], File.ReadAllBytes(file));
        }

        // The mission, with two exceedances acknowledged; then its start again, in which the power failed.
        foreach (
            Download download in (Download[])
                [Commissioning.ReadOut(flash), Download.Read(Repo.Sample("format5/download.json"))]
        )
        {
            Assert.AreEqual(new ExceedanceTally(5, 2, 0), download.Exceedances);
            Assert.AreEqual("limit_exceeded last_run_estimated", string.Join(" ", download.Health.OrderDescending()));
            RunReport[] runs = download.Runs;
            Assert.AreEqual(1.05, runs[0].Counters["peaks"].Cycles, 1e-12);
            Assert.AreEqual(980, runs[0].Trend.Measured["itt"], 1);
            Assert.AreEqual(112, runs[0].Exceedances[1].Snapshot.Signals["torque"].Max().Value, 0.5);
            Assert.IsTrue(runs[1].Exceedances is [{ Limit: "hot_start", IsCutShort: true, Snapshot: not null }]);
        }
    }

    private string Plan(string tables, string wiring = null) =>
        Tool.Ok(
            "bench",
            "plan",
            Mission,
            "-o",
            _scratch["plan"],
            "--tables",
            tables,
            "--wiring",
            wiring ?? Wiring,
            "--rate-hz",
            "2"
        );

    private (int Exit, string Out) PlayAndCheck()
    {
        Tool.Ok("bench", "unit", _scratch["unit"], "--play", _scratch["plan/waveforms.csv"]);
        Unit("download", "-o", _scratch["after.json"]);
        (int exit, string output, _) = Tool.Run(
            "bench",
            "check",
            _scratch["plan/expected.json"],
            _scratch["after.json"]
        );
        return (exit, output);
    }

    private string[] Line(string[] args) =>
        ["unit", .. args, "-p", $"virtual:{_scratch["unit"]}", "--key-file", _scratch["key"]];

    private (int Exit, string Out, string Error) Run(params string[] args) => Tool.Run(Line(args));

    private string Unit(params string[] args) => Tool.Ok(Line(args));

    private string Refusal(params string[] args) => Tool.Refusal(Line(args));
}
