using Olmos.Core.Plausibility;
using Olmos.Core.Runs;
using Olmos.Core.Tests.Rig;

namespace Olmos.Core.Tests.Bounds;

/// <summary>
/// The shaft's stress is 1000 n² MPa and its damage (range / 1000)^5. Idle is 50 %, so a slam from there does 0.75^5.
/// </summary>
[TestClass]
public class BoundTests
{
    private const double X = double.NaN;
    private const double Slam = 0.75 * 0.75 * 0.75 * 0.75 * 0.75;
    private const int Minute = 120;

    [TestMethod]
    public void AGapBooksOneWholeCycleAndASlamForEveryFurtherHalfMinute()
    {
        Check.Close(1, MarginOf(Gap(Flying(), 40).Stop()), 1e-9);
        Check.Close(1 + 3 * Slam, MarginOf(Gap(Flying(), 2 * Minute).Stop()), 1e-9);
    }

    [TestMethod]
    public void BeyondEightSlamsAGapIsBookedAtBeta() =>
        Check.Close(1 + 7 * Slam + 4 * 6 / 60.0, MarginOf(Gap(Flying(), 10 * Minute).Hold(12 * Minute).Stop()), 1e-9);

    [TestMethod]
    public void AnEngineFoundFlyingBooksATakeOffALandingAndTenMinutesAtBeta() =>
        Check.Close(2 + 4 / 6.0, MarginOf(new SmallEngine().Jump(90, 20).Stop()), 1e-9);

    [TestMethod]
    public void AnEngineFoundAtIdleBooksItsStartAndAFlightIfItNeverTakesOff()
    {
        Check.Close(0.5, MarginOf(new SmallEngine().Jump(60, 20).Go(100).Stop()), 1e-9);
        Check.Close(1, MarginOf(new SmallEngine().Jump(60, 20).Stop()), 1e-9);
    }

    [TestMethod]
    public void ALongGapAtIdleAfterAFlightEndsTheRunAndCostsNothing()
    {
        SmallEngine engine = Gap(Flying().Jump(100, Minute).Go(60), 21 * Minute, thenPct: 0);
        Assert.AreEqual((int)RunFaults.EndedRunning, (int)engine.Last.Faults);
        Check.Close(1, engine.Last.Damage(SmallEngine.Shaft), 1e-12);
        Assert.IsTrue(engine.Last.DurationSeconds < 80);
    }

    [TestMethod]
    public void ALongGapBeforeTheTakeOffMayHideTheFlight()
    {
        SmallEngine engine = Gap(new SmallEngine().Go(0).Go(60), 30 * Minute, thenPct: 0);
        Check.Close(2 + 4 * 0.5, MarginOf(engine.Last), 1e-3);
    }

    [TestMethod]
    public void ADipBelowIdleIsCountedAsAStopAndAStart()
    {
        RunResult run = Flying().Go(60).Go(35, 0).Go(100).Stop();
        Assert.AreEqual((int)(RunFaults.PossibleStopInGap | RunFaults.UnseenTime), (int)run.Faults);
        Check.Close(2, run.MeasuredDamage(SmallEngine.Shaft), 1e-5);
    }

    [TestMethod]
    public void SoIsADipFromTheEnginesOwnIdleButNotALowerIdle()
    {
        Check.Close(2, Flying().Go(60, 40).Go(54, 0).Go(60).Go(100).Stop().MeasuredDamage(SmallEngine.Shaft), 1e-3);
        Assert.AreEqual(0, (int)Flying().Go(60, 40).Go(54, 40).Go(60).Go(100).Stop().Faults);
    }

    [TestMethod]
    public void ASubstituteAddsAMarginOnlyToTheAreasThatDependOnIt()
    {
        RunResult run = Flying().Hold(40, X, SmallEngine.Egt).Hold(60).Stop();
        Check.Near(0, MarginOf(run), 0);
        Assert.IsTrue(run.Damage(SmallEngine.Bore) > 1.05 * run.MeasuredDamage(SmallEngine.Bore));
    }

    [TestMethod]
    public void AGuessedSpeedWidensTheCycleByItsErrorAndAddsAnother()
    {
        // 4 % and a twentieth of that, at 2.01 % of stress for each percent; the low end moves by half as much.
        double range = 1 + 1.5 * 4.2 * 0.0201;
        RunResult run = Flying().Hold(40, X, SmallEngine.N2).Hold(60).Stop();
        Check.Close(range * range * range * range * range + 1, run.Damage(SmallEngine.Shaft), 1e-6);
    }

    [TestMethod]
    public void ASpeedThatStandsWhileTheGasGoesUpAndDownIsFrozenAndHidesNoCycle()
    {
        SmallEngine engine = new SmallEngine().Go(0).Go(60, 100);
        engine.Jump(70, 0).Hold(1, 60, SmallEngine.N2).Jump(80, 0).Hold(1, 60, SmallEngine.N2);
        engine.Jump(90, 0).Hold(100, 60, SmallEngine.N2).Jump(80, 0).Hold(8, 60, SmallEngine.N2);
        RunResult run = engine.Jump(70, 0).Hold(1, 60, SmallEngine.N2).Jump(60, 100).Stop();
        Assert.IsTrue((run.FaultsOfSignal(SmallEngine.N2) & SignalFaults.Frozen) != 0);
        Assert.AreEqual(0, (int)run.FaultsOfSignal(SmallEngine.Egt));
        Assert.IsTrue(run.MeasuredDamage(SmallEngine.Shaft) > 0.98 * 0.81 * 0.81 * 0.81 * 0.81 * 0.81);
    }

    [TestMethod]
    public void ASpeedThatStandsForTenMinutesWithEverythingElseIsHealthy() =>
        Assert.AreEqual(0, (int)Flying().Hold(10 * Minute).Stop().FaultsOfSignal(SmallEngine.N2));

    private static SmallEngine Flying() => new SmallEngine().Go(0).Go(100);

    private static double MarginOf(RunResult run) =>
        run.Damage(SmallEngine.Shaft) - run.MeasuredDamage(SmallEngine.Shaft);

    private static SmallEngine Gap(SmallEngine engine, int steps, double thenPct = 100) =>
        engine.Hold(steps, X, SmallEngine.N2, SmallEngine.Tat, SmallEngine.Egt).Jump(thenPct, 20);
}
