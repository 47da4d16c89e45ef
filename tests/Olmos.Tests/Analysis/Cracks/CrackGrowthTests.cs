using Olmos.Analysis.Cracks;
using Olmos.Analysis.Cracks.Geometries;
using Olmos.Analysis.Spectra;
using Olmos.Core.Materials.Growth;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Analysis.Cracks;

[TestClass]
public sealed class CrackGrowthTests
{
    [TestMethod]
    [DataRow(1e-7)]
    [DataRow(1e-11)]
    [DataRow(1e-22)]
    public void ParisLifeIsTheClosedFormHoweverLong(double c)
    {
        double expected = 2 * (1 - 1 / Math.Sqrt(20)) / (c * Math.Pow(100 * Math.Sqrt(Math.PI / 1000), 3));
        CrackCase crack = Through(Paris(c), new LoadCycle(0, 100));
        CrackGrowth.Grow(crack).Cycles.Value.IsNear(expected, 1e-9);
        CrackGrowth.Grow(crack, Integration.CycleByCycle).Cycles.Value.IsNear(expected, 1e-4);
    }

    [TestMethod]
    public void BothMethodsAgreeWithPlainQuadratureOnRandomCases()
    {
        var random = new Random(5);
        for (int i = 0; i < 12; i++)
        {
            (double width, double c, double n, double threshold) = (
                random.Between(60, 300),
                random.Between(1e-8, 5e-8),
                random.Between(2, 3.3),
                random.Between(0, 2)
            );
            LoadCycle[] cycles =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(_ => new LoadCycle(random.Between(-20, 10), random.Between(50, 80), random.Next(1, 40))),
            ];
            (GrowthLaw Law, Func<double, double, double> Plain)[] laws =
            [
                (new WalkerLaw(Math.Log(c), n, 0.6, 0, 60), (min, max) =>
                    c * Math.Pow(max * Math.Pow(1 - min / max, 0.6), n)
                ),
                (new FormanLaw(Math.Log(c), n, 0, 60), (min, max) =>
                    c * Math.Pow(max - min, n) / ((1 - min / max) * 60 - (max - min))
                ),
                (new NasgroLaw(Math.Log(c), n, 0.5, 1, NewmanClosure.For(2, 0.3), threshold, 60), (min, max) =>
                    c
                    * Math.Pow((1 - Opening(min / max)) * max, n)
                    * Math.Sqrt(1 - threshold / (max - min))
                    / (1 - max / 60)
                ),
            ];
            (GrowthLaw law, Func<double, double, double> plain) = laws[i % 3];
            double Unit(double a) => Math.Sqrt(Math.PI * a / 1000 / Math.Cos(Math.PI * a / width));
            double expected = Plainly.Simpson(
                a =>
                    cycles.Sum(each => each.Count)
                    / cycles.Sum(each => each.Count * plain(each.MinMpa * Unit(a), each.MaxMpa * Unit(a))),
                2,
                20
            );
            var crack = new CrackCase(new CentreCrack(width), new GrowthRate(law), new LoadBlock(cycles), 2)
            {
                FinalMm = 20,
            };
            CrackGrowth.Grow(crack, Integration.Quadrature).Cycles.Value.IsNear(expected, 1e-4);
            CrackGrowth.Grow(crack, Integration.CycleByCycle).Cycles.Value.IsNear(expected, 1e-3);
        }

        static double Opening(double r) =>
            r < 0 ? 0.32566 + 0.0819 * r : 0.32566 + r * (0.0819 + r * (0.85922 - r * 0.26678));
    }

    [TestMethod]
    public void ACycleJoinsInWhereItPassesTheThreshold()
    {
        // ΔK of the small cycles reaches 4 at this size.
        double joins = 16 / (40 * 40 * Math.PI / 1000);
        static double Blocks(double from, double to, double sum) =>
            2 * (1 / Math.Sqrt(from) - 1 / Math.Sqrt(to)) / (1e-9 * sum * Math.Pow(Math.PI / 1000, 1.5));
        CrackCase crack = Through(Paris(1e-9, threshold: 4), new LoadCycle(0, 100), new LoadCycle(0, 40, 99));
        double expected = 100 * (Blocks(1, joins, 1e6) + Blocks(joins, 20, 1e6 + 99 * 64_000));
        CrackGrowth.Grow(crack).Cycles.Value.IsNear(expected, 1e-6);
        CrackGrowth.Grow(crack, Integration.CycleByCycle).Cycles.Value.IsNear(expected, 1e-4);
    }

    [TestMethod]
    public void ALifeShorterThanABlockDependsOnWhatComesFirst()
    {
        double alone = CrackGrowth.Grow(Through(Paris(1e-7), new LoadCycle(0, 100))).Cycles.Value;
        CrackGrowth
            .Grow(Through(Paris(1e-7), new LoadCycle(0, 100, 1e6), new LoadCycle(-9, 0, 1e9)))
            .Cycles.Value.IsNear(alone, 1e-5);
        (
            CrackGrowth.Grow(Through(Paris(1e-7), new LoadCycle(-9, 0, 1e9), new LoadCycle(0, 100, 1e6))).Cycles.Value
            - 1e9
        ).IsNear(alone, 1e-5);
    }

    [TestMethod]
    public void GrowthStopsAtWhicheverLimitComesFirst()
    {
        CrackCase panel = Through(Paris(1e-7), new LoadCycle(0, 100)) with
        {
            Geometry = new CentreCrack(100),
            FinalMm = 80,
        };
        Ends(panel, GrowthStop.GeometryLimit, 47.5);
        Ends(panel with { YieldMpa = 250 }, GrowthStop.NetSectionYield, 30);
        Ends(Through(Paris(1e-7, toughness: 20), new LoadCycle(0, 100)), GrowthStop.Fracture, 40 / Math.PI);
        Assert.AreEqual(
            0,
            Ends(Through(Paris(1e-7, toughness: 5), new LoadCycle(0, 100)), GrowthStop.Fracture, 1).Cycles
        );
    }

    [TestMethod]
    public void ACrackBelowTheThresholdOrWithoutTensionNeverGrows()
    {
        Assert.IsNull(Ends(Through(Paris(1e-7, threshold: 6), new LoadCycle(0, 100)), GrowthStop.NoGrowth, 1).Cycles);
        Assert.IsNull(Ends(Through(Paris(1e-7), new LoadCycle(-100, 0)), GrowthStop.NoGrowth, 1).Cycles);
    }

    [TestMethod]
    public void ATableIsSearchedBetweenItsRowsForFractureAndArrest()
    {
        // β = 2.1 - 0.1 a: K is 11.2 at the first row, 2.5 at the last, and 20.8 at 7 mm.
        CrackCase crack = Through(Paris(1e-7), new LoadCycle(0, 100)) with
        {
            Geometry = new TabulatedGeometry([1, 20], [2, 0.1]),
        };
        Ends(crack with { Rate = Paris(1e-7, toughness: 170 * Math.Sqrt(Math.PI * 0.004)) }, GrowthStop.Fracture, 4);
        Assert.IsNull(
            Ends(
                crack with
                {
                    Rate = Paris(1e-7, threshold: 30 * Math.Sqrt(Math.PI * 0.018)),
                },
                GrowthStop.Arrest,
                18
            ).Cycles
        );
    }

    [TestMethod]
    public void TheCutOffRaisesALowRatioAndTheThresholdMayFallWithIt()
    {
        (Paris(1e-7) with { CutoffRatio = -0.12 }).At(-10, 10).IsNear(1e-7 * Math.Pow(11.2, 3), 1e-12);
        GrowthRate falling = Paris(1e-7) with { ThresholdAtZeroRatio = 4, ThresholdExponent = 0.5 };
        falling.At(3, 6).IsNear(27e-7 * Math.Sqrt(1 - 4 * (1 - 0.5) / 3), 1e-12);
        Assert.AreEqual(0, falling.At(1.95, 3.9));
    }

    [TestMethod]
    [DataRow(1.1, 100, 93.45, 93.07)]
    [DataRow(2, 1000, 666.7, 585.8)]
    [DataRow(10, 9000, 2861, 1367.5)]
    public void CasseersClosedFormOverstatesTheIntegral(
        double finalMm,
        double constant,
        double closedForm,
        double integrated
    )
    {
        CrackCase crack = Through(
            Paris(0.001 / 8 / Math.Pow(100 * Math.Sqrt(Math.PI / 1000), 3)),
            new LoadCycle(0, 100, 16)
        ) with
        {
            FinalMm = finalMm,
        };
        var left = RemainingFlights.Of(crack, CrackGrowth.Grow(crack), flightsPerBlock: 2, exponent: null);
        left.ConstantGrowth.IsNear(constant, 1e-9);
        left.ClosedForm.IsNear(closedForm, 2e-4);
        left.Integrated.IsNear(integrated, 1e-4);
        Assert.AreEqual(
            (Math.Floor(integrated / 4), Math.Floor(0.75 * integrated)),
            (left.InspectionStart, left.StructuralModification)
        );
    }

    internal static GrowthRate Paris(double c, double threshold = 0, double toughness = GrowthLaw.NoToughness) =>
        new(new WalkerLaw(Math.Log(c), 3, 1, threshold, toughness));

    internal static CrackCase Through(GrowthRate rate, params LoadCycle[] cycles) =>
        new(new ThroughCrack(), rate, new LoadBlock(cycles), 1) { FinalMm = 20 };

    private static GrowthCurve Ends(CrackCase crack, GrowthStop stop, double sizeMm)
    {
        GrowthCurve curve = CrackGrowth.Grow(crack);
        Assert.AreEqual(stop, curve.End.Stop);
        curve.End.SizeMm.IsNear(sizeMm, 1e-9);
        return curve;
    }
}
