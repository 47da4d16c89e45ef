using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;

namespace Olmos.Firmware.Link;

/// <summary>
/// The maintenance actions. Each changes a copy of one record, which becomes the unit's only once it is in flash.
/// </summary>
internal sealed class Maintenance(UnitStore store, RunRecorder recorder, Readiness readiness, IClock clock)
{
    /// <summary>2025 to 2200. A clock that reads earlier has lost its time.</summary>
    public const long EarliestUtcSeconds = 1_735_689_600;

    public const long LatestUtcSeconds = 7_258_118_400;

    private ActionKind _kind;
    private long _token;

    /// <exception cref="DamagedDataException">The data are not what the action takes. Nothing has changed.</exception>
    public Outcome Do(ActionKind kind, long token, byte[] data, ByteWriter reply)
    {
        Outcome outcome = readiness.For(kind, data);
        if (outcome != Outcome.Done)
        {
            return outcome;
        }

        _kind = kind;
        _token = token;
        return kind switch
        {
            ActionKind.SetKey => SetKey(data),
            ActionKind.SetClock => SetClock(data),
            ActionKind.SetWiring => SetWiring(data),
            ActionKind.SetTables => SetTables(data),
            ActionKind.SetEngine => SetEngine(new ByteReader(data)),
            ActionKind.FitPart => Fit(new ByteReader(data), reply),
            ActionKind.RemovePart => Remove(new ByteReader(data).Text()),
            ActionKind.Archive => Archive(),
            ActionKind.Acknowledge => Acknowledge(new ByteReader(data)),
            _ => Outcome.UnknownCommand,
        };
    }

    private static byte[] Detail(Part part, string? reason)
    {
        var bytes = new ByteWriter();
        part.Write(bytes);
        Reasons.Write(bytes, reason);
        return bytes.ToArray();
    }

    private Outcome SetKey(byte[] key)
    {
        Setup setup = store.Setup.Copy();
        setup.Key = key;
        return Commit(setup, new byte[0]);
    }

    private Outcome SetClock(byte[] data)
    {
        var bytes = new ByteReader(data);
        long utcSeconds = bytes.Int64();
        bytes.Require(
            utcSeconds >= EarliestUtcSeconds && utcSeconds <= LatestUtcSeconds,
            "a time outside 2025 to 2200"
        );

        // The time of the last shutdown was read from the old clock, and says nothing against the new.
        AccountBook book = store.Book.Copy();
        bool isHeatDated = book.HeatUtcSeconds != 0 && clock.UtcSeconds != 0;
        book.HeatUtcSeconds = isHeatDated ? book.HeatUtcSeconds + utcSeconds - clock.UtcSeconds : 0;
        Outcome outcome = Commit(book, data);
        if (outcome == Outcome.Done)
        {
            clock.UtcSeconds = utcSeconds;
        }

        return outcome;
    }

    private Outcome SetWiring(byte[] data)
    {
        Setup setup = store.Setup.Copy();
        setup.Wiring = Wiring.Read(new ByteReader(data));
        var detail = new ByteWriter();
        detail.Int32((int)Crc32.Of(data, 0, data.Length));
        Outcome outcome = Commit(setup, detail.ToArray());
        recorder.Connect(recorder.Tables);
        return outcome;
    }

    private Outcome SetTables(byte[] image)
    {
        // A small heap cannot hold two sets of tables. The old ones stay in flash, and come back if anything fails.
        recorder.Connect(null);
        EngineTables? accepted = null;
        try
        {
            EngineTables tables = EngineTables.Load(image);
            Setup setup = store.Setup.Copy();
            setup.TableSlot = TableFiles.SpareSlot(store.Setup);
            setup.TablesChecksum = tables.Checksum;
            var detail = new ByteWriter();
            detail.Int32((int)tables.Checksum);
            detail.Text(tables.Name);
            Outcome outcome = store.Tables.WriteSpare(store.Setup, image)
                ? Commit(setup, detail.ToArray())
                : Outcome.FlashFailed;
            accepted = outcome == Outcome.Done ? tables : null;
            return outcome;
        }
        finally
        {
            store.Tables.DiscardSpare(store.Setup);
            store.Tables.NoteReplaced();
            recorder.Connect(accepted ?? store.Tables.Load(store.Setup));
        }
    }

    private Outcome SetEngine(ByteReader data)
    {
        string engine = data.Text();
        string? reason = Reasons.Read(data);
        AccountBook book = store.Book.Copy();
        bool isSame = Serials.AreSame(book.Engine, engine);
        if (!isSame && book.Engine.Length > 0 && book.HasFittedParts() && reason == null)
        {
            return Outcome.PartsFitted;
        }

        book.Engine = isSame ? book.Engine : engine;
        var detail = new ByteWriter();
        detail.Text(book.Engine);
        Reasons.Write(detail, reason);
        return Commit(book, detail.ToArray());
    }

    private Outcome Fit(ByteReader data, ByteWriter reply)
    {
        Part part = Part.Read(data);
        string? reason = Reasons.Read(data);
        AccountBook book = store.Book.Copy();
        Part? position = book.Find(part.Name);
        if (position == null || !part.IsFitted || recorder.Tables == null)
        {
            return Outcome.UnknownPart;
        }

        if (position.IsFitted)
        {
            return Outcome.PositionTaken;
        }

        foreach (Part other in book.Parts)
        {
            if (other.IsFitted && Serials.AreSame(other.Serial, part.Serial))
            {
                return Outcome.SerialInUse;
            }
        }

        Outcome outcome = reason == null ? CompareWithLog(part, reply) : Outcome.Done;
        book.Parts[book.Parts.IndexOf(position)] = part;
        return outcome == Outcome.Done ? CommitPart(book, part, reason) : outcome;
    }

    private Outcome CompareWithLog(Part part, ByteWriter reply)
    {
        // A segment at a time, since a small heap cannot hold the whole log.
        var check = new RefitCheck(part, recorder.Tables);
        store.Actions.HasFailedToRead = false;
        for (int back = 0; back < store.Actions.Segments; back++)
        {
            check.Compare(store.Actions.Around(store.ActionCount, back));
        }

        check.Shortfall?.Write(reply);
        return check.Shortfall != null ? Outcome.LessLife
            : store.Actions.HasFailedToRead ? Outcome.LogUnreadable
            : Outcome.Done;
    }

    private Outcome Remove(string name)
    {
        AccountBook book = store.Book.Copy();
        Part? part = book.Find(name);
        if (part == null || !part.IsFitted)
        {
            return part == null ? Outcome.UnknownPart : Outcome.PositionEmpty;
        }

        book.Parts[book.Parts.IndexOf(part)] = new Part(name, "");
        return CommitPart(book, part, null);
    }

    /// <summary>The engine was opened for it, and another part must not inherit the open cycles.</summary>
    private Outcome CommitPart(AccountBook book, Part part, string? reason)
    {
        book.Follow(recorder.Tables);
        book.Heat = new double[0];
        Outcome outcome = Commit(book, Detail(part, reason));
        if (outcome == Outcome.Done)
        {
            recorder.Wired?.Monitor.StartCold();
        }

        return outcome;
    }

    private Outcome Archive()
    {
        Setup setup = store.Setup.Copy();
        setup.ArchivedActions = store.ActionCount;
        return Commit(setup, new byte[0]);
    }

    /// <summary>The request names the last exceedance that its sender has seen, so a later one stays.</summary>
    private Outcome Acknowledge(ByteReader data)
    {
        Setup setup = store.Setup.Copy();
        setup.Acknowledged = data.Int32();
        string? reason = Reasons.Read(data);
        data.Require(reason != null, "no reason");
        if (setup.Acknowledged <= store.Setup.Acknowledged || setup.Acknowledged > store.ExceedanceCount)
        {
            return Outcome.UnknownExceedance;
        }

        // Earlier clients cannot download a log with a kind that they do not know. To them this changes no engine.
        _kind = ActionKind.SetEngine;
        var detail = new ByteWriter();
        detail.Text(store.Book.Engine);
        Reasons.Write(detail, reason);
        detail.Int32(setup.Acknowledged);
        return Commit(setup, detail.ToArray());
    }

    private Outcome Commit(Setup setup, byte[] detail) =>
        store.Commit(setup, Entry(detail)) ? Outcome.Done : Outcome.FlashFailed;

    private Outcome Commit(AccountBook book, byte[] detail)
    {
        bool isSaved = store.Commit(book, Entry(detail));
        recorder.TakeAccounts();
        return isSaved ? Outcome.Done : Outcome.FlashFailed;
    }

    private ActionEntry Entry(byte[] detail) =>
        new(_kind, _token, clock.UtcSeconds, store.Book.RunCount, store.Book.Engine, detail);
}
