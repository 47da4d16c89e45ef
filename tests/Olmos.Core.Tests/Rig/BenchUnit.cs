using Olmos.Core.Encoding;
using Olmos.Core.Numerics;
using Olmos.Firmware;
using Olmos.Firmware.Hardware;
using Olmos.Firmware.Link;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;

namespace Olmos.Core.Tests.Rig;

/// <summary>
/// The firmware on a <see cref="FakeBoard"/>, with the ground's side of the link written out plainly.
/// </summary>
internal sealed class BenchUnit
{
    public readonly FakeBoard Board = new();
    public readonly IFlash Flash;
    public UnitLoop Loop;
    public byte[] Key = new byte[Setup.KeyBytes];
    public byte[] Nonce;
    public ByteReader Reply;

    private int _speedPct;

    public BenchUnit(IFlash flash = null, long uptimeMs = 0)
    {
        Board.UptimeMs = uptimeMs;
        Flash = flash ?? Board;
        Go(0, 0);
        PowerUp();
    }

    public AccountBook Book => Loop.Store.Book;

    /// <summary>The small engine's inputs, on channels 0 to 2: 500 counts plus 25 a percent, or 2 a kelvin.</summary>
    public static byte[] SmallWiring()
    {
        var identity = new Curve(new double[] { 0, 1 }, new double[] { 0, 1 });
        var kelvin = new Curve(new double[] { 500, 2500 }, new double[] { 0, 1000 });
        Channel[] channels =
        {
            new(
                "n2",
                SensorKind.Linear,
                0,
                4,
                50,
                4000,
                identity,
                new Curve(new double[] { 500, 3000 }, new double[] { 0, 100 })
            ),
            new("tat", SensorKind.Linear, 1, 4, 50, 4000, identity, kelvin),
            new("egt", SensorKind.Linear, 2, 4, 50, 4000, identity, kelvin),
        };
        var bytes = new ByteWriter();
        new Wiring(channels, 0, 20, 30).Write(bytes);
        return bytes.ToArray();
    }

    public static byte[] Text(string text)
    {
        var bytes = new ByteWriter();
        bytes.Text(text);
        return bytes.ToArray();
    }

    /// <summary>The data of a fitting or a change of engine, with the reason that overrides a refusal.</summary>
    public static byte[] Because(byte[] data, string reason)
    {
        var bytes = new ByteWriter();
        bytes.Bytes(data);
        bytes.Text(reason);
        return bytes.ToArray();
    }

    /// <summary>A unit with the small engine's tables and new parts.</summary>
    public static BenchUnit Small(IFlash flash = null) =>
        new BenchUnit(flash).Commission(SmallWiring(), FrozenImage.Version1(), 0);

    /// <summary>Gives the unit its key, its wiring and its tables, and fits no parts.</summary>
    public BenchUnit Equip(byte[] wiring, byte[] image)
    {
        byte[] key = Check.Ascii("a key of thirty-two characters..");
        Challenge();
        Expect(Send(ActionKind.SetKey, Book.Id + 1, 1, WriteGate.Masked(key, Key, Nonce)));
        Key = key;
        Expect(Do(ActionKind.SetWiring, wiring));
        Expect(Do(ActionKind.SetTables, image));
        return this;
    }

    public BenchUnit Commission(byte[] wiring, byte[] image, double consumed)
    {
        Equip(wiring, image);
        for (int i = 0; i < Book.Parts.Count; i++)
        {
            Expect(Do(ActionKind.FitPart, PartFor(((Part)Book.Parts[i]).Name, "S" + i.ToString(), consumed)));
        }

        return this;
    }

    public byte[] PartFor(string position, string serial, double consumed)
    {
        var part = new Part(position, serial);
        foreach (Account account in Book.Find(position).Accounts)
        {
            part.Accounts.Add(new Account(account.Area) { Consumed = consumed, IsKnown = true });
        }

        var bytes = new ByteWriter();
        part.Write(bytes);
        return bytes.ToArray();
    }

    public void PowerUp() => Loop = new UnitLoop(Board, Board, Flash, Board, Board, seed: 1 + Board.UptimeMs);

    public Account Account(string part, string area) => Book.Find(part).Find(area);

    /// <summary>Moves the small engine's throttle at 10 % a step, then holds it.</summary>
    public BenchUnit Go(int speedPct, int holdSteps = 12)
    {
        while (_speedPct != speedPct)
        {
            _speedPct += _speedPct < speedPct ? 10 : -10;
            SetInputs();
            Loop.Turn();
        }

        SetInputs();
        return Turn(holdSteps);
    }

    /// <summary>The engine stops while the unit has no power.</summary>
    public BenchUnit Rest()
    {
        _speedPct = 0;
        return Go(0, 0);
    }

    public BenchUnit Turn(int steps)
    {
        for (int i = 0; i < steps; i++)
        {
            Loop.Turn();
        }

        return this;
    }

    public Outcome Ask(int command, ByteWriter body, bool isSigned = false)
    {
        var message = new ByteWriter();
        message.Byte(Protocol.Version);
        message.Byte(command);
        message.Int32(7);
        message.Bytes(body.ToArray());
        if (isSigned)
        {
            message.Bytes(WriteGate.Signature(Key, Nonce, message.ToArray(), message.Length));
        }

        return Ask(Framer.Wrap(message.ToArray()));
    }

    public Outcome Ask(byte[] bytes)
    {
        Board.Incoming = bytes;
        Board.Outgoing = new ByteWriter();
        for (int turn = 0; turn < 4 && Board.Outgoing.Length == 0; turn++)
        {
            Loop.Turn();
        }

        var framer = new Framer();
        byte[] reply = null;
        foreach (byte b in Board.Outgoing.ToArray())
        {
            reply = framer.Take(b) ?? reply;
        }

        Assert.IsTrue(reply != null, "no reply");
        Reply = new ByteReader(reply, Protocol.HeaderBytes, reply.Length - Protocol.HeaderBytes);
        return (Outcome)Reply.Byte();
    }

    public void Challenge()
    {
        Expect(Ask(Protocol.Challenge, new ByteWriter()));
        Nonce = Reply.Bytes(Protocol.NonceBytes);
    }

    /// <summary>The next maintenance action.</summary>
    public Outcome Do(ActionKind kind, byte[] data)
    {
        Challenge();
        return Send(kind, Book.Id + Loop.Store.ActionCount + 1, Loop.Store.ActionCount + 1, data);
    }

    /// <summary>Tells the unit to go on without the files that it cannot read.</summary>
    public Outcome GiveUp(string engine)
    {
        var data = new ByteWriter();
        data.Bytes(Because(Text(engine), "unreadable"));
        data.Flag(true);
        return Do(ActionKind.SetEngine, data.ToArray());
    }

    public Outcome Send(ActionKind kind, long token, int number, byte[] data)
    {
        var left = new ByteReader(data);
        while (left.Remaining > 0)
        {
            var stage = new ByteWriter();
            stage.Int32(data.Length);
            stage.Int32(data.Length - left.Remaining);
            stage.Bytes(left.Bytes(left.Remaining < Protocol.ChunkBytes ? left.Remaining : Protocol.ChunkBytes));
            Outcome staged = Ask(Protocol.Stage, stage, isSigned: true);
            if (staged != Outcome.Done)
            {
                return staged;
            }
        }

        var apply = new ByteWriter();
        apply.Byte((int)kind);
        apply.Int64(token);
        apply.Int32(number);
        apply.Int32(data.Length);
        apply.Int32((int)Crc32.Of(data, 0, data.Length));
        return Ask(Protocol.Apply, apply, isSigned: true);
    }

    public RunEntry LastLoggedRun()
    {
        string file = Loop.Store.Runs.FileName((Book.RunCount - 1) / RingLog.RunsPerSegment % RingLog.RunSegments, 0);
        LogEntry[] entries = RingLog.Entries(Record.Load(Flash, file, RecordKind.Runs));
        LogEntry last = entries[entries.Length - 1];
        Assert.AreEqual(Book.RunCount, last.Number);
        return RunEntry.Read(new ByteReader(last.Own), new Roster(new ByteReader(last.Shared)));
    }

    private static void Expect(Outcome outcome) => Assert.AreEqual((int)Outcome.Done, (int)outcome);

    private void SetInputs()
    {
        Board.Counts[0] = 500 + 25 * _speedPct;
        Board.Counts[1] = 500 + 2 * 288;
        Board.Counts[2] = 500 + 2 * (288 + 7 * _speedPct);
    }
}
