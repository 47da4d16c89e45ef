using System.Text.Json.Nodes;
using Olmos.Tests.Plain;
using Tomlyn.Model;

namespace Olmos.Tests.Core;

/// <summary>What <c>olmos replay</c> books, against the damage of FE stresses that the fit never saw.</summary>
[TestClass]
public class AgainstCalculixTests
{
    private static readonly TomlTable Demo = PlainToml.Read(Repo.Path("tables/demo.toml"));

    public TestContext TestContext { get; set; }

    [TestMethod]
    [DataRow("winter", 1)]
    [DataRow("shuttle", 3)]
    [DataRow("air-test", 1)]
    public void TheTurbineDiscBooksTheDamageOfItsFeStressesToThreePercent(string mission, int runCount)
    {
        using var scratch = new Scratch();
        string unseen = Repo.Path($"tables/turbine-disc/unseen/{mission}");
        Tool.Ok("tables", "signals", $"{unseen}.toml", "-o", scratch["signals.csv"]);
        string[][] rows = [.. File.ReadLines($"{unseen}.csv").Select(line => line.Split(','))];
        List<double> Column(string header, double factor = 1) =>
            [.. rows.Skip(1).Select(row => factor * double.Parse(row[Array.IndexOf(rows[0], header)], null))];

        foreach (
            (string name, double consumed, List<double> feMpa) in new[]
            {
                ("hpt_bore", 30_000.0, Column("bore.szz [MPa]")),
                ("hpt_rim_slot", 0, Column("rim.szz [MPa]", 4)),
                ("hpt_rim_slot", 13_000, Column("rim.szz [MPa]", 4)),
            }
        )
        {
            TomlTable area = Demo.Table("areas").Table(name);
            double expected = PlainDamage.OfRun(Demo, area, consumed, feMpa, Column($"{area.Text("node")}_k"));
            JsonArray runs = Tool.Json("replay", scratch["signals.csv"], "--consumed", $"{name}={consumed}")["runs"]
                .AsArray();
            double booked = runs.Sum(run => run["areas"][name]["damage"].Number());
            TestContext.WriteLine($"{mission} {name} from {consumed}: {100 * (booked / expected - 1):+0.0;-0.0} %");
            Assert.HasCount(runCount, runs);
            Assert.AreEqual(expected, booked, 0.03 * expected, name);
        }
    }
}
