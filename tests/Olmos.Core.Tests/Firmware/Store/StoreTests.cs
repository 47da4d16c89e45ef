using Olmos.Core.Encoding;
using Olmos.Core.Runs;
using Olmos.Core.Tests.Rig;
using Olmos.Core.Tests.Tables;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Store;

namespace Olmos.Core.Tests.Firmware.Store;

[TestClass]
public class StoreTests
{
    [TestMethod]
    public void ARunIsCommittedOnceHoweverOftenPowerComesBack()
    {
        BenchUnit unit = Flown();
        for (int i = 0; i < 3; i++)
        {
            unit.PowerUp();
            Assert.AreEqual(1, unit.Turn(20).Book.RunCount);
            Check.Close(1, unit.Account("rotor", "shaft").Consumed, 1e-12);
            Assert.AreEqual((int)Health.Good, (int)unit.Loop.HealthCheck.Now());
        }
    }

    [TestMethod]
    public void PowerLostInFlightBooksAFlaggedEstimateOfAtLeastWhatWasMeasured()
    {
        BenchUnit unit = BenchUnit.Small().Go(100).Go(50).Go(100).Go(50).Go(100, 30);
        unit.PowerUp();
        RunEntry run = unit.LastLoggedRun();
        Assert.AreEqual((int)RunFaults.PowerLost, (int)run.Faults);

        // One start-stop cycle, and two of 0.75^5.
        Assert.IsTrue(run.Damage[0] >= 1 + 2 * 0.237 && run.Damage[0] < 2.5);
        Assert.AreEqual(
            (int)(RunFaults.StartedRunning | RunFaults.UnseenTime),
            (int)unit.Turn(20).Go(0, 20).LastLoggedRun().Faults
        );
        Assert.AreEqual(2, unit.Book.RunCount);
    }

    [TestMethod]
    public void PowerLostBeforeTheMonitorHasCaughtUpStillBooksTheStart()
    {
        BenchUnit unit = BenchUnit.Small().Go(90, 0);
        Assert.IsFalse(unit.Loop.Recorder.Wired.Monitor.IsRunning);
        unit.PowerUp();
        Check.Near(1, unit.Account("rotor", "shaft").Consumed, 0);
    }

    [TestMethod]
    public void WithBothCheckpointsDamagedTheAccountsAreUnknown()
    {
        BenchUnit unit = BenchUnit.Small().Go(100);
        unit.Board.File("check.a")[40] ^= 1;
        unit.Board.File("check.b")[41] ^= 1;
        unit.PowerUp();
        unit.PowerUp();
        Assert.IsFalse(unit.Account("rotor", "shaft").IsKnown);
    }

    [TestMethod]
    public void EitherCopyAloneHoldsTheAccountsAndTheOtherIsRepaired()
    {
        BenchUnit unit = Flown();
        foreach (string file in new[] { "accounts.a", "accounts.b", "accounts.a" })
        {
            unit.Board.File(file)[40] ^= 0x10;
            unit.PowerUp();
            Assert.IsTrue(unit.Account("rotor", "shaft").IsKnown);
            Check.Close(1, unit.Account("rotor", "shaft").Consumed, 1e-12);
        }
    }

    [TestMethod]
    public void WithEveryCopyGoneTheAccountsAreUnknownAndStaySo()
    {
        BenchUnit unit = Flown();
        unit.Board.Delete("accounts.a");
        unit.Board.File("accounts.b")[40] ^= 0x10;
        unit.PowerUp();
        unit.Go(0).Go(100).Go(0, 20).PowerUp();
        Assert.AreEqual((int)Health.AccountsUnknown, (int)unit.Loop.HealthCheck.Now());
        Assert.IsFalse(unit.Account("rotor", "shaft").IsKnown);
        Assert.AreEqual(2, unit.Book.RunCount);
    }

    [TestMethod]
    public void AnOldCopyOfTheAccountsIsNotTakenForTheTruth()
    {
        BenchUnit unit = Flown();
        byte[] old = unit.Board.File("accounts.a");
        unit.Go(100).Go(0, 20);
        unit.Board.Write("accounts.a", old);
        unit.Board.Delete("accounts.b");
        unit.PowerUp();
        Assert.IsFalse(unit.Account("rotor", "shaft").IsKnown);
    }

    [TestMethod]
    public void ARecordFromALaterReleaseIsNeverOverwritten()
    {
        BenchUnit unit = Flown();
        byte[] later = unit.Board.File("accounts.a");
        later[3] = 2;
        later = TableImageTests.Resealed(later);
        unit.Board.Write("accounts.a", later);
        unit.Board.Write("accounts.b", later);
        unit.PowerUp();
        unit.Go(0).Go(100).Go(0, 20);
        Assert.AreEqual((int)(Health.AccountsUnknown | Health.FlashFailing), (int)unit.Loop.HealthCheck.Now());
        Assert.IsTrue(Octets.AreEqual(later, unit.Board.File("accounts.a")));
    }

    [TestMethod]
    public void TheHeatOfAShutdownSurvivesPowerOffAndCoolsByTheClock()
    {
        var unit = BenchUnit.Small();
        var time = new ByteWriter();
        time.Int64(1_800_000_000);
        unit.Do(ActionKind.SetClock, time.ToArray());
        unit.Go(100, 300).Go(0, 20);
        int[] minutesOff = { 10, 600 };
        for (int i = 0; i < minutesOff.Length; i++)
        {
            unit.Board.UptimeMs += 60_000 * minutesOff[i];
            unit.PowerUp();
            RunEntry run = unit.Go(0).Go(100, 300).Go(0, 20).LastLoggedRun();
            Assert.AreEqual((int)(i == 0 ? RunStart.Warm : RunStart.Cold), (int)run.Start);
            Check.Near(unit.Board.UtcSeconds - 169, run.StartUtcSeconds, 2);
        }
    }

    private static BenchUnit Flown() => BenchUnit.Small().Go(100).Go(0, 20);
}
