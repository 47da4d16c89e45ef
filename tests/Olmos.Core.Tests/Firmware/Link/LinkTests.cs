using Olmos.Core.Encoding;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;

namespace Olmos.Core.Tests.Firmware.Link;

[TestClass]
public class LinkTests
{
    [TestMethod]
    public void AFrameOfVersion1HasTheDocumentedBytes() =>
        Assert.AreEqual("7e01027d5e7d5d0000ca0d97d77e", Check.Hex(Framer.Wrap(new byte[] { 1, 2, 0x7E, 0x7D, 0, 0 })));

    [TestMethod]
    public void TheLinkResynchronisesAfterNoiseAndHalfAFrame()
    {
        var bytes = new ByteWriter();
        for (int i = 0; i < 700; i++)
        {
            bytes.Byte(0x55);
        }

        byte[] frame = Framer.Wrap(new byte[] { 1, Protocol.Challenge, 0, 0, 0, 0 });
        bytes.Bytes(new ByteReader(frame).Bytes(5));
        bytes.Byte(0x7D);
        bytes.Bytes(frame);
        Is(Outcome.Done, new BenchUnit().Ask(bytes.ToArray()));
    }

    [TestMethod]
    public void AnotherVersionOrAnUnknownCommandIsAnswered()
    {
        Is(Outcome.UnknownVersion, new BenchUnit().Ask(Framer.Wrap(new byte[] { 9, Protocol.Challenge, 0, 0, 0, 0 })));
        Is(Outcome.UnknownCommand, new BenchUnit().Ask(99, new ByteWriter()));
    }

    [TestMethod]
    public void WritesNeedTheKeyAndTheLatestChallenge()
    {
        Is(Outcome.NoKey, new BenchUnit().Do(ActionKind.SetEngine, BenchUnit.Text("E")));
        var unit = BenchUnit.Small();
        byte[] old = unit.Nonce;
        unit.Challenge();
        unit.Nonce = old;
        Is(
            Outcome.WrongSignature,
            unit.Send(ActionKind.SetEngine, 9, unit.Loop.Store.ActionCount + 1, BenchUnit.Text("E"))
        );
        unit.Key = new byte[Setup.KeyBytes];
        Is(Outcome.WrongSignature, unit.Do(ActionKind.SetEngine, BenchUnit.Text("E")));
        Assert.AreEqual("", unit.Book.Engine);
        Assert.AreEqual(2, unit.Loop.Statistics.RejectedSignatures);
    }

    [TestMethod]
    public void WritesAreRefusedFromTheFirstSignOfAStartUntilTheRunIsBooked()
    {
        BenchUnit unit = BenchUnit.Small().Go(30, 0);
        Is(Outcome.EngineRunning, unit.Do(ActionKind.RemovePart, BenchUnit.Text("disc")));
        unit.Go(100).Go(0, 3);
        Is(Outcome.EngineRunning, unit.Do(ActionKind.RemovePart, BenchUnit.Text("disc")));
        Is(Outcome.Done, unit.Turn(10).Do(ActionKind.RemovePart, BenchUnit.Text("disc")));
    }

    [TestMethod]
    public void ARepeatedRequestTakesEffectOnceEvenAfterARestart()
    {
        var unit = BenchUnit.Small();
        int number = unit.Loop.Store.ActionCount + 1;
        for (int i = 0; i < 3; i++)
        {
            unit.Challenge();
            Is(Outcome.Done, unit.Send(ActionKind.RemovePart, 4711, number, BenchUnit.Text("disc")));
            Assert.AreEqual(number, unit.Loop.Store.ActionCount);
            unit.PowerUp();
        }

        Is(Outcome.Done, unit.Do(ActionKind.FitPart, unit.PartFor("disc", "new", 0)));
        Is(Outcome.OutOfTurn, unit.Send(ActionKind.RemovePart, 4711, number, BenchUnit.Text("disc")));
        Assert.AreEqual("new", unit.Book.Find("disc").Serial);
    }

    [TestMethod]
    public void AFittedPartIsNotOverwrittenAndASerialNumberIsFittedOnce()
    {
        var unit = BenchUnit.Small();
        Is(Outcome.PositionTaken, unit.Do(ActionKind.FitPart, unit.PartFor("disc", "other", 0)));
        Is(Outcome.Done, unit.Do(ActionKind.RemovePart, BenchUnit.Text("disc")));
        Assert.IsFalse(unit.Account("disc", "bore").IsKnown);
        Is(Outcome.PositionEmpty, unit.Do(ActionKind.RemovePart, BenchUnit.Text("disc")));
        Is(Outcome.SerialInUse, unit.Do(ActionKind.FitPart, unit.PartFor("disc", "S0", 0)));
        Is(Outcome.Malformed, unit.Do(ActionKind.FitPart, unit.PartFor("disc", "used", -1)));
        Is(Outcome.Done, unit.Do(ActionKind.FitPart, unit.PartFor("disc", "used", 4000)));
        Assert.IsTrue((unit.Go(100).Go(0, 20).LastLoggedRun().AreaBits[1] & RunEntry.Propagating) != 0);
    }

    [TestMethod]
    public void DamagedTablesAreRefusedAndTheOldOnesStayInUse()
    {
        var unit = BenchUnit.Small();
        byte[] image = FrozenImage.Version1();
        image[2000] ^= 1;
        Is(Outcome.Malformed, unit.Do(ActionKind.SetTables, image));
        Check.Close(1, unit.Go(0).Go(100).Go(0, 20).LastLoggedRun().Damage[0], 1e-12);
    }

    [TestMethod]
    public void AFloodOfRequestsNeverDelaysAStep()
    {
        BenchUnit unit = BenchUnit.Small().Go(100);
        var flood = new ByteWriter();
        for (int i = 0; i < 60; i++)
        {
            flood.Bytes(Framer.Wrap(new byte[] { 1, Protocol.Read, 0, 0, 0, 0, Protocol.Tables, 0, 0, 0, 0 }));
        }

        unit.Board.Incoming = flood.ToArray();
        unit.Board.Outgoing = new ByteWriter();
        for (int i = 0; i < 10; i++)
        {
            Assert.AreEqual(0, (int)(unit.Turn(1).Board.LastSampleMs % 500));
        }

        Assert.IsTrue(unit.Board.Outgoing.Length > 60 * Protocol.ChunkBytes);
    }

    private static void Is(Outcome expected, Outcome actual) => Assert.AreEqual((int)expected, (int)actual);
}
