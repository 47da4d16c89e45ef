using Olmos.Cli.Common;
using Olmos.Core.Tables;

namespace Olmos.Tests.TableCompiler.Learning;

/// <summary>olmos tables learn on a model that olmos tables fit wrote.</summary>
[TestClass]
public sealed class LearnKeepsTheFitTests
{
    [TestMethod]
    public void TheEnvelopeTheCoastGasPointsAndOtherGasesStay()
    {
        using var scratch = new Scratch();
        EngineTables demo = BuiltIn.Tables.Tables;
        string Flight(int seed) =>
            scratch.Write(
                $"{seed}.csv",
                InventedFlights.Csv(InventedFlights.OfAnotherEngine(new Random(seed), demo), demo)
            );
        string model = Repo.Sample("format4/network.toml");
        Tool.Ok("tables", "learn", Flight(1), Flight(2), "--tables", model, "-o", scratch["learned.toml"]);

        string[] kept = ["envelope.", "engine.coast_s", "gas.", "nodes."];
        string[] Entries(string path) =>
            [
                .. from line in Tool.Ok("tables", "inspect", path, "--all").Split('\n')
                where kept.Any(line.TrimStart().StartsWith)
                select string.Join(" ", line.Split(' ', StringSplitOptions.RemoveEmptyEntries)),
            ];
        string[] before = Entries(model);
        string.Concat(before).Says("envelope.egt.band", "coast_s = 90", "points.at_70 = 480", "rim.other_gases.tat");
        CollectionAssert.AreEqual(before, Entries(scratch["learned.toml"]));
        Assert.Contains("[operating_line]", File.ReadAllText(scratch["learned.toml"]));
    }
}
