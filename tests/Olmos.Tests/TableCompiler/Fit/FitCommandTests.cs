using System.Text.Json.Nodes;
using Olmos.Input.Delimited;
using Olmos.TableCompiler.Fit;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.Tests.Plain;

namespace Olmos.Tests.TableCompiler.Fit;

/// <summary>olmos tables fit, on copies of the frozen sample of a recipe.</summary>
[TestClass]
public sealed class FitCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public FitCommandTests() =>
        Array.ForEach(Directory.GetFiles(Repo.Sample("release-0.1.0/fit")), path =>
            File.Copy(path, _scratch[Path.GetFileName(path)])
        );

    private string[] Fit => ["tables", "fit", _scratch["fit.toml"], "-o", _scratch["out.toml"]];

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void FittingInPlaceKeepsEveryLineOfTheUsersAndChangesNothingTheSecondTime()
    {
        Change(
            "model.toml",
            "node = \"inner\"",
            "node = \"inner\"\n# why\ngate_mpa = 5 # mine\ncentrifugal_mpa = 1 # old\n"
        );
        string[] before = File.ReadAllLines(_scratch["model.toml"]);
        string[] inPlace = [.. Fit[..^1], _scratch["model.toml"]];
        Tool.Ok(inPlace);
        string once = File.ReadAllText(_scratch["model.toml"]);
        CollectionAssert.AreEqual(new[] { "centrifugal_mpa = 1 # old" }, before.Except(once.Split('\n')).ToArray());
        Assert.Contains(" # old", once);
        Tool.Ok(inPlace);
        Assert.AreEqual(once, File.ReadAllText(_scratch["model.toml"]));
    }

    [TestMethod]
    public void WithoutItsEnvelopeAReleasedRecipeGivesTheReleasedTables()
    {
        JsonNode released = JsonNode.Parse(File.ReadAllText(Repo.Sample("release-0.1.0/answers/tables-fit.json")));
        Change("fit.toml", "steady =", "envelope = false\nsteady =");
        Assert.AreEqual($"{released["json"]["checksum"]}", $"{Tool.Json(Fit)["checksum"]}");
    }

    [TestMethod]
    public void ChosenNodesPassOverRemarksAndGetAPowerLawWhereResultsAtFewSpeedsFixNoCurve()
    {
        // The sample's air is 288.15 + 380 n².
        string[] lines = File.ReadAllLines(_scratch["design.csv"]);
        File.WriteAllLines(
            _scratch["design.csv"],
            lines.Select(
                (line, i) =>
                    line
                    + (
                        i == 0 ? ",remark"
                        : i % 900 == 3 ? ",start"
                        : ","
                    )
            )
        );
        Change("fit.toml", "{ gas = \"air\" }", "{}");
        Assert.IsLessThan(0.5, Tool.Json(Fit)["missions"][0]["node_error_k"]["outer"].Number());
        Assert.AreEqual(380, PlainToml.Read(_scratch["out.toml"]).Table("gas").Table("air").Number("b"), 0.1);
    }

    [TestMethod]
    public void TheEditorLeavesKeysThatItDoesNotKnowAndTheLineEnds()
    {
        var editor = new SourceEditor(
            "[areas.A] # 😀\r\nx = [\r\n  1, # one\r\n]\r\ngone = { a = 1 }\r\nfuture = "
                + "2\r\n\r\n[areas.A.more]\r\nx = 3\r\n\r\n# next\r\n[other]",
            "model"
        );
        editor.Set("areas", "a", ("x", "5"), ("gone", null), ("added", "6"));
        editor.Set("areas", "b c", ("x", "7"));
        Assert.AreEqual(
            "[areas.A] # 😀\r\nx = 5\r\nfuture = 2\r\nadded = 6\r\n\r\n[areas.A.more]\r\nx = 3\r\n\r\n[areas.\"b "
                + "c\"]\r\nx = 7\r\n\r\n# next\r\n[other]\r\n",
            editor.ToString()
        );
    }

    [TestMethod]
    public void ProgressRisesFromNothingToNearlyAll()
    {
        var shares = new List<double>();
        FittedModel.Fit(new Recipe(_scratch["fit.toml"], ReadingOptions.Default), shares.Add);
        CollectionAssert.AreEqual(shares.Order().ToList(), shares);
        Assert.IsTrue(shares[0] == 0 && shares[^1] is > 0.8 and <= 1);
    }

    [TestMethod]
    public void AMissedLimitFailsAndWritesTheReportButNoModel()
    {
        Change("fit.toml", "[gas.air]", "[limits]\ntemperature_k = 0.0001\n[gas.air]");
        (int exit, string output, _) = Tool.Run([.. Fit, "--report", _scratch["report.html"]]);
        Assert.AreEqual(1, exit);
        output.Says("FAILED", "node outer is off by");
        Assert.IsFalse(File.Exists(_scratch["out.toml"]));
        string html = File.ReadAllText(_scratch["report.html"]);
        html.Says(
            "node outer is off by",
            "inner: metal temperature",
            "hole: error",
            "Geometry function",
            "K_add",
            "reference cycles since new",
            "S-N curve",
            "Growth law"
        );
        Assert.IsFalse(html.Contains("<script") || html.Contains("src=") || html.Contains("NaN"));
    }

    [TestMethod]
    public void AHotSmallerCycleIsTheReferenceWhereItDoesMoreDamage()
    {
        Change("model.toml", "sn = [", "sn = [{ temperature_k = 450, points = [[1100, 2e9], [500, 4e11]] }, ");
        Change("model.toml", "temperature_k = 800, points", "temperature_k = 480, points");
        JsonNode cycle = Tool.Json(Fit)["areas"]["hole"]["reference_cycle"];
        double[][] rows =
        [
            .. File.ReadLines(_scratch["design.csv"])
                .Skip(1)
                .Select(line => line.Split(',').Select(cell => double.Parse(cell, null)).ToArray()),
        ];

        // The start-stop cycle peaks while the inner ring is cool, and the second acceleration when it is warm.
        Assert.AreEqual(rows.Where(row => row[0] is > 700 and < 900).Max(row => row[6]), cycle["max_mpa"].Number());
        Assert.AreEqual(rows.Where(row => row[0] is > 500 and < 705).Min(row => row[6]), cycle["min_mpa"].Number());
    }

    [TestMethod]
    public void AnOverspeedStrikesAtTheWorstThermalStress()
    {
        Change("fit.toml", "depth_limit_mm = 4", "overspeed_pct = 130");
        double depthMm = Tool.Json(Fit)["areas"]["hole"]["dysfunction"]["depth_mm"].Number();
        double thermalMpa = File.ReadLines(_scratch["design.csv"])
            .Skip(1)
            .Select(line => line.Split(','))
            .Max(row => 1.1 * (double.Parse(row[4], null) - double.Parse(row[5], null)));
        Assert.AreEqual(1000 / Math.PI * Math.Pow(90 / (0.73 * (20 + 650 * 1.69 + thermalMpa)), 2), depthMm, 0.03);
    }

    [TestMethod]
    public void CalculixOutputGivesTheSameModelAsTheSameNumbersInCsv()
    {
        Tool.Ok(Fit);
        string fromCsv = File.ReadAllText(_scratch["out.toml"]);
        UseDat();
        Tool.Ok(Fit);
        Assert.AreEqual(fromCsv, File.ReadAllText(_scratch["out.toml"]));
    }

    [TestMethod]
    [DataRow("4.000000E+00", "numbers where 8")]
    [DataRow("\n 7 2", "cut short")]
    [DataRow(" S T E P", "ends at")]
    public void CalculixOutputThatWasCutShortIsRefused(string cutAt, string cause)
    {
        string dat = UseDat();
        _scratch.Write("design.dat", dat[..dat.LastIndexOf(cutAt, StringComparison.Ordinal)]);
        Tool.Refusal(Fit).Says("design.dat", cause);
    }

    [TestMethod]
    [DataRow("design.csv", "outer [C]", "outer", "design.csv, line 2", "lies outside 150")]
    [DataRow("design.csv", "inner [C]", "iner [C]", "fit.toml, line 4", "no temperature values are called 'inner'")]
    [DataRow("design.csv", "hole [MPa]", "hole [Pa]", "areas.hole", "check the column")]
    [DataRow("design.csv", "\n30,30,15,", "\n30,NaN,15,", "design.csv, line 5", "finite")]
    [DataRow("design.csv", "\n30,30,15,", "\n3,30,15,", "design.csv, line 5", "backwards")]
    [DataRow("design.csv", "n2 [%]", "n2 [rpm]", "design.csv, line 2", "reference_rpm")]
    [DataRow("steady.csv", "\n75,", "\n60,", "fit.toml, line 5", "each at another speed")]
    [DataRow("steady.csv", "\n75,15,", "\n75,,", "steady.csv", "no value for the steady state at 75 %")]
    [DataRow(
        "fit.toml",
        "outer = { gas = \"air\"",
        "outer = { gas = \"air\", neighbours = [\"iner\"]",
        "fit.toml, line 10",
        "'inner'"
    )]
    [DataRow("fit.toml", "steady =", "stedy =", "fit.toml, line 5", "'steady'")]
    [DataRow("fit.toml", "areas.hole", "areas.hol", "fit.toml, line 13", "'hole'")]
    [DataRow("crack-test.csv", "\n0.6,", "\n0.6,-", "crack-test.csv, line 4", "cycles must rise")]
    [DataRow(
        "model.toml",
        "[engine]",
        "nodes.outer = { speed = \"n2\" }\n[engine]",
        "model.toml",
        "[nodes.outer] line of its own"
    )]
    public void BadInputIsRefusedWithItsPlaceAndCause(
        string file,
        string text,
        string replacement,
        string place,
        string cause
    )
    {
        Change(file, text, replacement);
        Tool.Refusal(Fit).Says(place, cause);
        Assert.IsFalse(File.Exists(_scratch["out.toml"]));
    }

    [TestMethod]
    public void ACrackTableIsNeverLeftCountingInAnOldReferenceCycle()
    {
        Tool.Ok([.. Fit[..^1], _scratch["model.toml"]]);
        string recipe = File.ReadAllText(_scratch["fit.toml"]).Split("[areas")[0] + "[areas.hole]\nfactor = 1.1\n";
        _scratch.Write("fit.toml", recipe);
        Tool.Refusal(Fit).Says("old reference cycle");
        _scratch.Write("fit.toml", recipe + "keep_reference_cycle = true");
        Tool.Ok(Fit);
        Assert.AreEqual(
            1.1 * 650,
            PlainToml.Read(_scratch["out.toml"]).Table("areas").Table("hole").Number("centrifugal_mpa"),
            3
        );
        Assert.DoesNotContain(
            "reference_cycle",
            Tool.Run("tables", "compare", _scratch["model.toml"], _scratch["out.toml"]).Out
        );
    }

    [TestMethod]
    public void AMissionWithoutCoolingIsWarnedOfUntilAnotherFittedOneHasIt()
    {
        File.Copy(_scratch["design.csv"], _scratch["whole.csv"]);
        File.WriteAllLines(_scratch["design.csv"], File.ReadAllLines(_scratch["design.csv"])[..115]);
        Tool.Json(Fit)["warnings"].Texts()[0].Says("under ten minutes at rest");
        Change("fit.toml", "steady =", "training = { whole = \"whole.csv\" }\nsteady =");
        Assert.DoesNotContain("at rest", string.Concat(Tool.Json(Fit)["warnings"].Texts()));
    }

    [TestMethod]
    public void KohlsFormIsFittedToEveryTrainingMissionAndToNoCheck()
    {
        // The second mission is the first with its inner ring 6 K warmer while it runs, so a fit to both lies between.
        string[][] rows = [.. File.ReadLines(_scratch["design.csv"]).Select(line => line.Split(','))];
        string Warmer(string[] row) => $"{double.Parse(row[5], null) + Math.Min(6, double.Parse(row[1], null))}";
        File.WriteAllLines(
            _scratch["warmer.csv"],
            rows.Select((row, i) => string.Join(",", i == 0 ? row : [.. row[..5], Warmer(row), row[6]]))
        );
        double DesignErrorK() => Tool.Json(Fit)["missions"][0]["node_error_k"]["inner"].Number();
        Change("fit.toml", "steady =", "checks = { warmer = \"warmer.csv\" }\nsteady =");
        Assert.IsLessThan(1, DesignErrorK());
        Change("fit.toml", "checks =", "training =");
        Assert.IsInRange(2, 6, DesignErrorK());
    }

    [TestMethod]
    public void TheMonitorFollowsTheCoastAndSoBooksNoFalseMinimum()
    {
        // Heat compresses this area, and at 30 % speed the centrifugal stress still makes up for much of that.
        SetStress(row => 0.09 * row[1] * row[1] - 1.5 * (row[4] - 15));
        JsonNode design = Tool.Json(Fit)["missions"][0];
        Assert.IsTrue(design["booked"].GetValue<bool>());
        Assert.AreEqual(0, design["areas"]["hole"]["damage"][0]["error_pct"].Number(), 2);
    }

    [TestMethod]
    public void StressesGivenAtFewTimesAreFittedAtThoseAlone()
    {
        int count = 0;
        double endS = double.Parse(File.ReadLines(_scratch["design.csv"]).Last().Split(',')[0], null);
        SetStress(row => count++ % 3 == 0 || row[0] == endS ? 20 + 0.08 * row[1] * row[1] : null);
        Tool.Ok(Fit);
        Assert.AreEqual(
            800,
            PlainToml.Read(_scratch["out.toml"]).Table("areas").Table("hole").Number("centrifugal_mpa"),
            0.5
        );
    }

    [TestMethod]
    public void TheResultsAreNeverOverwritten() =>
        Tool.Refusal([.. Fit[..^1], _scratch["design.csv"]]).Says("is an input");

    private void Change(string file, params string[] pairs) =>
        File.Move(_scratch.Edit(_scratch[file], pairs), _scratch[file], overwrite: true);

    private void SetStress(Func<double[], double?> stress)
    {
        string[][] rows = [.. File.ReadLines(_scratch["design.csv"]).Select(line => line.Split(','))];
        File.WriteAllLines(
            _scratch["design.csv"],
            rows.Select(
                (row, i) =>
                    string.Join(",", i == 0 ? row : [.. row[..6], $"{stress(Array.ConvertAll(row, double.Parse))}"])
            )
        );
    }

    /// <summary>
    /// Moves the results into a .dat file, in which the stress is the mean of two integration points.
    /// </summary>
    private string UseDat()
    {
        string[][] rows = [.. File.ReadLines(_scratch["design.csv"]).Select(line => line.Split(','))];
        static string F(string number, double factor = 1) => $"{factor * double.Parse(number, null):0.000000E+00}";
        string dat = string.Concat(
            rows.Skip(1)
                .Select(row =>
                    $"""
                         S T E P 1

                         temperatures for set OUTER and time  {F(row[0])}

                         11 {F(row[4])}

                         displacements (vx,vy,vz) for set OUTER and time  {F(row[0])}

                         11 1.000000E+00 2.000000E+00 3.000000E+00

                         temperatures for set ALL and time  {F(row[0])}

                         11 {F(row[4])}
                         12 {F(row[5])}

                         stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz) for set HOLE and time  {F(row[0])}

                         7 1 1.000000E+00 2.000000E+00 {F(row[6], 2)} 4.000000E+00 5.000000E+00 6.000000E+00
                         7 2 1.000000E+00 2.000000E+00 0.000000-100 4.000000E+00 5.000000E+00 6.000000E+00

                        """
                )
        );
        _scratch.Write("design.dat", dat);
        File.WriteAllLines(_scratch["design.csv"], rows.Select(row => string.Join(",", row[..4])));
        Change("steady.csv", "inner [C]", "node.12 [C]");
        Change(
            "fit.toml",
            "design = \"design.csv\"",
            "design = [\"design.csv\", \"design.dat\"]\nunits = { temperature = \"C\" }"
        );
        Change("fit.toml", "inner = {", "inner = { column = \"node.12\",");
        Change("fit.toml", "[areas.hole.crack]", "[areas.hole]\ncolumn = \"hole.szz\"\n[areas.hole.crack]");
        return dat;
    }
}
