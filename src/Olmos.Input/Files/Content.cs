using System.IO.Compression;

namespace Olmos.Input.Files;

/// <summary>What a file turns out to be, once any gzip is taken off: a container, or else bytes.</summary>
internal sealed class Content : IDisposable
{
    private Content(FileView bytes) => Bytes = bytes;

    private Content(IContainer container) => Container = container;

    public FileView? Bytes { get; }

    public IContainer? Container { get; }

    public static Content Of(FileView bytes, string path, Allowance allowance)
    {
        switch (FileHead.Of(bytes).Kind)
        {
            case FileKind.Gzip:
                Allowance inside = allowance.Inside(path);
                using (FileView unpacked = Gzip.Unpack(bytes, path, inside))
                {
                    return Of(unpacked, path, inside);
                }

            case FileKind.Zip:
                return new Content(ZipOrWorkbook(bytes, path, allowance.Inside(path)));
            case FileKind.Xls:
                return new Content(Workbook.FromXls(bytes, path, allowance.Inside(path)));
            default:
                return new Content(bytes.Share());
        }
    }

    /// <summary>
    /// The kind of a file, or of what is inside its gzip, from the first bytes alone. A damaged file is given as text,
    /// so that it is opened and its fault reported.
    /// </summary>
    public static FileKind Glance(Func<Stream> open)
    {
        try
        {
            using (Stream outer = open())
            {
                if (new FileHead(outer).Kind is not FileKind.Gzip and FileKind kind)
                {
                    return kind;
                }
            }

            using var inner = new GZipStream(open(), CompressionMode.Decompress);
            return new FileHead(inner).Kind;
        }
        catch (InvalidDataException)
        {
            return FileKind.Text;
        }
    }

    public void Dispose()
    {
        Bytes?.Dispose();
        Container?.Dispose();
    }

    private static IContainer ZipOrWorkbook(FileView bytes, string path, Allowance allowance)
    {
        var zip = new Zip(bytes, path, allowance);
        bool isOffice = zip.Holds("[Content_Types].xml") || zip.Holds("xl/workbook.xml");
        bool isOpenDocument = zip.Holds("mimetype") && zip.Holds("content.xml");
        if (!isOffice && !isOpenDocument)
        {
            return zip;
        }

        using (zip)
        {
            if (isOpenDocument ? IsSpreadsheet(zip) : zip.Holds("xl/workbook.bin"))
            {
                throw new Place(path).Error(
                    $"this is an {(isOpenDocument ? ".ods" : ".xlsb")} workbook, which cannot be read; "
                        + "save it as .xlsx or CSV"
                );
            }

            return isOpenDocument || zip.Holds("word/document.xml") || zip.Holds("ppt/presentation.xml")
                ? throw new NotATableException(path, "this is a document, but not a workbook")
                : Workbook.FromXlsx(bytes, zip, path, allowance);
        }
    }

    private static bool IsSpreadsheet(Zip zip)
    {
        using FileView type = zip.Extract("mimetype").Bytes;
        byte[] head = new byte[100];
        type.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return head.AsSpan().IndexOf("spreadsheet"u8) >= 0;
    }
}
