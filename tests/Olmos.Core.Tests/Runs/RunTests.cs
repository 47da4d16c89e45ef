using Olmos.Core.Damage;
using Olmos.Core.Runs;
using Olmos.Core.Tests.Rig;

namespace Olmos.Core.Tests.Runs;

/// <summary>
/// The shaft's stress is 1000 n² MPa and its damage (range / 1000)^5, so its expected values are closed forms.
/// </summary>
[TestClass]
public class RunTests
{
    private const double X = double.NaN;

    [TestMethod]
    public void ARunBooksItsStartStopCycleAndItsSubcyclesUnbinned()
    {
        SmallEngine engine = new SmallEngine().Go(0).Go(100).Go(60).Go(90);
        Check.Close(1 + 0.45 * 0.45 * 0.45 * 0.45 * 0.45, engine.Stop().Damage(SmallEngine.Shaft), 1e-12);
        Check.Near(9000 - engine.Last.Damage(SmallEngine.Shaft), engine.Accounts.CyclesLeft(SmallEngine.Shaft), 0);
    }

    [TestMethod]
    public void ARunLastsFromTheStartSpeedToBelowTheStopSpeed()
    {
        // 30 to 60 % takes 3 steps, 60 % holds for 100, 25 % for 4 + 10 and the fall to 15 % takes 1.
        SmallEngine engine = new SmallEngine().Go(0).Go(60, 100).Go(25).Go(5).Go(29).Go(0);
        Assert.AreEqual(1, engine.Runs.Count);
        Check.Near(59, engine.Last.DurationSeconds, 0);
    }

    [TestMethod]
    public void AColdStartBeginsAtTheIntakeTemperature()
    {
        SmallEngine engine = new SmallEngine().Go(0).Go(60);
        Assert.AreEqual((int)RunStart.Cold, (int)engine.Stop().Start);
        Check.Near(288.15, engine.FirstK[0], 0);
        Check.Near(288.15, engine.FirstK[1], 0);
    }

    [TestMethod]
    public void ARestartIsWarmerTheSoonerItComes()
    {
        SmallEngine soon = Flown().Go(60);
        SmallEngine later = Flown().Hold(1000).Go(60);
        Assert.AreEqual((int)RunStart.Warm, (int)later.Stop().Start);
        soon.Stop();
        Assert.IsTrue(soon.FirstK[0] > 700 && later.FirstK[0] < 450 && later.FirstK[0] > 300);
    }

    [TestMethod]
    public void WithoutAClockTheGasTemperatureAtRestTellsHowWarmTheEngineIs()
    {
        SmallEngine engine = Flown();
        engine.Monitor.Finish();
        engine.Hold(10, 500, SmallEngine.Egt).Go(60).Stop();
        Check.Near(490, engine.FirstK[0], 15);

        engine.Monitor.Finish();
        Assert.AreEqual((int)RunStart.Cold, (int)engine.Go(0).Go(60).Stop().Start);
    }

    [TestMethod]
    public void LightOffIsNotTakenForStoredHeat()
    {
        SmallEngine engine = Flown();
        engine.Monitor.Finish();
        Assert.AreEqual((int)RunStart.Cold, (int)engine.Jump(20, 10).Go(60).Stop().Start);
    }

    [TestMethod]
    public void AStartHiddenInAShortGapIsColdAndInALongOneIsFoundRunning()
    {
        int[] all = { SmallEngine.N2, SmallEngine.Tat, SmallEngine.Egt };
        SmallEngine engine = new SmallEngine().Go(0).Hold(100, double.NaN, all).Jump(100, 20);
        Assert.AreEqual((int)(RunFaults.StartedRunning | RunFaults.UnseenTime), (int)engine.Stop().Faults);
        Check.Near(288.15, engine.FirstK[0], 1e-9);
        Assert.AreEqual((int)RunStart.Running, (int)engine.Hold(1300, double.NaN, all).Jump(100, 20).Stop().Start);
    }

    [TestMethod]
    public void AnEngineFoundRunningStartsFromItsSteadyStateAndCountsFromRest()
    {
        SmallEngine engine = new SmallEngine().Jump(100, 20);
        engine.Monitor.Finish();
        Assert.AreEqual(
            (int)(RunFaults.StartedRunning | RunFaults.EndedRunning | RunFaults.UnseenTime),
            (int)engine.Last.Faults
        );
        Check.Close(1, engine.Last.MeasuredDamage(SmallEngine.Shaft), 1e-12);

        // 0.014 (790.52 - rim) + 0.0007 (hub - rim) = 0 and 0.0035 (688.15 - hub) + 0.0003 (rim - hub) = 0.
        Check.Near(786.0132, engine.FirstK[0], 1e-3);
        Check.Near(695.8760, engine.FirstK[1], 1e-3);
    }

    [TestMethod]
    public void ARunThatIsMostlyUnseenBooksAtLeastItsEstimate()
    {
        // Two hours in all, converted by 0.5, at β = 4 an hour. The gas shows that the throttle stayed where it was.
        RunResult run = new SmallEngine().Go(0).Go(100).Hold(14374, X, SmallEngine.N2).Stop();
        Assert.IsTrue(run.IsEstimated);
        Check.Near(7200, run.DurationSeconds, 0);
        Check.Close(4, run.Damage(SmallEngine.Shaft), 1e-12);
        Check.Close(1, run.MeasuredDamage(SmallEngine.Shaft), 1e-12);
    }

    [TestMethod]
    public void AShortEstimatedRunBooksAtLeastAStartStopCycle() =>
        Check.Near(1, new SmallEngine().Go(0).Go(60).Hold(40, X, SmallEngine.Tat).Stop().Damage(SmallEngine.Shaft), 0);

    [TestMethod]
    public void AGapThatCouldHideAStopAndAStartBooksThem()
    {
        RunResult run = new SmallEngine().Go(0).Go(100).Hold(100, X, SmallEngine.N2, SmallEngine.Egt).Hold(10).Stop();
        Assert.IsTrue((run.Faults & RunFaults.PossibleStopInGap) != 0);
        Check.Close(2, run.MeasuredDamage(SmallEngine.Shaft), 1e-12);
    }

    [TestMethod]
    public void ACoreSpeedLostOnItsWayDownIsAShutdown()
    {
        SmallEngine engine = new SmallEngine()
            .Go(0)
            .Go(100)
            .Go(40, 0)
            .Hold(500, X, SmallEngine.N2, SmallEngine.Egt)
            .Jump(45, 5)
            .Go(100);
        Assert.AreEqual((int)(RunFaults.ShutdownInGap | RunFaults.MarginAdded), (int)engine.Last.Faults);
        engine.Stop();
        Assert.AreEqual(2, engine.Runs.Count);
        Check.Close(2, engine.Accounts.ConsumedCycles(SmallEngine.Shaft), 1e-12);
    }

    [TestMethod]
    public void ARunWithADeadSpeedSensorIsFoundFromTheGasTemperature()
    {
        SmallEngine engine = new SmallEngine().Jump(0, 0).Hold(20, X, SmallEngine.N2);
        engine.Jump(90, 0).Hold(200, X, SmallEngine.N2).Jump(0, 0).Hold(30, X, SmallEngine.N2);
        Assert.AreEqual(1, engine.Runs.Count);
        Assert.IsTrue(engine.Last.IsEstimated);
        Check.Near(100, engine.Last.DurationSeconds, 1);
    }

    [TestMethod]
    public void APickupThatReadsZeroThroughAFlightDoesNotHideIt()
    {
        SmallEngine engine = new SmallEngine().Go(0).Jump(90, 0).Hold(1000, 0, SmallEngine.N2).Jump(0, 30);
        Assert.AreEqual(1, engine.Runs.Count);
        Assert.IsTrue(engine.Last.IsEstimated && engine.Last.DurationSeconds > 430);
    }

    [TestMethod]
    public void APickupThatDropsToZeroInFlightDoesNotHideTheRest()
    {
        SmallEngine engine = new SmallEngine().Go(0).Go(90).Hold(1000, 0, SmallEngine.N2).Jump(0, 30);
        Assert.IsTrue(engine.Last.IsEstimated && engine.Last.DurationSeconds > 490);
    }

    [TestMethod]
    public void GasThatStaysHotAfterAShutdownIsNoRun() =>
        Assert.AreEqual(
            1,
            new SmallEngine()
                .Go(0)
                .Go(90)
                .Jump(70, 0)
                .Hold(1, 700, SmallEngine.Egt)
                .Jump(50, 0)
                .Hold(1, 700, SmallEngine.Egt)
                .Jump(30, 0)
                .Hold(1, 700, SmallEngine.Egt)
                .Jump(10, 0)
                .Hold(1000, 700, SmallEngine.Egt)
                .Runs.Count
        );

    [TestMethod]
    public void APeakAboveTheStrengthIsFlaggedAndUsesUpTheArea()
    {
        SmallEngine engine = new SmallEngine().Go(0).Go(114);
        Assert.AreEqual((int)AreaFaults.Overload, (int)engine.Stop().FaultsOfArea(SmallEngine.Shaft));
        Check.Near(10_000, engine.Accounts.ConsumedCycles(SmallEngine.Shaft), 1e-6);
        Assert.AreEqual(SmallEngine.Shaft, engine.Accounts.LimitingArea("rotor"));
    }

    [TestMethod]
    public void TheRegimeIsLatchedAtEngineStart()
    {
        var engine = new SmallEngine();
        engine.Accounts.SetConsumedCycles(SmallEngine.Bore, 2999.999);
        RunResult crossing = engine.Go(0).Go(100).Stop();
        RunResult next = engine.Go(100).Stop();
        Assert.IsFalse(crossing.IsPropagating(SmallEngine.Bore));
        Assert.IsTrue(next.IsPropagating(SmallEngine.Bore));
        Assert.IsTrue(crossing.IsPropagating(SmallEngine.Slot));
        Assert.IsFalse(next.IsPropagating(SmallEngine.Shaft));
        Check.Close(8268 * 2 / 3.0, engine.Accounts.ReleasedCycles(SmallEngine.Bore), 1e-15);
    }

    [TestMethod]
    public void TheReferenceCycleBooksOneAtAnyDepthAndPastTheTableIsFlagged()
    {
        var damage = new AreaDamage(new SmallEngine().Accounts.Tables.Areas[SmallEngine.Bore]);
        for (double consumed = 0; consumed < 8400; consumed += 37)
        {
            damage.Latch(consumed);
            damage.Add(0, 900, 550, 1);
            Check.Near(1, damage.Cycles, 0.001);
            Assert.AreEqual(consumed > 8268 ? (int)AreaFaults.PastCrackTable : 0, (int)damage.Faults);
        }

        damage.Add(0, 900, 901, 1);
        Assert.IsTrue((damage.Faults & AreaFaults.AboveCurves) != 0);
    }

    private static SmallEngine Flown() => new SmallEngine().Go(0).Go(100, 400).Go(0);
}
