using System.Text.Json.Nodes;

namespace Olmos.Tests.TableCompiler.Fit;

/// <summary>What olmos tables fit says where its figures could flatter the model.</summary>
[TestClass]
public sealed class VerdictTests : IDisposable
{
    private const int Speed = 1;
    private const int Hub = 7;
    private const int Stress = 10;

    private const string Recipe = """
        model = "model.toml"
        speed = "n2"
        design = "design.csv"
        checks = { check = "check.csv" }
        candidates = ["rim", "web"]
        gas.air = {}
        areas.hole = {}

        """;

    private const string OtherArea = """
        [areas.lug]
        part = "disc"
        speed = "n2"
        node = "tab"
        material = "steel"
        centrifugal_mpa = 500
        reference_cycle = { min_mpa = 0, max_mpa = 500, temperature_k = 600 }
        initiation_cycles = 9000
        beta_per_hour = { initiation = 4 }

        [nodes.tab]
        speed = "n2"
        gas = "egt"
        c = [0.01, 0, 1]

        """;

    private readonly Scratch _scratch = new();

    public VerdictTests()
    {
        _scratch.Write("model.toml", KnownNetwork.Model);
        _scratch.Write("design.csv", KnownNetwork.Design);
        _scratch.Write("check.csv", KnownNetwork.Gentle);
        _scratch.Write("fit.toml", Recipe);
    }

    private string[] Fit => ["tables", "fit", _scratch["fit.toml"], "-o", _scratch["out.toml"]];

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheVerdictItselfNamesTheSignalsThatNeverMovedAlone() =>
        Tool.Ok(Fit)
            .Says("All are met, on 1 held-out mission too. The fitted missions do not show what tat or egt does");

    [TestMethod]
    public void AFittedMissionUnderAnotherNameIsNoCheck()
    {
        _scratch.Write("check.csv", KnownNetwork.Design);
        (_, string output, string warnings) = Tool.Run(Fit);
        output.Says("no mission was held out");
        warnings.Says("checks.check: has the signals of the fitted mission design");
    }

    [TestMethod]
    public void AnEstimateThatMakesUpForALowModelMissesTheLimit()
    {
        // The FE stress is 1.5 % higher than the model's, and the damage goes with its fifth power.
        Change("check.csv", KnownNetwork.Design, row => [.. row[..Stress], 1.015 * row[Stress]]);
        JsonNode low = Damage(Tool.Json(Fit), "initiation");
        Assert.AreEqual(100 * (Math.Pow(1.015, -5) - 1), low["error_pct"].Number(), 0.5);

        // The result check now distrusts the run, and β is such that the estimate is the FE's damage.
        string model = KnownNetwork.Model.Replace("coast_s = 40", "max_cycles_per_hour = 0.1");
        _scratch.Write("model.toml", model.Replace("= 4 }", "= 40 }"));
        double beta = 40 * low["fe"].Number() / Damage(Tool.Json(Fit), "initiation")["model"].Number();
        _scratch.Write("model.toml", model.Replace("= 4 }", $"= {beta} }}"));
        JsonNode fit = Tool.Json(Fit);
        Assert.AreEqual(0, Damage(fit, "initiation")["error_pct"].Number(), 0.1);
        fit["excesses"].Texts().Single(excess => excess.Contains("mission check")).Says("errors cancel", "estimate");
    }

    [TestMethod]
    public void APeakThatTheResultsMissDoesNotMakeUpForALowModel()
    {
        // Only the largest stresses are missing from the check, and the others are 1.5 % above the model's.
        double peakMpa = KnownNetwork.Rows(KnownNetwork.Gentle).Max(row => row[Stress]);
        Change("check.csv", KnownNetwork.Gentle, row =>
            row[Stress] > peakMpa / 1.015 ? [.. row[..Stress], ""] : [.. row[..Stress], 1.015 * row[Stress]]
        );
        JsonNode fit = Tool.Json(Fit);
        Assert.AreEqual(0, Damage(fit, "initiation")["error_pct"].Number(), 2);
        fit["excesses"].Texts().Single().Says("errors cancel", "miss a peak");
    }

    [TestMethod]
    public void TooLittleCreepMissesTheLimitThoughEveryTemperatureMeetsIts()
    {
        const string Rupture = """
            rupture = { law = "larson_miller_linear", coefficients = [14000, -2], stress_range = [1, 1500] }
            [areas.hole]
            creep = { reference_mpa = 600, reference_k = 550, released_hours = 1000, beta_per_hour = 1 }
            """;
        _scratch.Write("model.toml", KnownNetwork.Model.Replace("[areas.hole]", Rupture));
        Change("check.csv", KnownNetwork.Gentle, row => [.. row[..Hub], row[Hub] + 2, .. row[(Hub + 1)..]]);
        static double RuptureHours(double mpa, double kelvin) => Math.Pow(10, (14_000 - 2 * mpa) / kelvin - 20);
        double Hours(double warmerK) =>
            KnownNetwork
                .Rows(KnownNetwork.Gentle)
                .Sum(row => 2.0 / 3600 * RuptureHours(600, 550) / RuptureHours(row[Stress], row[Hub] + warmerK));

        JsonNode fit = Tool.Json(Fit);
        Assert.AreEqual(1, Damage(fit, "creep")["fe"].Number() / Hours(2), 0.01);
        Assert.AreEqual(1, Damage(fit, "creep")["model"].Number() / Hours(0), 0.05);
        fit["excesses"].Texts().Single().Says("on the mission check, area hole books -", "% creep damage");
    }

    [TestMethod]
    [DataRow(100, 2400)]
    [DataRow(0, 780)]
    public void AMissionWithoutItsStartOrItsStopIsNotFailedForTheMonitorsBoundAndSaysSo(double fromS, double toS)
    {
        Change("check.csv", KnownNetwork.Gentle, row => row[0] >= fromS && row[0] <= toS ? [.. row] : null);
        _scratch.Write("fit.toml", Recipe + "limits = { damage_pct = 1 }");
        (int exit, string output, string warnings) = Tool.Run(Fit);
        Assert.AreEqual(0, exit, output);
        output.Says("The monitor's booking is not tested on check.");
        warnings.Says("checks.check: does not run from rest to rest");
    }

    [TestMethod]
    public void AStressThatBreaksThePartInBothFeAndModelIsNotPassedInSilence()
    {
        Tool.Ok([.. Fit[..^1], _scratch["model.toml"]]);
        string model = File.ReadAllText(_scratch["model.toml"]);
        _scratch.Write("model.toml", model.Replace("sn = [", "ultimate_mpa = 1300\nsn = ["));
        _scratch.Write("fit.toml", Recipe.Replace("hole = {}", "hole = { factor = 3, keep_reference_cycle = true }"));
        Tool.Run(Fit).Error.Says("area hole reaches the strength", "says nothing");
    }

    [TestMethod]
    public void AGasSensorThatTheResultsLackIsNamedUnlessTheRecipeListsTheGases()
    {
        _scratch.Write("design.csv", KnownNetwork.Design.Replace(",egt,", ",t5,"));
        Tool.Run(Fit).Error.Says("has no egt, so no node follows that sensor");
        _scratch.Write("fit.toml", Recipe + "heated_by = [\"air\"]");
        Assert.DoesNotContain("has no egt", Tool.Run(Fit).Error);
    }

    [TestMethod]
    public void AnAreaOutsideTheRecipeIsNamedWhereTheFitChangesItsNodesOrWidensItsEnvelope()
    {
        string Warnings(string more)
        {
            _scratch.Write("model.toml", KnownNetwork.Model + OtherArea + more);
            return string.Join("\n", Tool.Json(Fit)["warnings"].Texts().Where(warning => warning.Contains("lug")));
        }

        const string Band = "[envelope.egt]\nband = [[55, 600, 800], [80, 800, 900], [100, 900, 1100]]\n";
        Assert.AreEqual("", Warnings(Band + "[envelope.n2]\nrange = [-2, 101]\nmax_rate_per_s = 5.5"));
        Warnings(
                Band.Replace("800, 900", "800, 850")
                    + "[envelope.n2]\nrange = [-2, 95]\n[envelope.tat]\nmax_rate_per_s = 1"
            )
            .Says("envelope.egt: the fit widens", "envelope.n2: the fit widens", "envelope.tat: the fit widens");
        Warnings("conduction = { rim = [0.01, 0, 1] }\n[nodes.rim]").Says("areas.lug: rests on rim, which this fit");
    }

    [TestMethod]
    public void AnAreaThatWasNeverFittedAndIsLeftOutIsRefusedAtOnce()
    {
        _scratch.Write("model.toml", KnownNetwork.Model + OtherArea.Replace("centrifugal_mpa = 500", ""));
        Tool.Refusal(Fit).Says("model.toml, line", "add [areas.lug] to the recipe");
    }

    [TestMethod]
    public void ARecipeOfNodesAloneDoesNotVouchForDamage()
    {
        Tool.Ok([.. Fit[..^1], _scratch["model.toml"]]);
        _scratch.Write("fit.toml", Recipe.Replace("areas.hole", "nodes.hub"));
        Tool.Ok(Fit).Says("no stress or damage is compared");
    }

    [TestMethod]
    [DataRow("substitute = { from = \"n1\", points = [[0, 0], [30, 120]] }")]
    [DataRow(
        "[operating_line]\nsignals = [\"n2\", \"n1\"]\npoints = [[0, 0], [50, 12.5], [120, 30]]\nhigh_power_pct = 80\n"
            + "tolerances = [{ pair = [\"n2\", \"n1\"], run_pct = 2, recent_pct = 3 }]"
    )]
    [DataRow("")]
    public void ASlowSpoolWithoutTheCoreSpeedIsReplayedOnTheCoreSpeedThatTheModelImplies(string tie)
    {
        // The spool reaches 25 %, which as a core speed would not even start a run.
        const string Core = "n2 = { kind = \"speed\", range = [-2, 115], max_rate_per_s = 40 }";
        string spool = $"[signals.n2]\nkind = \"speed\"\nrange = [-2, 115]\nmax_rate_per_s = 40\n{tie}\n";
        _scratch.Write("model.toml", KnownNetwork.Model.Replace(Core, Core.Replace("n2", "n1")) + spool);
        Change("design.csv", KnownNetwork.Design.Replace("n2", "n1"), row => [row[0], row[Speed] / 4, .. row[2..]]);
        _scratch.Write("fit.toml", Recipe.Replace("n2", "n1").Replace("checks", "# checks"));
        JsonNode fit = Tool.Json(Fit);
        bool isWarned = fit["warnings"].Texts().Any(warning => warning.Contains("has no n2, so n1 decides"));
        Assert.AreEqual((tie != "", tie == ""), (fit["passed"].GetValue<bool>(), isWarned));
    }

    private static JsonNode Damage(JsonNode fit, string regime) =>
        fit["missions"][1]["areas"]["hole"]["damage"].AsArray().Single(damage => $"{damage["regime"]}" == regime);

    /// <summary>Writes results with each row changed, or left out for null.</summary>
    private void Change(string file, string csv, Func<double[], object[]> change) =>
        File.WriteAllLines(
            _scratch[file],
            [
                csv.Split('\n')[0],
                .. KnownNetwork.Rows(csv).Select(change).OfType<object[]>().Select(row => string.Join(",", row)),
            ]
        );
}
