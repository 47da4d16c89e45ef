using System.Buffers.Binary;

namespace Olmos.Input.Files;

/// <summary>Looks at an .xls before ExcelDataReader does, which trusts the counts in its header.</summary>
internal static class XlsCheck
{
    private const long MaxBytes = 32 * Allowance.MiB;
    private const int HeaderBytes = 512;

    // The places of fields in a compound file's header, and the size of an entry of its directory.
    private const int SectorShiftAt = 30;
    private const int MasterSectorsAt = 72;
    private const int EntryBytes = 128;

    public static void Run(Stream bytes, string path)
    {
        var place = new Place(path);
        if (bytes.Length > MaxBytes)
        {
            throw place.Error($"an .xls may have {MaxBytes / Allowance.MiB} MiB at most; save the sheet as CSV");
        }

        byte[] header = new byte[HeaderBytes];
        bytes.Position = 0;
        bytes.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        bool isCompound = header[0] == 0xD0;
        if (!(isCompound ? HasSoundCounts(header, bytes.Length) : EndsWithEndRecord(bytes)))
        {
            throw place.Error("the workbook is cut short or damaged; copy it again");
        }

        if (isCompound && IsOtherDocument(bytes))
        {
            throw new NotATableException(path, "this is a document, but not a workbook");
        }

        bytes.Position = 0;
    }

    // A master sector lists 127 sectors or more of the allocation table, and each of those 128 sectors or more.
    private static bool HasSoundCounts(ReadOnlySpan<byte> header, long length) =>
        BinaryPrimitives.ReadUInt16LittleEndian(header[SectorShiftAt..]) is 9 or 12
        && BinaryPrimitives.ReadUInt32LittleEndian(header[MasterSectorsAt..]) <= 1 + length / (127 * 128 * 512);

    // Instruments write bare records, as Excel did up to version 4.
    private static bool EndsWithEndRecord(Stream bytes)
    {
        byte[] end = new byte[4];
        bytes.Seek(-end.Length, SeekOrigin.End);
        bytes.ReadExactly(end);
        return end is [0x0A, 0, 0, 0];
    }

    // Only a document that says what it is may be skipped: one without a workbook might be a damaged workbook.
    private static bool IsOtherDocument(Stream bytes)
    {
        string[] others = ["WordDocument\0", "PowerPoint Document\0", "VisioDocument\0", "__properties_version1.0\0"];
        string[] workbooks = ["Workbook\0", "Book\0"];
        byte[] entry = new byte[EntryBytes];
        bool isOther = false;
        bytes.Position = 0;
        var buffered = new BufferedStream(bytes, 64 * 1024);
        while (buffered.ReadAtLeast(entry, EntryBytes, throwOnEndOfStream: false) == EntryBytes)
        {
            string name = System.Text.Encoding.Unicode.GetString(entry, 0, EntryBytes / 2);
            if (workbooks.Any(known => name.StartsWith(known, StringComparison.OrdinalIgnoreCase)))
            {
                return false;
            }

            isOther |= others.Any(known => name.StartsWith(known, StringComparison.Ordinal));
        }

        return isOther;
    }
}
