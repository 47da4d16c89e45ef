using System.Text.Json.Nodes;
using System.Xml.Linq;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Cases.Cracks;

[TestClass]
public sealed class CrackCommandTests : IDisposable
{
    private const string ParisLaw = "law = \"paris\"\nc = 8.67e-8\nn = 2.877";
    private const string TableLaw = "law = 'table'\nfile = 'rates.csv'\nrate_unit = 'mm'\nk_unit = 'mpa_sqrt_m'";
    private const string Constant = "min_mpa = 12.07\nmax_mpa = 60.35";

    private static readonly string Panel = Repo.Path("examples/crack/panel.toml");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void ThePanelLivesAsLongAsQuadratureSays()
    {
        JsonNode grown = Tool.Json("crack", "grow", Panel);
        Assert.AreEqual(253_457, grown["cycles"].Number(), 1);
        Assert.AreEqual((49.8, "final_size"), (grown["final_mm"].Number(), (string)grown["stopped_by"]));
    }

    [TestMethod]
    public void TheHandbooksLawInInchesAndKsiIsEquation939()
    {
        string path = _scratch.Edit(
            Plainly.Case("overloads.toml"),
            "edge_crack",
            "centre_crack",
            "[[-4, 12, 10], [2, 18, 1], [4, 10, 2000]]",
            "[[-4, 12, 1]]"
        );
        double expected = Plainly.Simpson(
            a =>
                12 * Math.Sqrt(Math.PI * a / Math.Cos(Math.PI * a / 3)) is var k
                    ? (68 - k) / (5e-7 * Math.Pow(k * Math.Pow(1.12, 2.0 / 3), 3))
                    : 0,
            0.05,
            0.6
        );
        Tool.Json("crack", "grow", path)["cycles"].Number().IsNear(expected, 1e-7);
        Tool.Ok("crack", "grow", path).Says("0.6 in", "12 ksi", "ksi√in");
        Tool.Ok("crack", "grow", path, "--units", "si").Says("15.24 mm", "MPa√m");
    }

    [TestMethod]
    [DataRow("steps_mpa = [[12.07, 60.35, 3]]")]
    [DataRow("stresses_mpa = [12.07, 30, 60.35]")]
    [DataRow("stresses_mpa = [1.207, 6.035]\nscale = 10\ncounting = 'half_cycle'")]
    [DataRow("file = 'history.csv'")]
    [DataRow("spectrum = 'spectrum.toml'")]
    public void EveryWayOfGivingTheLoadsGivesTheSameLife(string loading)
    {
        _scratch.Write("history.csv", "time,stress [psi]\n0,1750.6055\n1,8753.0275\n");
        _scratch.Write("spectrum.toml", "[locations.a.missions.b]\nsteps_mpa = [[12.07, 60.35, 5]]\n");
        Assert.AreEqual(
            253_457,
            Tool.Json("crack", "grow", _scratch.Edit(Panel, Constant, loading))["cycles"].Number(),
            1
        );
    }

    [TestMethod]
    [DataRow("rates.dadn", "# m per cycle\n   0.0 0.4\n1e-9 1 1\n1e-6\t10\t10\n", "")]
    [DataRow("rates.csv", "rate;delta K\n1e-9;1\n1e-6;10\n", "r = [0.1]")]
    public void ATableFromAFileIsTheLawThatItHolds(string name, string text, string ratios)
    {
        _scratch.Write(name, text);
        double expected = Tool.Json("crack", "grow", _scratch.Edit(Panel, "8.67e-8", "1e-6", "2.877", "3"))["cycles"]
            .Number();
        string path = _scratch.Edit(
            Panel,
            ParisLaw,
            $"law = 'table'\nfile = '{name}'\nrate_unit = 'm'\nk_unit = 'mpa_sqrt_m'\n{ratios}"
        );
        Tool.Json("crack", "grow", path)["cycles"].Number().IsNear(expected, 1e-9);
        Tool.Refusal("crack", "grow", path, "--csv", _scratch[name]).Says("input");
    }

    [TestMethod]
    [DataRow("rate [m],dK", "rate_unit")]
    [DataRow("da/dN (in/cycle),dK", "rate_unit")]
    [DataRow("rate [mm/cycle],dK (ksi sqrt(in))", "k_unit")]
    public void ATablesOwnUnitsMustAgreeWithTheLaws(string header, string key)
    {
        _scratch.Write("rates.csv", $"{header}\n1e-6,1\n1,100\n");
        Tool.Refusal("crack", "grow", _scratch.Edit(Panel, ParisLaw, TableLaw)).Says("rates.csv, line 1", key);
    }

    [TestMethod]
    public void TheDecimalOptionSettlesATablesFileToo()
    {
        _scratch.Write("rates.csv", "rate [mm];dK [MPa√m]\n1e-6;1,000\n1;100,000\n");
        double expected = Tool.Json("crack", "grow", _scratch.Edit(Panel, "8.67e-8", "1e-6", "2.877", "3"))["cycles"]
            .Number();
        Tool.Json("crack", "grow", _scratch.Edit(Panel, ParisLaw, TableLaw), "--decimal", "comma")["cycles"]
            .Number()
            .IsNear(expected, 1e-9);
    }

    [TestMethod]
    public void MeasuredRatesOfAnAlloyAreMetAtTheirOwnPoints()
    {
        // At R = 0.2 the table has 1e-7 m for a ΔK of 7.78.
        double max = 7.78 / 0.8 / Math.Sqrt(Math.PI * 0.009 / Math.Cos(Math.PI * 9 / 152.4));
        string law =
            $"law = 'table'\nfile = '{Repo.Shared("data/cracks/aa7050-t7451.dadn")}'\nrate_unit = 'm'\nk_unit = "
            + "'mpa_sqrt_m'";
        Tool.Json(
                "crack",
                "inspect",
                _scratch.Edit(Panel, ParisLaw, law, Constant, $"min_mpa = {0.2 * max}\nmax_mpa = {max}")
            )["first_flight_mm"]
            .Number()
            .IsNear(1e-4, 1e-9);
    }

    [TestMethod]
    public void ACrackThatNeverGrowsHasNoCycles()
    {
        string path = _scratch.Edit(Panel, "n = 2.877", "n = 2.877\nthreshold_mpa_sqrt_m = 9");
        JsonNode grown = Tool.Json("crack", "grow", path);
        Assert.IsNull(grown["cycles"]);
        Assert.AreEqual("no_growth", (string)grown["stopped_by"]);
        Tool.Ok("crack", "inspect", path, "--svg", _scratch["none.svg"]).Says("never grows");
    }

    [TestMethod]
    public void InspectionPointsLieAtAQuarterAndThreeQuartersOfTheFlights()
    {
        JsonNode plan = Tool.Json(
            "crack",
            "inspect",
            _scratch.Edit(Panel, Constant, Constant + "\ncycles_per_flight = 100")
        );
        Assert.AreEqual(
            (633, 1900),
            (plan["inspection_start"]["flights"].Number(), plan["structural_modification"]["flights"].Number())
        );
        double size = plan["structural_modification"]["size_mm"].Number();
        Tool.Json("crack", "grow", _scratch.Edit(Panel, "49.8", $"{size}"))["cycles"].Number().IsNear(190_000, 1e-3);
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("[growth]\nlaw = 'walker'\ngamma = 0.5")]
    [DataRow("[growth]\nlaw = 'forman'\ntoughness_mpa_sqrt_m = 60")]
    public void AFittedLawPastedIntoACaseGivesTheMeasuredLife(string growth)
    {
        _scratch.Write("coupons.csv", File.ReadAllText(Plainly.Case("coupons.csv")));
        string printed = Tool.Ok(
            "crack",
            "fit",
            _scratch.Edit(Plainly.Case("coupons.toml"), "[loading]", $"{growth}\n[loading]"),
            "--units",
            "us"
        );
        string path = _scratch.Write(
            "grow.toml",
            "geometry = { kind = 'centre_crack', width_mm = 100 }\ncrack = { initial_mm = 5, "
                + "final_mm = 30 }\nloading = { min_mpa = 8, max_mpa = 80 }\n"
                + printed[printed.IndexOf("[growth]", StringComparison.Ordinal)..]
        );
        Tool.Json("crack", "grow", path)["cycles"]
            .Number()
            .IsNear(File.ReadLines(Plainly.Case("coupons.csv")).Last().Split(',').Skip(1).Average(double.Parse), 0.02);
    }

    [TestMethod]
    public void SpecimensReadAtTheirOwnSizesArePooled()
    {
        // With n = 2, an infinite plate's crack grows exponentially.
        static string Row(string name, double inches) =>
            $"{name},{inches},{Math.Log(inches) / (1e-8 * 72 * 72 * Math.PI / 1000):0},seen\n";
        _scratch.Write(
            "coupons.csv",
            "panel,half length,cycles,remarks\n"
                + string.Concat(Enumerable.Range(0, 20).Select(i => Row("A", 1 + 0.02 * i) + Row("B", 2 + 0.05 * i)))
        );
        string path = _scratch.Edit(
            Plainly.Case("coupons.toml"),
            "\"centre_crack\"\nwidth_mm = 100",
            "'through_crack'",
            "[measurements]",
            "[measurements]\nspecimen_column = 'panel'\nunit = 'in'"
        );
        JsonNode fit = Tool.Json("crack", "fit", path);
        Assert.AreEqual(2, fit["specimens"].Number());
        fit["n"].Number().IsNear(2, 1e-3);
        fit["c_mm_mpa"].Number().IsNear(1e-8, 2e-3);
        _scratch.Write("coupons.csv", "panel;half length;cycles\nA;1;0\nA;2;9.110\nA;3;12.400\n");
        Tool.Refusal("crack", "fit", path).Says("line 3", "--decimal");
    }

    [TestMethod]
    [DataRow("initial_mm = 9.0", "initial_mm = 80", "line 8", "wider than the panel")]
    [DataRow("final_mm = 49.8", "final_mm = 4", "line 9", "above the initial size")]
    [DataRow("final_mm = 49.8", "", "line 7", "toughness")]
    [DataRow("width_mm = 152.4", "width_in = 6", "line 11", "rate_unit")]
    [DataRow("width_mm = 152.4", "width_mm = 152.4\nwidth_in = 6", "line 6", "already given")]
    [DataRow("width_mm = 152.4", "width = 6", "line 5", "'width_mm'")]
    [DataRow("centre_crack", "through_crack", "line 5", "does not apply")]
    [DataRow("max_mpa = 60.35", "max_mpa = 6", "line 18", "below the minimum")]
    [DataRow(Constant, "steps_mpa = []", "line 17", "empty")]
    [DataRow(Constant, "stresses_mpa = [5, 5]", "line 16", "empty")]
    [DataRow(Constant, Constant + "\nstresses_mpa = [1, 2]", "line 19", "together with")]
    [DataRow(Constant, Constant + "\n[retardation]\nshut_off_ratio = 2", "line 19", "yield")]
    [DataRow(
        Constant,
        "steps_mpa = [[0, 200, 0.001], [0, 100, 100]]\n[retardation]\nshut_off_ratio = 2",
        "line 17",
        "less than one cycle"
    )]
    [DataRow("[geometry]", "format = 2\n[geometry]", "line 3", "format 1")]
    public void ImpossibleInputIsRefusedWithItsLine(string old, string wrong, string line, string cause) =>
        Tool.Refusal("crack", "grow", _scratch.Edit(Panel, old, wrong)).Says("panel.toml", line, cause);

    [TestMethod]
    public void ARateBeyondTheRangeOfNumbersIsRefused() =>
        Tool.Refusal("crack", "inspect", _scratch.Edit(Panel, "2.877", "20", "60.35", "1e20"), "--json")
            .Says("beyond the range");

    [TestMethod]
    public void TheFormatsFirstSamplesStillGiveTheirResults()
    {
        JsonNode spar = Tool.Json("crack", "grow", Plainly.Case("spar.toml"));
        double size = spar["final_mm"].Number();
        (
            1.12
            * (1 + 0.6 * size / 12)
            * 150
            * Math.Sqrt(Math.PI * size / 1000 / (1.46666 - 0.212 * Math.Pow(150.0 / 480, 2)))
        ).IsNear(29, 1e-5);
        Assert.AreEqual(
            "cycle_by_cycle",
            (string)Tool.Json("crack", "grow", Plainly.Case("overloads.toml"))["integration"]
        );
    }

    [TestMethod]
    [DataRow("crack grow", "overloads.toml", "size [in]")]
    [DataRow("crack inspect", "spar.toml", "size [mm]")]
    [DataRow("crack fit", "coupons.toml", "delta_k [MPa√m]")]
    [DataRow("spectrum build", "trainer.toml", "stress [MPa]")]
    [DataRow("spectrum describe", "trainer.toml", "stress [MPa]")]
    [DataRow("spectrum rate", "trainer.toml", "growth_per_flight [mm]")]
    public void EveryCommandWritesLabelledCsvAndDrawsSvg(string command, string sample, string header)
    {
        string[] args = [.. command.Split(' '), Plainly.Case(sample)];
        Assert.DoesNotContain("NaN", Tool.Ok([.. args, "--csv", _scratch["out.csv"], "--svg", _scratch["out.svg"]]));
        Assert.IsNotEmpty(Tool.Json(args).AsObject());
        File.ReadLines(_scratch["out.csv"]).First().Says(header);
        Assert.IsGreaterThan(5, File.ReadLines(_scratch["out.csv"]).Count());
        Assert.Contains(
            element => element.Name.LocalName == "polyline",
            XDocument.Load(_scratch["out.svg"]).Descendants()
        );
    }
}
