using System.Text.Json.Nodes;
using Olmos.Units.Downloads;

namespace Olmos.Tests.Units.Bench;

[TestClass]
public sealed class BenchTests : IDisposable
{
    private const string Mission = """
        name = "short"
        legs = [
          { seconds = 10, n2 = 0, tat = 280 },
          { seconds = 200, ramp_s = 30, n2 = 98, swing_pct = 30, swing_s = 15 },
          { seconds = 40, ramp_s = 20, n2 = 0 },
        ]
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("")]
    [DataRow("--fault egt:open:60:30 --fault n2:spike:120")]
    [DataRow("--fault tat:short:60")]
    public void ASoundUnitPasses(string faults)
    {
        SetUp("unit", Repo.Sample("small-wiring.toml"));
        (int exit, string output) = Bench(
            Repo.Sample("small-wiring.toml"),
            faults.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );
        Assert.AreEqual(0, exit, output);
        output.Says(
            "PASS",
            faults.Contains("tat") ? "estimated"
                : faults.Contains("egt") ? "egt margin_added n2"
                : "nothing"
        );
    }

    [TestMethod]
    [DataRow("egt:frozen:20")]
    [DataRow("n2:dead:100:30")]
    [DataRow("egt:noise=150:60:120")]
    [DataRow("n2:dropout=5/30:30")]
    [DataRow("n2:gain=-2:0")]
    [DataRow("tat:offset=30:0")]
    [DataRow("n2:tooth=8:0")]
    [DataRow("tat:swap=egt:0")]
    [DataRow("all:lost:100:16")]
    [DataRow("all:late:80")]
    public void ASoundUnitBooksWhatWasPlannedForEachKindOfFault(string fault)
    {
        SetUp("unit", Repo.Sample("small-wiring.toml"));
        (int exit, string output) = Bench(Repo.Sample("small-wiring.toml"), ["--fault", fault]);
        Assert.AreEqual(0, exit, output);
    }

    [TestMethod]
    public void AUnitThatCountsPulsesPasses()
    {
        string wiring = _scratch.Edit(
            Repo.Sample("small-wiring.toml"),
            "adc = 0\nsensor = \"linear\"\npoints = [[0.3, 0], [2.3, 120]]",
            "pulse_pin = 27\nhz_at_100_pct = 4000"
        );
        SetUp("unit", wiring);
        Assert.AreEqual(0, Bench(wiring, []).Exit);
        File.ReadLines(_scratch["plan/waveforms.csv"]).First().Says("n2 pin27 [Hz]");
    }

    [TestMethod]
    public void AUnitOnePercentOutOfCalibrationFailsUntilItIsCalibrated()
    {
        SetUp("unit", Repo.Sample("small-wiring.toml"));
        (int exit, string output) = Bench(Repo.Sample("small-wiring.toml"), [], "--adc-gain", "1.01");
        Assert.AreEqual(1, exit);
        output.Says("FAIL");

        string calibrated = _scratch.Edit(
            Repo.Sample("small-wiring.toml"),
            "[4095, 3.3]",
            "[2020, 1.61172], [4040, 3.22344]"
        );
        Unit("unit", "calibrate", calibrated);
        Unit("unit", "download", "-o", _scratch["before.json"]);
        Assert.AreEqual(0, Bench(calibrated, ["--before", _scratch["before.json"]], "--adc-gain", "1.01").Exit);
    }

    [TestMethod]
    public void AUnitThatBookedNothingFails()
    {
        SetUp("unit", Repo.Sample("small-wiring.toml"));
        Unit("unit", "download", "-o", _scratch["empty.json"]);
        Bench(Repo.Sample("small-wiring.toml"), []);
        Assert.AreEqual(1, Tool.Run("bench", "check", _scratch["plan/expected.json"], _scratch["empty.json"]).Exit);
    }

    [TestMethod]
    public void APartTakesItsLifeToAnotherEngineOnItsCard()
    {
        SetUp("unit", Repo.Sample("small-wiring.toml"));
        SetUp("other", Repo.Sample("small-wiring.toml"));
        Bench(Repo.Sample("small-wiring.toml"), []);
        JsonNode Disc(string unit) => JsonNode.Parse(Unit(unit, "status", "--json"))["parts"][1];
        string flown = Disc("unit").ToJsonString();
        Unit("unit", "remove", "disc", "-o", _scratch["card.json"]);
        Unit("other", "remove", "disc", "-o", _scratch["other-card.json"]);
        Tool.Refusal(Link("other", "fit", "disc", "other-disc", "--card", _scratch["card.json"]))
            .Says("the card of 'unit-disc'");
        Tool.Refusal(Link("other", "fit", "disc", "unit-disc", "--consumed", "bore=5")).Says("'slot' is missing");
        Tool.Refusal(Link("other", "fit", "disc", "unit-disc")).Says("--new");
        Unit("other", "fit", "disc", "unit-disc", "--card", _scratch["card.json"]);
        Assert.AreEqual(flown, Disc("other").ToJsonString());
        Assert.IsNull(Disc("unit")["accounts"]["bore"]["consumed_cycles"]);
    }

    [TestMethod]
    public void APartRefittedWithLessLifeForAReasonIsWarnedOfAndItsCardIsKept()
    {
        SetUp("unit", Repo.Sample("small-wiring.toml"));
        Unit("unit", "remove", "rotor", "-o", _scratch["first.json"]);
        Assert.AreEqual("", Tool.Run(Link("unit", "fit", "rotor", "R", "--consumed", "shaft=500")).Error);
        Unit("unit", "remove", "rotor", "-o", _scratch["card.json"]);
        Tool.Run(Link("unit", "fit", "rotor", "R", "--new", "--reason", "a slip")).Error.Says("shows 500.0");
        Tool.Refusal(Link("unit", "remove", "rotor", "-o", _scratch["card.json"])).Says("more life used");
    }

    [TestMethod]
    public void TheKeyCanBeChangedOnlyWithTheOldOne()
    {
        Unit("unit", "set-key");
        string newKey = _scratch.Write("new-key", "another passphrase");
        string[] asNew =
        [
            "unit",
            "set-clock",
            "--port",
            $"virtual:{_scratch["unit"]}",
            "--key-file",
            newKey,
            "--time",
            "2030-01-02T03:04:05",
        ];
        Tool.Refusal(asNew).Says("key is wrong");
        Unit("unit", "set-key", "--new-key-file", newKey);
        Tool.Ok(asNew);
        Tool.Refusal(Link("unit", "set-clock")).Says("key is wrong");
        Unit("unit", "status").Says("2030-01-02 03:0");
    }

    [TestMethod]
    public void FlashADownloadACardAndAnExpectationOfFormat1Open()
    {
        Directory.CreateDirectory(_scratch["unit"]);
        foreach (string file in Directory.GetFiles(Repo.Sample("format1/flash")))
        {
            File.Copy(file, _scratch[$"unit/{Path.GetFileNameWithoutExtension(file)}"]);
        }

        // The flash was copied in the second run, so it holds that run as a checkpoint.
        Unit("unit", "download", "-o", _scratch["now.json"]);
        JsonNode Read(string path) => JsonNode.Parse(File.ReadAllText(path));
        foreach (string key in new[] { "unit", "engine", "parts", "runs", "actions", "table_image", "wiring" })
        {
            Assert.IsTrue(
                JsonNode.DeepEquals(Read(Repo.Sample("format1/download.json"))[key], Read(_scratch["now.json"])[key]),
                key
            );
        }

        Assert.AreEqual("power_lost", Download.Read(Repo.Sample("format1/download.json")).Runs[1].Flags.Single());
        Tool.Run("bench", "check", Repo.Sample("format1/expected.json"), Repo.Sample("format1/download.json"))
            .Out.Says("run 2: tables", "FAIL");
        Unit("unit", "remove", "disc", "-o", _scratch["card.json"]);
        Assert.IsTrue(JsonNode.DeepEquals(Read(Repo.Sample("format1/card.json")), Read(_scratch["card.json"])));
        Unit("unit", "fit", "disc", "D-7", "--card", Repo.Sample("format1/card.json"));
    }

    [TestMethod]
    [DataRow("\"version\": 1", "\"version\": 2", "format version 2")]
    [DataRow("olmos-download", "other", "not an olmos-download file")]
    [DataRow("\"run_count\"", "\"runs_count\"", "run_count")]
    [DataRow("\"damage\": ", "\"damage\": -", "negative")]
    [DataRow("\"runs\": [", "\"runs\": [null,", "null")]
    [DataRow("\"actions\": [", "\"actions\": [[", "line")]
    public void ADamagedDownloadIsRefused(string old, string replacement, string cause) =>
        Tool.Refusal(
                "bench",
                "check",
                Repo.Sample("format1/expected.json"),
                _scratch.Edit(Repo.Sample("format1/download.json"), old, replacement)
            )
            .Says("download.json", cause);

    private string[] Link(string unit, params string[] args) =>
        ["unit", .. args, "--port", $"virtual:{_scratch[unit]}", "--key-file", _scratch.Write("key", "a passphrase")];

    private string Unit(string unit, params string[] args) => Tool.Ok(Link(unit, args));

    private void SetUp(string unit, string wiring)
    {
        Unit(unit, "set-key");
        Unit(unit, "calibrate", wiring);
        Unit(unit, "upload", "--tables", Repo.Sample("small.toml"));
        Unit(unit, "fit", "rotor", $"{unit}-rotor", "--new");
        Unit(unit, "fit", "disc", $"{unit}-disc", "--new");
    }

    private (int Exit, string Output) Bench(string wiring, string[] planOptions, params string[] unitOptions)
    {
        Tool.Ok([
            "bench",
            "plan",
            _scratch.Write("mission.toml", Mission),
            "-o",
            _scratch["plan"],
            "--wiring",
            wiring,
            "--tables",
            Repo.Sample("small.toml"),
            .. planOptions,
        ]);
        Tool.Ok(["bench", "unit", _scratch["unit"], "--play", _scratch["plan/waveforms.csv"], .. unitOptions]);
        Unit("unit", "download", "-o", _scratch["after.json"]);
        (int exit, string output, _) = Tool.Run(
            "bench",
            "check",
            _scratch["plan/expected.json"],
            _scratch["after.json"]
        );
        return (exit, output);
    }
}
