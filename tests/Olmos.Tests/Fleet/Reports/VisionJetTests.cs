using System.Text.Json.Nodes;
using Olmos.Analysis.Trends;

namespace Olmos.Tests.Fleet.Reports;

/// <summary>Fifteen real logs of a small turbofan, with the starter's invented rules.</summary>
[TestClass]
public sealed class VisionJetTests
{
    [TestMethod]
    public void ThreeCommandsGiveCyclesExceedancesAndATrendThatMarksOnlyAnAddedChange()
    {
        using var scratch = new Scratch();
        string logs = Path.GetDirectoryName(Repo.Shared("data/flights/vision-jet/01.csv"));
        Tool.Ok("init", scratch["jet"], "--engine", "turbofan");
        string[] parts = ["--part", "turbine_disc=D", "--part", "turbine_blades=B", "--new"];
        Tool.Ok([
            "fleet",
            "import",
            scratch["db"],
            logs,
            "--tables",
            scratch["jet/model.toml"],
            "--engine-serial",
            "E",
            .. parts,
        ]);
        Tool.Ok("fleet", "report", scratch["db"], "-o", scratch["page.html"]);
        File.ReadAllText(scratch["page.html"]).Says("total_cycles (cycles)", "<h2>Exceedances", "itt at equal n1");

        JsonNode trend = Tool.Json("fleet", "trend", scratch["db"])["engines"][0]["trend"];
        Assert.IsFalse((bool)trend["is_marked"]);
        JsonNode[] points =
        [
            .. trend["signals"].AsArray().Single(each => $"{each["signal"]}" == "itt")["points"].AsArray(),
        ];
        Change[] Marks(Func<int, double> addedK) =>
            Trend
                .Of(
                    [.. points.Select(each => each["against"].Number())],
                    [.. points.Select(each => each["corrected"].Number() + addedK((int)each["run"]))],
                    10
                )
                .Marks;

        foreach (int first in new[] { 8, 10, 11 })
        {
            Assert.AreEqual(15, Marks(log => log >= first ? 15 : 0).Single().Size, 4);
            Assert.AreEqual(15, Marks(log => 15.0 * Math.Max(0, log - first + 1) / (16 - first)).Single().Size, 4);
        }

        var random = new Random(1);
        for (int order = 0; order < 500; order++)
        {
            random.Shuffle(points);
            Assert.IsEmpty(Marks(_ => 0));
        }
    }
}
