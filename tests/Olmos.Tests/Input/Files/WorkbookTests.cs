#nullable enable
using Olmos.Input.Files;
using static Olmos.Tests.Input.Files.Packed;

namespace Olmos.Tests.Input.Files;

[TestClass]
public sealed class WorkbookTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("openpyxl.xlsx")]
    [DataRow("xlsxwriter-1904.xlsx")]
    [DataRow("xlwt.xls")]
    public void ASheetIsItsCellsWhicheverLibraryWroteIt(string name)
    {
        string[] lines =
        [
            "'stamp'|'day'|'clock'|'elapsed'|'x'|'n1'|'a ''note'' in two lines'",
            "",
            "2026-03-04 23:59:59.250|2026-03-04|23:59:59.000|36:00:00.000|1.2340|57%|'a b'",
            "2026-03-05 00:00:00.000|2026-03-05|0:00:00.000|0:00:01.000|0.333333333333333|100.5%|",
            "",
        ];
        string expected = string.Join('\n', lines).Replace('|', '\t').Replace('\'', '"');

        // xlwt stores no fraction of a second.
        Assert.AreEqual(name == "xlwt.xls" ? expected.Replace("59.250", "59.000") : expected, Read(Sample(name)));
        Assert.AreEqual(new FoundPath($"{Sample(name)}/Log", false), InputPaths.Expand([Sample(name)]).Single());
    }

    [TestMethod]
    [DataRow("<c><v>0.30000000000000004</v></c>", "0.30000000000000004")]
    [DataRow("<c t='e'><v>#DIV/0!</v></c>", "NaN")]
    [DataRow("<c r='C1'><v>1</v></c><c r='F1' t='str'><v> </v></c>", "\t\t1")]
    [DataRow("<c s='1'><v>46085.5</v></c>", "2026-03-04 12:00:00.000")]
    [DataRow("<c s='3'><v>46085.499999999</v></c>", "2026-03-04 12:00:00.000")]
    [DataRow("<c s='3'><v>1.25</v></c>", "30:00:00.000")]
    [DataRow("<c s='3'><v>-0.25</v></c>", "-6:00:00.000")]
    [DataRow("<c s='2'><v>-0.25</v></c>", "-6:00:00.000")]
    [DataRow("<c s='1' t='str'><v>03/04/2026</v></c>", "\"03/04/2026\"")]
    [DataRow("<c s='2' t='str'><v>25:00:00</v></c>", "\"25:00:00\"")]
    [DataRow("<c s='3' t='str'><v>12:30:00</v></c>", "\"12:30:00\"")]
    public void ACellKeepsItsMeaning(string cells, string expected)
    {
        string book = _scratch.Write("book", Xlsx(["<row><c><v>9</v></c></row>", $"<row r='2'>{cells}</row>"]));
        Assert.AreEqual($"\n{expected}\n", Read($"{book}/S2"));
    }

    [TestMethod]
    public void FormulasThatWereNeverCalculatedAreRefused()
    {
        string Book(string result) =>
            _scratch.Write(
                "book",
                Xlsx([$"<row><c><f>1+1</f><v>{result}</v></c></row>"], settings: "<calcPr fullCalcOnLoad='1'/>")
            );
        Refusal(Book("0")).Says("never been calculated");
        Refusal(Book("")).Says("never been calculated");
        Assert.AreEqual("2\n", Read(Book("2")));
    }

    [TestMethod]
    public void ASheetWhosePartIsLostIsNotTakenForEmpty()
    {
        byte[] book = Xlsx(["<row><c><v>1</v></c></row>", "<row><c><v>2</v></c></row>"]);
        book[book.AsSpan().LastIndexOf("s2.xml"u8) + 3] ^= 1;
        Refusal(_scratch.Write("book", book)).Says("sheets is missing");
    }

    [TestMethod]
    public void AnXlsThatIsCutShortIsRefused()
    {
        byte[] whole = File.ReadAllBytes(Sample("xlwt.xls"));
        for (int length = 100; length < whole.Length; length += 103)
        {
            Refusal(_scratch.Write("cut.xls", whole[..length])).Says("cut.xls", "damaged");
        }
    }

    [TestMethod]
    public void TheLimitsOfAWorkbookHold()
    {
        string Refused(string rows, string strings = "") => Refusal(_scratch.Write("book", Xlsx([rows], strings)));
        Refused("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>").Says("book/S1", "row 1,048,576", "16,384");
        Refused($"<row><c t='str'><v>{new string('a', 2 << 20)}</v></c></row>").Says("a row", "1 MiB");
        Refused("", $"<si><t>{new string('a', 2 << 20)}</t></si>").Says("a text", "1 MiB");
        Refused("", new string(' ', 33 << 20)).Says("shared strings", "32 MiB");

        string repeats = string.Concat(Enumerable.Repeat("<row><c t='s'><v>0</v></c></row>", 3000));
        Refused(repeats, $"<si><t>{new string('a', 30_000)}</t></si>").Says("200 times");
        Refusal(_scratch.Write("big.xls", [0xD0, 0xCF, 0x11, 0xE0, .. new byte[32 << 20]])).Says("32 MiB");
    }

    private static string Sample(string name) => Repo.Path($"tests/Olmos.Tests/Input/Files/samples/{name}");
}
