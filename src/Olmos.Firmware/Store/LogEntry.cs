using Olmos.Core.Encoding;

namespace Olmos.Firmware.Store;

/// <summary>A numbered entry of a log.</summary>
/// <param name="number">From 1, without gaps.</param>
/// <param name="shared">A part that often equals that of the entry before, and is then stored once.</param>
/// <param name="own">The rest.</param>
internal sealed class LogEntry(int number, byte[] shared, byte[] own)
{
    public readonly int Number = number;
    public readonly byte[] Shared = shared;
    public readonly byte[] Own = own;

    /// <summary>Reads a count of entries, then the entries.</summary>
    public static LogEntry[] ReadList(ByteReader bytes)
    {
        var entries = new LogEntry[bytes.Count()];
        for (int i = 0; i < entries.Length; i++)
        {
            int number = bytes.Int32();
            bytes.Require(number > (i == 0 ? 0 : entries[i - 1].Number), "log entries out of order");
            bool repeats = bytes.Choice(i == 0 ? 1 : 2) == 1;
            entries[i] = new LogEntry(
                number,
                repeats ? entries[i - 1].Shared : bytes.Bytes(bytes.UInt16()),
                bytes.Bytes(bytes.UInt16())
            );
        }

        return entries;
    }

    public static void WriteList(ByteWriter bytes, LogEntry[] entries)
    {
        bytes.UInt16(entries.Length);
        for (int i = 0; i < entries.Length; i++)
        {
            LogEntry entry = entries[i];
            bool repeats = i > 0 && Octets.AreEqual(entry.Shared, entries[i - 1].Shared);
            bytes.Int32(entry.Number);
            bytes.Flag(repeats);
            if (!repeats)
            {
                bytes.UInt16(entry.Shared.Length);
                bytes.Bytes(entry.Shared);
            }

            bytes.UInt16(entry.Own.Length);
            bytes.Bytes(entry.Own);
        }
    }

    /// <summary>A longer list, from which the oldest entries drop out beyond <paramref name="most"/>.</summary>
    public static LogEntry[] Append(LogEntry[] entries, LogEntry entry, int most)
    {
        int kept = entries.Length < most ? entries.Length : most - 1;
        var longer = new LogEntry[kept + 1];
        for (int i = 0; i < kept; i++)
        {
            longer[i] = entries[entries.Length - kept + i];
        }

        longer[kept] = entry;
        return longer;
    }
}
