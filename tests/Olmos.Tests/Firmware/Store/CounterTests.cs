using Olmos.Core;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Store;
using Olmos.Flights.Runs;

namespace Olmos.Tests.Firmware.Store;

[TestClass]
public class CounterTests
{
    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void APowerCutAtAnyStepBooksNoCounterLessThanWasFlown(int seed)
    {
        var random = new Random(seed);
        var unit = new ManualUnit();
        LifeMonitor monitor = unit.Bench.Loop.Recorder.Wired.Monitor;
        unit.Go(62, 10, 30);
        (int steps, double loads) = (30, 0);
        for (int slam = 0; slam < 40; slam++)
        {
            // The gearbox's count follows the torque alone, at a steady core speed.
            (double lowPct, int holdSteps) = (slam == 0 || random.Next(2) == 0 ? 10 : 40, random.Next(4));
            unit.Go(92, lowPct, holdSteps).Go(92, 80, holdSteps);
            (steps, loads) = (steps + 20 + 2 * holdSteps, loads + (lowPct < 20 ? 1 : 0.25));
            AccountBook book = new BenchUnit(new SimulatedFlash(unit.Flash.Files)).Book;
            Assert.IsGreaterThanOrEqualTo(loads, book.Find("gearbox").Find("loads").Consumed);
            Assert.IsGreaterThanOrEqualTo(steps / 7200.0, book.Find("gearbox").Find("hours").Consumed);
            Assert.IsGreaterThanOrEqualTo(3, book.Find("compressor").Find("flights").Consumed);
        }

        int writes = -1;
        Account[] saved = [];
        foreach (int[] step in ManualUnit.Mishaps.Skip(260).SkipLast(60))
        {
            unit.Fly([step]);
            if (writes != unit.Flash.Writes)
            {
                (saved, writes) = (
                    new BenchUnit(new SimulatedFlash(unit.Flash.Files)).Book.Accounts(),
                    unit.Flash.Writes
                );
            }

            foreach (Account account in saved)
            {
                monitor.Preview(account.TableIndex);
                Assert.IsGreaterThanOrEqualTo(monitor.RunSoFar.MeasuredDamage(account.TableIndex), account.Consumed);
            }
        }
    }

    [TestMethod]
    public void APowerCutBeforeTheMonitorHasSeenTheStartBooksAWholeFlight()
    {
        RunReport run = new ManualUnit().Go(62, 10, 2).AfterPowerCut().Runs.Single();
        Assert.Contains("only_timed", run.Flags);
        Assert.IsGreaterThanOrEqualTo(3, run.Counters["flights"].Cycles);
        Assert.IsInRange(4 / 60.0, 0.1, run.Counters["hours"].Cycles);
    }

    [TestMethod]
    public void WithoutItsTablesTheUnitBooksEachCountersLeastAndItsTime()
    {
        var unit = new ManualUnit();
        unit.Flash.Delete("tables.a");
        unit.Bench.PowerUp();
        RunReport run = unit.Go(92, 80, 3600).Go(0, 0, 30).AfterPowerCut().Runs.Single();
        double hours = run.DurationS / 3600;
        Assert.AreEqual(0.5, hours, 0.003);
        Assert.IsNull(run.Exceedances, "nothing watched the limits");
        Assert.IsEmpty(run.Areas);

        // A start with its flight is FCF, and each of two more flights an hour FCF/ACF.
        Assert.AreEqual(3 + 2 * 0.75 * hours, run.Counters["flights"].Cycles, 1e-12);
        Assert.AreEqual(hours, run.Counters["hours"].Cycles, 1e-12);
        Assert.AreEqual(4 * hours, run.Counters["hot_hours"].Cycles, 1e-12);
        Assert.IsGreaterThanOrEqualTo(2 + 0.5 * hours, run.Counters["mixed"].Cycles);
    }

    [TestMethod]
    public void TheTimeAfterTheMonitorFailedComesOnTopOfWhatItHadCounted()
    {
        ManualUnit unit = new ManualUnit().Go(62, 10, 30);
        for (int i = 0; i < 30; i++)
        {
            unit.Go(92, 80, 4).Go(92, 10, 4);
        }

        unit.Go(92, 10, 30).Bench.Board.BreaksMonitor = true;
        double atFailure = unit.AfterPowerCut().Runs.Single().Counters["loads"].Cycles;
        double perHour = unit.Bench.Account("gearbox", "loads").BetaPerRunHour;
        RunReport run = unit.Go(92, 10, 3600).Go(0, 0, 30).AfterPowerCut().Runs.Single();
        Assert.IsGreaterThanOrEqualTo(30, atFailure);
        Assert.IsGreaterThan(atFailure + perHour / 2, run.Counters["loads"].Cycles);
    }
}
