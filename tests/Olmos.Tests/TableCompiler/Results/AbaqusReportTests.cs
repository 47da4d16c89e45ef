using System.Text;
using Olmos.TableCompiler.Results;
using static Olmos.Tests.TableCompiler.Results.ResultFolder;

namespace Olmos.Tests.TableCompiler.Results;

[TestClass]
public sealed class AbaqusReportTests : IDisposable
{
    private const string Named = """

                          X                 rim               bore_C

                        0.               288.15             288.15
                      500.E-03           290.5               NoValue
                       12.5               NoValue           301.25
                        1.2E+03            1.0125E+03       655.



        """;

    private const string Wrapped = """

                                     _NT11 PI: DISC-1   _NT11 PI: DISC-1   _S:S33 (Avg: 75%)
                                      N: 12              N: 120             PI: DISC-1 N: 1
                          X                                                        2

                        0.                15.                16.                20.E+06
                       60.               115.               216.              -310.5E+06


         MINIMUM        0.                15.                16.              -310.5E+06
          AT X =                           0.                 0.                60.
         MAXIMUM       60.               115.               216.                20.E+06
          AT X =                          60.                60.                 0.

         TOTAL         60.               130.               232.              -290.5E+06


        """;

    private readonly ResultFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void EachCurveKeepsItsOwnTimesWhereOthersHaveNoValue()
    {
        _folder.Write("abaqus.rpt", Named);
        _folder.Holds(Temperature("rim"), (0, 288.15), (0.5, 290.5), (1200, 1012.5));
        _folder.Holds(Temperature("bore_C"), (0, 288.15), (12.5, 301.25), (1200, 655));
    }

    [TestMethod]
    public void AWrappedNameIsJoinedAndTheSummariesAreNoSamples()
    {
        _folder.Write("abaqus.rpt", Wrapped);
        _folder.Holds(Stress("S:S33 (Avg: 75%) PI: DISC-1 N: 12", "Pa"), (0, 20), (60, -310.5));
        _folder.Holds(Temperature("NT11 PI: DISC-1 N: 120", "C"), (0, 289.15), (60, 489.15));
        _folder.Holds(Temperature("node.12", "C"), (0, 288.15), (60, 388.15));
    }

    [TestMethod]
    public void AnUnknownNameIsAnsweredWithTheNamesAsAbaqusShowsThem()
    {
        _folder.Write("abaqus.rpt", "\n            _NT11 PI: DISC-1\n     X           N: 12\n\n    0.          300.\n");
        _folder.Refusal(Temperature("rim")).Says("'_NT11 PI: DISC-1 N: 12'");
    }

    [TestMethod]
    public void AStressIsNeverOfferedOrReadAsATemperature()
    {
        _folder.Write("abaqus.rpt", Wrapped);
        History[] offered = _folder.Read([.. _folder.TemperatureNames.Select(name => Temperature(name, "C"))]);
        CollectionAssert.AreEqual(
            new[] { 388.15, 489.15 },
            offered.Select(each => Math.Round(each.Values[1], 6)).ToArray()
        );
        _folder.Refusal(Temperature("S:S33 (Avg: 75%) PI: DISC-1 N: 12")).Says("no temperature values");
    }

    [TestMethod]
    public void ANodeNumberOfTwoInstancesIsRefusedWithBothNames()
    {
        _folder.Write("abaqus.rpt", Wrapped.Replace("DISC-1   _S", "RING-1   _S").Replace("N: 120", "N: 12 "));
        _folder
            .Refusal(Temperature("node.12", "C"))
            .Says("abaqus.rpt, line 4", "DISC-1 N: 12", "RING-1 N: 12", "as its column");
    }

    [TestMethod]
    public void SeparateTablesAndAFieldReportMayShareAFile()
    {
        const string field = """
            ********************************************************************************
            Field Output Report, written Mon Jan 05 09:00:00 2026

                  Node Label            NT11
                                      @Loc 1
            --------------------------------
                        2000            999.

            """;
        _folder.Write("abaqus.rpt", Named + field + Wrapped);
        _folder.Holds(Temperature("rim"), (0, 288.15), (0.5, 290.5), (1200, 1012.5));
        _folder.Holds(Temperature("node.12", "C"), (0, 288.15), (60, 388.15));
        _folder.Write("abaqus.rpt", field);
        _folder.Refusal(Temperature("rim")).Says("abaqus.rpt", "Report > XY");
    }

    [TestMethod]
    public void AnAppendedReportIsReadOnlyIfItAgreesWithTheFirst()
    {
        _folder.Write("abaqus.rpt", Named + Named.Replace("290.5", "291.5"));
        _folder.Holds(Temperature("bore_C"), (0, 288.15), (12.5, 301.25), (1200, 655));
        _folder.Refusal(Temperature("rim")).Says("line 2 and 11", "instead of appending");
    }

    [TestMethod]
    public void AFileOfOneCurveGoesByItsOwnName()
    {
        _folder.Write("web.rpt", "\n       X        XYData-1\n\n     0.       59.\n    10.      212.\n\n");
        _folder.Holds(Temperature("web", "F"), (0, 288.15), (10, 373.15));
        CollectionAssert.AreEqual(new[] { "web" }, _folder.TemperatureNames);
    }

    [TestMethod]
    public void BothValuesAreKeptWhereTwoStepsMeet()
    {
        _folder.Write("a.rpt", "\n       X        hole\n\n     0.       20.\n    10.      200.\n    10.      300.\n\n");
        _folder.Holds(Stress("hole"), (0, 20), (10, 200), (10, 300));
    }

    [TestMethod]
    [DataRow("\n", "\r\n", "utf-16")]
    [DataRow("\n", "\r\r\n", "utf-8")]
    [DataRow("\n", "\r", "latin1")]
    [DataRow(".", ",", "utf-8")]
    [DataRow("\n\n\n", "", "utf-8")]
    public void ItIsReadHoweverItWasSavedAgain(string text, string replacement, string encoding)
    {
        _folder.Write("abaqus.rpt", Named.Replace(text, replacement), Encoding.GetEncoding(encoding));
        _folder.Holds(Temperature("bore_C"), (0, 288.15), (12.5, 301.25), (1200, 655));
    }

    [TestMethod]
    [DataRow("290.5", "29O.5", "line 5", "'29O.5'")]
    [DataRow("290.5", "NaN  ", "line 5", "finite")]
    [DataRow("290.5", "     ", "line 5", "2 numbers")]
    [DataRow("1.2E+03 ", "1.2E-03 ", "line 7", "backwards")]
    [DataRow("  rim               bore_C", "  rim bore_C", "line 2", "do not stand over")]
    public void ADamagedReportIsRefusedWithItsLine(string text, string replacement, string line, string cause)
    {
        _folder.Write("abaqus.rpt", Named.Replace(text, replacement));
        _folder.Refusal(Temperature("rim"), Temperature("bore_C")).Says($"abaqus.rpt, {line}", cause);
    }

    [TestMethod]
    public void AReportCutInsideItsLastNumberIsRefused()
    {
        _folder.Write("abaqus.rpt", Wrapped[..Wrapped.IndexOf("E+06\n\n", StringComparison.Ordinal)]);
        _folder.Refusal(Stress("S:S33 (Avg: 75%) PI: DISC-1 N: 12", "Pa")).Says("line 7", "cut short");
    }
}
