using System.Text;
using Olmos.Input.Delimited;
using static Olmos.Tests.TableCompiler.Results.ResultFolder;

namespace Olmos.Tests.TableCompiler.Results;

[TestClass]
public sealed class WorkbenchTableTests : IDisposable
{
    private const string Probe = "\tTime [s]\tTemperature Probe [°C]\r\n1\t1.e-002\t22.\r\n2\t60.\t122.5\r\n";

    private const string Scoped =
        "\tTime [s]\tMinimum [Pa]\tMaximum [Pa]\tAverage [Pa]\r\n"
        + "1\t1.\t2.e+007\t2.e+007\t2.e+007\r\n"
        + "2\t45.\t-3.1e+008\t4.5e+008\t1.25e+008\r\n";

    private readonly ResultFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("utf-8")]
    [DataRow("utf-16")]
    [DataRow("latin1")]
    public void AProbeGoesByItsFileAndTheFilesUnitCounts(string encoding)
    {
        _folder.Write("rim.xls", Probe, Encoding.GetEncoding(encoding));
        _folder.Holds(Temperature("rim", "F"), (0.01, 295.15), (60, 395.65));
    }

    [TestMethod]
    public void AGermanTableHasDecimalCommas()
    {
        _folder.Write("rim.txt", Probe.Replace('.', ',').Replace("Time", "Zeit"), Encoding.Latin1);
        _folder.Holds(Temperature("rim", null), (0.01, 295.15), (60, 395.65));
    }

    [TestMethod]
    public void ACommaThatCouldGroupThousandsNeedsTheOption()
    {
        _folder.Write("slot.txt", "\tTime [s]\tMaximum [MPa]\n1\t1\t1,250\n");
        _folder.Refusal(Stress("slot")).Says("slot.txt, line 2", "--decimal");
        _folder.Options = new ReadingOptions(DecimalComma: false);
        _folder.Holds(Stress("slot"), (1, 1250));
    }

    [TestMethod]
    public void MinimumMaximumAndAverageThatDifferMustBeChosenFrom()
    {
        _folder.Write("slot.txt", Scoped);
        _folder.Refusal(Stress("slot")).Says("slot.txt, line 3", "'slot.Minimum' or 'slot.Maximum' or 'slot.Average'");
        _folder.Holds(Stress("slot.Maximum"), (1, 20), (45, 450));
        _folder.Holds(Stress("slot.average"), (1, 20), (45, 125));
    }

    [TestMethod]
    public void AResultOnOneNodeNeedsNoChoice()
    {
        _folder.Write("slot.txt", Scoped.Replace("-3.1e", "4.5e").Replace("1.25e", "4.5e"));
        _folder.Holds(Stress("slot"), (1, 20), (45, 450));
    }

    [TestMethod]
    public void AHeadingOfSeveralFilesIsRefused()
    {
        _folder.Write("bore.txt", Scoped);
        _folder.Write("slot.txt", Scoped);
        _folder.Refusal(Stress("Maximum")).Says("slot.txt", "also in an earlier file", "bore.txt");
    }

    [TestMethod]
    public void AChartHoldsManyProbesBehindLettersAndSteps()
    {
        _folder.Write(
            "chart.txt",
            "\tSteps\tTime [s]\t[A] rim [°F]\t[B] bore [K]\t[C] rim [psi]\n"
                + "1\t1\t1.\t59.\t290.\t1000.\n2\t\t2.\t212.\t\t1.e+005\n"
        );
        _folder.Holds(Temperature("rim", null), (1, 288.15), (2, 373.15));
        _folder.Holds(Temperature("bore", null), (1, 290));
        _folder.Holds(Stress("rim", null), (1, 6.8948), (2, 689.4757));
        CollectionAssert.AreEqual(new[] { "rim", "bore" }, _folder.TemperatureNames);
    }

    [TestMethod]
    public void UnnamedProbesOfAChartAreOfferedByNamesThatHoldInAnotherFile()
    {
        _folder.Write(
            "design.txt",
            "\tTime [s]\t[A] Temperature Probe [K]\t[B] Temperature Probe 2 [K]\n1\t1.\t300.\t310.\n"
        );
        CollectionAssert.AreEqual(new[] { "Temperature Probe", "Temperature Probe 2" }, _folder.TemperatureNames);
    }

    [TestMethod]
    public void ProbesAreOfferedByTheirFilesAndStressesAreNot()
    {
        _folder.Write("rim.txt", Probe);
        _folder.Write("bore.txt", Probe);
        _folder.Write("slot.txt", Scoped);
        CollectionAssert.AreEqual(new[] { "bore", "rim" }, _folder.TemperatureNames);
    }

    [TestMethod]
    [DataRow("[mm/mm]", "not a unit of stress")]
    [DataRow("[mm]", "no stress values are called")]
    public void AnotherResultIsNotTakenForAStress(string unit, string cause)
    {
        _folder.Write("slot.txt", Scoped.Replace("[Pa]", unit));
        _folder.Refusal(Stress("slot.Maximum")).Says(cause);
    }

    [TestMethod]
    public void ATableMayLackItsLastLineEndButNotItsLastExponent()
    {
        _folder.Write("slot.txt", Scoped.Replace("1.25e+008\r\n", "2.5e+007"));
        _folder.Holds(Stress("slot.Average"), (1, 20), (45, 25));
        _folder.Write("slot.txt", Scoped.Replace("1.25e+008\r\n", "2.5e+00"));
        _folder.Refusal(Stress("slot.Average")).Says("slot.txt, line 3", "cut short");
    }

    [TestMethod]
    public void TimesThatWereRoundedIntoEachOtherAreRefused()
    {
        _folder.Write("rim.txt", Probe + "3\t10002\t130.\r\n4\t10002\t131.\r\n");
        _folder.Refusal(Temperature("rim")).Says("rim.txt, line 5", "Significant Digits");
    }
}
