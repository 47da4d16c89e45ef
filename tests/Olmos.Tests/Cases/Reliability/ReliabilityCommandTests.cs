using System.Text.Json.Nodes;
using System.Xml.Linq;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Cases.Reliability;

[TestClass]
public sealed class ReliabilityCommandTests : IDisposable
{
    private const string Modes =
        "[creep.modes.high]\nhours = 0.1\nstress_mpa = 300\ntemperature_k = 1100\n[creep.modes.low]\nhours = "
        + "2\nstress_mpa = 200\ntemperature_k = 1100\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void KulyksTableHasItsCyclesAndTheirDamageIsSummed()
    {
        JsonNode fatigue = Tool.Json("reliability", "damage", Plainly.Case("gusts.toml"))["fatigue"];
        (double Mpa, double Cycles)[] levels =
        [
            .. fatigue["levels"].AsArray().Select(level => (level["stress_mpa"].Number(), level["cycles"].Number())),
        ];
        Assert.AreEqual(
            (5200, 398_665, 182),
            (levels.Take(8).Sum(level => level.Cycles), levels.Sum(level => level.Cycles), levels[0].Mpa)
        );
        double Damage(double factor) =>
            levels.Sum(level => level.Cycles / Math.Pow(10, 12.294422 - 0.275464 * factor * level.Mpa / 9.80665));
        fatigue["damage"].Number().IsNear(Damage(1), 1e-10);
        Damage(fatigue["k_sigma"].Number()).IsNear(1, 1e-9);
    }

    [TestMethod]
    public void KulyksContinuousSpectraAreIntegratedInTheirOwnUnit()
    {
        Tool.Json("reliability", "damage", Plainly.Case("continuous.toml"))["damage"]
            .Number()
            .IsNear(
                Plainly.Simpson(s => Math.Pow(10, 9.7235455 - 0.554125 * s - 12.294422 + 0.275464 * s), 10.71, 18.2),
                1e-9
            );
        string second = _scratch.Edit(
            Plainly.Case("continuous.toml"),
            "[12.294422, -0.275464]",
            $"[23.4151]\npower = {-5.6135 * Math.Log(10)}",
            "[9.7235455, -0.554125]",
            "[15.669, -1.4892, 0.03477]"
        );
        Tool.Json("reliability", "damage", second)["damage"]
            .Number()
            .IsNear(
                Plainly.Simpson(
                    s => Math.Pow(10, 15.669 - 1.4892 * s + 0.03477 * s * s - 23.4151 + 5.6135 * Math.Log(s)),
                    10.71,
                    18.2
                ),
                1e-9
            );
    }

    [TestMethod]
    public void PointsInKsiGiveThePowerLawThatTheyLieOn()
    {
        string path = _scratch.Write(
            "points.toml",
            "[curve]\nstress = 'range'\nstress_unit = 'ksi'\npoints = [[10, 1e6], [100, 1e3]]\n"
                + "[spectrum]\nstress_unit = 'ksi'\ndensity_points = [[10, 100], [100, 1]]\nrange_span_ksi = [20, 40]\n"
        );
        Tool.Json("reliability", "damage", path)["damage"].Number().IsNear(1e4 / 1e9 * (1600 - 400) / 2, 1e-9);
    }

    [TestMethod]
    public void AnExponentialCurveGivesEquations30And34()
    {
        JsonNode result = Tool.Json(
            "reliability",
            "damage",
            Creep("exponential", "6, 0.02", "flights = 1000\nk_d_min = 3")
        );
        double hours = 1000 * (0.1 + 2 * Math.Exp(-2));
        double damage = hours / (1e6 * Math.Exp(-6));
        JsonNode creep = result["creep"];
        creep["equivalent_hours"].Number().IsNear(hours, 1e-9);
        creep["k_tau"].Number().IsNear(1 / damage, 1e-9);
        creep["k_sigma"]["on_curve"].Number().IsNear(Math.Log(1e6 / hours) / 0.02 / 300, 1e-9);
        creep["k_sigma"]["exponential"].Number().IsNear(1 + Math.Log(damage) / -6, 1e-8);
        creep["k_sigma_min"]["exponential"].Number().IsNear(1 - Math.Log(3) / -6, 1e-8);
        result["life_used_pct"].Number().IsNear(300 * damage, 1e-9);
        result["critical_flights"].Number().IsNear(1000 / (3 * damage), 1e-9);
    }

    [TestMethod]
    public void APowerCurveGivesEquations32And35()
    {
        JsonNode result = Tool.Json(
            "reliability",
            "damage",
            Creep("power", "16, 5", "flights = 1000\nk_sigma_min = 1.2")
        );
        double hours = 1000 * (0.1 + 2 * Math.Pow(2.0 / 3, 5));
        result["creep"]["k_sigma"]["power"].Number().IsNear(Math.Pow(1e16 / hours, 0.2) / 300, 1e-8);
        result["creep"]["k_sigma_min"]["power"].Number().IsNear(1.2, 1e-8);
        result["k_d_min"].Number().IsNear(Math.Pow(1.2, 5), 1e-9);
        Assert.AreEqual(
            1,
            Tool.Run("reliability", "damage", Creep("power", "16, 5", "flights = 9000\nk_sigma_min = 1.2")).Exit
        );
    }

    [TestMethod]
    public void TheLeastStrengthFactorHoldsForFatigueToo()
    {
        const string Fatigue =
            "[curve]\nstress = 'range'\nlg_life = [26]\npower = -10\n[spectrum]\nrange_levels_mpa = [[100, 1]]";
        (int exit, string output, _) = Tool.Run(
            "reliability",
            "damage",
            Creep("power", "19, 5", $"flights = 20000\nk_sigma_min = 1.5\n{Fatigue}"),
            "--json"
        );
        double creep = 20_000 * (0.1 + 2 * Math.Pow(2.0 / 3, 5)) / (1e19 / Math.Pow(300, 5));
        JsonNode
            .Parse(output)["life_used_pct"]
            .Number()
            .IsNear(100 * (creep * Math.Pow(1.5, 5) + 0.02 * Math.Pow(1.5, 10)), 1e-9);
        Assert.AreEqual(1, exit);
    }

    [TestMethod]
    public void ZeroDamageLeavesTheFactorsWithoutBound()
    {
        string path = _scratch.Edit(Plainly.Case("blade.toml"), "flights = 900", "flights = 0");
        JsonNode result = Tool.Json("reliability", "damage", path, "--svg", _scratch["new.svg"]);
        Assert.AreEqual(
            (0, null, 0),
            (result["life_used_pct"].Number(), result["k_d"], result["creep"]["k_sigma"].AsObject().Count)
        );
        Tool.Ok("reliability", "damage", path).Says("k_D = unlimited");
    }

    [TestMethod]
    public void ASimulationRepeatsWithItsSeedAndStatesItsError()
    {
        string path = Creep("exponential", "4, 0.02", "[scatter]\nload_sd_mpa = 10\nln_life_sd = 0.2");
        JsonNode Median(string seed) =>
            Tool.Json("reliability", "life", path, "--simulate", "2500", "--seed", seed)["quantiles"][2];
        Assert.AreEqual(Median("1").ToJsonString(), Median("1").ToJsonString());
        Assert.AreNotEqual(Median("1").ToJsonString(), Median("2").ToJsonString());
        Assert.AreEqual(0.01, Median("1")["standard_error"].Number());
        Tool.Refusal("reliability", "life", path, "--simulate", "1e7").Says("limit");
    }

    [TestMethod]
    public void ALifeThatCannotBeUsedIsNeverDroppedInSilence()
    {
        Tool.Run("reliability", "safe-life", _scratch.Write("lives.txt", "about 900\n2000\n3000\n"))
            .Error.Says("'about 900' is taken for the header");
        Tool.Refusal("reliability", "safe-life", _scratch.Write("lives.txt", "900\n0\n3000\n"))
            .Says("number 2", "above zero");
    }

    [TestMethod]
    public void ADownloadGivesFactorsFromItsOwnTables()
    {
        JsonNode parts = Tool.Json("reliability", "accounts", Repo.Sample("format1/download.json"))["parts"];
        JsonNode bore = parts["disc"]["accounts"]["bore"];
        JsonNode download = JsonNode.Parse(File.ReadAllText(Repo.Sample("format1/download.json")));

        // The bore's crack table ends at 8268 cycles, of which 5512 are released.
        bore["k_d"].Number().IsNear(8268 / download["parts"][1]["accounts"]["bore"]["consumed_cycles"].Number(), 1e-9);
        bore["critical_runs"]
            .Number()
            .IsNear(5512 / download["runs"].AsArray().Average(run => run["areas"]["bore"]["damage"].Number()), 1e-9);
        Assert.IsNull(parts["disc"]["crack_probability"], "The slot is lifed by propagation alone.");
        string unknown = _scratch.Edit(
            Repo.Sample("format1/download.json"),
            "\"consumed_cycles\": 2.49",
            "\"at_least_cycles\": 2.49"
        );
        Assert.IsNull(Tool.Json("reliability", "accounts", unknown)["parts"]["rotor"]["crack_probability"]);
        Tool.Ok("reliability", "accounts", unknown).Says("unknown", "not known");
    }

    [TestMethod]
    public void AReplayGivesCreepFactorsAndNeedsItsOwnTables()
    {
        JsonNode replay = Tool.Json("demo");
        (string area, JsonNode creep) = replay["creep_accounts"].AsObject().First();
        replay["accounts"][area]["consumed_cycles"] = replay["accounts"][area]["released_cycles"].Number();
        string path = _scratch.Write("replay.json", replay.ToJsonString());
        JsonNode accounts = Tool.Json("reliability", "accounts", path, "--one-in", "1000")["parts"][
            (string)creep["part"]
        ]["accounts"];
        accounts[$"{area}:creep"]["k_d"].Number().IsNear(1 / creep["time_fraction"].Number(), 1e-9);
        accounts[area]["crack_probability"].Number().IsNear(0.001, 1e-8);
        accounts[area]["k_sigma"]["on_curve"].Number().IsNear(1, 1e-9);
        Tool.Refusal("reliability", "accounts", path, "--tables", Repo.Sample("small.toml")).Says("other tables");
        Tool.Refusal("reliability", "accounts", _scratch.Write("other.json", "{\"cycles\": []}"))
            .Says("other.json", "neither");
    }

    [TestMethod]
    [DataRow("blade.toml", "temperature_k = 1130", "temperature_c = -300", "line 25", "absolute zero")]
    [DataRow(
        "blade.toml",
        "stress_range = [10, 60]",
        "stress_range = [10, 60]\nhottest_k = 1150",
        "line 21",
        "only up to 1150 K"
    )]
    [DataRow("blade.toml", "equivalent_stress = \"von_mises\"", "", "line 14", "equivalent_stress")]
    [DataRow("blade.toml", "range_levels", "amplitude_levels", "line 37", "curve of the range")]
    [DataRow("blade.toml", "range_levels_mpa", "range_levels_ksi", "line 32", "stress_unit")]
    [DataRow("blade.toml", "[[280, 1], [190, 3]]", "[]", "line 37", "empty")]
    [DataRow("gusts.toml", "[12.294422, -0.275464]", "[12.294422, 0.275464]", "line 5", "must fall")]
    [DataRow("continuous.toml", "[9.7235455, -0.554125]", "[9.7235455, 554.125]", "line 8", "too large")]
    public void ImpossibleCasesAreRefusedWithTheirLine(
        string sample,
        string old,
        string wrong,
        string line,
        string cause
    ) =>
        Tool.Refusal("reliability", "damage", _scratch.Edit(Plainly.Case(sample), old, wrong))
            .Says(sample, line, cause);

    [TestMethod]
    [DataRow("damage", "tests/samples/release-0.1.0/cases/blade.toml")]
    [DataRow("damage", "tests/samples/release-0.1.0/cases/continuous.toml")]
    [DataRow("life", "tests/samples/release-0.1.0/cases/steel.toml")]
    [DataRow("safe-life", "examples/reliability/lives.csv")]
    [DataRow("accounts", "tests/samples/format1/download.json")]
    public void EveryCommandWritesCsvAndDrawsSvg(string command, string sample)
    {
        Assert.DoesNotContain(
            "NaN",
            Tool.Ok(
                "reliability",
                command,
                Repo.Path(sample),
                "--csv",
                _scratch["out.csv"],
                "--svg",
                _scratch["out.svg"]
            )
        );
        Assert.IsGreaterThan(3, File.ReadLines(_scratch["out.csv"]).Count());
        Assert.Contains(
            element => element.Name.LocalName == "polyline",
            XDocument.Load(_scratch["out.svg"]).Descendants()
        );
    }

    private string Creep(string law, string constants, string usage) =>
        _scratch.Write(
            "creep.toml",
            $"[rupture]\nlaw = '{law}'\ncurves = [[1100, {constants}]]\n{Modes}[usage]\n{usage}\n"
        );
}
