using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Olmos.Flights.Reports;

namespace Olmos.Tests.Flights.Reports;

[TestClass]
public sealed class RulesReportTests
{
    [TestMethod]
    public void TheTextAndThePageSayHowEachCountAroseAndNothingOfMetal()
    {
        using var starter = new StarterFolder("turboshaft");
        string path = starter.Files["page.html"];
        string text = Tool.Ok("replay", starter.Flight, "--tables", starter.Model, "--report", path);
        string page = WebUtility.HtmlDecode(File.ReadAllText(path));
        foreach (string shown in (string[])[text, page])
        {
            shown.Says(
                "1.000 for 1 peak of ng at 99.5 %",
                "0.060 for 1 dip of ng to 82 %",
                "1.000 for 1 rise of np from rest",
                "0.150 for 1 rise of np from 70 %",
                "tot above 790 °C for 11.5 s; 8 s allowed",
                $"{1005 * 288.15 / 281 - 273.15:0.0}"
            );
            Assert.DoesNotMatchRegex(new Regex("reference cycles|Area|Stress|Metal|cold|Damage"), shown);
        }

        page.Says("How the counts arose", "threshold, 87 %", "Against its ladder", "Snapshot, s");
    }

    [TestMethod]
    public void ManyLogsAreListedByFileAndExplainedTogether()
    {
        using var starter = new StarterFolder("turbofan");
        string[] lines = File.ReadAllLines(starter.Flight);
        Directory.CreateDirectory(starter.Files["card"]);
        foreach (int i in Enumerable.Range(1, 6))
        {
            IEnumerable<string> slower = lines[1..]
                .Select(line => line.Split(',', 2))
                .Select(cells => $"{double.Parse(cells[0]) * (1 + i / 50.0)},{cells[1]}");
            starter.Files.Write($"card/log{i}.csv", string.Join('\n', slower.Prepend(lines[0])));
        }

        string text = Tool.Ok(
            "replay",
            starter.Files["card"],
            "--tables",
            starter.Model,
            "--consumed",
            "hot_hours=4999"
        );
        text.Says(
            "and 5 more: n2 from",
            "1.500 for 6 rises of n2 from 64 %",
            "Taken as new before these runs: total_cycles."
        );
        Assert.MatchesRegex(new Regex(@"\n +6 +log6\.csv"), text);
        Assert.MatchesRegex(new Regex(@"hot_hours +hours +5,002\.\d .* EXPIRED"), text);
    }

    [TestMethod]
    public void AUsersNamesStayTextOnThePage()
    {
        using var starter = new StarterFolder("turbofan");
        string log = starter.Files.Write("<i>.csv", File.ReadAllText(starter.Flight));
        string other = starter.FlightWith("n2", "n2 [%]", pct => 0.99 * pct);
        Tool.Ok("replay", log, other, "--tables", starter.Model, "--report", starter.Files["page.html"]);
        string page = File.ReadAllText(starter.Files["page.html"]);
        page.Says("<td>&lt;i&gt;.csv</td>");
        Assert.DoesNotContain("<i>", page);
    }

    [TestMethod]
    public void APartWithACounterAndAnAreaShowsBothLives()
    {
        using var starter = new StarterFolder(null);
        double damage = starter.Run()["areas"]["bore"]["damage"].Number();
        File.AppendAllText(
            starter.Model,
            "[counters.starts]\npart = 'turbine_disc'\nreleased_cycles = 5000\nrule = 'events'\nstart = 2\n"
        );
        string[] replay = ["replay", starter.Flight, "--tables", starter.Model, "--consumed", "starts=998"];
        JsonNode json = Tool.Json(replay);
        JsonNode both = json["two_lives"].AsArray().Single();
        Assert.AreEqual(0.2, both["counted"]["share_used"].Number(), 1e-12);
        Assert.AreEqual(2000, both["counted"]["runs_left"].Number(), 1e-9);
        Assert.AreEqual(
            2000 * json["runs"][0]["duration_s"].Number() / 3600,
            both["counted"]["hours_left"].Number(),
            1e-9
        );
        Assert.AreEqual(8000 / damage - 1, both["physical"]["runs_left"].Number(), 1e-6);
        Tool.Ok([.. replay, "--report", starter.Files["page.html"]]).Says("20.000 %", "before these runs: bore.");
        File.ReadAllText(starter.Files["page.html"]).Says("Two lives of one part", "20.000 %", "Stresses");
    }

    [TestMethod]
    public void OfSeveralAccountsTheOneThatEndsFirstIsTheLife()
    {
        static LifeAtUsage Life(string name, double consumed, double perRun) =>
            LifeAtUsage.Of(name, consumed, 100, [(perRun, 1800)]);
        TwoLives both = TwoLives
            .Of([
                ("disc", false, Life("most_used", 90, 0.1)),
                ("disc", false, Life("fastest", 50, 5)),
                ("disc", false, Life("idle", 99, 0)),
                ("disc", true, Life("overdue", 120, 1)),
                ("shaft", true, Life("alone", 0, 1)),
            ])
            .Single();
        Assert.AreEqual(new LifeAtUsage("fastest", 0.5, 10, 5), both.Physical);
        Assert.AreEqual(new LifeAtUsage("overdue", 1.2, 0, 0), both.Counted);
    }
}
