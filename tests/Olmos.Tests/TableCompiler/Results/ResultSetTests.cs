using static Olmos.Tests.TableCompiler.Results.ResultFolder;

namespace Olmos.Tests.TableCompiler.Results;

/// <summary>What holds across the files of an analysis: units, names and clocks.</summary>
[TestClass]
public sealed class ResultSetTests : IDisposable
{
    private readonly ResultFolder _folder = new();

    public ResultSetTests() => _folder.Write("signals.csv", "time,tat [C]\n0,15\n100,15\n");

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void AnExportWithoutUnitsNeedsTheRecipes()
    {
        Report("rim", 300, 600);
        _folder.Refusal(Temperature("rim", null)).Says("a.rpt, line 2", "no unit of temperature", "units = {");
        _folder.Refusal(Stress("rim", null)).Says("a.rpt, line 2", "no unit of stress", "units = {");
    }

    [TestMethod]
    public void ACsvColumnWithoutAUnitIsInKelvinOrMegapascals()
    {
        _folder.Write("results.csv", "time,rim,slot\n0,300,2\n100,600,4");
        _folder.Holds(Temperature("rim", null), (0, 300), (100, 600));
        _folder.Holds(Stress("slot", null), (0, 2), (100, 4));
    }

    [TestMethod]
    [DataRow(288.15, 700, "C", "probably in K")]
    [DataRow(518.67, 1200, "K", "probably in R")]
    [DataRow(59, 800, "C", "probably in F")]
    [DataRow(15, 400, "F", "probably in C")]
    [DataRow(15, 400, "K", "probably in C")]
    public void AColdStartShowsAWrongUnitOfTemperature(double start, double end, string unit, string advice)
    {
        Report("rim", start, end);
        _folder.Refusal(Intake, Temperature("rim", unit)).Says("a.rpt", advice);
    }

    [TestMethod]
    public void AUnitBehindTheColumnsNameSettlesADoubt()
    {
        Report("rim", 288.15, 700);
        _folder.Refusal(Intake, Temperature("rim", "C")).Says("\"rim [C]\"");
        Assert.AreEqual(561.3, _folder.Read(Intake, Temperature("rim [C]", null))[1].Values[0], 1e-9);
    }

    [TestMethod]
    public void AUnitBehindTheColumnsNameMustAgreeWithTheFile()
    {
        _folder.Write("rim.txt", "\tTime [s]\tMaximum [°C]\n1\t1.\t300.\n");
        _folder.Refusal(Temperature("rim [K]")).Says("rim.txt, line 1", "the file says C and the recipe says K");
    }

    [TestMethod]
    [DataRow(8e8, "MPa", "probably in Pa")]
    [DataRow(800, "Pa", "probably in MPa")]
    [DataRow(800, "psi", "probably in MPa")]
    [DataRow(800, "ksi", "probably in MPa")]
    [DataRow(0.8, "MPa", "GPa")]
    public void ThePeakShowsAWrongUnitOfStress(double peak, string unit, string advice)
    {
        Report("slot", 0, peak);
        _folder.Refusal(Stress("slot", unit)).Says("a.rpt", advice);
    }

    [TestMethod]
    [DataRow("N/m^2", 5e8)]
    [DataRow("GPa", 0.5)]
    [DataRow("dyne/cm²", 5e9)]
    [DataRow("psf", 10_442_717)]
    public void TheSolversSystemsOfUnitsAreKnown(string unit, double value)
    {
        Report("slot", 0, value);
        _folder.Holds(Stress("slot", unit), (0, 0), (100, 500));
    }

    [TestMethod]
    public void OneCurveIsNotBothATemperatureAndAStress()
    {
        Report("rim", 300, 600);
        _folder.Refusal(Temperature("rim"), Stress("rim")).Says("as a temperature and as a stress");
    }

    [TestMethod]
    public void ANameOfAnotherQuantityIsSaidToBeSo() =>
        _folder.Refusal(Stress("tat")).Says("by its unit or label, 'tat' is no stress");

    [TestMethod]
    public void SteadyStatesWithoutTimesGoOnlyWithResultsAtTheirRowNumbers()
    {
        _folder.IsMission = false;
        _folder.Write("signals.csv", "n2,tat [C]\n50,15\n100,15\n");
        const string table = "\tTime [s]\tMaximum [K]\n1\t1.\t400.\n2\t2.\t500.\n";
        _folder.Write("rim.txt", table);
        CollectionAssert.AreEqual(new[] { 1.0, 2.0 }, _folder.Read(Intake, Temperature("rim"))[1].Times.ToArray());
        _folder.Write("rim.txt", table + "3\t3.\t600.\n4\t4.\t700.\n");
        _folder.Refusal(Intake, Temperature("rim")).Says("rim.txt", "signals.csv has 2 rows", "time column");
    }

    [TestMethod]
    public void APatternMayCoverAFileThatIsListedTooButMustCoverOne()
    {
        _folder.Files = "['signals.csv', '*.csv']";
        _folder.Holds(Intake, (0, 288.15), (100, 288.15));
        _folder.Files = "['signals.csv', '*.rpt']";
        _folder.Refusal(Intake).Says("fit.toml, line 1", "no file matches");
    }

    private void Report(string name, double first, double last) =>
        _folder.Write(
            "a.rpt",
            $"\n       X{name.PadLeft(20)}\n\n      0.{$"{first:E7}".PadLeft(20)}\n    "
                + $"100.{$"{last:E7}".PadLeft(20)}\n\n"
        );
}
