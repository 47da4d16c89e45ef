using Olmos.Core.Encoding;
using Olmos.Core.Tests.Rig;
using Olmos.Core.Tests.Tables;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;
using Olmos.Tests.Firmware.Store;

namespace Olmos.Tests.Firmware.Link;

[TestClass]
public class FuzzTests
{
    [TestMethod]
    public void RandomAndTruncatedBytesOnTheLinkChangeNothing()
    {
        var random = new Random(1);
        var scenario = new Scenario("part removal");
        BenchUnit unit = scenario.Unit;
        unit.Challenge();
        for (int trial = 0; trial < 20_000; trial++)
        {
            byte[] noise = Noise(random, 700);
            byte[] framed = Framer.Wrap([
                Protocol.Version,
                (byte)random.Next(6),
                .. Noise(random, trial % 2 == 0 ? 14 : 600),
            ]);
            unit.Board.Incoming = (trial % 4) switch
            {
                0 => noise,
                1 => framed[..random.Next(framed.Length)],
                _ => framed,
            };
            unit.Board.Outgoing = new ByteWriter();
            unit.Turn(1);
        }

        Assert.IsEmpty(scenario.Flash.Journal);
        Assert.AreEqual(0, unit.Loop.Statistics.Exceptions);
        Assert.IsGreaterThan(100, unit.Loop.Statistics.RejectedSignatures);
        Assert.AreEqual(Outcome.Done, scenario.Change());
    }

    [TestMethod]
    public void SignedButMalformedActionsAreRefusedAndChangeNothing()
    {
        var random = new Random(2);
        var scenario = new Scenario("part fitting");
        BenchUnit unit = scenario.Unit;
        (ActionKind Kind, byte[] Data)[] actions =
        [
            (ActionKind.SetWiring, BenchUnit.SmallWiring()),
            (ActionKind.SetTables, FrozenImage.Version1()),
            (ActionKind.FitPart, unit.PartFor("disc", "X", 5)),
        ];
        for (int trial = 0; trial < 600; trial++)
        {
            (ActionKind kind, byte[] data) = actions[trial % actions.Length];
            Assert.AreEqual(
                Outcome.Malformed,
                unit.Do(kind, trial % 2 == 0 ? data[..random.Next(data.Length)] : [200, .. Noise(random, 900)])
            );
        }

        Assert.IsEmpty(scenario.Flash.Journal);
        Assert.AreEqual(0, unit.Loop.Statistics.Exceptions);
    }

    [TestMethod]
    public void OneCopyOfRandomOrTruncatedBytesChangesNoAccount()
    {
        var random = new Random(3);
        Dictionary<string, byte[]> files = new Scenario("commit").Flash.Files;
        string expected = Scenario.StateAfterPowerUp(new SimulatedFlash(files));
        string[] names = [.. files.Keys.Where(name => name != "tables.a")];
        for (int trial = 0; trial < 3000; trial++)
        {
            string name = names[random.Next(names.Length)];
            byte[] kept = files[name][..random.Next(files[name].Length)];
            var flash = new SimulatedFlash(
                new(files) { [name] = trial % 2 == 0 ? kept : [.. kept[..(kept.Length / 2)], .. Noise(random, 900)] }
            );
            Assert.AreEqual(expected, Scenario.StateAfterPowerUp(flash));
        }
    }

    [TestMethod]
    public void RecordsAlteredBehindAGoodChecksumNeverStopTheUnit()
    {
        var random = new Random(4);
        Dictionary<string, byte[]> files = new Scenario("commit").Flash.Files;
        string[] names = ["accounts", "setup", "check", "runs0", "acts0"];
        for (int trial = 0; trial < 3000; trial++)
        {
            string name = names[trial % names.Length];
            byte[] bytes = [.. files[$"{name}.a"]];
            bytes[random.Next(12, bytes.Length)] = (byte)random.Next(256);
            bytes = TableImageTests.Resealed(bytes);
            new BenchUnit(new SimulatedFlash(new(files) { [$"{name}.a"] = bytes, [$"{name}.b"] = bytes }))
                .Turn(2)
                .Challenge();
        }
    }

    private static byte[] Noise(Random random, int mostBytes)
    {
        byte[] bytes = new byte[random.Next(mostBytes)];
        random.NextBytes(bytes);
        return bytes;
    }
}
