using System;
using Olmos.Core.Encoding;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>
/// The envelope of every file but the tables: "OR", kind, format version, sequence number, payload, CRC-32.
/// </summary>
internal sealed class Record
{
    public const int FormatVersion = 1;

    public readonly int Version;
    public readonly int Sequence;
    public readonly byte[] Bytes;

    private const int Magic = 0x524F;
    private const int HeaderBytes = 12;
    private const int MaxBytes = 1 << 18;
    private const int ReadAttempts = 3;
    private const int CompareBytes = 1024;

    private Record(int version, int sequence, byte[] bytes)
    {
        Version = version;
        Sequence = sequence;
        Bytes = bytes;
    }

    public ByteReader Payload() => new(Bytes, HeaderBytes, Bytes.Length - HeaderBytes - 4);

    public static Record Seal(RecordKind kind, int sequence, byte[] payload)
    {
        var bytes = new ByteWriter(HeaderBytes + payload.Length + 4);
        bytes.UInt16(Magic);
        bytes.Byte((int)kind);
        bytes.Byte(FormatVersion);
        bytes.Int32(sequence);
        bytes.Int32(payload.Length);
        bytes.Bytes(payload);
        bytes.Checksum();
        return new Record(FormatVersion, sequence, bytes.ToArray());
    }

    /// <summary>Null unless the bytes are a whole, undamaged record of this kind.</summary>
    public static Record? Open(RecordKind kind, byte[]? bytes)
    {
        if (bytes == null || bytes.Length < HeaderBytes + 4)
        {
            return null;
        }

        var header = new ByteReader(bytes, 0, HeaderBytes);
        bool isKind = header.UInt16() == Magic && header.Byte() == (int)kind;
        int version = header.Byte();
        int sequence = header.Int32();
        return isKind && header.Int32() == bytes.Length - HeaderBytes - 4 && Crc32.IsIntact(bytes, bytes.Length)
            ? new Record(version, sequence, bytes)
            : null;
    }

    /// <summary>Reads more than once, so that a passing read error is not taken for a lost file.</summary>
    public static Record? Load(IFlash flash, string name, RecordKind kind)
    {
        for (int attempt = 0; attempt < ReadAttempts; attempt++)
        {
            try
            {
                int length = flash.Length(name);
                if (length > 0 && length <= MaxBytes && Open(kind, flash.Read(name, 0, length)) is Record record)
                {
                    return record;
                }
            }
            catch (Exception)
            {
                // The file system throws no narrower type. The next attempt decides.
            }
        }

        return null;
    }

    /// <summary>Writes a file, reads it back, and says whether flash now holds exactly these bytes.</summary>
    public static bool WriteVerified(IFlash flash, string name, byte[] bytes)
    {
        try
        {
            flash.Write(name, bytes);
            bool isSame = flash.Length(name) == bytes.Length;
            for (int offset = 0; isSame && offset < bytes.Length; offset += CompareBytes)
            {
                byte[] back = flash.Read(
                    name,
                    offset,
                    bytes.Length - offset < CompareBytes ? bytes.Length - offset : CompareBytes
                );
                for (int i = 0, at = offset; isSame && i < back.Length; i++, at++)
                {
                    isSame = back[i] == bytes[at];
                }
            }

            return isSame;
        }
        catch (Exception)
        {
            return false;
        }
    }

    /// <summary>For files that only take up room: one that stays does no harm.</summary>
    public static void Discard(IFlash flash, string name)
    {
        try
        {
            if (flash.Length(name) >= 0)
            {
                flash.Delete(name);
            }
        }
        catch (Exception)
        {
            // Its next write replaces it.
        }
    }
}
