using System.Text;

namespace Olmos.Input.Files;

/// <summary>Opens users' files, as UTF-8, UTF-16, UTF-32 or Windows-1252 where they are text.</summary>
internal static class InputFile
{
    private const int SniffedBytes = 4096;
    private const int BufferBytes = 64 * 1024;

    /// <summary>A stream that can be rewound. A pipe is first copied to a temporary file.</summary>
    public static Stream Open(string path)
    {
        var place = new Place(path);
        if (Directory.Exists(path))
        {
            throw place.Error("this is a folder, not a file");
        }

        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return stream.CanSeek ? stream : Spool(stream);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw place.Error("no such file");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw place.Error($"cannot be read: {e.Message}");
        }
    }

    public static byte[] ReadBytes(string path, int maxBytes)
    {
        using Stream stream = Open(path);
        if (stream.Length > maxBytes)
        {
            throw new Place(path).Error($"the file has {stream.Length:N0} bytes, over the limit of {maxBytes:N0}");
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static string Decode(byte[] bytes, string path)
    {
        using var stream = new MemoryStream(bytes);
        using TextReader reader = Text(stream, path);
        return reader.ReadToEnd();
    }

    /// <summary>Reads a stream as text from its start. Disposing of the reader leaves the stream open.</summary>
    public static TextReader Text(Stream stream, string path)
    {
        byte[] head = new byte[SniffedBytes];
        stream.Position = 0;
        int length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        Encoding encoding = Detect(head.AsSpan(0, length), new Place(path));
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, BufferBytes, leaveOpen: true);
    }

    private static FileStream Spool(Stream pipe)
    {
        using (pipe)
        {
            var copy = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                0,
                FileOptions.DeleteOnClose
            );
            pipe.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }

    private static Encoding Detect(ReadOnlySpan<byte> head, Place place)
    {
        if (head is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0xEF, 0xBB, 0xBF, ..] or [0, 0, 0xFE, 0xFF, ..])
        {
            return Encoding.UTF8; // The reader follows the byte-order mark.
        }

        if (head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw place.Error("this is a spreadsheet or an archive; save it as CSV or plain text");
        }

        if (head is [not 0, 0, not 0, 0, ..])
        {
            return Encoding.Unicode;
        }

        if (head is [0, not 0, 0, not 0, ..])
        {
            return Encoding.BigEndianUnicode;
        }

        return head.Contains((byte)0) ? throw place.Error("this is not a text file") : Windows1252Fallback.Utf8;
    }
}
