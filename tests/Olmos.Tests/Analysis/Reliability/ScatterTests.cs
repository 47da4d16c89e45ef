using MathNet.Numerics.Distributions;
using Olmos.Analysis.Reliability;
using Olmos.Core.Materials;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Analysis.Reliability;

[TestClass]
public sealed class ScatterTests
{
    private const double Z750 = 3.003767;

    private static readonly LifeCurve Manson = LifeCurve.Of(MansonCurve.For(205_000, 42.5, 196, 491, 0.5, 0));
    private static readonly LifeCurve Power = LifeCurve.Of(LogForm.FromDecimal(14, 0, 0, -4), enduranceMpa: 380);

    [TestMethod]
    [DataRow("14", true, 40, 0, 0)]
    [DataRow("15", true, 0, 0.3, 0)]
    [DataRow("16", true, 40, 0.3, -0.6)]
    [DataRow("17 and 18", false, 40, 0, 0)]
    [DataRow("19", false, 0, 0.3, 0)]
    [DataRow("20", false, 40, 0.1, 1)]
    public void EachScatterModelMatchesAPlainSimulation(
        string equation,
        bool isManson,
        double strength,
        double lnLife,
        double correlation
    )
    {
        const int Parts = 200_000;
        var random = new Random(3);
        double[] lives =
        [
            .. Enumerable
                .Range(0, Parts)
                .Select(_ =>
                {
                    double z = random.Gauss();
                    double stress = 450 + strength * z;
                    double cycles =
                        isManson
                            ? Math.Pow(
                                205_000 / 4.0 * Math.Log(100 / 57.5) / (stress - 196 / (1 + 196 / 491.0)) - 0.25,
                                2
                            )
                        : stress > 380 ? 1e14 / Math.Pow(stress, 4)
                        : double.PositiveInfinity;
                    return cycles
                        * Math.Exp(
                            lnLife * (correlation * z + Math.Sqrt(1 - correlation * correlation) * random.Gauss())
                        );
                }),
        ];
        var life = new LifeDistribution(
            shift => (isManson ? Manson : Power).Damage(450 + shift),
            new Scatter(0, strength, lnLife, correlation)
        );
        foreach (double share in new[] { 1.0 / 750, 0.1, 0.5, 0.9 })
        {
            double flights = life.Quantile(share);
            Assert.AreEqual(
                share,
                lives.Count(each => each <= flights) / (double)Parts,
                4 * Math.Sqrt(share * (1 - share) / Parts),
                equation
            );
        }

        Plainly.Simpson(life.Density, life.Quantile(0.1), life.Quantile(0.5), pairs: 8).IsNear(0.4, 2e-3);
    }

    [TestMethod]
    public void QuantilesAndDensityAreThoseOfTheClosedForms()
    {
        var shifted = new LifeDistribution(shift => Power.Damage(450 + shift), new Scatter(StrengthMpa: 40));
        shifted.Quantile(1.0 / 750).IsNear(1e14 / Math.Pow(450 + 40 * Z750, 4), 1e-5);
        Assert.AreEqual(Normal.CDF(0, 1, 70.0 / 40), shifted.EverFails, 2e-4);
        Assert.AreEqual(double.PositiveInfinity, shifted.Quantile(0.99));
        var scaled = new LifeDistribution(_ => 1e-4, new Scatter(LnLife: 0.3));
        scaled.Quantile(1.0 / 750).IsNear(1e4 * Math.Exp(-0.3 * Z750), 1e-5);
        scaled.Density(8000).IsNear(LogNormal.PDF(Math.Log(1e4), 0.3, 8000), 1e-4);
    }

    [TestMethod]
    public void WithoutScatterOrDamageTheLimitsHold()
    {
        var certain = new LifeDistribution(_ => 1e-4, new Scatter());
        certain.Quantile(1e-3).IsNear(1e4, 1e-9);
        Assert.AreEqual((0, 1, 0), (certain.Probability(9999), certain.Probability(10_001), certain.Density(5000)));
        var idle = new LifeDistribution(shift => Power.Damage(100 + shift), new Scatter(LnLife: 0.3));
        Assert.AreEqual(
            (0, 0, double.PositiveInfinity),
            (idle.Probability(1e9), idle.Density(1e9), idle.Quantile(1e-3))
        );
    }

    [TestMethod]
    [DataRow(20, 0)]
    [DataRow(20, 8)]
    public void LoadScatterAveragesOutOverTheFlightsAndMaterialScatterDoesNot(double load, double strength)
    {
        static double Damage(double shift) => 0.01 * Math.Exp(0.025 * shift);
        var scatter = new Scatter(load, strength);
        var life = new LifeDistribution(Damage, scatter);
        life.Quantile(0.5).IsNear(100 / Math.Exp(0.5 * 0.5 / 2), 0.005);
        Math.Log(life.Quantile(0.5) / life.Quantile(Normal.CDF(0, 1, -1)))
            .IsNear(Math.Sqrt(Math.Pow(0.025 * strength, 2) + (Math.Exp(0.25) - 1) / 88), 0.04);
        var simulation = new LifeSimulation(Damage, scatter, 30_000, life.Quantile(0.9), seed: 7);
        foreach (double share in new[] { 1.0 / 750, 0.1, 0.5, 0.9 })
        {
            Assert.AreEqual(share, simulation.ShareFailed(life.Quantile(share)), 4 * simulation.StandardError(share));
        }
    }

    [TestMethod]
    public void OneFlightsDamageIsLogNormalUnderAnExponentialCurve()
    {
        static double Damage(double shift) =>
            0.1 / Math.Pow(10, 6 - 0.01 * (300 + shift)) + 2 / Math.Pow(10, 6 - 0.01 * (200 + shift));
        var law = FlightDamage.Of(Damage, new Scatter(12, 9));
        Assert.IsTrue(law.IsExact);
        law.SdOfLn.IsNear(Math.Log(10) * 0.01 * 15, 1e-9);
        var random = new Random(4);
        double limit = law.Quantile(0.9);
        Assert.AreEqual(
            0.9,
            Enumerable.Range(0, 100_000).Count(_ => Damage(12 * random.Gauss() + 9 * random.Gauss()) <= limit) / 1e5,
            0.004
        );
        Plainly.Simpson(law.Density, law.Median, limit).IsNear(law.Probability(limit) - 0.5, 1e-8);
        Assert.IsFalse(FlightDamage.Of(shift => Power.Damage(450 + shift), new Scatter(10)).IsExact);
    }

    [TestMethod]
    [DataRow(2, 0.10, 20.581)]
    [DataRow(10, 0.10, 2.355)]
    [DataRow(10, 0.01, 3.981)]
    [DataRow(30, 0.01, 3.064)]
    [DataRow(100, 0.01, 2.684)]
    public void ToleranceFactorsAreThoseOfThePublishedTables(int count, double probability, double factor) =>
        Assert.AreEqual(factor, LifeSample.ToleranceFactor(count, probability, 0.95), 0.001);

    [TestMethod]
    public void ASafeLifeIsShortEnoughAsOftenAsItsConfidenceSays()
    {
        var random = new Random(6);
        double factor = LifeSample.ToleranceFactor(5, 1.0 / 750, 0.9);
        double[][] samples =
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(_ => Enumerable.Range(0, 5).Select(_ => Math.Exp(random.Gauss())).ToArray()),
        ];
        Assert.AreEqual(
            0.9,
            samples
                .Select(lives => new LifeSample(lives))
                .Count(each => each.Median * Math.Exp(-factor * each.SdOfLn) < Math.Exp(-Z750)) / 2e4,
            0.008
        );
        Assert.AreEqual(
            0.9,
            samples.Count(lives => new LifeSample(lives, 1).SafeLife(1.0 / 750, 0.9) < Math.Exp(-Z750)) / 2e4,
            0.008
        );
        LifeSample.ToleranceFactor(100_000, 1.0 / 750, 0.5).IsNear(Z750, 1e-5);
    }

    [TestMethod]
    public void ACrackHasItsStatedProbabilityAtTheSafeLife()
    {
        var risk = new CrackRisk(0.3, 1.0 / 750);
        risk.Probability(5000, 5000).IsNear(1.0 / 750, 1e-8);
        risk.Probability(5000 * Math.Exp(0.3 * Z750), 5000).IsNear(0.5, 1e-5);
        Assert.AreEqual(
            (0, 0, 1),
            (
                risk.Probability(0, 5000),
                (risk with { SdOfLn = 0 }).Probability(4999, 5000),
                (risk with { SdOfLn = 0 }).Probability(5000, 5000)
            )
        );
        CrackRisk.OfAny([0.1, 0.2]).IsNear(1 - 0.9 * 0.8, 1e-12);
    }
}
