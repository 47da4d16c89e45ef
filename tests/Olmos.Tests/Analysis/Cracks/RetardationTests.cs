using Olmos.Analysis.Cracks;
using Olmos.Analysis.Spectra;
using Olmos.Tests.Plain;
using static Olmos.Tests.Analysis.Cracks.CrackGrowthTests;

namespace Olmos.Tests.Analysis.Cracks;

[TestClass]
public sealed class RetardationTests
{
    private static readonly Willenborg Model = new(YieldMpa: 400, ShutOffRatio: 3, ThresholdK: 2);

    [TestMethod]
    public void AnOverloadOfTwentyTurnsOneToTenIntoMinusThreeToSix()
    {
        var zone = new OverloadZone(Model);
        Assert.AreEqual(0, zone.Load(5, 0, 20));
        zone.Load(5, 1, 10).IsNear(4, 1e-12);
    }

    [TestMethod]
    public void RetardationFadesAcrossTheZoneAndAnUnderloadShortensIt()
    {
        double zoneMm = 1000 * Math.Pow(20.0 / 400, 2) / (2 * Math.PI);
        var zone = new OverloadZone(Model);
        zone.Load(5, 0, 20);
        zone.Reduction(5 + 0.36 * zoneMm, 10).IsNear(0.4 * (16 - 10), 1e-9);
        Assert.AreEqual(0, zone.Reduction(5 + 0.76 * zoneMm, 10));
        zone.Load(5, -0.36 * 20, 10).IsNear(0.4 * (16 - 10), 1e-9);
    }

    [TestMethod]
    public void ConstantAmplitudeDoesNotRetardItself()
    {
        CrackCase crack = Through(Paris(1e-7) with { CutoffRatio = 0 }, new LoadCycle(-30, 100));
        CrackGrowth
            .Grow(crack with { Retardation = Model }, Integration.CycleByCycle)
            .Cycles.Value.IsNear(CrackGrowth.Grow(crack).Cycles.Value, 1e-4);
    }

    [TestMethod]
    [DataRow(1e-7, 10, 0)]
    [DataRow(1e-7, 3000, 0)]
    [DataRow(1e-7, 300, -15)]
    [DataRow(2e-8, 4, -20)]
    public void LifeAgreesWithAPlainLoopThatTakesNoShortCut(double c, int between, double underload)
    {
        LoadCycle[] block = [new(10, 160), new(underload, 100), new(10, 100, between)];
        (double a, double edge, double overloadZone, double overloadK, double lowest, long cycles) = (1, 0, 0, 1, 0, 0);
        foreach (
            LoadCycle load in Enumerable
                .Repeat(block, int.MaxValue)
                .SelectMany(each => each)
                .SelectMany(step => Enumerable.Repeat(step, (int)step.Count))
                .TakeWhile(_ => a < 20)
        )
        {
            (double min, double max) = (
                load.MinMpa * Math.Sqrt(Math.PI * a / 1000),
                load.MaxMpa * Math.Sqrt(Math.PI * a / 1000)
            );
            double own = 1000 * Math.Pow(max / 400, 2) / (2 * Math.PI);
            lowest = Math.Min(lowest, min);
            double left = edge + overloadZone * lowest / overloadK - a;
            double reduction = own >= left ? 0 : (1 - 2 / max) / 2 * (overloadK * Math.Sqrt(left / overloadZone) - max);
            (edge, overloadZone, overloadK, lowest) =
                own >= left ? (a + own, own, max, 0) : (edge, overloadZone, overloadK, lowest);
            a += c * Math.Pow(max - reduction - Math.Max(min - reduction, 0), 3);
            cycles++;
        }

        CrackCase crack = Through(Paris(c) with { CutoffRatio = 0 }, block);
        CrackGrowth.Grow(crack with { Retardation = Model }).Cycles.Value.IsNear(cycles, 1e-3);
        Assert.IsGreaterThan(1.05 * CrackGrowth.Grow(crack).Cycles.Value, (double)cycles);
    }

    [TestMethod]
    public void NothingIsAllocatedPerCycle()
    {
        var random = new Random(1);
        var cycles = new Reversals(Enumerable.Range(0, 3000).Select(_ => random.Between(-20, 100))).Rainflow();
        (long Bytes, double Cycles) Measure(double c)
        {
            CrackCase crack = Through(Paris(c), cycles) with { Retardation = Model };
            var stepper = new CycleStepper(crack, GrowthEnd.Of(crack));
            long before = GC.GetAllocatedBytesForCurrentThread();
            GrowthCurve curve = stepper.Run();
            return (GC.GetAllocatedBytesForCurrentThread() - before, curve.Cycles.Value);
        }

        Measure(1e-5);
        (long bytes, double count) = Measure(1e-7);
        Assert.IsGreaterThan(100_000, count);
        Assert.IsLessThan(count / 10, bytes, "an object for each cycle would take at least 24 bytes");
    }
}
