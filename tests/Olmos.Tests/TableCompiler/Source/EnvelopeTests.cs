using System.Text.Json.Nodes;
using Olmos.Core.Tables;
using Olmos.TableCompiler;
using Olmos.Tests.Plain;

namespace Olmos.Tests.TableCompiler.Source;

/// <summary>
/// The envelope, from the source to a replay's flags. In the sample, the core may reach 106 %, and the
/// band runs from 450 to 850 K at 50 %, and from 900 to 1300 K at 110 %.
/// </summary>
[TestClass]
public sealed class EnvelopeTests : IDisposable
{
    private const string Intake = "[envelope.tat]\nrange = [230, 320]\n\n[envelope.egt]";

    private static readonly string Source = Repo.Sample("format4/network.toml");
    private static readonly string Image = Repo.Sample("format4/network.bin");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheFrozenImageOpensWithItsEnvelopesAndItsCoast()
    {
        EngineTables tables = ModelCompiler.Open(Image).Tables;
        Assert.AreEqual(90, tables.CoastSteps * EngineTables.StepSeconds);
        Assert.AreEqual(
            "0: -2 106 15 -1; 2: 210 1300 0 0",
            string.Join("; ", tables.Envelopes.Select(e => $"{e.Signal}: {e.Low} {e.High} {e.MaxRatePerS} {e.Against}"))
        );
        EnvelopeTable gas = tables.Envelopes[1];
        double[] band = [.. gas.LowestK.X, .. gas.LowestK.Y, .. gas.HighestK.Y];
        CollectionAssert.AreEqual(new double[] { 50, 110, 450, 900, 850, 1300 }, band);
        CollectionAssert.AreEqual(File.ReadAllBytes(Image), ModelCompiler.Compile(Source).Image.ToArray());
    }

    [TestMethod]
    [DataRow("max_rate_per_s = 15", "max_rate_per_s = 16", "envelope.n2.max_rate_per_s")]
    [DataRow("[210, 1300]", "[211, 1300]", "envelope.egt.range")]
    [DataRow("[50, 450, 850]", "[50, 450, 851]", "envelope.egt.band.highest_k")]
    [DataRow("coast_s = 90", "coast_s = 91", "engine.coast_s")]
    public void AChangeOfOneNumberReachesTheImageAndIsListed(string text, string replacement, string entry)
    {
        Tool.Ok("tables", "compile", _scratch.Edit(Source, text, replacement), "-o", _scratch["image.bin"]);
        (int exit, string output, _) = Tool.Run("tables", "compare", Image, _scratch["image.bin"]);
        Assert.AreEqual(1, exit);
        output.Says(entry);
    }

    [TestMethod]
    public void AnEnvelopeAloneMakesFormat4AndWithoutARangeHasTheSignals()
    {
        string small = Repo.Sample("small.toml");
        CompiledTables with = ModelCompiler.Compile(
            _scratch.Write("model.toml", File.ReadAllText(small) + "\n[envelope.tat]\nmax_rate_per_s = 2\n")
        );
        Assert.AreEqual((1, 4), (ModelCompiler.Compile(small).Image.ToArray()[4], with.Image.ToArray()[4]));
        EnvelopeTable envelope = with.Tables.Envelopes.Single();
        CollectionAssert.AreEqual(
            PlainToml.Numbers(PlainToml.Read(small).Table("signals").Table("tat")["range"]),
            new[] { envelope.Low, envelope.High }
        );
    }

    [TestMethod]
    [DataRow("[envelope.n2]", "[envelope.n3]", "line 58", "'n2'")]
    [DataRow("range = [-2, 106]", "range = [106, -2]", "line 59", "[lowest, highest]")]
    [DataRow("range = [-2, 106]", "range = [106]", "line 59", "[lowest, highest]")]
    [DataRow("range = [-2, 106]", "range = [-2, nan]", "line 59", "finite")]
    [DataRow("max_rate_per_s = 15", "max_rate_per_s = 0", "line 60", "envelope.n2.max_rate_per_s")]
    [DataRow("max_rate_per_s = 15", "max_rate = 15", "line 60", "'max_rate_per_s'")]
    [DataRow("max_rate_per_s = 15", "against = \"n2\"", "line 60", "there is no band")]
    [DataRow("max_rate_per_s = 15", "band = [[0, 1, 2], [9, 1, 2]]", "line 60", "only a gas temperature")]
    [DataRow("range = [210, 1300]", "against = \"tat\"", "line 63", "speed")]
    [DataRow("[50, 450, 850]", "[50, 850, 450]", "line 64", "lies above the highest")]
    [DataRow("[50, 450, 850]", "[120, 450, 850]", "line 64", "must rise")]
    [DataRow("[50, 450, 850]", "[50, 450]", "line 64", "highest K")]
    [DataRow("[50, 450, 850], ", "", "line 64", "2 rows")]
    [DataRow("coast_s = 90", "coast_s = 601", "line 9", "600")]
    public void AWrongEnvelopeIsRefusedWithItsLineAndCause(string right, string wrong, string line, string cause) =>
        Tool.Refusal("tables", "compile", _scratch.Edit(Source, right, wrong), "-o", _scratch["image.bin"])
            .Says(line, cause);

    [TestMethod]
    [DataRow(105, 6, 288.15, 0, "")]
    [DataRow(107, 8, 288.15, 0, "above_envelope:n2")]
    [DataRow(100, 4, 288.15, 0, "faster_than_envelope:n2")]
    [DataRow(100, 8, 322, 0, "above_envelope:tat")]
    [DataRow(90, 8, 228, 0, "below_envelope:tat")]
    [DataRow(90, 8, 288.15, 195, "")]
    [DataRow(90, 8, 288.15, 205, "above_envelope:egt")]
    [DataRow(90, 8, 288.15, -195, "")]
    [DataRow(90, 8, 288.15, -205, "below_envelope:egt")]
    [DataRow(90, 8, 240, 195, "")]
    [DataRow(90, 8, 240, 205, "above_envelope:egt")]
    public void ARunThatLeavesTheEnvelopeIsFlaggedWithItsWayAndBooksTheSame(
        double topPct,
        double slamS,
        double intakeK,
        double offMiddleK,
        string flag
    )
    {
        string flight = Flight(topPct, slamS, intakeK, offMiddleK, forS: 60);
        JsonNode run = Replay(flight, _scratch.Edit(Source, "[envelope.egt]", Intake, "per_s = 15", "per_s = 8"));
        Assert.AreEqual(flag, string.Join(" ", run["flags"].Texts()));
        JsonNode without = Replay(flight, _scratch.Write("bare.toml", File.ReadAllText(Source).Split("[envelope")[0]));
        Assert.IsEmpty(without["flags"].Texts());
        Assert.AreEqual(without["areas"]["bore"]["damage"].Number(), run["areas"]["bore"]["damage"].Number());
    }

    [TestMethod]
    [DataRow(10, "")]
    [DataRow(26, "above_envelope:egt")]
    public void AGasTemperatureMayOvershootItsBandBriefly(double forS, string flag) =>
        Assert.AreEqual(flag, string.Join(" ", Replay(Flight(90, 8, 288.15, 230, forS), Image)["flags"].Texts()));

    private static JsonNode Replay(string flight, string tables) =>
        Tool.Json("replay", flight, "--tables", tables)["runs"].AsArray().Single();

    /// <summary>The gas keeps to the middle of the band, but for a time at the top speed.</summary>
    private string Flight(double topPct, double slamS, double intakeK, double offMiddleK, double forS)
    {
        (double, double)[] speed =
        [
            (0, 0),
            (10, 0),
            (50, 60),
            (80, 60),
            (80 + slamS, topPct),
            (200, topPct),
            (220, 60),
            (280, 0),
            (300, 0),
        ];
        (double, double)[] off =
        [
            (0, 0),
            (100, 0),
            (103, offMiddleK),
            (103 + forS, offMiddleK),
            (106 + forS, 0),
            (300, 0),
        ];
        (double, double)[] middle = [(0, 288.15), (50, 650), (110, 1100)];
        double theta = intakeK / 288.15;
        IEnumerable<string> rows =
            from step in Enumerable.Range(0, 601)
            let flicker = 1 + 0.001 * Math.Sin(step)
            let pct = flicker * PlainToml.Line(speed, step / 2.0)
            let correctedK = PlainToml.Line(middle, pct / Math.Sqrt(theta)) + PlainToml.Line(off, step / 2.0)
            select $"{step / 2.0},{pct},{intakeK},{theta * correctedK}\n";
        return _scratch.Write("flight.csv", "time_s,n2,tat [K],egt [K]\n" + string.Concat(rows));
    }
}
