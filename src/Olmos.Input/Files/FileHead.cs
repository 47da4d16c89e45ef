using System.Text;

namespace Olmos.Input.Files;

/// <summary>Tells from a file's first bytes what it is.</summary>
internal sealed class FileHead
{
    private const int SniffedBytes = 4096;

    // Control characters are one byte in nine of random data.
    private const int TextBytesPerOddByte = 20;

    private readonly byte[] _bytes;

    /// <summary>Reads from where the stream stands.</summary>
    public FileHead(Stream stream)
    {
        byte[] head = new byte[SniffedBytes];
        _bytes = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    public bool IsEmpty => _bytes.Length == 0;

    public FileKind Kind =>
        _bytes switch
        {
            [0x1F, 0x8B, ..] => FileKind.Gzip,
            [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] or [0x50, 0x4B, 7, 8, ..] => FileKind.Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] or [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..] => FileKind.Xls,
            _ when OtherArchive is not null => FileKind.OtherArchive,
            _ when Has("%PDF-"u8) => FileKind.Binary,
            _ => WideOrMarked is null && IsBinary() ? FileKind.Binary : FileKind.Text,
        };

    /// <summary>For text. A reader must still follow a byte-order mark.</summary>
    public Encoding Encoding => WideOrMarked ?? Windows1252Fallback.Utf8;

    private Encoding? WideOrMarked =>
        _bytes switch
        {
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..] or [0, 0, 0xFE, 0xFF, ..] => Encoding.UTF8,
            [>= 9, 0, >= 9, 0, ..] => Encoding.Unicode,
            [0, >= 9, 0, >= 9, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private string? OtherArchive =>
        _bytes switch
        {
            [0x37, 0x7A, 0xBC, 0xAF, ..] => "7z",
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => "xz",
            [0x5D, 0, 0, ..] => "lzma",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
            [0x04, 0x22, 0x4D, 0x18, ..] => "lz4",
            [0x1F, 0x9D, ..] => "compress (.Z)",
            _ when Has("Rar!\x1A"u8) => "rar",
            _ when Has("MSCF\0"u8) => "cab",
            _ when Has("BZh"u8) && Has("1AY&SY"u8, at: 4) => "bzip2",
            _ when Has("ustar\0"u8, at: 257) || Has("ustar  \0"u8, at: 257) => "tar",
            _ => null,
        };

    /// <summary>The head of a stream that can be rewound, and then is.</summary>
    public static FileHead Of(Stream stream)
    {
        stream.Position = 0;
        var head = new FileHead(stream);
        stream.Position = 0;
        return head;
    }

    public void DemandText(string path)
    {
        FileKind kind = Kind;
        if (kind != FileKind.Text)
        {
            throw kind switch
            {
                FileKind.Binary => new NotATableException(path, "this is not a text file"),
                FileKind.OtherArchive => new Place(path).Error(
                    $"this is a {OtherArchive} archive, which cannot be read; unpack it, or pack it as zip"
                ),
                _ => new Place(path).Error("this is a spreadsheet or an archive; save it as CSV or plain text"),
            };
        }
    }

    private bool Has(ReadOnlySpan<byte> mark, int at = 0) => _bytes.Length > at && _bytes.AsSpan(at).StartsWith(mark);

    // A loss of power leaves a run of NUL or 0xFF in a log. Taken for binary, that log would be skipped.
    private bool IsBinary()
    {
        ReadOnlySpan<byte> head = _bytes.AsSpan().TrimEnd([(byte)0, (byte)0xFF]);
        int odd = 0;
        int plain = 0;
        for (int i = 0; i < head.Length; i++)
        {
            bool startsRun = head[i] == 0 && (i == 0 || head[i - 1] != 0);
            odd += startsRun || head[i] is (> 0 and < 9) or (> 13 and < 32 and not (0x1A or 0x1B)) ? 1 : 0;
            plain += head[i] is 0 or 0xFF ? 0 : 1;
        }

        return _bytes.AsSpan().Contains((byte)0) && odd > 1 && odd * TextBytesPerOddByte > plain;
    }
}
