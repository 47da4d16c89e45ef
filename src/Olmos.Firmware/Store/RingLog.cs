using Olmos.Core.Encoding;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Store;

/// <summary>
/// A bounded log, as a ring of twin records that each hold a fixed span of entry numbers. An entry's number says
/// where it belongs, so appending the same entry again changes nothing.
/// </summary>
internal sealed class RingLog(IFlash flash, string name, RecordKind kind, int segments, int entriesPerSegment)
{
    public const int RunSegments = 9;
    public const int RunsPerSegment = 25;
    public const int ActionSegments = 4;
    public const int ActionsPerSegment = 32;
    public const int SnapshotSegments = 4;
    public const int SnapshotsPerSegment = 4;

    /// <summary>The log always has room for so many of the latest.</summary>
    public const int SnapshotsKept = (SnapshotSegments - 1) * SnapshotsPerSegment + 1;

    /// <summary>Set whenever a segment cannot be read, and so counts as empty. The reader clears it.</summary>
    public bool HasFailedToRead;

    public static RingLog OfRuns(IFlash flash) => new(flash, "runs", RecordKind.Runs, RunSegments, RunsPerSegment);

    public static RingLog OfActions(IFlash flash) =>
        new(flash, "acts", RecordKind.Actions, ActionSegments, ActionsPerSegment);

    public static RingLog OfSnapshots(IFlash flash) =>
        new(flash, "snap", RecordKind.Snapshots, SnapshotSegments, SnapshotsPerSegment);

    public int Segments => segments;

    public string FileName(int segment, int copy) => TwinRecord.FileName(SegmentName(segment), copy);

    /// <summary>True once every entry is in flash.</summary>
    public bool Append(LogEntry[] entries)
    {
        for (int from = 0, to = 1; to <= entries.Length; to++)
        {
            if (to < entries.Length && Span(entries[to].Number) == Span(entries[from].Number))
            {
                continue;
            }

            if (!Append(entries, from, to))
            {
                return false;
            }

            from = to;
        }

        return true;
    }

    /// <summary>The highest number in the log, or zero. It reads, and so repairs, every segment.</summary>
    public int LastNumber()
    {
        int last = 0;
        for (int i = 0; i < segments; i++)
        {
            LogEntry[] entries = Load(new TwinRecord(flash, SegmentName(i), kind));
            if (entries.Length > 0 && entries[entries.Length - 1].Number > last)
            {
                last = entries[entries.Length - 1].Number;
            }
        }

        return last;
    }

    /// <summary>Whether the log has reached a number. It reads one segment only.</summary>
    public bool Reaches(int number)
    {
        LogEntry[] entries = Around(number);
        return entries.Length > 0 && entries[entries.Length - 1].Number >= number;
    }

    /// <summary>The entries of the segment that holds a number, or of the one so many segments before it.</summary>
    public LogEntry[] Around(int number, int segmentsBefore = 0)
    {
        int earlier = number - segmentsBefore * entriesPerSegment;
        return earlier < 1 ? new LogEntry[0] : Load(SegmentFor(earlier));
    }

    /// <summary>A segment's entries; none where it is missing or damaged.</summary>
    public static LogEntry[] Entries(Record? record)
    {
        try
        {
            return record == null ? new LogEntry[0] : LogEntry.ReadList(record.Payload());
        }
        catch (DamagedDataException)
        {
            return new LogEntry[0];
        }
    }

    /// <summary>Only on a maintainer's word.</summary>
    public void DiscardUnreadable()
    {
        for (int i = 0; i < segments; i++)
        {
            new TwinRecord(flash, SegmentName(i), kind).DiscardUnreadable();
        }
    }

    private LogEntry[] Load(TwinRecord segment)
    {
        Record? record = segment.Load();
        HasFailedToRead |= segment.IsUnreadable;
        return Entries(record);
    }

    /// <summary>Entries of one segment go in one write.</summary>
    private bool Append(LogEntry[] added, int from, int to)
    {
        int highest = added[to - 1].Number;
        TwinRecord twin = SegmentFor(highest);
        LogEntry[] entries = Load(twin);
        if (twin.IsUnreadable)
        {
            return false;
        }

        int last = entries.Length == 0 ? 0 : entries[entries.Length - 1].Number;
        if (last >= highest)
        {
            return twin.IsSafe;
        }

        if (Span(last) != Span(highest))
        {
            entries = new LogEntry[0];
        }

        for (int i = from; i < to; i++)
        {
            entries = added[i].Number > last ? LogEntry.Append(entries, added[i], entriesPerSegment) : entries;
        }

        var payload = new ByteWriter();
        LogEntry.WriteList(payload, entries);
        return twin.Save(payload.ToArray()) && twin.IsSafe;
    }

    private int Span(int number) => (number - 1) / entriesPerSegment;

    private TwinRecord SegmentFor(int number) => new(flash, SegmentName(Span(number) % segments), kind);

    private string SegmentName(int segment) => name + segment.ToString();
}
