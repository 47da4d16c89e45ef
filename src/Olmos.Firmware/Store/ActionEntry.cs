using Olmos.Core.Encoding;

namespace Olmos.Firmware.Store;

/// <summary>A maintenance action as the log keeps it.</summary>
/// <param name="kind">What was done.</param>
/// <param name="token">Chosen by the ground for this action, so that a repeated request is recognised.</param>
/// <param name="utcSeconds">Zero where the clock was not set.</param>
/// <param name="runCount">How many runs had been booked by then.</param>
/// <param name="engine">The engine that the unit was on.</param>
/// <param name="detail">Depends on the kind; see docs/formats.md.</param>
internal sealed class ActionEntry(
    ActionKind kind,
    long token,
    long utcSeconds,
    int runCount,
    string engine,
    byte[] detail
)
{
    public readonly ActionKind Kind = kind;
    public readonly long Token = token;
    public readonly long UtcSeconds = utcSeconds;
    public readonly int RunCount = runCount;
    public readonly string Engine = engine;
    public readonly byte[] Detail = detail;

    public static ActionEntry Read(LogEntry entry)
    {
        var bytes = new ByteReader(entry.Own);
        return new ActionEntry(
            (ActionKind)bytes.Byte(),
            bytes.Int64(),
            bytes.Int64(),
            bytes.Int32(),
            bytes.Text(),
            bytes.Bytes(bytes.Remaining)
        );
    }

    /// <summary>Of the last action that a record holds; zero if it holds none.</summary>
    public static int NumberOf(LogEntry[] lastAction) => lastAction.Length == 0 ? 0 : lastAction[0].Number;

    public static long TokenOf(LogEntry entry) => entry.Own.Length > 8 ? new ByteReader(entry.Own, 1, 8).Int64() : 0;

    public LogEntry Numbered(int number)
    {
        var bytes = new ByteWriter();
        bytes.Byte((int)Kind);
        bytes.Int64(Token);
        bytes.Int64(UtcSeconds);
        bytes.Int32(RunCount);
        bytes.Text(Engine);
        bytes.Bytes(Detail);
        return new LogEntry(number, new byte[0], bytes.ToArray());
    }
}
