using Olmos.Core.Encoding;
using Olmos.Firmware.Sensors;

namespace Olmos.Firmware.Store;

/// <summary>What a unit is set up with. It changes only by a maintenance action.</summary>
internal sealed class Setup
{
    public const int KeyBytes = 32;

    /// <summary>Null until a maintenance key has been set.</summary>
    public byte[]? Key;

    public Wiring? Wiring;

    /// <summary>Which of the two table files is in use, or -1.</summary>
    public int TableSlot = -1;

    public uint TablesChecksum;

    /// <summary>Maintenance log entries up to this number have been downloaded.</summary>
    public int ArchivedActions;

    /// <summary>The action that made this record, if any. It is copied to the log from here.</summary>
    public LogEntry[] LastAction = new LogEntry[0];

    /// <summary>A maintainer has acknowledged the exceedances up to this number.</summary>
    public int Acknowledged;

    public static Setup Read(ByteReader bytes) =>
        new()
        {
            Key = bytes.Flag() ? bytes.Bytes(KeyBytes) : null,
            Wiring = bytes.Flag() ? Wiring.Read(bytes) : null,
            TableSlot = bytes.OptionalIndex(2),
            TablesChecksum = (uint)bytes.Int32(),
            ArchivedActions = bytes.Int32(),
            LastAction = LogEntry.ReadList(bytes),
            Acknowledged = bytes.Remaining > 0 ? bytes.Int32() : 0,
        };

    public byte[] ToBytes()
    {
        var bytes = new ByteWriter();
        bytes.Flag(Key != null);
        bytes.Bytes(Key ?? new byte[0]);
        bytes.Flag(Wiring != null);
        Wiring?.Write(bytes);
        bytes.OptionalIndex(TableSlot);
        bytes.Int32((int)TablesChecksum);
        bytes.Int32(ArchivedActions);
        LogEntry.WriteList(bytes, LastAction);
        if (Acknowledged > 0)
        {
            bytes.Int32(Acknowledged);
        }

        return bytes.ToArray();
    }

    public Setup Copy() => Read(new ByteReader(ToBytes()));
}
