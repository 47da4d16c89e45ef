using System.Text.Json.Nodes;
using Olmos.Tests.Plain;
using Tomlyn.Model;

namespace Olmos.Tests.TableCompiler.Fit;

/// <summary>The demonstration engine's turbine disc against its committed CalculiX results.</summary>
[TestClass]
public class DiscFitTests
{
    private static readonly string Demo = Repo.Path("tables/demo.toml");
    private static readonly string[] Inputs = ["n2", "tat", "egt"];

    [TestMethod]
    public void TheRecipeGivesTheCommittedModelBackAndReportsItsTrueErrors()
    {
        using var scratch = new Scratch();
        JsonNode fit = Tool.Json(
            "tables",
            "fit",
            Repo.Path("tables/turbine-disc/fit.toml"),
            "-o",
            scratch["demo.toml"]
        );
        Assert.AreEqual(File.ReadAllText(Demo), File.ReadAllText(scratch["demo.toml"]));
        Assert.IsEmpty(fit["warnings"].Texts());

        // The errors that the fit reports are those that a plain implementation finds.
        (Dictionary<string, double[]> fe, Dictionary<string, List<double>> model) = Fly("combat");
        JsonNode reported = fit["missions"].AsArray().Single(mission => $"{mission["name"]}" == "combat");
        Assert.AreEqual(Largest(fe["hpt_rim_k"], model["hpt_rim"]), reported["node_error_k"]["hpt_rim"].Number(), 1e-4);
        Assert.AreEqual(
            Largest(fe["bore.szz [MPa]"], model["area hpt_bore"]),
            reported["areas"]["hpt_bore"]["error_mpa"].Number(),
            1e-3
        );
        TomlTable source = PlainToml.Read(Demo);
        double damage = PlainDamage.OfRun(
            source,
            source.Table("areas").Table("hpt_rim_slot"),
            0,
            [.. fe["rim.szz [MPa]"].Select(mpa => 4 * mpa)],
            [.. fe["hpt_rim_k"]]
        );
        Assert.AreEqual(damage, reported["areas"]["hpt_rim_slot"]["damage"][0]["fe"].Number(), 0.002 * damage);

        // The whole monitor, with its run detection and its strides through the run-down, books the FE damage too.
        // The FE file leaves out rows on a straight line, which in a recording would be gaps.
        (double, double)[][] signals = [.. Inputs.Select(name => fe["time_s"].Zip(fe[name]).ToArray())];
        IEnumerable<string> rows =
            from step in Enumerable.Range(0, (int)(2 * fe["time_s"][^1]) + 1)
            select $"{step / 2.0},{string.Join(",", signals.Select(signal => PlainToml.Line(signal, step / 2.0)))}";
        File.WriteAllLines(scratch["combat.csv"], rows.Prepend($"time_s,{string.Join(",", Inputs)}"));
        JsonNode run = Tool.Json("replay", scratch["combat.csv"])["runs"].AsArray().Single();
        Assert.AreEqual(damage, run["areas"]["hpt_rim_slot"]["damage"].Number(), 0.02 * damage);
        Assert.AreEqual(
            run["areas"]["hpt_rim_slot"]["damage"].Number(),
            reported["areas"]["hpt_rim_slot"]["damage"][0]["model"].Number(),
            1e-6
        );
    }

    [TestMethod]
    [DataRow("combat")]
    [DataRow("transport")]
    [DataRow("turn-round")]
    public void OnAMissionThatTheFitNeverSawTheDiscIsWithinThreeKelvinOnePercentOfStressAndTwoPercentOfDamage(
        string mission
    )
    {
        (Dictionary<string, double[]> fe, Dictionary<string, List<double>> model) = Fly(mission);
        TomlTable source = PlainToml.Read(Demo);
        string[] nodes = [.. model.Keys.Where(name => name.StartsWith("hpt_", StringComparison.Ordinal))];
        Assert.IsNotEmpty(nodes);
        Assert.IsLessThanOrEqualTo(3, nodes.Max(node => Largest(fe[$"{node}_k"], model[node])));
        foreach (
            (string name, string column, double factor) in new[]
            {
                ("hpt_bore", "bore.szz [MPa]", 1),
                ("hpt_rim_slot", "rim.szz [MPa]", 4.0),
            }
        )
        {
            TomlTable area = source.Table("areas").Table(name);
            double[] feMpa = [.. fe[column].Select(mpa => factor * mpa)];
            double range =
                area.Table("reference_cycle").Number("max_mpa") - area.Table("reference_cycle").Number("min_mpa");
            Assert.IsLessThanOrEqualTo(0.01 * range, Largest(feMpa, model[$"area {name}"]), name);
            foreach (double consumed in new[] { 0, 6000, 11_000 })
            {
                double expected = PlainDamage.OfRun(
                    source,
                    area,
                    consumed,
                    [.. feMpa],
                    [.. fe[$"{area.Text("node")}_k"]]
                );
                Assert.AreEqual(
                    expected,
                    PlainDamage.OfRun(source, area, consumed, model[$"area {name}"], model[area.Text("node")]),
                    0.02 * expected,
                    name
                );
            }
        }
    }

    [TestMethod]
    public void TheDiscSettlesAtTheSteadyStatesThatCalculixPrinted()
    {
        string[] lines = File.ReadAllLines(Repo.Path("tables/turbine-disc/steady.dat"));
        Dictionary<string, double[]> states = Columns("steady");
        var engine = new PlainEngine(Disc(), 288.15);
        int compared = 0;
        foreach (int state in new[] { 1, 4 })
        {
            engine.Step(
                new()
                {
                    ["n2"] = states["n2"][state],
                    ["tat"] = states["tat"][state],
                    ["egt"] = states["egt"][state],
                },
                12_000
            );
            foreach ((string node, double metalK) in engine.MetalK)
            {
                int heading = Array.FindIndex(lines, line =>
                    line.EndsWith(
                        $"set {node.ToUpperInvariant()} and time  0.{state + 1}000000E+01",
                        StringComparison.Ordinal
                    )
                );
                Assert.AreEqual(double.Parse(lines[heading + 2][^12..], null), metalK, 1, node);
                compared++;
            }
        }

        Assert.IsGreaterThan(0, compared);
    }

    [TestMethod]
    public void EveryBetaCoversTheCombatMission()
    {
        using var scratch = new Scratch();
        Tool.Ok("tables", "signals", "combat", "-o", scratch["combat.csv"]);
        double hours = Columns(scratch["combat.csv"])["airspeed"].Count(knots => knots > 80) * 0.5 / 3600;
        foreach (
            (string name, double consumed) in new[]
            {
                ("hpt_bore", 0),
                ("hpt_bore", 33_000),
                ("hpt_rim_slot", 0),
                ("hpt_rim_slot", 5000),
                ("hpt_rim_slot", 10_000),
            }
        )
        {
            JsonNode booked = Tool.Json("replay", scratch["combat.csv"], "--consumed", $"{name}={consumed}")["runs"][0][
                "areas"
            ][name];
            Assert.IsLessThanOrEqualTo(
                PlainToml.Read(Demo).Table("areas").Table(name).Table("beta_per_hour").Number($"{booked["regime"]}"),
                booked["damage"].Number() / hours,
                name
            );
        }
    }

    private static double Largest(double[] fe, List<double> model) => fe.Zip(model, (a, b) => Math.Abs(a - b)).Max();

    private static Dictionary<string, double[]> Columns(string name)
    {
        string[][] rows =
        [
            .. File.ReadLines(File.Exists(name) ? name : Repo.Path($"tables/turbine-disc/{name}.csv"))
                .Select(line => line.Split(',')),
        ];
        return rows[0]
            .Index()
            .ToDictionary(
                column => column.Item,
                column => rows.Skip(1).Select(row => double.Parse(row[column.Index], null)).ToArray()
            );
    }

    private static TomlTable Disc()
    {
        TomlTable source = PlainToml.Read(Demo);
        foreach (
            string other in source
                .Table("nodes")
                .Keys.Except(Columns("design").Keys.Select(header => header[..^2]))
                .ToArray()
        )
        {
            source.Table("nodes").Remove(other);
        }

        return source;
    }

    /// <summary>The FE columns, and the plain model's temperatures and stresses at the same times.</summary>
    private static (Dictionary<string, double[]> Fe, Dictionary<string, List<double>> Model) Fly(string mission)
    {
        Dictionary<string, double[]> fe = Columns(mission);
        double[] times = fe["time_s"];
        TomlTable source = Disc();
        var engine = new PlainEngine(source, fe["tat"][0]);
        (string Name, TomlTable Table)[] areas =
        [
            .. source.Tables("areas").Where(area => area.Table.Text("part") == "turbine_disc"),
        ];
        Dictionary<string, double> SignalsAt(int step)
        {
            int found = Array.BinarySearch(times, step / 2.0);
            int row = Math.Clamp(found < 0 ? ~found : found, 1, times.Length - 1);
            double share = (step / 2.0 - times[row - 1]) / (times[row] - times[row - 1]);
            return fe.Where(column => column.Key is "n2" or "tat" or "egt")
                .ToDictionary(
                    column => column.Key,
                    column => column.Value[row - 1] + share * (column.Value[row] - column.Value[row - 1])
                );
        }

        int flown = 0;
        Dictionary<string, double> StateAt(int step)
        {
            bool isHeld = step > flown + 1 && SignalsAt(flown + 1).SequenceEqual(SignalsAt(step));
            for (int steps = isHeld ? step - flown : 1; flown < step; flown += steps)
            {
                engine.Step(SignalsAt(flown + 1), steps);
            }

            return engine
                .MetalK.Concat(
                    areas.Select(area =>
                        KeyValuePair.Create($"area {area.Name}", engine.Stress(area.Table, SignalsAt(step)))
                    )
                )
                .ToDictionary();
        }

        // A result between two steps is set beside the mean of both.
        Dictionary<int, Dictionary<string, double>> states = times
            .SelectMany(time => new[] { (int)(2 * time), (int)Math.Ceiling(2 * time) })
            .Distinct()
            .ToDictionary(step => step, StateAt);
        List<double> History(string name) =>
            [.. times.Select(time => (states[(int)(2 * time)][name] + states[(int)Math.Ceiling(2 * time)][name]) / 2)];
        return (fe, states[0].Keys.ToDictionary(name => name, History));
    }
}
