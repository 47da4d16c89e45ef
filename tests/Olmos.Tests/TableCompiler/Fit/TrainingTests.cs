namespace Olmos.Tests.TableCompiler.Fit;

/// <summary>olmos tables training.</summary>
[TestClass]
public sealed class TrainingTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string[] Command =>
        ["tables", "training", "--tables", _scratch.Write("model.toml", KnownNetwork.Model), "-o", _scratch["out.csv"]];

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void EachInputMovesAloneOverTheStatedEnvelopeWithRestartsAndTheLongestCoast()
    {
        Tool.Ok([
            .. Command,
            "--at-full-speed",
            "egt=988.15",
            "--off-line",
            "egt=90",
            "--low",
            "tat=230",
            "--high",
            "n2=102",
        ]);
        double[][] rows = KnownNetwork.Rows(File.ReadAllText(_scratch["out.csv"]));
        double[][] running = [.. rows.Where(row => row[1] >= 50)];
        static double OffLine(double[] row) => row[3] - row[2] - 7 * row[1] * Math.Sqrt(row[2] / 288.15);
        Assert.AreEqual(
            (102, 230, 330),
            (rows.Max(row => row[1]), running.Min(row => row[2]), running.Max(row => row[2]))
        );
        Assert.AreEqual(-90, running.Min(OffLine), 0.01);
        Assert.AreEqual(90, running.Max(OffLine), 0.01);

        // Which of speed, intake and the gas's distance from its line move in a step.
        string[] moves =
        [
            .. rows.Zip(rows.Skip(1))
                .Where(pair => pair.First[1] >= 50 && pair.Second[1] >= 50)
                .Select(pair =>
                    (pair.First[1] != pair.Second[1] ? "n" : "")
                    + (pair.First[2] != pair.Second[2] ? "t" : "")
                    + (Math.Abs(OffLine(pair.First) - OffLine(pair.Second)) > 0.05 ? "g" : "")
                )
                .Distinct()
                .Order(),
        ];
        Assert.AreEqual(" g n t", string.Join(" ", moves));

        double[] stops = [.. rows.Skip(1).Where((row, i) => row[1] == 0 && rows[i][1] > 0).Select(row => row[0])];
        Assert.HasCount(3, stops);
        Assert.AreEqual(40, stops.Max(stop => stop - rows.Last(row => row[0] < stop && row[1] >= 20)[0]));
        Assert.IsGreaterThanOrEqualTo(7200, rows[^1][0] - stops[^1]);
    }

    [TestMethod]
    [DataRow("--high n2=100", "--at-full-speed egt=VALUE")]
    [DataRow("--at-full-speed egt=990 --low tat=340", "from 340 down to 330")]
    [DataRow("--at-full-speed egt=990 --high n2=130", "115")]
    [DataRow("--at-full-speed egt=990 --off-line tat=10", "tat")]
    public void WrongOptionsAreRefusedWithTheCause(string options, string cause) =>
        Tool.Refusal([.. Command, .. options.Split(' ')]).Says(cause);
}
