using System.Text.Json.Nodes;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.TableCompiler;
using Olmos.Units.Bench;

namespace Olmos.Tests.TableCompiler.Learning;

/// <summary>The recordings are of an invented engine whose operating line is a closed form.</summary>
[TestClass]
public sealed class LearnTests : IDisposable
{
    private const int N1 = 0;
    private const int N2 = 1;
    private const int Egt = 3;

    private readonly Scratch _scratch = new();

    private static EngineTables Demo => BuiltIn.Tables.Tables;

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheLineIsTheEnginesOwn()
    {
        OperatingLine line = Learned.AnotherEngine.Tables.Checks.Line;
        foreach (double corePct in (double[])[62, 70, 80, 88, 94, 100])
        {
            Assert.AreEqual(InventedFlights.FanPct(corePct), line.CurveOf(N1).Held(corePct), 0.4);
            Assert.AreEqual(InventedFlights.GasK(corePct), line.CurveOf(Egt).Held(corePct), 5);
        }
    }

    [TestMethod]
    public void TheErrorThatItSaysItSeesIsSeenOnANewFlightAndAThirdOfItIsNot()
    {
        JsonNode learned = Tool.Json(Learn(Healthy(5)));
        File.ReadAllText(_scratch["model.fit.svg"]).Says("<svg", "n1 against n2", "egt against n2");
        JsonArray checks = learned["checks"].AsArray();
        Assert.AreEqual("n2 n2 n1 n1 egt egt tat tat", string.Join(" ", checks.Select(check => check["signal"])));

        JsonNode coreLow = checks[0];
        double seenPct = coreLow["seen_from"].Number();
        Assert.IsLessThan(2, seenPct);
        Assert.IsGreaterThan(5, coreLow["life_missed_pct"].Number());
        Assert.Contains("cross_check:n2", Flags(Flight(50, SampleFault.Gain(N2, -1.2 * seenPct))));
        Assert.IsEmpty(Flags(Flight(51, SampleFault.Gain(N2, -seenPct / 3))));
    }

    [TestMethod]
    public void RecordingsThatDisagreeOrHaveAFaultAreNamedAndLeaveNoTrace()
    {
        string[] healthy = Healthy(4);
        Tool.Ok(Learn(healthy));
        string model = File.ReadAllText(_scratch["model.toml"]);
        string[] faulty = [Flight(10, SampleFault.Gain(N2, 3)), Flight(11, SampleFault.Frozen(Egt).During(300))];
        JsonArray leftOut = Tool.Json(Learn([.. faulty, .. healthy]))["left_out"].AsArray();
        CollectionAssert.AreEquivalent(faulty, leftOut.Select(each => $"{each["file"]}").ToArray());
        leftOut.ToJsonString().Says("egt is frozen", "n2 and n1 disagree");
        Assert.AreEqual(model, File.ReadAllText(_scratch["model.toml"]));
    }

    [TestMethod]
    public void LearningAgainInPlaceChangesNothing()
    {
        string[] flights = Healthy(2);
        Tool.Run(Learn(flights)).Error.Says("only 2");
        string model = File.ReadAllText(_scratch["model.toml"]);
        Tool.Ok([.. Learn(flights), "--tables", _scratch["model.toml"]]);
        Assert.AreEqual(model, File.ReadAllText(_scratch["model.toml"]));
    }

    [TestMethod]
    public void TwoRecordingsThatDisagreeAreRefusedAndNothingIsWritten()
    {
        Tool.Run(Learn([Flight(1), Flight(2, SampleFault.Gain(N2, -4))])).Error.Says("no majority");
        Assert.IsEmpty(Directory.GetFiles(_scratch[""], "model*"));
    }

    [TestMethod]
    public void ARecordingOfIdleAloneIsRefused()
    {
        string idle = _scratch.Write(
            "idle.csv",
            InventedFlights.Csv(InventedFlights.OfAnotherEngine(new Random(1), Demo)[..260], Demo)
        );
        Tool.Run(Learn([idle])).Error.Says("idle and take-off");
    }

    [TestMethod]
    public void AnImageIsRefused() =>
        Tool.Refusal([.. Learn(Healthy(1)), "--tables", Repo.Sample("release-0.1.0/model-1.bin")])
            .Says("table image", "model source");

    [TestMethod]
    public void TheLineStandsInForASignalThatIsNotRecordedAndMakesMissions()
    {
        Tool.Ok(Learn(Healthy(3)));
        double Fan(string flight) =>
            Tool.Json("replay", flight, "--tables", _scratch["model.toml"])["accounts"]["fan_bore"]["consumed_cycles"]
                .Number();
        double measured = Fan(Flight(7));
        Assert.IsInRange(measured, 1.6 * measured, Fan(Flight(7, SampleFault.DropOuts(N1, 1e6, 1e6))));

        CompiledTables compiled = ModelCompiler.Open(_scratch["model.toml"]);
        Assert.AreEqual(
            "",
            new FaultSweep(compiled, BuiltIn.Mission("combat", compiled.Tables).Steps, new Random(1)).FalseAlarms()
        );
    }

    [TestMethod]
    [DataRow("tables/demo.toml", 0)]
    [DataRow("tables/starter/model.toml", 0)]
    [DataRow("tests/samples/format3/learned.toml", 0)]
    [DataRow("tests/samples/small.toml", 1)]
    public void TheCompilerWarnsOfEachSignalThatNothingChecks(string model, int count)
    {
        string[] warnings = Tool.Json("tables", "compile", Repo.Path(model), "-o", _scratch["image.bin"])["warnings"]
            .Texts();
        Assert.HasCount(count, warnings);
        Array.ForEach(warnings, warning => warning.Says("line 14", "signals.n2", "tables learn"));
    }

    [TestMethod]
    public void AFrozenImageOfVersion3StillLoadsAndHoldsWhatItsSourceSays()
    {
        string image = Repo.Sample("format3/learned.bin");
        Assert.AreEqual(3, BitConverter.ToUInt16(File.ReadAllBytes(image), 4));
        Assert.HasCount(2, ModelCompiler.Open(image).Tables.Checks.Line.Signals);
        Tool.Ok("tables", "compare", image, Repo.Sample("format3/learned.toml"));
    }

    [TestMethod]
    [DataRow("signals = [\"n2\", \"egt\"]\npoints", "signals = [\"egt\", \"n2\"]\npoints", "must name the core speed")]
    [DataRow("[0, 288.15]", "[0, 900]", "egt must rise")]
    [DataRow("pair = [\"n2\", \"egt\"]", "pair = [\"n2\", \"n2\"]", "two signals")]
    public void AWrongLineIsRefusedWithItsCause(string right, string wrong, string cause) =>
        Tool.Refusal(
                "tables",
                "compile",
                _scratch.Edit(Repo.Sample("format3/learned.toml"), right, wrong),
                "-o",
                _scratch["image.bin"]
            )
            .Says("operating_line", cause);

    private string[] Learn(string[] flights) => ["tables", "learn", .. flights, "-o", _scratch["model.toml"]];

    private string[] Healthy(int count) => [.. Enumerable.Range(1, count).Select(seed => Flight(seed))];

    private string Flight(int seed, SampleFault fault = null)
    {
        double[][] steps = InventedFlights.OfAnotherEngine(new Random(seed), Demo);
        return _scratch.Write($"{seed}.csv", InventedFlights.Csv(fault?.Apply(steps) ?? steps, Demo));
    }

    private string[] Flags(string flight) =>
        Tool.Json("replay", flight, "--tables", _scratch["model.toml"])["runs"].AsArray().Single()["flags"].Texts();
}
