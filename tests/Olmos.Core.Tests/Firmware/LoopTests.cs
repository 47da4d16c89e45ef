using Olmos.Core.Encoding;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.Core.Runs;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;

namespace Olmos.Core.Tests.Firmware;

[TestClass]
public class LoopTests
{
    [TestMethod]
    public void DeadlinesDoNotDriftHoweverLongAStepTakes()
    {
        var unit = BenchUnit.Small();
        long start = unit.Board.UptimeMs;
        int edges = unit.Board.WatchdogEdges;
        for (int i = 0; i < 100; i++)
        {
            unit.Board.StallMs = 37 * i % 490;
            unit.Turn(1);
        }

        Assert.AreEqual(50_000, (int)(unit.Board.UptimeMs - start));
        Assert.AreEqual(100, unit.Board.WatchdogEdges - edges);
        Assert.AreEqual(0, unit.Loop.Statistics.Overruns);
    }

    [TestMethod]
    public void MissedStepsAreCountedBridgedAndKeptInTheRunTime()
    {
        BenchUnit unit = BenchUnit.Small().Go(100);
        unit.Board.StallMs = 2100;
        RunEntry run = unit.Turn(12).Go(0, 20).LastLoggedRun();
        Assert.AreEqual(1, unit.Loop.Statistics.Overruns);
        Assert.AreEqual(3, unit.Loop.Statistics.MissedSteps);
        Assert.AreEqual((int)RunFaults.MissedSteps, (int)run.Faults);
        Assert.AreEqual(7 + 12 + 12 + 3 + 9, run.Steps);
        Assert.AreEqual(0, (int)(unit.Board.UptimeMs % 500));
    }

    [TestMethod]
    public void AnHourOfMissedStepsIsBookedAsAnEstimate()
    {
        BenchUnit unit = BenchUnit.Small().Go(100);
        unit.Board.StallMs = 3_600_000;
        RunEntry run = unit.Turn(12).Go(0, 20).LastLoggedRun();
        Assert.IsTrue(run.IsEstimated);
        Assert.AreEqual(7 + 12 + 12 + 7199 + 9, run.Steps);
    }

    [TestMethod]
    public void AnInputAtARailOrOneThatThrowsIsFlaggedAndMonitoringGoesOn()
    {
        BenchUnit unit = BenchUnit.Small().Go(100);
        int[] counts = { 4095, 0, -1 };
        InputState[] states = { InputState.AtHighRail, InputState.AtLowRail, InputState.Unreadable };
        for (int i = 0; i < counts.Length; i++)
        {
            unit.Board.Counts[2] = counts[i];
            Assert.AreEqual((int)states[i], (int)unit.Turn(10).Loop.Recorder.Sensors.States[2]);
            Assert.AreEqual((int)Health.InputFault, (int)unit.Loop.HealthCheck.Now());
        }

        RunEntry run = unit.Go(0, 20).LastLoggedRun();
        Assert.AreEqual(
            (int)(SignalFaults.OutOfRange | SignalFaults.Missing | SignalFaults.Substituted),
            run.SignalFaults[2]
        );
        Check.Close(1, unit.Account("rotor", "shaft").Consumed, 1e-12);
    }

    [TestMethod]
    public void AfterAnExceptionInTheMonitorTheRunIsEstimatedOnceAndTheNextMeasured()
    {
        BenchUnit unit = BenchUnit.Small().Go(100, 60);
        unit.Board.BreaksMonitor = true;
        RunEntry run = unit.Turn(30).Go(0, 20).LastLoggedRun();
        Assert.AreEqual(1, unit.Book.RunCount);
        Assert.AreEqual(1, unit.Loop.Statistics.Exceptions);
        Assert.AreEqual((int)RunFaults.OnlyTimed, (int)run.Faults);
        Assert.IsTrue(run.Damage[0] >= 1 && run.Steps > 100);
        Assert.AreEqual(0, (int)unit.Go(100).Go(0, 20).LastLoggedRun().Faults);
    }

    [TestMethod]
    public void WithDamagedTablesTheUnitSaysSoTimesTheRunAndBooksAnEstimate()
    {
        var unit = BenchUnit.Small();
        unit.Board.File("tables.a")[100] ^= 1;
        unit.PowerUp();
        Assert.AreEqual((int)Health.TablesDamaged, (int)unit.Loop.HealthCheck.Now());
        RunEntry run = unit.Go(100, 3584).Go(0, 20).LastLoggedRun();
        Assert.AreEqual(3601, run.Steps);

        // Half an hour at the larger β, 5 an hour.
        Check.Near(2.5, unit.Account("disc", "bore").Consumed, 0.001);
        unit.Challenge();
    }

    [TestMethod]
    public void TimeInWhichNoSensorCouldShowARunIsBookedAsOneAndLocksNoMaintainerOut()
    {
        var unit = BenchUnit.Small();
        unit.Board.Counts[0] = unit.Board.Counts[2] = 4095;
        Assert.AreEqual(0, (int)unit.Turn(700).Do(ActionKind.SetEngine, BenchUnit.Text("E")));
        RunEntry run = unit.Go(0, 20).LastLoggedRun();
        Assert.AreEqual((int)RunFaults.OnlyTimed, (int)run.Faults);
        Check.Near(700, run.Steps, 15);
    }

    [TestMethod]
    public void TheStatusPinTellsHealthyFromAttentionFromNotMonitoring()
    {
        var unit = BenchUnit.Small();
        Assert.AreEqual(1, LitInEight(unit));
        unit.Board.Counts[2] = 0;
        Assert.AreEqual(2, LitInEight(unit));
        Assert.AreEqual(4, LitInEight(new BenchUnit()));
    }

    [TestMethod]
    public void APulseCounterGivesSpeedFromTheDifferenceOfTwoReadings()
    {
        var board = new FakeBoard { PulseHz = 3000, UptimeMs = 10_000 };
        var transfer = new Curve(new double[] { 0, 4000 }, new double[] { 0, 100 });
        var sensors = new SensorBank(
            new Wiring(new Channel[] { new("n2", SensorKind.Pulses, 27, 1, 0, 1, transfer, transfer) }, 0, 20, 30),
            board
        );
        sensors.Read();
        Assert.IsTrue(double.IsNaN(sensors.Values[0]));
        board.Sleep(625);
        sensors.Read();
        Check.Near(75, sensors.Values[0], 1e-9);
    }

    [TestMethod]
    public void CalibrationIsStraightBetweenItsPoints()
    {
        var calibration = new Curve(new double[] { 100, 2000, 4000 }, new[] { 0.2, 1.7, 2.9 });
        var bytes = new ByteWriter();
        new Channel(
            "p",
            SensorKind.Linear,
            5,
            16,
            50,
            4050,
            calibration,
            new Curve(new double[] { 0, 3 }, new double[] { 0, 300 })
        ).Write(bytes);
        var board = new FakeBoard();
        board.Counts[5] = 3000;
        var sensors = new SensorBank(
            new Wiring(new[] { Channel.Read(new ByteReader(bytes.ToArray())) }, 0, 20, 30),
            board
        );
        sensors.Read();
        Check.Near(230, sensors.Values[0], 1e-9);
    }

    private static int LitInEight(BenchUnit unit)
    {
        unit.Turn(1).Board.LitTurns = 0;
        return unit.Turn(8).Board.LitTurns;
    }
}
