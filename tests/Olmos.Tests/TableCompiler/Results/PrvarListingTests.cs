using Olmos.Input;
using Olmos.TableCompiler.Results;
using static Olmos.Tests.TableCompiler.Results.ResultFolder;

namespace Olmos.Tests.TableCompiler.Results;

[TestClass]
public sealed class PrvarListingTests : IDisposable
{
    private const string Headings = """

                   ***** ANSYS POST26 VARIABLE LISTING *****

            TIME          11 TEMP       12 TEMP        7 S   Z
                         rim           bore          slot

        """;

    private const string Banner = """
        1

         ***** MAPDL - ENGINEERING ANALYSIS SYSTEM  RELEASE 2024 R1          24.1     *****
         00000000  VERSION=LINUX x64     09:00:00  JAN 05, 2026 CP=      1.250

         2.5 mm mesh, 3 load cases

        """;

    private const string FirstRows = """
          0.50000         15.0000       16.0000      0.200000E+08
           10.000         115.000       66.0000     -0.310500E+09

        """;

    private const string LastRows = """
           1200.0         415.000       366.000      0.812000E+09

        """;

    private const string Extremes = """

                POST26 SUMMARY OF VARIABLE EXTREME VALUES
         VARI TYPE    IDENTIFIERS   NAME        MINIMUM    AT TIME     MAXIMUM    AT TIME

            2 NSOL      11 TEMP     rim         15.00      0.5000      415.0       1200.

        """;

    private const string Paged = Headings + FirstRows + Banner + Headings + LastRows + Extremes;

    private readonly ResultFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("\n1\n")]
    [DataRow("\n\f\n")]
    public void PagesAreJoinedAndTheSolversOtherOutputIsPassedOver(string pageFeed)
    {
        _folder.Write("solve.out", (Banner + Paged).Replace("\n1\n", pageFeed));
        _folder.Holds(Temperature("rim", "C"), (0.5, 288.15), (10, 388.15), (1200, 688.15));
        _folder.Holds(Stress("slot", "Pa"), (0.5, 20), (10, -310.5), (1200, 812));
        CollectionAssert.AreEqual(new[] { "rim", "bore" }, _folder.TemperatureNames);
    }

    [TestMethod]
    public void VariablesWithoutNamesOfTheirOwnGoByTheirLabels()
    {
        _folder.Write("prvar.lis", Paged.Replace("rim ", "TEMP").Replace("bore", "TEMP").Replace("slot", "    "));
        _folder.Holds(Temperature("node.12", "C"), (0.5, 289.15), (10, 339.15), (1200, 639.15));
        _folder.Holds(Stress("7 SZ", "Pa"), (0.5, 20), (10, -310.5), (1200, 812));
        _folder.Refusal(Temperature("TEMP", "C")).Says("prvar.lis, line 4", "'node.11' or 'node.12'");
        CollectionAssert.AreEqual(new[] { "node.11", "node.12" }, _folder.TemperatureNames);
    }

    [TestMethod]
    public void ANodesNumberIsOfferedBeforeTheNameThatTheSolverMadeUp()
    {
        _folder.Write("prvar.lis", Paged.Replace("rim   ", "TEMP_2"));
        CollectionAssert.AreEqual(new[] { "node.11", "bore" }, _folder.TemperatureNames);
    }

    [TestMethod]
    public void ANameStaysOverItsColumnWhenTheOneBeforeIsBlank()
    {
        _folder.Write("prvar.lis", Paged.Replace("rim", "   "));
        _folder.Holds(Temperature("bore", "C"), (0.5, 289.15), (10, 339.15), (1200, 639.15));
    }

    [TestMethod]
    public void ASecondListingBringsMoreVariables()
    {
        const string more = "\n    TIME          13 TEMP\n                 web\n   2.0000         300.000\n";
        _folder.Write("prvar.lis", Paged + more);
        _folder.Holds(Temperature("web"), (2, 300));
    }

    [TestMethod]
    public void ASecondAnalysisUnderTheSameNamesIsRefused()
    {
        _folder.Write("prvar.lis", Paged + Paged.Replace("115.000", "116.000"));
        _folder.Refusal(Temperature("rim", "C")).Says("2 histories that differ", "new file");
    }

    [TestMethod]
    [DataRow("1.5000-0.310500E+09-2.50000", new[] { 1.5, -310.5e6, -2.5 })]
    [DataRow("0.10000E-010.250000E+03", new[] { 0.01, 250 })]
    [DataRow("1.0 0.500000-100 0.2D+02", new[] { 1, 0.5e-100, 20 })]
    [DataRow("1.5000-100.25", new[] { 1.5, -100.25 })]
    public void NumbersThatTouchAreDividedAtASignOrAnExponent(string row, double[] numbers) =>
        CollectionAssert.AreEqual(numbers, PrintedRow.Read(row, new Place("a")));

    [TestMethod]
    [DataRow("115.000       66.0000", "115.00066.0000", "line 7", "'115.00066.0000'")]
    [DataRow("115.000", "*******", "line 7", "'*******'")]
    [DataRow("115.000", "       ", "line 7", "3 numbers")]
    [DataRow("\n   10.000", "\n *** WARNING ***\n   10.000", "line 8", "text divides this row")]
    [DataRow(LastRows, "", "line 17", "no row follows")]
    public void ADamagedListingIsRefusedWithItsLine(string text, string replacement, string line, string cause)
    {
        _folder.Write("prvar.lis", Paged.Replace(text, replacement));
        _folder.Refusal(Temperature("rim", "C")).Says($"prvar.lis, {line}", cause);
    }

    [TestMethod]
    public void TimesThatWereRoundedIntoEachOtherAreRefused()
    {
        _folder.Write("prvar.lis", Paged.Replace(" 10.000", " 10002.").Replace("1200.0  ", "10002.  "));
        _folder.Refusal(Temperature("rim", "C")).Says("line 19", "/FORMAT");
    }

    [TestMethod]
    public void AListingAgainstFrequencyIsNoHistory()
    {
        _folder.Write("prvar.lis", Paged.Replace("    TIME  ", "    FREQ  "));
        _folder.Refusal(Temperature("rim", "C")).Says("prvar.lis", "against TIME");
    }

    [TestMethod]
    public void ANameThatTheSolverCutIsPointedOut()
    {
        _folder.Write("prvar.lis", Paged.Replace("rim     ", "rim_fron"));
        _folder.Refusal(Temperature("rim_front", "C")).Says("cut the name to 'rim_fron'");
    }
}
