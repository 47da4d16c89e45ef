using System.Text;

namespace Olmos.Input.Files;

/// <summary>Opens users' files, as UTF-8, UTF-16, UTF-32 or Windows-1252 where they are text.</summary>
internal static class InputFile
{
    private const int BufferBytes = 64 * 1024;

    /// <summary>
    /// The text of a table, in a stream that can be rewound, whether it is plain, gzipped, in a zip
    /// (card.zip/logs/1.csv) or a sheet (book.xlsx/Sheet2).
    /// </summary>
    /// <exception cref="NotATableException">The file is sound, but is no text and holds none.</exception>
    public static Stream OpenTable(string path)
    {
        (string file, string inside) = InnerPath.Of(path);
        Stream stream = Open(file);
        try
        {
            if (inside.Length == 0 && Head(stream, file).Kind == FileKind.Text)
            {
                return stream;
            }
        }
        catch
        {
            stream.Dispose();
            throw;
        }

        // The stream is now theirs, and they may keep it even where they refuse it.
        return Containers.Open(stream, file, inside);
    }

    /// <summary>
    /// A file's own bytes, in a stream that can be rewound. A pipe, or standard input as "-", is first copied to a
    /// temporary file.
    /// </summary>
    public static Stream Open(string path)
    {
        var place = new Place(path);
        if (path != Pipes.StandardInput && Directory.Exists(path))
        {
            throw place.Error("this is a folder, not a file");
        }

        try
        {
            // A zip stays open after its use, and that must not keep the user from deleting it.
            const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
            return Pipes.Open(path, () =>
                path == Pipes.StandardInput
                    ? Console.OpenStandardInput()
                    : new FileStream(path, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0)
            );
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
        FileHead head = Head(stream, path);
        head.DemandText(path);
        Encoding encoding = head.Encoding;
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, BufferBytes, leaveOpen: true);
    }

    // A device has no length, but gives bytes without end.
    private static FileHead Head(Stream stream, string path) =>
        FileHead.Of(stream) is var head && (head.IsEmpty || stream.Length > 0)
            ? head
            : throw new NotATableException(path, "this is a device, not a text file");
}
