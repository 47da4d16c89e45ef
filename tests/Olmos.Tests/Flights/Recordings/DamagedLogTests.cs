using System.Text;
using static Olmos.Tests.Flights.Recordings.Logs;

namespace Olmos.Tests.Flights.Recordings;

/// <summary>What stands above, amid and after the table, and what a power cut leaves.</summary>
[TestClass]
public sealed class DamagedLogTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow(0, 0)]
    [DataRow(0x00, 70_000)]
    [DataRow(0xFF, 300)]
    public void ALogThatIsCutAtAnyByteOfItsLastRowsAndPaddedBooksItsFlight(int padding, int count)
    {
        byte[] log = File.ReadAllBytes(Sample("garmin-clean.csv"));
        double life = Replay($"garmin-clean.csv {Garmin}").Life;
        for (int cut = 1; cut < 80; cut += 2)
        {
            string path = _scratch.Write("log.csv", [.. log[..^cut], .. Enumerable.Repeat((byte)padding, count)]);
            Assert.AreEqual(life, Replay($"{path} {Garmin}").Life, 1e-9, $"{cut} bytes");
        }
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("\n")]
    [DataRow("\0\0\0\0")]
    public void APowerUpMayFollowACutRowInTheSameFile(string between)
    {
        string first = File.ReadAllText(Sample("garmin-cut-last-row.csv"));
        string second = File.ReadAllText(Sample("garmin-blank-clock.csv")).Replace("01-15", "01-16");
        Replayed replayed = Replay($"{_scratch.Write("log.csv", first + between + second)} {Garmin}");
        Assert.AreEqual(2 * Replay($"garmin-clean.csv {Garmin}").Life, replayed.Life, 1e-3);
        Assert.StartsWith("2020-01-16T14:00:2", $"{replayed.Runs[1]["start_utc"]}");
    }

    [TestMethod]
    [DataRow("s,%,K,K\ntime,n2,tat,egt", "")]
    [DataRow("# time,n2,tat,egt", "")]
    [DataRow("Gain,1,1,1\nOffset,0,0,0\ntime,n2,tat,egt\nfloat,float,float,float\ns,%,K,K", "")]
    [DataRow("time,n2,tat,egt\nEngine 4711, test cell 2", "Average,61.2,288,700\nMaximum,98,288,1000")]
    [DataRow("time,n2,tat,egt", "END\nSummary of the test, by the rig's own program, with, many, commas")]
    public void RowsAboveAndBelowTheTableAreNoSamples(string above, string below) =>
        Assert.AreEqual(CleanLife, Replay(Written([above, .. Clean[1..], below])).Life);

    [TestMethod]
    public void UnitsAboveTheHeaderAreUsed() =>
        Refusal(Written(["s,%,C,K", "time,n2,tat,egt", .. Clean[1..]])).Says("288 C is outside");

    [TestMethod]
    [DataRow("200,88")]
    [DataRow("200,8,8,288,900")]
    [DataRow("2O0,88,288,900")]
    [DataRow("200,9B,288,993.8")]
    public void ADamagedRowAmidSoundOnesIsRefusedUnlessTheUserLetsItGo(string row)
    {
        string log = Written([.. Clean[..101], row, .. Clean[102..]]);
        Refusal(log).Says("line 102");
        Replayed replayed = Replay($"{log} --skip-bad-rows");
        Assert.IsInRange(0.99 * CleanLife, 1.1 * CleanLife, replayed.Life);
        replayed.Notes.Says("line 102", "1 row");
    }

    [TestMethod]
    [DataRow("time_s,tat,n2,egt")]
    [DataRow("time_s,n2,tat,egt,p1")]
    public void ASecondTableWithOtherColumnsIsNeverReadAsTheFirstOrDropped(string header) =>
        Refusal(Written([.. Clean, header, .. Clean[1..]])).Says("line 363", "another table");

    [TestMethod]
    public void RowsThatChangeTheirSeparatorAreNotTakenForText() =>
        Refusal(Written([.. Clean, .. Clean[1..40].Select(row => row.Replace(',', ';'))])).Says("line 363");

    [TestMethod]
    [DataRow("\"", "\"")]
    [DataRow("\"next run", "probe at 2\"")]
    [DataRow("5\" pipe", "6\" pipe")]
    [DataRow("\"a note\nof two lines, 3 words each\"", "\"2\"\" probe, bent\"")]
    public void NoQuotationMarkSwallowsTheRowsAfterIt(string first, string second)
    {
        foreach (int apart in new[] { 1, 5, 250 })
        {
            string Noted(string row, int i) =>
                $"{row},{(i == 0 ? "note" : i == 60 ? first : i == 60 + apart ? second : "")}";
            Replayed replayed = Replay(Written([.. Clean.Select(Noted)]));
            Assert.AreEqual((CleanLife, ""), (replayed.Life, replayed.Flags), $"{apart}");
        }
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("\0\0\0")]
    public void ALogWithEveryCellInQuotesMayBeCutAnywhereAndGoOn(string padding)
    {
        string log = string.Concat(Clean.Select(row => $"\"{row.Replace(",", "\",\"")}\"\n"));
        for (int cut = 1; cut < 28; cut++)
        {
            Assert.AreEqual(CleanLife, Replay(Written([log[..^cut] + padding])).Life, $"{cut}");
            Assert.HasCount(2, Replay(Written([log[..^cut] + padding + log])).Runs, $"{cut}");
        }
    }

    [TestMethod]
    public void ARowThatBeginsWithAHashIsReadIfItsTimeCanBeAndOtherwiseCounted()
    {
        Assert.AreEqual(CleanLife, Replay(Written([$"run,{Clean[0]}", .. Clean[1..].Select(row => $"#1,{row}")])).Life);
        Replay(Written([.. Clean[..5], $"#{Clean[5]}", .. Clean[6..]])).Notes.Says("line 6", "commented out");
    }

    [TestMethod]
    public void AWordForALostSampleCanBeNamed()
    {
        string log = Written([.. Clean[..101], Clean[101][..Clean[101].LastIndexOf(',')] + ",OPEN", .. Clean[102..]]);
        Refusal(log).Says("--missing");
        Assert.Contains("interpolated:egt", Replay($"{log} --missing open").Flags);
    }

    [TestMethod]
    public void ALoadHistoryMayEndInTextButNotHoldAny()
    {
        string ended = _scratch.Write("a.txt", "load\n0\n5\n1\n4\n0\nEND OF DATA\n");
        Assert.HasCount(2, Tool.Json("cycles", ended)["cycles"].AsArray());
        Tool.Refusal("cycles", _scratch.Write("b.txt", "load\n0\n5\nOVER\n4\n0\n")).Says("line 4");
    }

    private string Written(string[] lines) =>
        $"{_scratch.Write("log.csv", Encoding.UTF8.GetBytes(string.Join('\n', lines)))} {Starter}";
}
