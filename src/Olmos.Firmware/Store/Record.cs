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

    public static Record? Load(IFlash flash, string name, RecordKind kind) => Load(flash, name, kind, out _);

    /// <summary>Reads more than once, so that a passing read error is not taken for a lost file.</summary>
    public static Record? Load(IFlash flash, string name, RecordKind kind, out FileState state)
    {
        state = FileState.Absent;
        for (int attempt = 0; attempt < ReadAttempts; attempt++)
        {
            try
            {
                int length = flash.Length(name);
                if (length > 0 && length <= MaxBytes && Open(kind, flash.Read(name, 0, length)) is Record record)
                {
                    state = FileState.Good;
                    return record;
                }

                state = length > 0 && state == FileState.Absent ? FileState.Damaged : state;
            }
            catch (Exception)
            {
                // The file system throws no narrower type. A heap that is too full says as little about the file.
                state = FileState.Unreadable;
            }
        }

        return null;
    }

    /// <summary>Writes a file, reads it back, and says whether flash now holds exactly these bytes.</summary>
    public static bool WriteVerified(IFlash flash, string name, byte[] bytes) =>
        Write(flash, name, bytes) == FileState.Good;

    /// <summary>Writes a file, and says what reading it back showed. A write that fails counts as damage.</summary>
    public static FileState Write(IFlash flash, string name, byte[] bytes)
    {
        FileState ifThrown = FileState.Damaged;
        try
        {
            flash.Write(name, bytes);
            ifThrown = FileState.Unreadable;
            return Holds(flash, name, bytes) ? FileState.Good : FileState.Damaged;
        }
        catch (Exception)
        {
            return ifThrown;
        }
    }

    /// <summary>True if the file is gone. One that only takes up room may stay: its next write replaces it.</summary>
    public static bool Discard(IFlash flash, string name)
    {
        try
        {
            if (MayExist(flash, name))
            {
                flash.Delete(name);
            }

            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private static bool MayExist(IFlash flash, string name)
    {
        try
        {
            return flash.Length(name) >= 0;
        }
        catch (Exception)
        {
            return true;
        }
    }

    private static bool Holds(IFlash flash, string name, byte[] bytes)
    {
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
}
