using System.Text.Json.Nodes;
using Olmos.Core.Materials;
using Olmos.Core.Materials.Rupture;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;
using Olmos.Input.Toml;
using Olmos.TableCompiler;
using Olmos.TableCompiler.Source;
using Olmos.Units.Downloads;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Core.Damage;

[TestClass]
public sealed class CreepTests : IDisposable
{
    private const string Kulyk = "stress_unit = \"kgf/mm2\"\nstress_range = [10, 90]\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow(
        Kulyk
            + "law = \"larson_miller_polynomial\"\ncoefficients = [36537.33, -9082.95, 4180.43, "
            + "-1569.85]\npole = [341.732, 2.08]",
        2.690
    )]
    [DataRow(
        Kulyk
            + "law = \"larson_miller_rational\"\ncoefficients = [35273.76, -21806.17, 2383.192]\ndenominator = [1, "
            + "-0.466814]",
        2.691
    )]
    [DataRow(Kulyk + "law = \"larson_miller_linear\"\ncoefficients = [30004.82, -106.8396]", 2.847)]
    [DataRow("stress_unit = \"kgf/mm2\"\nlaw = \"power\"\ncurves = [[1173, 10, 5]]", 10 - 5 * 1.4771213)]
    [DataRow("stress_unit = \"kgf/mm2\"\nlaw = \"exponential\"\ncurves = [[1173, 5, 0.2]]", 5 - 6 * 0.4342945)]
    [DataRow("law = \"power\"\ncurves = [[1000, 14, 4], [1400, 10, 4]]", 14 - 4 * 0.5161978 - 4 * 2.4686420)]
    public void EachRuptureCurveGivesItsCheckValueAt30KgfAnd1173K(string source, double lgHours) =>
        Assert.AreEqual(lgHours, Curve(source).LnHours(30 * 9.80665, 1173) / Math.Log(10), 5e-4);

    [TestMethod]
    public void BeyondItsRangeALarsonMillerCurveNeverGivesMoreLifeForMoreStress()
    {
        RuptureCurve curve = Curve(
            Kulyk
                + "law = \"larson_miller_polynomial\"\ncoefficients = [36537.33, -9082.95, 4180.43, "
                + "-1569.85]\npole = [341.732, 2.08]"
        );
        double[] lives = [.. Enumerable.Range(1, 300).Select(i => curve.LnHours(10 * i, 1173))];
        Assert.IsTrue(lives.Zip(lives.Skip(1)).All(pair => pair.Second <= pair.First));
    }

    [TestMethod]
    [DataRow(1e3, 1029.90)]
    [DataRow(1e4, 422.98)]
    [DataRow(1e5, 229.70)]
    public void MansonsCurveGivesKulyksSteel(double cycles, double amplitudeMpa)
    {
        FatigueCurves curves = ModelCompiler.Compile(Repo.Sample("format2/hot.toml")).Tables.Areas[0].Material.Fatigue;
        Assert.AreEqual(1, Math.Exp(curves.LnLife(0, 2 * amplitudeMpa, 300)) / cycles, 2e-4);
        Assert.AreEqual(FatigueCurves.Unlimited, curves.LnLife(0, 280, 300));
    }

    [TestMethod]
    public void AnImageOfFormat2IsFrozen() =>
        CollectionAssert.AreEqual(
            File.ReadAllBytes(Repo.Sample("format2/hot.bin")),
            ModelCompiler.Compile(Repo.Sample("format2/hot.toml")).Image.ToArray()
        );

    [TestMethod]
    public void AnHourAtASteadyLoadBooksItsTimeFraction()
    {
        // 90 % gives 324 MPa at 1000 K: lg t = (30000 - 12 × 324) / 1000 - 20, against (30000 - 12 × 400) / 1100 - 20.
        JsonNode result = Replay(
            string.Join("\n", Enumerable.Range(0, 3601).Select(t => $"{t},90,288,1000")),
            "--consumed",
            "blade:creep=7"
        );
        double fraction = Math.Pow(10, 20 - 26.112);
        double hours = fraction * Math.Pow(10, 25200 / 1100.0 - 20);
        JsonNode creep = result["runs"][0]["creep"]["blade"];
        Assert.AreEqual(hours, creep["measured_damage"].Number(), 1e-6 * hours);

        // The engine was found flying, so a take-off is booked too.
        double booked = creep["damage"].Number();
        Assert.IsGreaterThan(hours, booked);
        Assert.AreEqual(7 + booked, result["creep_accounts"]["blade"]["consumed_hours"].Number(), 1e-6 * hours);
        Assert.AreEqual(
            fraction * (7 + booked) / hours,
            result["creep_accounts"]["blade"]["time_fraction"].Number(),
            1e-9
        );
        Assert.AreEqual("blade", result["accounts"].AsObject().Single().Key);
    }

    [TestMethod]
    public void TheDemonstrationBladeBooksThePlainSumOfTimeFractions()
    {
        JsonNode result = Tool.Json(
            "replay",
            _scratch.Write("f.csv", TestFlights.Demo("combat")),
            "--trace",
            _scratch["trace.csv"]
        );
        string[][] rows = [.. File.ReadLines(_scratch["trace.csv"]).Select(line => line.Split(','))];
        double[] Column(string name) =>
            [.. rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], null))];
        (double[] time, double[] kelvin, double[] stress) = (
            Column("time_s"),
            Column("blade_k"),
            Column("blade_span_mpa")
        );
        double fraction = Enumerable
            .Range(1, time.Length - 1)
            .Where(i => kelvin[i] >= 850 && stress[i] > 0)
            .Sum(i =>
                (time[i] - time[i - 1]) / 3600 / Math.Pow(10, (29_500 - 11 * Math.Max(100, stress[i])) / kelvin[i] - 20)
            );
        Assert.AreEqual(1, result["creep_accounts"]["blade_span"]["time_fraction"].Number() / fraction, 1e-9);
    }

    [TestMethod]
    public void AnEstimatedRunBooksTheCreepBetaAndHeatBeyondTheCurveIsFlagged()
    {
        JsonNode run = Replay(
            string.Join(
                "\n",
                Enumerable.Range(0, 3601).Select(t => $"{t},40,{(t < 60 ? "288" : "")},{(t < 10 ? 1210 : 600)}")
            )
        )["runs"][0];
        Assert.AreEqual(0.25, run["creep"]["blade"]["damage"].Number(), 1e-12);
        Assert.Contains("above_curves:blade:creep", run["flags"].Texts());
    }

    [TestMethod]
    public void OnTheUnitCreepIsCommittedCheckpointedDownloadedAndKeptThroughNewTables()
    {
        var flash = new SimulatedFlash();
        BenchUnit unit = new BenchUnit(flash)
            .Commission(BenchUnit.SmallWiring(), File.ReadAllBytes(Repo.Sample("format2/hot.bin")), 0)
            .Go(100, 200)
            .Go(0, 40);
        double measured = unit.Account("blade", "blade:creep").Consumed;
        Assert.IsInRange(1e-6, 1e-3, measured);
        unit.Go(100, 40).PowerUp();
        Download download = Commissioning.ReadOut(new SimulatedFlash(flash.Files));
        Assert.AreEqual(measured, download.Runs[0].Creep["blade"].Damage);
        Assert.AreEqual(0.25, download.Runs[1].Creep["blade"].Damage, 1e-3);
        Assert.AreEqual(measured + 0.25, download.Parts[0].Accounts["blade:creep"].ConsumedCycles.Value, 1e-3);

        // A reference 50 MPa lower lasts 10^(600/1100) times as long.
        double before = unit.Go(0, 40).Account("blade", "blade:creep").Consumed;
        Assert.AreEqual(
            Outcome.Done,
            unit.Do(
                ActionKind.SetTables,
                ModelCompiler
                    .Compile(
                        _scratch.Edit(Repo.Sample("format2/hot.toml"), "reference_mpa = 400", "reference_mpa = 350")
                    )
                    .Image.ToArray()
            )
        );
        Assert.AreEqual(Math.Pow(10, 600 / 1100.0), unit.Account("blade", "blade:creep").Consumed / before, 1e-9);
    }

    [TestMethod]
    public void AModelWithoutCreepKeepsFormat1() =>
        Assert.AreEqual(1, ModelCompiler.Compile(Repo.Sample("small.toml")).Image.Span[EngineTables.HeaderBytes - 6]);

    [TestMethod]
    [DataRow("released_hours = 400", "released_hours = 4000", "contradicts the rupture curve")]
    [DataRow("[30000, -12]", "[30000, 12]", "does not fall")]
    [DataRow("hottest_k = 1200", "pole = [1, 2]", "does not apply to the law")]
    [DataRow("[areas.blade]", "[areas.\"x:creep\"]", "creep accounts")]
    [DataRow("temperature_k = 1300\n", "temperature_k = 1300\npoints = [[900, 1e3], [500, 1e5]]\n", "either")]
    public void ABadCreepModelIsRefused(string old, string replacement, string cause) =>
        Tool.Refusal(
                "tables",
                "compile",
                _scratch.Edit(Repo.Sample("format2/hot.toml"), old, replacement),
                "-o",
                _scratch["out"]
            )
            .Says("line", cause);

    private static RuptureCurve Curve(string source) => RuptureSource.Read(TomlFile.Parse(source, "curve"));

    private JsonNode Replay(string rows, params string[] options) =>
        Tool.Json([
            "replay",
            _scratch.Write("f.csv", $"time_s,n2,tat,egt\n{rows}"),
            "--tables",
            Repo.Sample("format2/hot.bin"),
            .. options,
        ]);
}
