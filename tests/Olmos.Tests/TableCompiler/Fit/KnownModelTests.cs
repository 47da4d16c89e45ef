using System.Text.Json.Nodes;
using Olmos.TableCompiler.Numerics;
using Olmos.Tests.Plain;
using Tomlyn.Model;

namespace Olmos.Tests.TableCompiler.Fit;

/// <summary>Fits to histories that the plain implementation made from a known model.</summary>
[TestClass]
public class KnownModelTests
{
    private const string Engine = """
        engine = { name = "known", core_speed = "n2", start_pct = 30, stop_pct = 20 }
        signals.n2 = { kind = "speed", range = [-2, 115], max_rate_per_s = 40 }
        signals.tat = { kind = "intake_temperature", range = [180, 400], max_rate_per_s = 10 }
        signals.p = { kind = "pressure", range = [5, 400], max_rate_per_s = 40 }

        [materials.steel]
        mean_stress = { rule = "swt" }
        sn = [{ temperature_k = 900, points = [[1000, 1e4], [100, 1e9]] }]

        [areas.hole]
        part = "disc"
        node = "hub"
        material = "steel"
        beta_per_hour = { initiation = 4 }

        """;

    private const string Truth =
        Engine
        + """
            speed = "n2"
            assembly_mpa = 25
            centrifugal_mpa = 600
            thermal_mpa_per_k = { rim = 0.9, hub = -0.9 }
            pressure_mpa_per_kpa = { p = 0.2 }

            [gas]
            hot = { speed = "n2", a = 288.15, b = 560, c = 1.37 }
            cool = { speed = "n2", a = 288.15, b = 350, c = 2 }

            [nodes.rim]
            speed = "n2"
            gas = "hot"
            a = [0.03, 0.2, 0.7]
            b = [[0, 1], [60, 0.95], [100, 0.9]]
            c = [0.002, 0.014, 0.7]
            conduction = { web = [0.003, 0, 1] }

            [nodes.web]
            speed = "n2"
            gas = "cool"
            a = [0.05, 0.1, 1]
            b = [[0, 1], [100, 1.05]]
            c = [0.001, 0.006, 0.9]
            conduction = { rim = [0.002, 0.002, 1], hub = [0.0015, 0, 1] }

            [nodes.hub]
            speed = "n2"
            gas = "cool"
            a = [0.02, 0.1, 0.9]
            b = [[0, 1]]
            c = [0.0008, 0.003, 0.9]
            conduction = { web = [0.001, 0, 1] }
            """;

    private static readonly (double, double)[] Design =
    [
        (0, 0),
        (40, 60),
        (200, 60),
        (206, 100),
        (500, 100),
        (510, 70),
        (560, 70),
        (570, 95),
        (600, 95),
        (620, 80),
        (900, 80),
        (910, 60),
        (1000, 60),
        (1040, 0),
        (2400, 0),
    ];

    private static readonly (double, double)[] Other =
    [
        (0, 0),
        (30, 65),
        (60, 65),
        (66, 98),
        (120, 98),
        (126, 62),
        (160, 62),
        (170, 90),
        (700, 90),
        (760, 0),
        (1800, 0),
    ];

    [TestMethod]
    public void AKnownModelIsRecoveredToHalfAKelvinWithItsNeighboursGasLawsAndStressConstants()
    {
        using var scratch = new Scratch();
        TomlTable truth = PlainToml.Read(scratch.Write("truth.toml", Truth));
        List<Dictionary<string, double>> design = Fly(truth, Design, 288.15);
        scratch.Write("design.csv", Csv(design));
        scratch.Write("steady.csv", Csv([.. new double[] { 40, 60, 75, 90, 100 }.Select(pct => Steady(truth, pct))]));
        scratch.Write("model.toml", Engine);
        JsonNode fit = Tool.Json(
            "tables",
            "fit",
            "-o",
            scratch["fitted.toml"],
            scratch.Write(
                "fit.toml",
                """
                model = "model.toml"
                speed = "n2"
                design = "design.csv"
                steady = "steady.csv"
                gas = { hot = {}, cool = {} }
                nodes = { rim = { gas = "hot" }, web = { gas = "cool" }, hub = { gas = "cool" } }
                areas.hole.pressures = ["p"]
                """
            )
        );
        TomlTable fitted = PlainToml.Read(scratch["fitted.toml"]);
        foreach (((double, double)[] mission, double intakeK) in new[] { (Design, 288.15), (Other, 305) })
        {
            foreach (var (expected, actual) in Fly(truth, mission, intakeK).Zip(Fly(fitted, mission, intakeK)))
            {
                Assert.IsLessThanOrEqualTo(
                    0.5,
                    truth.Table("nodes").Keys.Max(node => Math.Abs(expected[node] - actual[node]))
                );
                Assert.AreEqual(expected["hole"], actual["hole"], 1);
            }
        }

        Assert.AreEqual(
            "web|rim hub|web",
            string.Join("|", fit["nodes"].AsObject().Select(node => string.Join(" ", node.Value["neighbours"].Texts())))
        );
        Assert.AreEqual(1.37, fitted.Table("gas").Table("hot").Number("c"));
        Assert.AreEqual(560, fitted.Table("gas").Table("hot").Number("b"), 0.01);
        TomlTable hole = fitted.Table("areas").Table("hole");
        Assert.AreEqual(600, hole.Number("centrifugal_mpa"), 1);
        Assert.AreEqual(0.2, hole.Table("pressure_mpa_per_kpa").Number("p"), 0.01);

        // The start-stop cycle is the reference, and with no life given the S-N curve's is taken.
        (double min, double max) = (design.Min(row => row["hole"]), design.Max(row => row["hole"]));
        Assert.AreEqual(min, hole.Table("reference_cycle").Number("min_mpa"), 0.051);
        Assert.AreEqual(max, hole.Table("reference_cycle").Number("max_mpa"), 0.051);
        Assert.AreEqual(
            design.MaxBy(row => row["hole"])["hub"],
            hole.Table("reference_cycle").Number("temperature_k"),
            0.051
        );
        Assert.AreEqual(
            1,
            hole.Number("initiation_cycles") / (1e4 * Math.Pow(Math.Sqrt(max * (max - min)) / 1000, -5)),
            0.001
        );
    }

    // Chebyshev: the best line through x² on [0, 1] is x − 1/8, with error 1/8. Least squares leaves 1/6.
    [TestMethod]
    public void TheSolverMinimisesTheLargestErrorAndNotTheSquares()
    {
        double[] x = [.. Enumerable.Range(0, 201).Select(i => i / 200.0)];
        (double[] line, double error) = Minimax.Linear(
            [
                [.. x.Select(_ => 1.0)],
                x,
            ],
            [.. x.Select(value => value * value)]
        );
        Assert.AreEqual(0.125, error, 0.0005);
        Assert.AreEqual(-0.125, line[0], 0.0005);
        Assert.AreEqual(1, line[1], 0.0005);
    }

    private static string Csv(List<Dictionary<string, double>> rows) =>
        string.Join("\n", rows.Select(row => string.Join(",", row.Values)).Prepend(string.Join(",", rows[0].Keys)));

    private static Dictionary<string, double> Steady(TomlTable model, double pct)
    {
        var engine = new PlainEngine(model, 288.15);
        Dictionary<string, double> signals = new() { ["n2"] = pct, ["tat"] = 288.15 };
        engine.Step(signals, 10_000);
        return new(signals.Concat(engine.MetalK));
    }

    private static List<Dictionary<string, double>> Fly(
        TomlTable model,
        (double TimeS, double Pct)[] corners,
        double intakeK
    )
    {
        var engine = new PlainEngine(model, intakeK);
        var rows = new List<Dictionary<string, double>>();
        for (double t = 0; t <= corners[^1].TimeS; t += 0.5)
        {
            double pct = PlainToml.Line(corners, t);
            Dictionary<string, double> signals = new()
            {
                ["time_s"] = t,
                ["n2"] = pct,
                ["tat"] = intakeK,
                ["p"] = 100 + 30 * Math.Sin(t / 70),
            };
            engine.Step(signals, t == 0 ? 0 : 1);
            double Gas(double b, double c) =>
                intakeK / 288.15 * (288.15 + b * Math.Pow(pct / 100 / Math.Sqrt(intakeK / 288.15), c));
            rows.Add(
                new(signals.Concat(engine.MetalK))
                {
                    ["hot"] = Gas(560, 1.37),
                    ["cool"] = Gas(350, 2),
                    ["hole"] = engine.Stress(model.Table("areas").Table("hole"), signals),
                }
            );
        }

        return [.. rows.Where(row => row["time_s"] % 2 == 0)];
    }
}
