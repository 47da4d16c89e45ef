using System.Text.Json.Nodes;
using Olmos.Tests.Plain;

namespace Olmos.Tests.TableCompiler.Cracks;

/// <summary>Crack tables against the closed form of Paris's law with K = Y σ √(πa).</summary>
[TestClass]
public sealed class CrackTableTests : IDisposable
{
    private const double Y = 0.73;
    private const string Laws = """
        { temperature_k = 300, law = "paris", c = 2e-9, n = 3, threshold_mpa_sqrt_m = 3, toughness_mpa_sqrt_m = 80 },
        { temperature_k = 700, law = "paris", c = 1e-8, n = 3, threshold_mpa_sqrt_m = 3, toughness_mpa_sqrt_m = 80 }
        """;

    private static readonly double[] DepthsMm = [.. Enumerable.Range(0, 50).Select(i => 0.3 * Math.Pow(1.09, i))];

    private readonly Scratch _scratch = new();

    private double[][] Rows => PlainToml.Read(_scratch["out.toml"]).Table("areas").Table("hole").Rows("crack_table");

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("", "unstable_growth", 800, 0.99 * 80)]
    [DataRow("overspeed_mpa = 1100", "overspeed", 1100, 80)]
    [DataRow("overspeed_mpa = 1100, vibratory_range_mpa = 50", "vibration", 50, 3)]
    [DataRow("vibratory_range_mpa = 50, vibratory_threshold_mpa_sqrt_m = 2, depth_limit_mm = 5", "vibration", 50, 2)]
    [DataRow("vibratory_range_mpa = 50, depth_limit_mm = 1.5", "depth_limit", 0, 0)]
    public void TheFirstDysfunctionCriterionEndsTheTableAndTwoThirdsAreReleased(
        string keys,
        string criterion,
        double stressMpa,
        double limitK
    )
    {
        JsonNode area = Tool.Json(Command($"fe = \"{Fe(_ => 0)}\", {keys}"))["areas"]["hole"];
        double depthMm = limitK == 0 ? 1.5 : 1000 / Math.PI * Math.Pow(limitK / (Y * stressMpa), 2);
        Assert.AreEqual(criterion, $"{area["dysfunction"]["criterion"]}");
        Assert.AreEqual(depthMm * 0.9995, area["dysfunction"]["depth_mm"].Number(), depthMm * 0.00051);
        Assert.AreEqual(2.0 / 3 * (3000 + Life(0.4, depthMm, 800, 1e-8)), area["released_cycles"].Number(), 4);
        foreach (double[] row in Rows)
        {
            Assert.AreEqual(3000 + Life(0.4, row[0], 800, 1e-8), row[1], 0.1);
            Assert.AreEqual(1, row[4] / (1e-8 * Math.Pow(800 * G(row[0]), 3)), 1e-4);
        }
    }

    [TestMethod]
    public void GeometryAndResidualTermFollowEquationsSixAndSeven()
    {
        Tool.Ok(Command($"fe = \"{Fe(depthMm => -150 + 30 * depthMm)}\", depth_limit_mm = 6"));
        foreach (double[] row in Rows)
        {
            Assert.AreEqual(G(row[0]), row[2], 1e-6);
            Assert.AreEqual(800 * G(row[0]) * (-150 + 30 * row[0]) / (800 - 20 * row[0]), row[3], 1e-3);
        }
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(3)]
    public void AColdTestAtOverloadIsCorrectedToTheReferenceCycle(double scatter)
    {
        string test = Table("test.csv", "depth [in],cycles", DepthsMm[..35], a =>
            $"{a / 25.4},{Life(0.3, a, 400, 2e-9)}"
        );
        Tool.Ok(
            Command(
                $"test = \"{test}\", test_cycle = {{ min_mpa = 20, max_mpa = 420, temperature_k = 300 }}, "
                    + $"depth_limit_mm = 3, scatter_factor = {scatter}",
                peakMpa: 350
            )
        );
        Assert.AreEqual(1, (Rows[^1][1] - 3000) / (Life(0.4, 3, 350, 1e-8) / scatter), 0.002);
    }

    [TestMethod]
    public void TheResidualStressOfATestIsTakenOutByEquationNineAndThatOfTheReferencePutIn()
    {
        // The test's stress is 80 % of the elastic one all along the path, and so is the K that its growth shows.
        string test = Table("test.csv", "depth,cycles", DepthsMm[..25], a => $"{a},{Life(0.3, a, 0.8 * 1000, 1e-8)}");
        string inTest = Table("in-test.csv", "depth,elastic,plastic", [0, 10], a =>
            $"{a},{1000 - 30 * a},{0.8 * (1000 - 30 * a)}"
        );
        string reference = Table("reference.csv", "depth,elastic,plastic", [0, 10], a => $"{a},800,720");
        JsonNode fit = Tool.Json(
            Command(
                $"test = \"{test}\", test_cycle = {{ min_mpa = 0, max_mpa = 1000, temperature_k = 700 }}, "
                    + $"test_stresses = \"{inTest}\", reference_stresses = \"{reference}\""
            )
        );
        fit["warnings"].Texts().Single().Says("no dysfunction criterion is met");
        foreach (double[] row in Rows)
        {
            Assert.AreEqual(1, row[2] / G(row[0]), 0.001);
            Assert.AreEqual(-80, row[3] / G(row[0]), 0.1);
        }
    }

    [TestMethod]
    [DataRow("0.4,0 0.8,1714 1.6,2926 1.62,3326 3.2,4170 6.4,4776")]
    [DataRow("0.4,0 0.5,500 0.51,1000 0.75,1500 1,2000 1.4,2500 2,3000 3,3500 5,4000")]
    public void ACrackThatPausedInItsTestStillTakesTheMeasuredCyclesToEveryReading(string readings)
    {
        _scratch.Write("test.csv", $"depth,cycles {readings}".Replace(' ', '\n'));
        Tool.Ok(
            Command(
                "test = \"test.csv\", test_cycle = { min_mpa = 0, max_mpa = 800, temperature_k = 700 }",
                laws: Laws.Replace("1e-8", "1e-7")
            )
        );
        double Cycles(double depthMm) =>
            PlainToml.Line(Rows.Select(row => (-1 / Math.Sqrt(row[0]), row[1])), -1 / Math.Sqrt(depthMm));
        foreach (
            double[] reading in readings
                .Split(' ')
                .Select(pair => pair.Split(',').Select(cell => double.Parse(cell, null)).ToArray())
        )
        {
            Assert.AreEqual(3000 + reading[1], Cycles(reading[0]), 20);
        }
    }

    [TestMethod]
    public void WithoutAToughnessOverspeedIsRefusedAndUnstableGrowthIsSaidToBeUnchecked()
    {
        const string Law = "{ temperature_k = 700, law = \"paris\", c = 1e-8, n = 3 }";
        Tool.Refusal(Command($"fe = \"{Fe(_ => 0)}\", overspeed_mpa = 1100", laws: Law))
            .Says("overspeed", "no toughness");
        Tool.Json(Command($"fe = \"{Fe(_ => 0)}\", depth_limit_mm = 5", laws: Law))["warnings"]
            .Texts()
            .Single()
            .Says("unstable growth is not checked");
    }

    // The law is the least-squares fit to the same mean curve. Whatever it misses, g has to make up.
    [TestMethod]
    public void ATableFromVirklersMeanCurveGivesItsMeasuredLifeBackToTwoPercent()
    {
        double[][] measured =
        [
            .. File.ReadLines(Repo.Shared("data/cracks/virkler.csv"))
                .Skip(1)
                .Select(line => line.Split(',').Select(cell => double.Parse(cell, null)).ToArray()),
        ];
        _scratch.Write(
            "mean.csv",
            string.Join(
                "\n",
                measured.Select(row => $"{row[0]},{row.Skip(1).Average()}").Prepend("crack length [mm],cycles")
            )
        );
        Tool.Ok(
            Command(
                "test = \"mean.csv\", initial_mm = 9, test_cycle = { min_mpa = 12.07, max_mpa = 60.35, "
                    + "temperature_k = 700 }",
                peakMpa: 60.35,
                minMpa: 12.07,
                laws: "{ temperature_k = 700, law = \"paris\", c = 8.675e-8, n = 2.877 }"
            )
        );
        double[][] rows = Rows;
        Assert.AreEqual(257_164, rows[^1][1] - 3000, 0.02 * 257_164);

        // Once more without the cycles column: grow the crack cycle by cycle with the table's g.
        int cycles = 0;
        for (double a = 9; a < measured[^1][0]; cycles += 10)
        {
            a += 10 * 8.675e-8 * Math.Pow(48.28 * PlainToml.Line(rows.Select(row => (row[0], row[2])), a), 2.877);
        }

        Assert.AreEqual(257_164, cycles, 0.02 * 257_164);
    }

    [TestMethod]
    [DataRow(
        "depth,k,elastic,plastic\n0,0,800,800\n2,40,700,700\n1,30,750,750",
        "",
        "crack.csv, line 4",
        "depths must rise"
    )]
    [DataRow("depth,k,elastic,plastic\n0.2,15,800,800\n2,40,700,700", "", "crack.csv", "row at depth 0")]
    [DataRow(
        "depth,k,elastic,plastic\n0,0,800,800\n1,30,750,750\n2,40,700,700",
        "",
        "fit.toml, line 2",
        "starts at 0.4 mm"
    )]
    [DataRow(
        "depth,k,elastic,plastic\n0,0,8e8,8e8\n0.2,15,800,800\n2,40,700,700",
        "",
        "crack.csv, line 2",
        "give the unit"
    )]
    [DataRow("depth,k [kPa],elastic,plastic\n0,0,800,800", "", "crack.csv, line 1", "unit of K")]
    [DataRow("depth,k [N/mm2],elastic,plastic\n0,0,800,800", "", "crack.csv, line 1", "unit of K")]
    [DataRow(
        "depth,k,elastic,plastic\n0,0,800,800\n0.2,470,800,800\n2,900,700,700",
        "",
        "unstable_growth",
        "no propagation life"
    )]
    [DataRow(
        "depth,k,elastic,plastic\n0,0,800,800\n0.2,1,800,800\n2,2,700,700",
        "",
        "fit.toml, line 2",
        "does not grow"
    )]
    [DataRow(
        "depth,k,elastic,plastic\n0,0,800,800\n0.2,15,800,800\n2,40,700,700",
        "overspeed_pct = 120",
        "overspeed_pct",
        "needs a design mission"
    )]
    public void CrackDataThatCannotBeRightAreRefused(string csv, string keys, string place, string cause)
    {
        _scratch.Write("crack.csv", csv);
        Tool.Refusal(Command($"fe = \"crack.csv\", {keys}")).Says(place, cause);
        Assert.IsFalse(File.Exists(_scratch["out.toml"]));
    }

    [TestMethod]
    [DataRow("k [MPa√mm]", 31.6227766)]
    [DataRow("K [ksi sqrt(in)]", 0.910048)]
    [DataRow("K (ksi*in^0.5)", 0.910048)]
    [DataRow("K_ksi_sqrt_in", 0.910048)]
    [DataRow("K (N/mm^1.5)", 31.6227766)]
    [DataRow("K [N mm^-3/2]", 31.6227766)]
    [DataRow("k_mpa_sqrt_m", 1)]
    public void StressIntensityMayComeInOtherUnits(string header, double perMpaRootM)
    {
        string fe = Table("fe.csv", $"depth,{header},elastic,plastic", [0, .. DepthsMm], a =>
            $"{a},{800 * G(a) * perMpaRootM},800,800"
        );
        Tool.Ok(Command($"fe = \"{fe}\", columns = {{ k = \"{header}\" }}"));
        Assert.AreEqual(G(0.4), Rows[0][2], 1e-6);
    }

    private static double G(double depthMm) => Y * Math.Sqrt(Math.PI * depthMm / 1000);

    private static double Life(double fromMm, double toMm, double rangeMpa, double c) =>
        2 * (1 / Math.Sqrt(fromMm) - 1 / Math.Sqrt(toMm)) / (c * Math.Pow(G(1) * rangeMpa, 3));

    private string Table(string name, string header, double[] depthsMm, Func<double, string> row) =>
        Path.GetFileName(_scratch.Write(name, string.Join("\n", depthsMm.Select(row).Prepend(header))));

    private string Fe(Func<double, double> residualMpa) =>
        Table("fe.csv", "depth,k,elastic,plastic", [0, .. DepthsMm], a =>
            $"{a},{800 * G(a)},{800 - 20 * a},{800 - 20 * a + residualMpa(a)}"
        );

    private string[] Command(string crack, double peakMpa = 800, double minMpa = 0, string laws = Laws)
    {
        _scratch.Write(
            "model.toml",
            $$"""
            engine = { name = "panel", core_speed = "n2", start_pct = 30, stop_pct = 20 }
            signals.n2 = { kind = "speed", range = [-2, 115], max_rate_per_s = 40 }
            signals.tat = { kind = "intake_temperature", range = [180, 400], max_rate_per_s = 10 }
            nodes.all = { speed = "n2", gas = "tat", a = [0.1, 0, 1], b = [[0, 1]], c = [0.1, 0, 1] }

            [materials.steel]
            mean_stress = { rule = "swt" }
            sn = [{ temperature_k = 900, points = [[1000, 1e4], [100, 1e9]] }]
            growth = [{{laws}}]

            [areas.hole]
            part = "disc"
            speed = "n2"
            node = "all"
            material = "steel"
            centrifugal_mpa = {{peakMpa}}
            reference_cycle = { min_mpa = {{minMpa}}, max_mpa = {{peakMpa}}, temperature_k = 700 }
            initiation_cycles = 3000
            beta_per_hour = { initiation = 4, propagation = 8 }
            """
        );
        return
        [
            "tables",
            "fit",
            _scratch.Write("fit.toml", $"model = \"model.toml\"\nareas.hole.crack = {{ {crack.TrimEnd(',', ' ')} }}"),
            "-o",
            _scratch["out.toml"],
        ];
    }
}
