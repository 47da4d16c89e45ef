using System.Text;
using Olmos.Firmware.Store;
using Olmos.Flights.Runs;
using Olmos.Input.Files;
using Olmos.Units.Downloads;

namespace Olmos.Tests.Input.Files;

[TestClass]
public sealed class JsonLimitTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Download _small = Download.Read(Repo.Path("examples/reliability/download.json"));

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("[", "0,", 3_000_000, "0]", "more than 3,000,000 values")]
    [DataRow("", "[", 100, "", "nested more than 32 deep")]
    [DataRow("[\"", "a", 1_048_577, "\"]", "more than 1,048,576 bytes")]
    [DataRow("", "                ", 4_194_305, "", "over the limit of 67,108,864")]
    public void AFileBeyondALimitIsRefusedByEveryReader(string start, string item, int times, string end, string limit)
    {
        string path = _scratch.Write("big.json", start + string.Concat(Enumerable.Repeat(item, times)) + end);
        Tool.Refusal("fleet", "import", _scratch["fleet.db"], path).Says("big.json", limit);
        Tool.Refusal("reliability", "accounts", path).Says("big.json", limit);
        Tool.Refusal("bench", "check", path, Repo.Path("examples/reliability/download.json")).Says("big.json", limit);
        Assert.ThrowsExactly<Olmos.Input.InputException>(() => PartCard.Read(path)).Message.Says("big.json", limit);
    }

    [TestMethod]
    public void ADownloadWithMoreThanAUnitCanHoldIsRefused()
    {
        string Refusal(Download download) => Tool.Refusal("reliability", "accounts", Save(download));
        Refusal(_small with { Parts = [.. Enumerable.Repeat(_small.Parts[0], 10_001)] })
            .Says("download.json", "10,000 accounts");
        Refusal(_small with { Runs = [_small.Runs[0] with { Flags = [.. Enumerable.Repeat("gap", 10_001)] }] })
            .Says("download.json", "10,000 flags");
    }

    [TestMethod]
    public void FullLogsOfTheLargestModelWithTheLongestNamesAreImportedInTheCap()
    {
        const int Runs = RingLog.RunSegments * RingLog.RunsPerSegment + AccountBook.MostUnloggedRuns;
        const int Actions = RingLog.ActionSegments * RingLog.ActionsPerSegment;
        static string Name(int number) => $"{number}".PadRight(48, '盤');
        string[] names = [.. Enumerable.Range(0, 256).Select(Name)];
        var part = new PartReport(Name(0), Name(1), names.ToDictionary(n => n, _ => _small.Parts[0].Accounts["bore"]));
        var booked = new AreaReport(Regime.Initiation, 1 / 3.0, part.Part, Serial: part.Serial);
        RunReport run = _small.Runs[0] with { Areas = names.ToDictionary(name => name, _ => booked) };
        string path = Save(
            _small with
            {
                RunCount = Runs,
                ActionCount = Actions,
                Parts = [part],
                Runs = [.. Enumerable.Range(1, Runs).Select(number => run with { Number = number })],
                Actions =
                [
                    .. Enumerable
                        .Range(1, Actions)
                        .Select(i => new ActionReport(i, ActionKind.FitPart, $"{i}", 0, _small.Engine, Part: part)),
                ],
            }
        );
        Assert.IsGreaterThan(48 << 20, new FileInfo(path).Length);
        Capped.Ok(512, "fleet", "import", _scratch["fleet.db"], path).Says($"{Runs}");
    }

    [TestMethod]
    public void ADownloadSavedAsUtf16IsRead()
    {
        string text = JsonFile.ToText(_small with { Engine = "É-1" });
        string path = _scratch.Write("wide.json", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text)]);
        Assert.AreEqual("É-1", Download.Read(path).Engine);
    }

    [TestMethod]
    public void JsonWrittenInPiecesIsTheSameText()
    {
        object document = new { Names = Enumerable.Range(0, 9000).Select(i => new string('盤', i % 7)), Last = 1.5 };
        using var pieces = new StringWriter();
        JsonFile.Write(pieces, document);
        Assert.AreEqual(JsonFile.ToText(document), pieces.ToString());
    }

    private string Save(Download download) => _scratch.Write("download.json", JsonFile.ToText(download));
}
