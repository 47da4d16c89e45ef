#nullable enable
using System.Diagnostics;
using System.IO.Compression;
using Olmos.Input;
using Olmos.Input.Files;
using static Olmos.Tests.Input.Files.Packed;

namespace Olmos.Tests.Input.Files;

[TestClass]
public sealed class ContainerTests : IDisposable
{
    private const string Table = "time,load\n0,10\n1,250\n2,-30\n3,170\n";

    private static readonly byte[] Photo = [0xFF, 0xD8, 0xFF, 0xE0, 0, 16, 0x4A, 0x46, 0, 1, 1, 0, 0, 1, 2, 3];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void APlainFileIsReadWhereItIs()
    {
        string path = _scratch.Write("plain.zip", Table);
        using Stream stream = InputFile.OpenTable(path);
        Assert.AreEqual(path, ((FileStream)stream).Name);
    }

    [TestMethod]
    public void EveryMemberOfAGzipIsRead() =>
        Assert.AreEqual(Table + "4,5\n", Read(_scratch.Write("log.csv", [.. Gz(Bytes(Table)), .. Gz(Bytes("4,5\n"))])));

    [TestMethod]
    [DataRow(CompressionLevel.NoCompression)]
    [DataRow(CompressionLevel.Optimal)]
    public void AGzipThatIsCutInsideAMemberIsRefused(CompressionLevel level)
    {
        byte[] member = Gz(Bytes(string.Concat(Enumerable.Repeat(Table, 4))), level);
        byte[] two = [.. member, .. member];
        foreach (int length in Enumerable.Range(2, two.Length - 2).Except([member.Length]))
        {
            Refusal(_scratch.Write("cut.gz", two[..length])).Says("cut.gz", "cut short or damaged");
        }
    }

    [TestMethod]
    public void NoSpoiltByteOfAContainerChangesItsTableInSilence()
    {
        byte[] gzip = [.. Gz(Bytes(Table[..15])), .. Gz(Bytes(Table[15..]))];
        byte[] book = Xlsx(["<row><c><v>125</v></c></row><row><c><v>7</v></c></row>"]);
        foreach (
            (byte[] whole, string text) in new[]
            {
                (gzip, Table),
                (Zipped(("a", Bytes(Table))), Table),
                (book, "125\n7\n"),
            }
        )
        {
            // The first four bytes say what the file is.
            for (int i = 4; i < whole.Length; i++)
            {
                byte[] spoilt = [.. whole];
                spoilt[i] ^= 1;
                try
                {
                    Assert.AreEqual(text, Read(_scratch.Write($"spoilt{i}", spoilt)), $"byte {i}");
                }
                catch (InputException e)
                {
                    e.Message.Says($"spoilt{i}");
                }
            }
        }
    }

    [TestMethod]
    public void APathLeadsThroughZipsGzipsAndWorkbooks()
    {
        byte[] book = Xlsx(["<row><c><v>1</v></c></row>", "<row><c><v>2</v></c></row>"]);
        string card = _scratch.Write(
            "card.zip",
            Zipped((@"a\log.gz", Gz(Bytes(Table))), ("b/in.zip", Zipped(("x", book))))
        );
        Assert.AreEqual(Table, Read($"{card}/a/log.gz"));
        Assert.AreEqual("2\n", Read($"{card}/b/in.zip/x/S2"));
        Assert.AreEqual(card, InputPaths.OnDisk($"{card}/b/in.zip/x/S2"));
        Refusal(card).Says("2 files", $"'{card}/a/log.gz', '{card}/b/in.zip'");
        Refusal($"{card}/b").Says("2 sheets", $"'{card}/b/in.zip/x/S1'");
        Refusal($"{card}/c.csv").Says("no file 'c.csv'", "a/log.gz");
    }

    [TestMethod]
    public void AZipWithOneTableIsThatTable() =>
        Assert.AreEqual(
            Table,
            Read(_scratch.Write("z", Zipped(("p.jpg", Photo), ("log", Bytes(Table)), ("__MACOSX/log", Bytes("x")))))
        );

    [TestMethod]
    public void AMemberIsNeverTakenForAFileBesideItsZip()
    {
        _scratch.Write("log.csv", "other");
        string zip = _scratch.Write("z.zip", Zipped(("../log.csv", Bytes(Table))));
        Assert.AreEqual(Table, Read(InputPaths.Expand([zip]).Single().Path));
    }

    [TestMethod]
    public void AZipThatIsReplacedIsReadAgain()
    {
        string path = _scratch.Write("z.zip", Zipped(("a", Bytes("1"))));
        DateTime written = File.GetLastWriteTimeUtc(path);
        Assert.AreEqual("1", Read(path));
        File.SetLastWriteTimeUtc(_scratch.Write("z.zip", Zipped(("a", Bytes("2")))), written);
        Assert.AreEqual("2", Read(path));
    }

    [TestMethod]
    public void StreamsStayRightWhileOtherThreadsOpenMore()
    {
        string zip = _scratch.Write(
            "z",
            Zipped([.. Enumerable.Range(0, 100).Select(i => ($"{i}", Gz(Bytes($"n{i}"))))])
        );
        var streams = new Stream[300];
        Parallel.For(0, streams.Length, i => streams[i] = InputFile.OpenTable($"{zip}/{i / 3}"));
        for (int i = 0; i < streams.Length; i++)
        {
            using var reader = new StreamReader(streams[i]);
            Assert.AreEqual($"n{i / 3}", reader.ReadToEnd());
        }
    }

    [TestMethod]
    public void AnEncryptedOrDoubledMemberIsRefused()
    {
        byte[] zip = Zipped(("a", Bytes(Table)));
        zip[zip.AsSpan().IndexOf("PK\x01\x02"u8) + 8] |= 1;
        Refusal(_scratch.Write("locked", zip)).Says("locked/a", "encrypted");
        Refusal(_scratch.Write("twice", Zipped(("a", [49]), ("a", [50])))).Says("two files called 'a'");
    }

    [TestMethod]
    public void TheLimitsOfRatioNestingAndMembersHold()
    {
        byte[] mebibyte = Gz(new byte[1 << 20]);
        byte[] Bomb(int count) => [.. Enumerable.Repeat(mebibyte, count).SelectMany(bytes => bytes)];
        Refusal(_scratch.Write("bomb", Bomb(65))).Says("200 times");
        Refusal(_scratch.Write("two", Zipped(("a", Bomb(40)), ("b", Bomb(40)))) + "/a").Says("200 times");

        byte[] four = Gz(Gz(Gz(Gz(Bytes(Table)))));
        Assert.AreEqual(Table, Read(_scratch.Write("four", four)));
        Refusal(_scratch.Write("five", Zipped(("a", four)))).Says("nested deeper");

        byte[] many = Zipped([.. Enumerable.Range(0, 20_001).Select(i => ($"{i}", Array.Empty<byte>()))]);
        Refusal(_scratch.Write("many", many)).Says("20,000 members");
    }

    [TestMethod]
    public void OnlyWhatCannotHoldATableMayBeSkipped()
    {
        byte[] word = Zipped(("[Content_Types].xml", []), ("word/document.xml", Bytes("<a/>")));
        foreach (byte[] bytes in new[] { Photo, Gz(Photo), Zipped(("p", Photo)), word })
        {
            Assert.ThrowsExactly<NotATableException>(() => Read(_scratch.Write("other", bytes)));
        }

        byte[] ods = Zipped(("mimetype", Bytes("application/vnd.oasis.opendocument.spreadsheet")), ("content.xml", []));
        Refusal(_scratch.Write("a", ods)).Says(".ods");
        Refusal(_scratch.Write("b", [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C, 0, 4])).Says("7z");
        Refusal(_scratch.Write("c", Gz([.. new byte[257], .. "ustar\0"u8, .. new byte[249]]))).Says("tar archive");
    }

    [TestMethod]
    [DataRow(Table, 0, "")]
    [DataRow(Table, 0xFF, "")]
    [DataRow(Table, 0, Table)]
    [DataRow("", 0, "")]
    [DataRow("", 0xFF, "")]
    public void PaddedTextIsText(string before, int pad, string after)
    {
        byte[] bytes = [.. Bytes(before), .. Enumerable.Repeat((byte)pad, 500), .. Bytes(after)];
        using Stream stream = InputFile.OpenTable(_scratch.Write("log", bytes));
        using TextReader text = InputFile.Text(stream, "log");
        Assert.AreEqual(before + new string((char)pad, 500) + after, text.ReadToEnd());
    }

    [TestMethod]
    public void AFolderBecomesItsTablesInNaturalOrder()
    {
        Directory.CreateDirectory(_scratch["card/.Trashes"]);
        Directory.CreateDirectory(_scratch["card/log3"]);
        foreach (string name in "log10 Log9 log2 .hidden ._log2 .DS_Store .Trashes/old log3/a".Split(' '))
        {
            _scratch.Write($"card/{name}", Table);
        }

        byte[] book = Xlsx(["", "<row><c><v>1</v></c></row>"]);
        _scratch.Write("card/z", Gz(Zipped(("11", book), ("2", Photo), ("folder/", []))));
        string card = _scratch["card"];
        string named = _scratch.Write("named.gz", Gz(Bytes(Table)));
        FoundPath[] expected =
        [
            new(named, true),
            new("absent", true),
            .. ".hidden log2 log3/a Log9 log10 z/2 z/11/S2"
                .Split(' ')
                .Select(name => new FoundPath($"{card}/{name}", false)),
        ];
        CollectionAssert.AreEqual(
            expected.Select(Slashed).ToList(),
            InputPaths.Expand([named, "absent", card]).Select(Slashed).ToList()
        );

        static FoundPath Slashed(FoundPath found) => found with { Path = found.Path.Replace('\\', '/') };
    }

    [TestMethod]
    public void AnEmptyFolderOrArchiveIsRefused()
    {
        string folder = Directory.CreateDirectory(_scratch["card"]).FullName;
        foreach (string path in new[] { folder, _scratch.Write("z", Zipped()), _scratch.Write("x", Xlsx([""])) })
        {
            Assert.ThrowsExactly<InputException>(() => InputPaths.Expand([path])).Message.Says(path);
        }
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void AWalkPassesOverLoopsPipesAndDevices()
    {
        string card = Directory.CreateDirectory(_scratch["card"]).FullName;
        Directory.CreateSymbolicLink($"{card}/again", ".");
        File.CreateSymbolicLink($"{card}/device", "/dev/null");
        MakePipe($"{card}/pipe");
        string empty = _scratch.Write("card/empty.csv", "");
        Assert.AreEqual(empty, InputPaths.Expand([card]).Single().Path);
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public async Task APipeCanBeOpenedAgain()
    {
        string pipe = MakePipe(_scratch["pipe"]);
        Task writer = Task.Run(() =>
        {
            using var stream = new FileStream(pipe, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            stream.Write(Zipped(("a", Bytes(Table))));
        });
        string member = InputPaths.Expand([pipe]).Single().Path;
        await writer;
        File.Delete(pipe);
        _scratch.Write("pipe", "what a second opening would find");
        Assert.AreEqual(Table, Read(member));
        Assert.AreEqual(Table, Read(pipe));
    }

    [TestMethod]
    public void ADashIsStandardInput()
    {
        string expected = Tool.Ok("cycles", _scratch.Write("-", Table), "--column", "load");
        using Process process = Tool.Start(["cycles", "-", "--column", "load"], Repo.Path("docs"));
        process.StandardInput.BaseStream.Write(Gz(Bytes(Table)));
        process.StandardInput.Close();
        Assert.AreEqual(expected.Replace(_scratch["-"], "-"), process.StandardOutput.ReadToEnd());
    }

    private static string MakePipe(string path)
    {
        using var process = Process.Start("mkfifo", [path]);
        process.WaitForExit();
        Assert.AreEqual(0, process.ExitCode);
        return path;
    }
}
