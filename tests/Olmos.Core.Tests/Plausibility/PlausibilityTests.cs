using Olmos.Core.Plausibility;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;

namespace Olmos.Core.Tests.Plausibility;

[TestClass]
public class PlausibilityTests
{
    private const double X = double.NaN;

    [TestMethod]
    public void AShortDropOutIsBridgedByAStraightLine() =>
        Assert.AreEqual("60 62i 64i 66i 68 68", Through(60, X, X, X, 68, 68));

    [TestMethod]
    public void TheLongestDropOutIsBridgedAndALongerOneFails()
    {
        Assert.AreEqual("60 61i 62i 63i 64i 65i 66i 67i 68i 69", Through(60, X, X, X, X, X, X, X, X, 69));
        Assert.AreEqual("60 - - - - - - - - - 70", Through(60, X, X, X, X, X, X, X, X, X, 70));
    }

    [TestMethod]
    public void AValueOutOfRangeIsADropOut() =>
        Assert.AreEqual("60 61i 62i 63i 64", Through(60, 500, double.PositiveInfinity, double.NegativeInfinity, 64));

    [TestMethod]
    public void SpikesAreRemovedEvenWhenTheyLastAFewSamples()
    {
        Assert.AreEqual("60 61i 62", Through(60, 100, 62));
        Assert.AreEqual("60 60i 60i 60i 60i 60", Through(60, 0, 0, 0, 0, 60));
    }

    [TestMethod]
    public void ARealJumpIsBelievedFromItsFirstSample() =>
        Assert.AreEqual("60 100 100 101 100 100 100 99", Through(60, 100, 100, 101, 100, 100, 100, 99));

    [TestMethod]
    public void AShortDropOutAtEitherEndHoldsTheNearestSample() =>
        Assert.AreEqual("60i 60i 60 62 62i", Through(X, X, 60, 62, X));

    [TestMethod]
    public void HealthySignalsRaiseNoFlag()
    {
        RunResult run = Flying().Stop();
        Assert.AreEqual(
            0,
            (int)run.Faults
                + (int)run.FaultsOfSignal(0)
                + (int)run.FaultsOfSignal(1)
                + (int)run.FaultsOfSignal(2)
                + (int)run.FaultsOfArea(0)
        );
    }

    [TestMethod]
    public void AMissingSampleBesideAPeakDoesNotLoseThePeak()
    {
        RunResult run = new SmallEngine().Go(0).Go(100, 0).Hold(1, X, SmallEngine.N2).Go(60).Stop();
        Check.Close(1, run.Damage(SmallEngine.Shaft), 1e-9);
        Assert.AreEqual(
            (int)(SignalFaults.Missing | SignalFaults.Interpolated),
            (int)run.FaultsOfSignal(SmallEngine.N2)
        );
        Assert.IsFalse(run.IsEstimated);
    }

    [TestMethod]
    public void ALongLossIsSubstitutedAndTheRunStaysMeasured()
    {
        RunResult run = Flying().Hold(40, X, SmallEngine.Egt).Hold(5).Stop();
        Assert.AreEqual(
            (int)(SignalFaults.Missing | SignalFaults.Substituted),
            (int)run.FaultsOfSignal(SmallEngine.Egt)
        );
        Assert.IsFalse(run.IsEstimated);

        // At full speed the model gives the very temperature that the sensor would have.
        Check.Close(Flying().Hold(45).Stop().Damage(SmallEngine.Bore), run.MeasuredDamage(SmallEngine.Bore), 1e-5);
    }

    [TestMethod]
    public void AReadingThatIsInRangeButContradictsTheSpeedFailsItsCrossCheck()
    {
        SmallEngine engine = Flying();
        for (int kelvin = 950; kelvin > 500; kelvin -= 50)
        {
            engine.Hold(1, kelvin, SmallEngine.Egt);
        }

        SignalFaults faults = engine.Hold(12, 500, SmallEngine.Egt).Stop().FaultsOfSignal(SmallEngine.Egt);
        Assert.IsTrue((faults & SignalFaults.CrossCheck) != 0 && (faults & SignalFaults.Substituted) != 0);
    }

    [TestMethod]
    public void WithNothingToStandInMonitoringStopsAndIsFlagged()
    {
        RunResult run = Flying().Hold(40, X, SmallEngine.Tat).Hold(5).Stop();
        Assert.AreEqual((int)(RunFaults.MonitoringStopped | RunFaults.MarginAdded), (int)run.Faults);
        Assert.AreEqual((int)(SignalFaults.Missing | SignalFaults.Failed), (int)run.FaultsOfSignal(SmallEngine.Tat));
    }

    private static SmallEngine Flying() => new SmallEngine().Go(0).Go(100);

    /// <summary>
    /// What leaves the core speed's delay line: each value, with "i" if it was interpolated, or "-" if it failed.
    /// </summary>
    private static string Through(params double[] samples)
    {
        const int Delay = 8;
        var line = new DelayLine(new[] { EngineTables.Load(FrozenImage.Version1()).Signals[SmallEngine.N2] }, Delay);
        var value = new double[1];
        var found = new int[1];
        string text = "";
        for (int i = 0; i < samples.Length + Delay; i++)
        {
            if (i == samples.Length)
            {
                line.End();
            }

            line.Push(new[] { i < samples.Length ? samples[i] : X }, value, found);
            var faults = (SignalFaults)found[0];
            text +=
                i < Delay ? ""
                : (faults & SignalFaults.Failed) != 0 ? " -"
                : " " + ((int)(value[0] + 0.001)).ToString() + ((faults & SignalFaults.Interpolated) != 0 ? "i" : "");
        }

        return text.Trim();
    }
}
