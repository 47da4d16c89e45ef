using Olmos.Core.Materials;
using Olmos.Core.Materials.Growth;
using Olmos.Core.Numerics;
using Olmos.Core.Tests.Rig;

namespace Olmos.Core.Tests.Materials;

[TestClass]
public class DamageLawTests
{
    [TestMethod]
    public void CurvesTakeRangeNotAmplitude() =>
        Check.Close(32, Life(Walker(0.5), 0, 100) / Life(Walker(0.5), 0, 200), 1e-12);

    [TestMethod]
    public void WalkerAndSmithWatsonTopperGiveTheirZeroMaxStress()
    {
        // √(900 × 400) = 600, and 810^0.25 × 160^0.75 = 240.
        Check.Close(Life(Walker(0.5), 0, 600), Life(Walker(0.5), 500, 900), 1e-12);
        Check.Close(Life(Walker(0.75), 0, 240), Life(Walker(0.75), 650, 810), 1e-12);
    }

    [TestMethod]
    public void GoodmanGivesTheZeroMaxCycleOnTheSameLine()
    {
        // Amplitude 100 at mean 600, and amplitude 200 at mean 200, both extend to 250 at zero mean.
        Check.Close(Life(Goodman(), 0, 400), Life(Goodman(), 500, 700), 1e-12);
        Check.Close(Life(Goodman(), -200, 200), Life(Goodman(), -300, 100), 1e-12);
    }

    [TestMethod]
    public void AMeanAtOrAboveTheStrengthIsReportedAsBroken()
    {
        Assert.IsTrue(Goodman().LnLife(900, 1100, 500) == FatigueCurves.Broken);
        Assert.IsTrue(Goodman().LnLife(1100, 1300, 500) == FatigueCurves.Broken);
    }

    [TestMethod]
    public void ACycleWithoutATensilePeakDoesNoDamage()
    {
        Check.Near(0, Portable.Exp(10 - Walker(0.5).LnLife(-100, 0, 500)), 0);
        Check.Near(0, Portable.Exp(Nasgro().LnRate(-20, 0)), 0);
    }

    [TestMethod]
    public void LogLifeIsLinearInTemperatureAndHeldOutside()
    {
        var curves = new FatigueCurves(
            MeanStressRule.Walker,
            0.5,
            new double[] { 400, 800 },
            new[] { Slope5(1e6, 300), Slope5(1e4, 200) }
        );
        Check.Close(1e5, Portable.Exp(curves.LnLife(0, 500, 600)), 1e-12);
        Check.Close(1e6, Portable.Exp(curves.LnLife(0, 500, 300)), 1e-12);
        Check.Close(1e4, Portable.Exp(curves.LnLife(0, 500, 900)), 1e-12);
        Check.Close(32e5, Portable.Exp(curves.LnLife(0, 250, 600)), 1e-12);
        Assert.IsTrue(curves.LnLife(0, 250, 400) == FatigueCurves.Unlimited);
        Assert.IsTrue(curves.LnLife(0, 199, 600) == FatigueCurves.Unlimited);
    }

    [TestMethod]
    public void NewmansFunctionGivesItsCheckValues()
    {
        var closure = NewmanClosure.For(2, 0.3);
        Check.Near(0.16186, closure.OpeningRatio(-5), 5e-6);
        Check.Near(0.16186, closure.OpeningRatio(-2), 5e-6);
        Check.Near(0.24376, closure.OpeningRatio(-1), 5e-6);
        Check.Near(0.32566, closure.OpeningRatio(0), 5e-6);
        Check.Near(0.54807, closure.OpeningRatio(0.5), 5e-6);
        Check.Near(0.80449, closure.OpeningRatio(0.8), 5e-6);
    }

    [TestMethod]
    public void EachGrowthLawGivesItsFormula()
    {
        double lnC = Portable.Ln(1e-8);
        Check.Close(8e-5, Rate(new WalkerLaw(lnC, 3, 1, 0, GrowthLaw.NoToughness), 5, 25), 1e-12);
        Check.Close(8e-5, Rate(new WalkerLaw(lnC, 3, 0.5, 0, GrowthLaw.NoToughness), 30, 40), 1e-12);
        Check.Close(8e-5 / (0.5 * 100 - 20), Rate(new FormanLaw(lnC, 3, 0, 100), 20, 40), 1e-12);

        // R = -1: (1 - f)/(1 - R) × ΔK is 0.75624 × 20.
        Check.Close(
            1e-8 * 15.1248 * 15.1248 * 15.1248 * (1 - 4.0 / 40) / (1 - 20.0 / 100),
            Rate(Nasgro(), -20, 20),
            3e-5
        );
    }

    [TestMethod]
    public void GrowthIsExactlyZeroBelowTheThresholdAndFractureAtTheToughness()
    {
        Check.Near(0, Rate(Nasgro(), 10, 14), 0);
        Assert.IsTrue(Rate(Nasgro(), 10, 14.001) > 0);
        Assert.IsTrue(Nasgro().LnRate(10, 100) == GrowthLaw.Fracture);
        Assert.IsTrue(new FormanLaw(0, 3, 0, 100).LnRate(10, 130) == GrowthLaw.Fracture);
    }

    [TestMethod]
    public void ATableIsStraightInLogLogAndLinearInTheStressRatio()
    {
        var law = new TabulatedLaw(
            new[] { 0, 0.5 },
            new[] { LogLog(1, 1e-8, 100, 1e-2), LogLog(1, 4e-8, 100, 4e-2) },
            0,
            GrowthLaw.NoToughness
        );
        Check.Close(1e-5, Rate(law, 0, 10), 1e-12);
        Check.Close(2e-8 * 27_000, Rate(law, 10, 40), 1e-12);
        Check.Close(4e-5, Rate(law, 90, 100), 1e-12);
        Check.Close(1e-11, Rate(law, -0.05, 0.05), 1e-12);
    }

    [TestMethod]
    public void LogGrowthIsLinearInTemperatureAndTheFasterLawDecidesAtAThreshold()
    {
        var curves = new GrowthCurves(
            new double[] { 400, 800 },
            new GrowthLaw[]
            {
                new WalkerLaw(Portable.Ln(1e-8), 3, 1, 5, 200),
                new WalkerLaw(Portable.Ln(4e-8), 3, 1, 1, 100),
            }
        );
        Check.Close(2e-5, Portable.Exp(curves.LnRate(0, 10, 600)), 1e-12);
        Check.Close(32e-8, Portable.Exp(curves.LnRate(0, 2, 600)), 1e-12);
        Assert.IsTrue(curves.LnRate(0, 150, 600) == GrowthLaw.Fracture);
    }

    private static Curve LogLog(double x0, double y0, double x1, double y1) =>
        new(new[] { Portable.Ln(x0), Portable.Ln(x1) }, new[] { Portable.Ln(y0), Portable.Ln(y1) });

    private static SnCurve Slope5(double lifeAt500, double enduranceMpa) =>
        new(LogLog(500, lifeAt500, 1000, lifeAt500 / 32), Portable.Ln(enduranceMpa), 1000);

    private static FatigueCurves Walker(double gamma) =>
        new(MeanStressRule.Walker, gamma, new double[] { 500 }, new[] { Slope5(1e5, 0) });

    private static FatigueCurves Goodman() =>
        new(MeanStressRule.Goodman, 0, new double[] { 500 }, new[] { Slope5(1e5, 0) });

    private static NasgroLaw Nasgro() => new(Portable.Ln(1e-8), 3, 1, 1, NewmanClosure.For(2, 0.3), 4, 100);

    private static double Life(FatigueCurves curves, double min, double max) =>
        Portable.Exp(curves.LnLife(min, max, 500));

    private static double Rate(GrowthLaw law, double min, double max) => Portable.Exp(law.LnRate(min, max));
}
