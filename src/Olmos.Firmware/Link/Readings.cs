using System;
using Olmos.Core.Encoding;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;

namespace Olmos.Firmware.Link;

/// <summary>
/// Serves what anyone may read, a chunk at a time. The setup record holds the key and is not among it.
/// </summary>
internal sealed class Readings(
    UnitStore store,
    RunRecorder recorder,
    HealthCheck health,
    StepStatistics statistics,
    IClock clock,
    IFlash flash
)
{
    // What is made in memory is kept from its first chunk to its last, so that all chunks are of one moment.
    private byte[]? _snapshot;
    private int _snapshotOf;

    /// <summary>Replies with the whole length, and the bytes from the offset on.</summary>
    public Outcome Read(int what, int offset, ByteWriter reply)
    {
        if (what < Protocol.Tables)
        {
            byte[] bytes = offset > 0 && _snapshot != null && _snapshotOf == what ? _snapshot : Snapshot(what);
            int count = ChunkLength(bytes.Length, offset);
            _snapshot = offset + count < bytes.Length ? bytes : null;
            _snapshotOf = what;
            reply.Int32(bytes.Length);
            reply.Bytes(new ByteReader(bytes, offset, count).Bytes(count));
            return Outcome.Done;
        }

        string? name =
            what == Protocol.Tables
                ? TableFiles.FileName(store.Setup.TableSlot)
                : LogFile(store.Runs, what - Protocol.FirstRunFile)
                    ?? LogFile(store.Actions, what - Protocol.FirstActionFile)
                    ?? LogFile(store.Snapshots, what - Protocol.FirstSnapshotFile);
        return name == null ? Outcome.UnknownCommand : ReadFile(name, offset, reply);
    }

    private static string? LogFile(RingLog log, int file) =>
        file >= 0 && file < 2 * log.Segments ? log.FileName(file / 2, file % 2) : null;

    private static int ChunkLength(int length, int offset)
    {
        if (offset < 0 || offset > length)
        {
            throw new DamagedDataException("an offset past the end");
        }

        return length - offset < Protocol.ChunkBytes ? length - offset : Protocol.ChunkBytes;
    }

    private Outcome ReadFile(string name, int offset, ByteWriter reply)
    {
        try
        {
            int length = flash.Length(name);
            length = length < 0 ? 0 : length;
            int count = ChunkLength(length, offset);
            byte[] bytes = count == 0 ? new byte[0] : flash.Read(name, offset, count);
            reply.Int32(length);
            reply.Bytes(bytes);
            return Outcome.Done;
        }
        catch (Exception)
        {
            return Outcome.FlashFailed;
        }
    }

    private byte[] Snapshot(int what)
    {
        if (what == Protocol.Accounts)
        {
            return Record.Seal(RecordKind.Accounts, store.Book.Revision, ShownBook().ToBytes()).Bytes;
        }

        var bytes = new ByteWriter();
        if (what == Protocol.Status)
        {
            WriteStatus(bytes);
        }
        else if (what == Protocol.Wiring)
        {
            store.Setup.Wiring?.Write(bytes);
        }
        else if (recorder.Sensors != null)
        {
            WriteLive(recorder.Sensors, bytes);
        }

        return bytes.ToArray();
    }

    /// <summary>A held run gets its name when the accounts take it, and must reach no ledger under another.</summary>
    private AccountBook ShownBook()
    {
        if (!store.IsWaiting)
        {
            return store.Book;
        }

        AccountBook standIn = store.Book.Copy();
        standIn.ForgetRuns();
        return standIn;
    }

    private void WriteStatus(ByteWriter bytes)
    {
        bytes.Int32((int)health.Now());
        bytes.Flag(recorder.IsEngineRunning);
        bytes.Int64(clock.UptimeMs);
        bytes.Int64(clock.UtcSeconds);
        bytes.Text(recorder.Tables == null ? "" : recorder.Tables.Name);
        bytes.Int32((int)store.Setup.TablesChecksum);
        bytes.Int32(store.Book.Revision);
        bytes.Int32(store.ActionCount);
        bytes.Int32(store.Setup.ArchivedActions);
        bytes.Int32(statistics.Overruns);
        bytes.Int32(statistics.MissedSteps);
        bytes.Int32(statistics.Exceptions);
        bytes.Int32(statistics.RejectedSignatures);
        bytes.Int32(statistics.TimedSteps);
        bytes.Int64(statistics.StepTicks);
        bytes.Int64(statistics.WorstStepTicks);
        bytes.Int64(statistics.WorstTurnTicks);
        if (store.IsWaiting)
        {
            bytes.Int32(store.HeldRunCount);
        }

        if (store.ExceedanceCount + store.HeldExceedanceCount > 0)
        {
            bytes.Int32(store.ExceedanceCount);
            bytes.Int32(store.Setup.Acknowledged);
            bytes.Int32(store.HeldExceedanceCount);
        }
    }

    private static void WriteLive(SensorBank sensors, ByteWriter bytes)
    {
        for (int i = 0; i < sensors.Values.Length; i++)
        {
            Channel channel = sensors.Wiring.Channels[i];
            bytes.Text(channel.Signal);
            bytes.Byte((int)channel.Kind);
            bytes.Byte((int)sensors.States[i]);
            bytes.Number(sensors.Counts[i]);
            bytes.Number(sensors.Levels[i]);
            bytes.Number(sensors.Values[i]);
        }
    }
}
