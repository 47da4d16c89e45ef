using System.Text.Json.Nodes;

namespace Olmos.Tests.Cli.Tables;

/// <summary>The commands that take tables, on tables with the manuals' rules.</summary>
[TestClass]
public sealed class RulesInTablesTests
{
    private const string Rules = """

        [signals.torque]
        kind = "torque"
        range = [-10, 150]
        max_rate_per_s = 50
        optional = true

        [counters.starts]
        rule = "events"
        start = 1

        [counters.both]
        part = "turbine_disc"
        released_cycles = 5000
        rule = "sum"
        terms = { starts = 2 }

        [limits.overspeed]
        signal = "n2"
        levels = [
          [102, 20],
          [106, 0],
        ]

        [trend]

        """;

    [TestMethod]
    public void InspectListsTheRulesAsTheyWereTyped()
    {
        using var starter = new StarterFolder("turboshaft");
        Tool.Ok("tables", "inspect", starter.Model)
            .Says("each dip: 0.2 up to 72 %", "np above 40,500 rpm for 15 s", "with ng from 90 %", "Trend: against ng");
    }

    [TestMethod]
    [DataRow("[790, 8]", "[790, 9]", "limits.hot_start.levels.at_790: 8 -> 9")]
    [DataRow("[78, 0.12]", "[78, 0.13]", "counters.gas_generator.dips.at_78: 0.12 -> 0.13")]
    [DataRow("cruise_pct = 85", "cruise_pct = 86", "trend.cruise_pct: 85 -> 86")]
    public void CompareNamesARuleThatChanged(string old, string changed, string line)
    {
        using var starter = new StarterFolder("turboshaft");
        Tool.Run("tables", "compare", starter.Model, starter.Files.Edit(starter.Model, old, changed)).Out.Says(line);
    }

    [TestMethod]
    public void LearningKeepsTheRules()
    {
        using var starter = new StarterFolder("turbofan");
        Tool.Ok("tables", "learn", starter.Flight, "--tables", starter.Model, "-o", starter.Files["learned.toml"]);
        CollectionAssert.AreEqual(RulesOf(starter.Model), RulesOf(starter.Files["learned.toml"]));
    }

    [TestMethod]
    public void AFitKeepsTheRules()
    {
        using var scratch = new Scratch();
        foreach (string file in Directory.GetFiles(Repo.Path("tables/example")))
        {
            File.Copy(file, scratch[Path.GetFileName(file)]);
        }

        File.AppendAllText(scratch["model.toml"], Rules);
        Tool.Ok("tables", "fit", scratch["fit.toml"], "-o", scratch["fitted.toml"]);
        string.Join('\n', RulesOf(scratch["fitted.toml"]))
            .Says("counters.both.terms.1.weight 2", "limits.overspeed.levels.at_106 0", "trend.against n2");
    }

    [TestMethod]
    public void OfMixedTablesOnlyTheAreasHaveASensitivityAndAReliability()
    {
        using var starter = new StarterFolder(null);
        string Reliability() =>
            Tool.Ok(
                "reliability",
                "accounts",
                starter.Files.Write(
                    "runs.json",
                    Tool.Ok("replay", starter.Flight, "--tables", starter.Model, "--json")
                ),
                "--tables",
                starter.Model,
                "--json"
            );
        string Sensitivity() => Tool.Json("tables", "inspect", starter.Model)["sensitivity"].ToJsonString();
        (string, string) without = (Reliability(), Sensitivity());
        File.AppendAllText(starter.Model, Rules);
        Assert.AreEqual(without, (Reliability(), Sensitivity()));
    }

    [TestMethod]
    public void WhatNeedsAnIntakeOrAnAreaSaysSo()
    {
        using var starter = new StarterFolder("turboshaft");
        string text = File.ReadAllText(starter.Model);
        string model = starter.Files.Write(
            "bare.toml",
            text[..text.IndexOf("[signals.oat]")] + text[text.IndexOf("[counters.")..text.IndexOf("[trend]")]
        );
        Tool.Refusal("tables", "training", "--tables", model, "-o", starter.Files["out.csv"])
            .Says("intake_temperature");
        Tool.Run("tables", "learn", starter.Flight, "--tables", model, "-o", starter.Files["out.toml"])
            .Error.Says("error:", "add a signal of kind intake_temperature");
        string runs = starter.Files.Write("runs.json", Tool.Ok("replay", starter.Flight, "--tables", model, "--json"));
        Tool.Refusal("reliability", "accounts", runs, "--tables", model).Says("no areas");
    }

    private static string[] RulesOf(string model) =>
        [
            .. from KeyValuePair<string, JsonNode> entry in Tool.Json("tables", "inspect", model)["entries"].AsObject()
            where entry.Key.Split('.')[0] is "counters" or "limits" or "trend"
            select $"{entry.Key} {entry.Value}",
        ];
}
