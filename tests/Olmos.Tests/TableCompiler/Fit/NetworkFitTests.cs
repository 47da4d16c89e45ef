using System.Text.Json.Nodes;
using Olmos.Tests.Plain;
using Tomlyn.Model;

namespace Olmos.Tests.TableCompiler.Fit;

/// <summary>olmos tables fit where it chooses the nodes, on results of a known network.</summary>
[TestClass]
public sealed class NetworkFitTests : IDisposable
{
    private static readonly Lazy<string> Training = new(() =>
    {
        using var scratch = new Scratch();
        string model = scratch.Write("model.toml", KnownNetwork.Model);
        Tool.Ok("tables", "training", "--tables", model, "--at-full-speed", "egt=988.15", "-o", scratch["in.csv"]);
        return KnownNetwork.Solve(KnownNetwork.Rows(File.ReadAllText(scratch["in.csv"])));
    });

    private readonly Scratch _scratch = new();

    public NetworkFitTests()
    {
        _scratch.Write("model.toml", KnownNetwork.Model);
        _scratch.Write("design.csv", KnownNetwork.Design);
        _scratch.Write("worn.csv", KnownNetwork.Worn);
        _scratch.Write("training.csv", Training.Value);
    }

    private TomlTable Fitted => PlainToml.Read(_scratch["model.toml"]);

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheNodesThatMatterTheirLinksAndTheirCoefficientsAreFoundAndPassAMissionNeverFitted()
    {
        JsonNode fit = Tool.Json(Fit());
        Assert.IsEmpty(fit["warnings"].Texts());
        Assert.AreEqual("hub: air web; rim: air egt web; web: air hub rim", Structure(fit));
        TomlTable rim = Fitted.Table("nodes").Table("rim");
        double[] film = PlainToml.Numbers(rim["c"]);
        Assert.AreEqual(("egt", 0.7), (rim.Text("gas"), film[2]));
        Assert.AreEqual(0.002, film[0], 0.00004);
        Assert.AreEqual(0.02, film[1], 0.0002);
        Assert.AreEqual(0.01, PlainToml.Numbers(rim.Table("conduction")["web"])[0], 0.0002);
        Assert.AreEqual(600, Fitted.Table("areas").Table("hole").Number("centrifugal_mpa"), 0.5);

        JsonNode worn = fit["missions"].AsArray().Single(mission => !mission["fitted"].GetValue<bool>());
        Assert.IsLessThan(0.2, worn["node_error_k"].AsObject().Max(node => node.Value.Number()));

        // The verdict is what a replay books, and that is the damage of the true stresses.
        double[][] truth = KnownNetwork.Rows(KnownNetwork.Worn);
        TomlTable hole = Fitted.Table("areas").Table("hole");
        double damage = PlainDamage.OfRun(
            Fitted,
            hole,
            0,
            [.. truth.Select(row => row[10])],
            [.. truth.Select(row => row[7])]
        );
        string signals = string.Join(
            "\n",
            KnownNetwork.Worn.Split('\n').Select(line => string.Join(",", line.Split(',')[..4]))
        );
        JsonNode run = Tool.Json("replay", _scratch.Write("in.csv", signals), "--tables", _scratch["model.toml"])[
            "runs"
        ][0];
        Assert.AreEqual(
            run["areas"]["hole"]["damage"].Number(),
            worn["areas"]["hole"]["damage"][0]["model"].Number(),
            1e-6
        );
        Assert.AreEqual(damage, run["areas"]["hole"]["damage"].Number(), 0.005 * damage);
        Assert.IsEmpty(run["flags"].Texts());
    }

    [TestMethod]
    public void OneDesignMissionIsSaidToConfoundGasAndSpeedAndItsEnvelopeFlagsAWornEngine()
    {
        string[] warnings = Tool.Json(Fit("training = { training = \"training.csv\" }", ""))["warnings"].Texts();
        Assert.HasCount(3, warnings);
        warnings[0].Says("fit.toml, line 3", "tat hardly moves", "tables training");
        warnings[1].Says("egt follows n2 to 0.0 K", "cannot tell their effects apart");
        warnings[2].Says("checks.worn", "leaves the envelope", "egt is higher", "tat is lower");

        // The mission's own figures: 100 % at most, reached at 5 % a second, and a coast of 30 s from 20 %.
        TomlTable envelope = Fitted.Table("envelope");
        CollectionAssert.AreEqual(new double[] { -2, 101 }, PlainToml.Numbers(envelope.Table("n2")["range"]));
        Assert.AreEqual(5.5, envelope.Table("n2").Number("max_rate_per_s"));
        CollectionAssert.AreEqual(new double[] { 283, 294 }, PlainToml.Numbers(envelope.Table("tat")["range"]));
        foreach (double[] row in envelope.Table("egt").Rows("band"))
        {
            Assert.AreEqual(288.15 + 7 * row[0] - 5, row[1], 1);
            Assert.AreEqual(288.15 + 7 * row[0] + 5, row[2], 1);
        }

        Assert.AreEqual(40, Fitted.Table("engine").Number("coast_s"));
    }

    [TestMethod]
    public void ALongerCoastThanTheModelsIsWrittenUnlessTheRecipeKeepsTheEnvelope()
    {
        _scratch.Write("model.toml", KnownNetwork.Model.Replace("coast_s = 40", "coast_s = 10"));
        Tool.Ok(Fit("training = { training = \"training.csv\" }", "envelope = false"));
        Assert.AreEqual((10, 0), (Fitted.Table("engine").Number("coast_s"), Fitted.Table("envelope").Count));
        Tool.Ok(Fit("training = { training = \"training.csv\" }", ""));
        Assert.AreEqual(30, Fitted.Table("engine").Number("coast_s"), 0.5);
    }

    [TestMethod]
    public void ATighterBudgetIsKeptAndNodesOfAnEarlierFitGo()
    {
        Tool.Ok(Fit());
        string once = File.ReadAllText(_scratch["model.toml"]);
        Tool.Ok(Fit());
        Assert.AreEqual(once, File.ReadAllText(_scratch["model.toml"]));
        JsonNode fit = Tool.Json(
            Fit("gas.air", "search = { max_nodes = 2, max_links = 1, max_stress_nodes = 1 }\ngas.air")
        );
        Assert.HasCount(2, Fitted.Table("nodes"));
        Assert.AreEqual(
            1,
            Fitted
                .Tables("nodes")
                .Sum(node => node.Table.Table("conduction").Count + node.Table.Table("other_gases").Count)
        );
        Assert.IsLessThanOrEqualTo(1, fit["areas"]["hole"]["stress_nodes"].Texts().Length);
        Assert.IsFalse(fit["passed"].GetValue<bool>());
    }

    [TestMethod]
    public void ListedNodesNeighboursAndGasesBindTheChoice()
    {
        string recipe =
            "heated_by = [\"air\"]\ncandidates = [\"web\"]\nnodes = { skin = {}, hub = { neighbours = [] } }\n";
        Tool.Json(Fit("gas.air", recipe + "gas.air"));
        Assert.DoesNotContain("rim", Fitted.Table("nodes").Keys);
        Assert.Contains("skin", Fitted.Table("nodes").Keys);
        Assert.IsEmpty(Fitted.Table("nodes").Table("hub").Table("conduction"));
        Assert.IsTrue(Fitted.Tables("nodes").All(node => node.Table.Text("gas") == "air"));
    }

    [TestMethod]
    public void WhatOnlyTheWholeMonitorAddsMissesTheLimitAndTheReportNeverSaysThatAllAreMet()
    {
        // The model is right, but the result check distrusts the run and books its estimate.
        _scratch.Write(
            "model.toml",
            KnownNetwork.Model.Replace("coast_s = 40", "max_cycles_per_hour = 0.1").Replace("= 4 }", "= 40 }")
        );
        (int exit, string output, _) = Tool.Run([
            .. Fit("gas.air", "limits = {}\ngas.air"),
            "--report",
            _scratch["fit.html"],
        ]);
        Assert.AreEqual(1, exit);
        output.Says("on the mission worn, area hole books +", "estimate");
        string html = File.ReadAllText(_scratch["fit.html"]);
        html.Says("miss them");
        Assert.IsFalse(html.Contains("All are met") || html.Contains("is off by"));
    }

    [TestMethod]
    public void ACheckNeedsOnlyTheAreasNodeAndHasNoPartInTheFit()
    {
        Tool.Ok(Fit());
        string withAll = File.ReadAllText(_scratch["model.toml"]);
        _scratch.Write("worn.csv", KnownNetwork.Worn.Replace("rim_k,web_k", "a_k,b_k"));
        JsonNode worn = Tool.Json(Fit())["missions"][2];
        Assert.AreEqual("hub", worn["node_error_k"].AsObject().Single().Key);
        Assert.AreEqual(withAll, File.ReadAllText(_scratch["model.toml"]));
    }

    [TestMethod]
    [DataRow("gas.air", "candidates = [\"wbe\"]\ngas.air", "line 3", "no temperature values are called 'wbe'")]
    [DataRow("gas.air", "heated_by = [\"n2\"]\ngas.air", "line 6", "not a temperature")]
    [DataRow("gas.air", "heated_by = []\ngas.air", "line 6", "at least one gas")]
    [DataRow("gas.air", "nodes.rim = {}\nsearch.max_nodes = 1\ngas.air", "fit.toml", "need 2 nodes (rim, hub)")]
    [DataRow("gas.air", "nodes = { hub = {}, rim = { gas = \"egt\" } }\ngas.air", "line 6", "'gas' is missing")]
    [DataRow("gas.air", "nodes.hub.gas = \"air\"\ncandidates = []\ngas.air", "line 7", "no node a gas")]
    [DataRow("{ worn =", "{ training =", "line 5", "has this name too")]
    [DataRow("{ training =", "{ design =", "line 4", "the design mission has this name")]
    [DataRow("areas.hole = {}", "", "fit.toml", "nothing to fit")]
    [DataRow("design = \"design.csv\"", "", "line 4", "needs a design mission")]
    public void AWrongRecipeIsRefusedWithItsPlaceAndCause(string right, string wrong, string place, string cause) =>
        Tool.Refusal(Fit(right, wrong)).Says(place, cause);

    private static string Structure(JsonNode fit) =>
        string.Join(
            "; ",
            from node in fit["nodes"].AsObject()
            orderby node.Key
            let links = node.Value["gases"].Texts().Concat(node.Value["neighbours"].Texts())
            select $"{node.Key}: {string.Join(" ", links.Order())}"
        );

    /// <summary>The command that fits the model in place, with one change to the recipe.</summary>
    private string[] Fit(string text = "gas.air", string replacement = "gas.air") =>
        [
            "tables",
            "fit",
            _scratch.Write("fit.toml", KnownNetwork.Recipe.Replace(text, replacement)),
            "-o",
            _scratch["model.toml"],
        ];
}
