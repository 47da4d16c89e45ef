using System.Text.Json.Nodes;
using Olmos.TableCompiler;
using Olmos.Tests.Plain;
using Tomlyn.Model;

namespace Olmos.Tests.Core;

/// <summary>
/// The monitor against the plain transcription: 0.25 K, 1 MPa and 0.5 % of damage, run-down included.
/// </summary>
[TestClass]
public class TranscriptionTests
{
    private const string SmallMission = """
        name = "two runs"
        legs = [
          { seconds = 10, n2 = 0, tat = 270 }, { seconds = 200, ramp_s = 30, n2 = 60 },
          { seconds = 900, ramp_s = 5, n2 = 101, tat = 310, swing_pct = 40, swing_s = 20 },
          { seconds = 600, ramp_s = 40, n2 = 0 },
          { seconds = 300, ramp_s = 20, n2 = 95 }, { seconds = 60, ramp_s = 20, n2 = 0 },
        ]
        """;

    public TestContext TestContext { get; set; }

    [TestMethod]
    [DataRow("design", 0)]
    [DataRow("combat", 0)]
    [DataRow("combat", 0.6)]
    public void TheDemonstrationEngineFollowsTheEquations(string mission, double shareConsumed)
    {
        using var scratch = new Scratch();
        Compare(
            scratch,
            Repo.Path("tables/demo.toml"),
            shareConsumed,
            scratch.Write("flight.csv", TestFlights.Demo(mission))
        );
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(0.9)]
    public void TheSmallEngineFollowsTheEquationsThroughAWarmRestart(double shareConsumed)
    {
        using var scratch = new Scratch();
        string model = scratch.Edit(Repo.Sample("small.toml"), "residue_points = 16", "residue_points = 64");
        Compare(
            scratch,
            model,
            shareConsumed,
            scratch.Write("flight.csv", TestFlights.Csv(SmallMission, ModelCompiler.Open(model).Tables))
        );
    }

    [TestMethod]
    public void ARealFlightFollowsTheEquations()
    {
        using var scratch = new Scratch();
        Compare(
            scratch,
            Repo.Shared("examples/minimal.toml"),
            0,
            Repo.Shared("data/flights/airliner-one-flight.csv"),
            "--engine",
            "1"
        );
    }

    private void Compare(Scratch scratch, string modelPath, double shareConsumed, params string[] recording)
    {
        TomlTable model = PlainToml.Read(modelPath);
        Dictionary<string, double> consumed = ModelCompiler
            .Open(modelPath)
            .Tables.Areas.Where(area => model.Table("areas").ContainsKey(area.Name))
            .ToDictionary(area => area.Name, area => shareConsumed * area.ReleasedLife);
        JsonNode result = Tool.Json([
            "replay",
            .. recording,
            "--tables",
            modelPath,
            "--trace",
            scratch["trace.csv"],
            .. consumed.SelectMany(pair => new[] { "--consumed", $"{pair.Key}={pair.Value}" }),
        ]);
        string[][] lines = [.. File.ReadLines(scratch["trace.csv"]).Select(line => line.Split(','))];
        Dictionary<string, double>[] rows =
        [
            .. lines
                .Skip(1)
                .Select(cells =>
                    lines[0].Zip(cells).ToDictionary(pair => pair.First, pair => double.Parse(pair.Second, null))
                ),
        ];
        var engine = new PlainEngine(model, rows[0]["tat"]);
        var areas = model
            .Tables("areas")
            .Select(area => (area.Name, area.Table, Stress: new List<double>(), Kelvin: new List<double>()))
            .ToArray();
        Dictionary<string, double> booked = areas.ToDictionary(area => area.Name, _ => 0.0);
        void Note(PlainEngine state, Dictionary<string, double> row)
        {
            foreach (var area in areas)
            {
                area.Stress.Add(state.Stress(area.Table, row));
                area.Kelvin.Add(state.MetalK[area.Table.Text("node")]);
            }
        }

        // The plain model takes every half second, or every fourth second of a long stride.
        void Pass(PlainEngine state, Dictionary<string, double> row, double seconds)
        {
            for (int left = (int)Math.Round(2 * seconds); left > 0; left -= 8)
            {
                state.Step(row, Math.Min(left, 8));
                Note(state, row);
            }
        }

        double[] worst = new double[3];
        double? endedS = null;
        foreach (IGrouping<double, Dictionary<string, double>> run in rows.GroupBy(row => row["run"]))
        {
            // The run-down is a look ahead, from which the next start does not continue. Its gas is the intake's.
            Dictionary<string, double>[] turning = [.. run.TakeWhile(row => row["n2"] > 0 || row["egt"] != row["tat"])];
            Dictionary<string, double> first = turning[0];
            Pass(engine, AtRest(first), first["time_s"] - endedS ?? 0);
            Note(engine, AtRest(first));
            Note(engine, first);
            (PlainEngine state, double timeS, int kept) = (engine, first["time_s"], 0);
            foreach (Dictionary<string, double> row in run)
            {
                Pass(state, row, row["time_s"] - timeS);
                timeS = row["time_s"];
                worst[0] = Math.Max(worst[0], state.MetalK.Max(node => Math.Abs(node.Value - row[$"{node.Key}_k"])));
                worst[1] = Math.Max(worst[1], areas.Max(area => Math.Abs(area.Stress[^1] - row[$"{area.Name}_mpa"])));
                if (row == turning[^1])
                {
                    (state, endedS, kept) = (engine.Copy(), timeS, areas[0].Stress.Count);
                }
            }

            Assert.IsLessThan(0.25, state.MetalK.Values.Max() - run.Last()["tat"], "the run-down ends at rest");
            foreach (var area in areas)
            {
                // Runs that follow each other warm book one history between them.
                double plain = PlainDamage.OfRun(model, area.Table, consumed[area.Name], area.Stress, area.Kelvin);
                JsonNode entry = result["runs"][(int)run.Key - 1]["areas"][area.Name];
                booked[area.Name] += (entry["measured_damage"] ?? entry["damage"]).Number();
                worst[2] = Math.Max(worst[2], Math.Abs(booked[area.Name] / plain - 1));
                area.Stress.RemoveRange(kept, area.Stress.Count - kept);
                area.Kelvin.RemoveRange(kept, area.Kelvin.Count - kept);
            }
        }

        string found = $"worst: {worst[0]:G2} K, {worst[1]:G2} MPa, {100 * worst[2]:G2} % of damage";
        TestContext.WriteLine(found);
        Assert.IsTrue(worst is [<= 0.25, <= 1, <= 0.005], found);
    }

    private static Dictionary<string, double> AtRest(Dictionary<string, double> row) =>
        row.ToDictionary(
            pair => pair.Key,
            pair =>
                pair.Key is "n1" or "n2" ? 0
                : pair.Key == "egt" ? row["tat"]
                : pair.Value
        );
}
