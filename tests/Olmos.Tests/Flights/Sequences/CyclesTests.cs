namespace Olmos.Tests.Flights.Sequences;

[TestClass]
public sealed class CyclesTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("-2 1 -3 5 -1 3 -4 4 -2", "", "3x0.5 4x1.5 6x0.5 8x1 9x0.5")]
    [DataRow("-2 1 -3 5 -1 3 -4 4 -2", "--residue closed", "3x1 4x1 7x1 9x1")]
    [DataRow("-2 1 -3 5 -1 3 -4 4 -2", "--gate 5", "6x0.5 8x1 9x0.5")]
    [DataRow("", "", "")]
    [DataRow("3", "", "")]
    [DataRow("load 0 5", "", "5x0.5")]
    [DataRow("load 0,5 2,75 0", "", "2.25x0.5 2.75x0.5")]
    [DataRow("time,load 0,1 1,5", "", "4x0.5")]
    [DataRow("a,b 0,1 7,5", "--column a", "7x0.5")]
    [DataRow("\"0\",\"1\" \"7\",\"5\"", "--column 2", "4x0.5")]
    [DataRow("Title, load,cycles 0,1 7,5", "--column load", "7x0.5")]
    [DataRow("Tested,today load[MPa],cycles 0,1 7,5", "--column load", "7x0.5")]
    [DataRow("Title, load,n MPa,cycles 0,1 7,5", "--column load", "7x0.5")]
    [DataRow("0;1 7;5", "--column 2", "4x0.5")]
    [DataRow("0,5 2,5", "--decimal comma", "2x0.5")]
    public void CountsAreThoseOfTheStandard(string lines, string options, string expected) =>
        Assert.AreEqual(expected, Count(lines, options));

    [TestMethod]
    public void NaNBesideAPeakIsReportedAndLeftOut()
    {
        Assert.AreEqual("3x1 5x1", Count("0 5 NaN 1 4 0", ""));
        Tool.Run("cycles", _scratch["history.txt"]).Error.Says("line 3", "NaN");
    }

    [TestMethod]
    [DataRow("load overrange 5 3", "1")]
    [DataRow("step,load A,overrange B,5 C,3", "2")]
    public void AWordBelowTheHeaderIsNotDroppedInSilence(string lines, string column) =>
        Tool.Run("cycles", Write(lines), "--column", column)
            .Error.Says("line 2", "'overrange' is taken for the header");

    [TestMethod]
    public void AWordAmongLabelledValuesIsNoHeader() =>
        Tool.Refusal("cycles", Write("step,load A,1 B,9 C,overrange D,5 E,3"), "--column", "2")
            .Says("line 4", "'overrange' is not a number");

    [TestMethod]
    public void ASpreadsheetErrorOnTheFirstLineIsAMissingSampleAndNoComment()
    {
        Assert.AreEqual("2x0.5", Count("#DIV/0! 5 3", ""));
        Tool.Run("cycles", _scratch["history.txt"]).Error.Says("line 1", "missing");
    }

    [TestMethod]
    [DataRow("1 abc 3", "line 2", "'abc' is not a number")]
    [DataRow("1O0 5 3", "line 1", "'1O0' is not a number")]
    [DataRow("load inf 5 3", "line 2", "infinite")]
    [DataRow("load >200 5 3", "line 2", "'>200' is not a number")]
    [DataRow("1 2 Infinity", "line 3", "infinite")]
    [DataRow("a,b 1,2", "line 1", "--column")]
    [DataRow("0,5 2,5", "line 1", "--decimal")]
    public void BadInputNamesLineAndCause(string lines, string line, string cause) =>
        Tool.Refusal("cycles", Write(lines)).Says(line, cause);

    [TestMethod]
    [DataRow("rainflow-seq2")]
    [DataRow("rainflow-seq4")]
    [DataRow("closure-seq2")]
    public void ACouponSequenceHasTheCyclesOfThePlainCount(string name)
    {
        string path = Repo.Shared($"data/sequences/{name}.txt");
        double[] y = [.. File.ReadLines(path).Select(line => double.Parse(line, null))];
        Assert.AreEqual(
            Plain.PlainRainflow.Half(y).Sum(c => c.Count * Math.Pow(Math.Abs(y[c.From] - y[c.To]), 3)),
            Tool.Json("cycles", path)["cycles"]
                .AsArray()
                .Sum(c => c["count"].Number() * Math.Pow(c["max"].Number() - c["min"].Number(), 3)),
            1e-9
        );
    }

    private string Write(string lines) => _scratch.Write("history.txt", lines.Replace(' ', '\n'));

    private string Count(string lines, string options) =>
        string.Join(
            " ",
            Tool.Json(["cycles", Write(lines), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)])["cycles"]
                .AsArray()
                .GroupBy(c => c["max"].Number() - c["min"].Number())
                .OrderBy(group => group.Key)
                .Select(group => $"{group.Key}x{group.Sum(c => c["count"].Number())}")
        );
}
