using System.Text.Json.Nodes;
using Olmos.Cli.Common;
using Olmos.Core.Tables;

namespace Olmos.Tests.Fleet.Ledger;

/// <summary>
/// A day of flights with short stops books the same in one recording, in several, and import by import.
/// </summary>
[TestClass]
public class TurnRoundTests
{
    private static readonly EngineTables Demo = BuiltIn.Tables.Tables;

    [TestMethod]
    [DataRow(1, 120)]
    [DataRow(2, 900)]
    [DataRow(3, 5000)]
    public void DatedFlightsBookTheSameHoweverTheyAreGiven(int seed, int pauseS)
    {
        using var scratch = new Scratch();
        var random = new Random(seed);
        var time = new DateTime(2026, 5, 4, 6, 0, 0, DateTimeKind.Utc);
        const string Header = "time,n1,n2,tat,egt\n";
        string Row(double[] step) =>
            $"{time = time.AddSeconds(0.5):yyyy-MM-dd HH:mm:ss.f},{string.Join(',', step[..4].Select(x => $"{x:0.00}"))}\n";
        string day = Header;
        string[] files = [.. Enumerable.Range(0, 3).Select(i => scratch[$"{i}.csv"])];
        foreach (string file in files)
        {
            double[][] steps = InventedFlights.Sortie(random, Demo);
            string rows = string.Concat(steps.Select(Row));
            File.WriteAllText(file, Header + rows);
            day += rows + string.Concat(Enumerable.Repeat(steps[^1], 2 * pauseS).Select(Row));
        }

        File.WriteAllText(scratch["day.csv"], day);
        JsonNode whole = Tool.Json("replay", scratch["day.csv"])["accounts"];
        JsonNode together = Tool.Json(["replay", .. files])["accounts"];
        string[] parts =
        [
            "--new",
            .. Demo
                .Accounts.Select(area => area.Part)
                .Distinct()
                .SelectMany(part => new[] { "--part", $"{part}=S{part}" }),
        ];
        Dictionary<string, double> OneByOne(string ledger, IEnumerable<string> order)
        {
            foreach (string file in order)
            {
                Tool.Ok([
                    "fleet",
                    "import",
                    scratch[ledger],
                    file,
                    "--engine-serial",
                    "E",
                    .. File.Exists(scratch[ledger]) ? [] : parts,
                ]);
            }

            return Tool.Json("fleet", "forecast", scratch[ledger])["parts"]
                .AsArray()
                .SelectMany(part => part["accounts"].AsArray())
                .ToDictionary(account => (string)account["area"], account => account["consumed"].Number());
        }

        Dictionary<string, double> oldestFirst = OneByOne("oldest.db", files);
        Dictionary<string, double> newestFirst = OneByOne("newest.db", Enumerable.Reverse(files));
        foreach (AreaTable area in Demo.Areas)
        {
            double expected = whole[area.Name]["consumed_cycles"].Number();
            Assert.AreEqual(expected, together[area.Name]["consumed_cycles"].Number(), 0.015 * expected, area.Name);
            Assert.AreEqual(expected, oldestFirst[area.Name], 0.015 * expected, area.Name);
            Assert.IsGreaterThan(0.98 * expected, newestFirst[area.Name], area.Name);
        }
    }
}
