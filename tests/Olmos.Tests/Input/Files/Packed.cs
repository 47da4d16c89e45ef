#nullable enable
using System.IO.Compression;
using System.Text;
using Olmos.Input;
using Olmos.Input.Files;

namespace Olmos.Tests.Input.Files;

/// <summary>Makes containers, and reads them back.</summary>
internal static class Packed
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Gz(byte[] bytes, CompressionLevel level = CompressionLevel.Optimal)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>The members are stored as they are, so that a test can find and spoil their bytes.</summary>
    public static byte[] Zipped(params (string Name, byte[] Bytes)[] members)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in members)
            {
                using Stream member = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                member.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>Sheets are called S1, S2 and so on. Style 1 is a date, 2 a duration and 3 a time of day.</summary>
    public static byte[] Xlsx(string[] sheets, string strings = "", string settings = "")
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Link(string type, string name) =>
            $"<Relationship Id='{name}' Type='{Types}/{type}' Target='{name}.xml'/>";
        int[] numbers = [.. Enumerable.Range(1, sheets.Length)];
        string list = string.Concat(numbers.Select(n => $"<sheet name='S{n}' sheetId='{n}' r:id='s{n}'/>"));
        string links = string.Concat(numbers.Select(n => Link("worksheet", $"s{n}")));
        string styles = "<xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='46'/><xf numFmtId='21'/>";
        (string Name, string Xml)[] parts =
        [
            ("workbook.xml", $"<workbook {Main} xmlns:r='{Types}'><sheets>{list}</sheets>{settings}</workbook>"),
            (
                "_rels/workbook.xml.rels",
                $"<Relationships>{links}{Link("styles", "styles")}{Link("sharedStrings", "sst")}</Relationships>"
            ),
            ("styles.xml", $"<styleSheet {Main}><cellXfs>{styles}</cellXfs></styleSheet>"),
            ("sst.xml", $"<sst {Main}>{strings}</sst>"),
            .. numbers.Select(n =>
                ($"s{n}.xml", $"<worksheet {Main}><sheetData>{sheets[n - 1]}</sheetData></worksheet>")
            ),
        ];
        return Zipped([.. parts.Select(part => ($"xl/{part.Name}", Bytes(part.Xml)))]);
    }

    public static string Read(string path)
    {
        using var reader = new StreamReader(InputFile.OpenTable(path));
        return reader.ReadToEnd();
    }

    /// <summary>The message of a refusal that a batch may not skip.</summary>
    public static string Refusal(string path) => Assert.ThrowsExactly<InputException>(() => Read(path)).Message;
}
