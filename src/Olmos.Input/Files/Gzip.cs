using System.IO.Compression;

namespace Olmos.Input.Files;

/// <summary>
/// Unpacks gzip. .NET checks each member's CRC, but stops without a word where a file is cut short or a member's
/// header is damaged. So one more member is put after the file, and it must come out last.
/// </summary>
internal static class Gzip
{
    // Repeated, so that it is not found in its own packed form, which a cut block might copy out.
    private static readonly byte[] EndMark =
    [
        .. Enumerable.Repeat(Guid.NewGuid().ToByteArray(), 16).SelectMany(bytes => bytes),
    ];

    private static readonly byte[] PackedEndMark = Pack(EndMark);

    public static FileView Unpack(Stream packed, string path, Allowance allowance) => TemporaryFile.Fill(path, file =>
        {
            long total = -EndMark.Length;
            using var gzip = new GZipStream(new WithEndMark(packed), CompressionMode.Decompress);
            try
            {
                new WatchedStream(gzip, count => allowance.CheckFile(total += count, path)).CopyTo(file);
            }
            catch (InvalidDataException)
            {
                throw Damaged(path);
            }

            byte[] end = new byte[EndMark.Length];
            file.Position = Math.Max(total, 0);
            file.ReadAtLeast(end, end.Length, throwOnEndOfStream: false);
            file.SetLength(end.AsSpan().SequenceEqual(EndMark) ? total : throw Damaged(path));
        });

    private static InputException Damaged(string path) =>
        new Place(path).Error("the gzip file is cut short or damaged; copy it again");

    private static byte[] Pack(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private sealed class WithEndMark(Stream packed) : ReadOnlyStream
    {
        public override long Length { get; } = packed.Length + PackedEndMark.Length;

        public override long Position { get; set; }

        public override int Read(Span<byte> buffer)
        {
            int count;
            if (Position < packed.Length)
            {
                packed.Position = Position;
                count = packed.Read(buffer);
            }
            else
            {
                count = (int)Math.Min(buffer.Length, Length - Position);
                PackedEndMark.AsSpan((int)(Position - packed.Length), count).CopyTo(buffer);
            }

            Position += count;
            return count;
        }
    }
}
