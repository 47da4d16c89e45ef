using Olmos.Cli.Common;
using Olmos.Core.Damage;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;
using Olmos.TableCompiler;

namespace Olmos.Tests.TableCompiler.Source;

[TestClass]
public sealed class CompileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheSameSourceGivesTheSameBytesOnEveryMachine()
    {
        Tool.Ok("tables", "compile", Repo.Sample("small.toml"), "-o", _scratch["small.img"]);
        CollectionAssert.AreEqual(FrozenImage.Version1(), File.ReadAllBytes(_scratch["small.img"]));
    }

    [TestMethod]
    public void EncodingLineEndsAndLetterCaseChangeNothing()
    {
        string text = File.ReadAllText(Repo.Sample("small.toml"))
            .Replace("\n", "\r\n")
            .Replace("start_pct", "Start_PCT")
            .Replace("\"walker\"", "\"Walker\"");
        string path = _scratch.Write(
            "utf16.toml",
            [.. System.Text.Encoding.Unicode.Preamble, .. System.Text.Encoding.Unicode.GetBytes(text)]
        );
        CollectionAssert.AreEqual(FrozenImage.Version1(), ModelCompiler.Open(path).Image.ToArray());
    }

    [TestMethod]
    public void TheSmallestModelCompilesAsItStands()
    {
        CompiledTables compiled = ModelCompiler.Compile(Repo.Shared("examples/minimal.toml"));
        Assert.IsEmpty(compiled.Warnings);
        Assert.AreEqual(6926, compiled.Tables.Areas[0].ReleasedLife, 1e-9);
    }

    [TestMethod]
    public void TheDemonstrationEngineHasTwoSpoolsFourPartsAndAllThreeLifingConcepts()
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        Assert.IsEmpty(BuiltIn.Tables.Warnings);
        Assert.IsTrue(
            tables is { Gas.Spools.Length: 2, Thermal.Count: >= 24, Areas.Length: >= 8 }
                && tables.Areas.DistinctBy(area => area.Part).Count() >= 4
        );
        Assert.HasCount(3, tables.Areas.DistinctBy(area => (area.Crack is null, area.InitiationCycles == 0)));
    }

    [TestMethod]
    public void EveryReferenceCycleBooksOneAtAnyDepth()
    {
        foreach (AreaTable area in BuiltIn.Tables.Tables.Areas)
        {
            var damage = new AreaDamage(area);
            for (double consumed = 0; consumed < 1.5 * area.ReleasedLife; consumed += 3.1)
            {
                damage.Latch(consumed);
                damage.Add(area.ReferenceMinMpa, area.ReferenceMaxMpa, area.ReferenceTemperatureK, 1);
                Assert.AreEqual(1, damage.Cycles, 0.001);
            }
        }
    }

    [TestMethod]
    public void WhereTwoThirdsOfDysfunctionIsBelowInitiationItIsReleasedWithAWarning()
    {
        CompiledTables compiled = ModelCompiler.Compile(
            _scratch.Edit(
                Repo.Sample("small.toml"),
                "initiation_cycles = 3000",
                "initiation_cycles = 12000",
                "0.4, 3000",
                "0.4, 12000",
                "6512",
                "15512",
                "8268",
                "17268"
            )
        );
        Assert.AreEqual(11_512, compiled.Tables.Areas[1].ReleasedLife, 1e-9);
        compiled.Warnings.Single().Says("below the initiation life");
    }

    [TestMethod]
    [DataRow("law = \"forman\", c = 1.775e-6, n = 3, toughness_mpa_sqrt_m = 200", 1.775e-6 * 8000 / 180)]
    [DataRow("law = \"table\", r = [0, 0.5], rows = [[1e-8, 1, 0.8], [1e-2, 100, 80]]", 8e-5)]
    [DataRow("law = \"walker\", c = 1e-8, n = 3, gamma = 0.5", 8e-5)]
    public void EachLawReachesTheImage(string law, double rateAt20)
    {
        string model = _scratch.Edit(
            Repo.Sample("small.toml"),
            "growth = [\n",
            $"growth = [\n  {{ temperature_k = 300, {law} }},\n"
        );
        Assert.AreEqual(
            1,
            Math.Exp(ModelCompiler.Compile(model).Tables.Areas[1].Material.Growth.LnRate(0, 20, 300)) / rateAt20,
            1e-12
        );
    }

    [TestMethod]
    [DataRow("start_pct = 30", "start_pc = 30", 7, "nearest known key is 'start_pct'")]
    [DataRow("[gas.bleed]", "[gases.bleed]", 38, "nearest known key is 'gas'")]
    [DataRow("gamma = 1 }", "gama = 1 }", 106, "nearest known key is 'gamma'")]
    [DataRow("stop_pct = 20\n", "", 4, "'stop_pct' is missing")]
    [DataRow("start_pct = 30", "start_pct = 10", 7, "above stop_pct")]
    [DataRow("start_pct = 30", "start_pct = = 30", 7, "not valid TOML")]
    [DataRow("start_pct = 30", "start_pct = \"30\"", 7, "without quotes")]
    [DataRow("b = 400", "b = nan", 41, "finite")]
    [DataRow("centrifugal_mpa = 1000", "centrifugal_mpa = inf", 66, "finite")]
    [DataRow("gas = \"bleed\"", "gas = \"blead\"", 54, "nearest known gas is 'bleed'")]
    [DataRow("{ hub = [0.0005", "{ hob = [0.0005", 50, "nearest known node is 'hub'")]
    [DataRow("core_speed = \"n2\"", "core_speed = \"tat\"", 6, "speed is needed")]
    [DataRow("c = [0.002, 0.012, 0.7]", "c = [0.002, 0.95, 1]", 49, "unstable at 105 %")]
    [DataRow("a = [0.03, 0.2, 0.7]", "a = [0.03, -0.2, 0.7]", 47, "unstable")]
    [DataRow("[60, 0.85], [100, 0.8]", "[100, 0.85], [60, 0.8]", 48, "out of order")]
    [DataRow("[900, 2e4], [500, 2e6]", "[900, 2e4], [500, 2e3]", 113, "out of order")]
    [DataRow("temperature_k = 400", "temperature_k = 950", 114, "cold to hot")]
    [DataRow("[1.6, 6512", "[1.6, 2512", 85, "out of order")]
    [DataRow("c = 1e-8", "c = 1e-11", 84, "contradicts the growth law")]
    [DataRow(
        "6512, 0.05, 0, 9.113e-4],\n  [6.4, 8268",
        "65120, 0.05, 0, 9.113e-4],\n  [6.4, 82680",
        85,
        "contradicts the growth law"
    )]
    [DataRow("min_mpa = 0, max_mpa = 900", "min_mpa = 0, max_mpa = 1e9", 84, "contradicts")]
    [DataRow("{ rule = \"swt\" }", "{ rule = \"goodman\" }", 110, "needs ultimate_mpa")]
    public void ABadModelIsRefusedWithItsLineAndNoImageIsWritten(string old, string replacement, int line, string cause)
    {
        Tool.Refusal(
                "tables",
                "compile",
                _scratch.Edit(Repo.Sample("small.toml"), old, replacement),
                "-o",
                _scratch["out.img"]
            )
            .Says($"small.toml, line {line}:", cause);
        Assert.IsFalse(File.Exists(_scratch["out.img"]));
    }

    [TestMethod]
    public void AModelTooLargeForTheUnitIsRefused() =>
        Tool.Refusal(
                "tables",
                "compile",
                _scratch.Write(
                    "large.toml",
                    File.ReadAllText(Repo.Sample("small.toml"))
                        + string.Concat(Enumerable.Range(0, 300).Select(i => $"[nodes.n{i}]\n"))
                ),
                "-o",
                _scratch["out.img"]
            )
            .Says("too large for the unit", "256");

    [TestMethod]
    public void EndlessNestingIsRefused() =>
        Tool.Refusal(
                "tables",
                "compile",
                _scratch.Write("deep.toml", "a = " + new string('[', 200_000)),
                "-o",
                _scratch["out.img"]
            )
            .Says("deep.toml");

    [TestMethod]
    [DataRow(0)]
    [DataRow(7)]
    [DataRow(2000)]
    public void ADamagedImageIsRefusedAsSuch(int offset)
    {
        byte[] image = FrozenImage.Version1();
        image[offset] ^= 0x20;
        Tool.Refusal("replay", "any.csv", "--tables", _scratch.Write("bad.img", image))
            .Says("bad.img", "the table image is damaged");
    }
}
