using Olmos.Analysis.Reliability;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Analysis.Reliability;

[TestClass]
public sealed class SpectrumDamageTests
{
    [TestMethod]
    [DataRow((int)DamageModel.Linear)]
    [DataRow((int)DamageModel.Quadratic)]
    [DataRow((int)DamageModel.Power)]
    [DataRow((int)DamageModel.PowerExponential)]
    [DataRow((int)DamageModel.Quadrature)]
    public void EachModelMatchesPlainQuadratureOverRandomParameters(int number)
    {
        var model = (DamageModel)number;
        var random = new Random(number);
        for (int i = 0; i < 100; i++)
        {
            double from = random.Between(2, 15);
            double to = from * random.Between(1.01, 5);
            double linear = model == DamageModel.Power ? 0 : 1;
            double quadratic = model is DamageModel.Quadratic or DamageModel.Quadrature ? 1 : 0;
            double power = model is DamageModel.Linear or DamageModel.Quadratic ? 0 : 1;
            (double c, double d, double q, double m) = (
                random.Between(0, 10),
                linear * random.Between(-0.8, 0.1),
                quadratic * random.Between(-0.01, 0.01),
                power * random.Between(-14, 2)
            );
            (double a, double b, double n) = (
                random.Between(8, 20),
                linear * random.Between(-0.5, 0),
                power * random.Between(-10, -1)
            );
            (double damage, DamageModel used) = ContinuousSpectrum
                .Of(LogForm.FromDecimal(c, d, q, m), from, to)
                .Damage(LifeCurve.Of(LogForm.FromDecimal(a, b, 0, n)));
            Assert.AreEqual(model, used);
            damage.IsNear(
                Plainly.Simpson(
                    s =>
                        Math.Pow(10, c + d * s + q * s * s)
                        * Math.Pow(s, m)
                        / (Math.Pow(10, a + b * s) * Math.Pow(s, n)),
                    from,
                    to,
                    10_000
                ),
                1e-9
            );
        }
    }

    [TestMethod]
    [DataRow(0, 0, 0, 6)]
    [DataRow(1e-14, 0, 0, 6)]
    [DataRow(0, 1e-15, 0, 6)]
    [DataRow(1e-13, -1e-30, 0, 6)]
    [DataRow(0, 0, -1, 1.3862943611198906)]
    [DataRow(0, 0, -1 + 1e-13, 1.3862943611198906)]
    [DataRow(-1e-14, 0, -1, 1.3862943611198906)]
    [DataRow(1e-14, 0, -2, 0.375)]
    public void EqualOrNearlyEqualSlopesGiveTheLimit(double linear, double quadratic, double power, double expected) =>
        ContinuousSpectrum
            .Of(new LogForm(0, linear, quadratic, power), 2, 8)
            .Damage(LifeCurve.Of(new LogForm(0)))
            .Damage.IsNear(expected, 1e-10);

    [TestMethod]
    public void NothingBelowTheEnduranceLimitCounts()
    {
        var spectrum = ContinuousSpectrum.Of(new LogForm(0), 2, 8);
        spectrum.Damage(LifeCurve.Of(new LogForm(0, Power: -1), enduranceMpa: 6)).Damage.IsNear((64 - 36) / 2.0, 1e-12);
        Assert.AreEqual(0, spectrum.Damage(LifeCurve.Of(new LogForm(0, Power: -1), enduranceMpa: 9)).Damage);
    }

    [TestMethod]
    [DataRow(100, 0, 0, 100, 100, 100)]
    [DataRow(-50, 50, 0, 50, 86.60254, 100)]
    [DataRow(70, 70, 70, 70, 0, 0)]
    public void EquivalentStressesOfTensionShearAndPressure(
        double a,
        double b,
        double c,
        double principal,
        double vonMises,
        double tresca
    )
    {
        var found = EquivalentStresses.Of(a, b, c);
        Assert.AreEqual((principal, tresca), (found.MaxPrincipalMpa, found.TrescaMpa));
        found.VonMisesMpa.IsNear(vonMises, 1e-6);
        found.MeanOfBothMpa.IsNear((principal + vonMises) / 2, 1e-6);
    }

    [TestMethod]
    public void CombinedDamageIsOneAllAlongTheEnvelope()
    {
        new CreepFatigue().Damage(0.2, 0.3).IsNear(0.5, 1e-12);
        foreach ((double creep, double fatigue) in new[] { (1, 0), (0.55, 0.15), (0.1, 0.3), (0.05, 0.65), (0.0, 1.0) })
        {
            new CreepFatigue(0.1, 0.3).Damage(creep, fatigue).IsNear(1, 1e-12);
        }
    }
}
