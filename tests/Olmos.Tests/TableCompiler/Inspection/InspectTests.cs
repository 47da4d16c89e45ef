using System.Text.Json.Nodes;

namespace Olmos.Tests.TableCompiler.Inspection;

[TestClass]
public class InspectTests
{
    private static readonly string Small = Repo.Sample("small.toml");

    [TestMethod]
    public void AnImageShowsWhatItsSourceSaid()
    {
        using var scratch = new Scratch();
        Tool.Ok("tables", "compile", Small, "-o", scratch["small.img"]);
        Tool.Ok("tables", "inspect", scratch["small.img"], "--all")
            .Says(
                "initiation, then propagation",
                "nodes.rim.conduction.hub = [0.0005, 0.0002, 1]",
                "nodes.rim.b.at_60 = 0.85",
                "gas.1.c = 1.2",
                "signals.egt.substitute.from = gas.1",
                "areas.bore.centrifugal_mpa = 650",
                "areas.bore.crack_table.2 = [1.6, 6512, 0.05, 0, 0.000911",
                "materials.of_bore.growth.at_900.gamma = 0.6",
                "materials.of_bore.sn.at_400.cycles = [2000000, 20000, 2000]"
            );
        Assert.AreEqual(
            8268 * 2.0 / 3,
            Tool.Json("tables", "inspect", scratch["small.img"])["entries"]["areas.bore.released_cycles"].Number(),
            1e-9
        );
        Assert.IsTrue(Tool.Json("tables", "compare", scratch["small.img"], Small)["same"].GetValue<bool>());

        byte[] damaged = File.ReadAllBytes(scratch["small.img"]);
        damaged[100] ^= 1;
        Tool.Refusal("tables", "inspect", scratch.Write("damaged.img", damaged)).Says("damaged");
    }

    [TestMethod]
    public void AnImageNeverReplacesAFileThatItsModelReads()
    {
        using var scratch = new Scratch();
        string rates = scratch.Write("rates.csv", "dk,rate\n5,1e-6\n50,1e-3\n");
        string model = scratch.Write(
            "model.toml",
            $"""
            {File.ReadAllText(Small)}
            [[materials.spare.growth]]
            temperature_k = 300
            law = "table"
            file = "rates.csv"
            rate_unit = "mm"
            k_unit = "mpa_sqrt_m"
            """
        );
        Tool.Refusal("tables", "compile", model, "-o", rates).Says("is an input");
    }

    [TestMethod]
    public void CreepAndMansonsCurveAreListedToo() =>
        Tool.Ok("tables", "inspect", Repo.Path("tables/demo.toml"), "--all")
            .Says("creep.released_hours = ", "creep.rupture.checksum = ", "manson_constants = [");

    [TestMethod]
    [DataRow("hub = -0.7", "hub = -0.71", "areas.bore.thermal_mpa_per_k.hub")]
    [DataRow("[60, 0.85], ", "", "nodes.rim.b.at_60")]
    [DataRow("c = 3e-8", "c = 3.1e-8", "materials.of_bore.checksum materials.of_bore.growth.at_900.c")]
    [DataRow("below = 250", "below = 251", "signals.egt.cross_check.below")]
    [DataRow(
        "{ rim = 0.7, hub = -0.7 }",
        "{ hub = -0.7, rim = 0.7 }",
        "checksum (the order of tables, or data that are not listed)"
    )]
    public void ComparingNamesJustWhatDiffersAndFails(string text, string replacement, string keys)
    {
        using var scratch = new Scratch();
        (int exit, string output, _) = Tool.Run(
            "tables",
            "compare",
            Small,
            scratch.Edit(Small, text, replacement),
            "--json"
        );
        Assert.AreEqual(1, exit);
        Assert.AreEqual(
            keys,
            string.Join(" ", JsonNode.Parse(output)["differences"].AsArray().Select(each => each["key"]))
        );
    }
}
