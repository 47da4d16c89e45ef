using Olmos.Analysis.Cracks;
using Olmos.Analysis.Cracks.Geometries;
using Olmos.Analysis.Numerics;
using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Flights.Sequences;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Analysis.Spectra;

[TestClass]
public sealed class SpectrumTests
{
    [TestMethod]
    [DataRow("-2 1 -3 5 -1 3 -4 4 -2", "-2/1 -4/5 -1/3 -3/4")]
    [DataRow("0 100 60 90 0", "0/100 60/90")]
    [DataRow("0 4 4 4 1 1 3 3 0", "0/4 1/3")]
    [DataRow("1 2 3 4 5", "1/5")]
    [DataRow("3 5 0 2", "0/5")]
    [DataRow("5 5 5 5", "")]
    [DataRow("", "")]
    public void RainflowCyclesComeWholeAndInTheOrderOfTheirPeaks(string history, string expected) =>
        Assert.AreEqual(
            expected,
            string.Join(
                ' ',
                new Reversals(history.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(double.Parse))
                    .Rainflow()
                    .Select(c => $"{c.MinMpa}/{c.MaxMpa}")
            )
        );

    [TestMethod]
    public void OrderingLosesNoCycleEvenAmongEqualPeaks()
    {
        var random = new Random(2);
        for (int i = 0; i < 2000; i++)
        {
            double[] history = [.. Enumerable.Range(0, random.Next(25)).Select(_ => (double)random.Next(-3, 4))];
            var reversals = new Reversals(history);
            CollectionAssert.AreEquivalent(
                CycleTally.Of(history, 0, closesResidue: true, source: default),
                LoadBlock.Merge(reversals.Rainflow()).Select(c => (c.MinMpa, c.MaxMpa, c.Count)).ToArray()
            );
            CollectionAssert.AreEqual(
                reversals.Rises().Select(c => (c.MinMpa, c.MaxMpa)).ToArray(),
                reversals.Rainflow().Select(c => (c.TroughMpa, c.MaxMpa)).ToArray()
            );
        }
    }

    [TestMethod]
    public void HalfCyclesAreEveryRiseAndEveryFall() =>
        Assert.AreEqual(
            "100x0.5 40x0.5 30x0.5 90x0.5",
            string.Join(' ', new Reversals([0, 100, 60, 90, 0]).HalfCycles().Select(c => $"{c.RangeMpa}x{c.Count}"))
        );

    [TestMethod]
    public void EachMissionCountsItsOwnFlightsAndFliesItsRarestReplacement()
    {
        MissionStresses[] missions = [new([0, -1, 5, 10, 2, 30], [(2, 11), (4, 12)]), new([0, 20], [(3, 21)])];
        var history = StressHistory.Build(missions, [0, 0, 1], 9).Scaled(2);
        Assert.AreEqual(
            "20 22 40 20 24 40 20 22 42",
            string.Join(' ', history.Pieces.Select(flight => flight.Length > 2 ? flight[3] : flight[1]))
        );
        Assert.AreEqual(18, StressHistory.Period(missions, [0, 0, 1]));
    }

    [TestMethod]
    public void DescriptionsAreThoseWorkedOutByHand()
    {
        double[] flight = [-2, 10, 4, 6, 4, 6, 3, 8];
        var found = SpectrumDescription.Of(new StressHistory([flight, flight], 2), power: 3, bins: 2);
        found.PerCycle.Max.MeanMpa.IsNear(7.5, 1e-12);
        found.PerCycle.Max.RmsMpa.IsNear(Math.Sqrt(236 / 4.0), 1e-12);
        found.PerCycle.Range.PowerWeightedMpa.IsNear(Math.Cbrt((1728 + 8 + 8 + 125) / 4.0), 1e-12);
        Assert.AreEqual(
            (2, 10, 12),
            (found.GroundAirGround.Cycles, found.GroundAirGround.Max.RmsMpa, found.GroundAirGround.Range.RmsMpa)
        );
        found.Gust.Range.RmsMpa.IsNear(Math.Sqrt(11), 1e-12);
        CollectionAssert.AreEqual(new Exceedance[] { new(10, 2), new(8, 4), new(6, 8) }, found.Exceedances.Max);
        CollectionAssert.AreEqual(new Exceedance[] { new(-2, 2), new(3, 4), new(4, 8) }, found.Exceedances.Min);
        CollectionAssert.AreEqual(new Exceedance[] { new(12, 2), new(5, 4), new(2, 8) }, found.Exceedances.Range);
        CollectionAssert.AreEqual(
            new double[] { 0, 6, 2, 0 },
            found.RainflowMatrix.Counts.SelectMany(row => row).ToArray()
        );
        Assert.AreEqual(
            found.Gust,
            SpectrumDescription
                .Of(
                    new StressHistory(
                        [
                            [.. flight, .. flight],
                        ],
                        2
                    ),
                    3,
                    2
                )
                .Gust
        );
    }

    [TestMethod]
    [DataRow(2.54e-7, 2.93, 8.00, 5693.4, 1.348)]
    [DataRow(7.29e-7, 2.73, 7.24, 3870.3, 1.321)]
    [DataRow(7.74e-7, 2.86, 8.01, 2137.5, 1.339)]
    public void TheHandbooksConstantsGiveTheirLivesAndRatios(
        double c,
        double p,
        double ksi,
        double flights,
        double ratio
    )
    {
        var law = new PowerFit(c * 25.4 / Math.Pow(DisplayUnits.Us.Intensity.Scale, p), p, 0);
        Assert.AreEqual(
            flights,
            FlightRates.Life(
                law,
                new CentreCrack(4 * 25.4),
                DisplayUnits.Us.Stress.ToStandard(ksi),
                0.11 * 25.4,
                0.8 * 25.4
            ),
            0.06
        );
        Assert.AreEqual(ratio, FlightRates.LifeRatio(law, 0.903), 0.0006);
    }

    [TestMethod]
    public void ACommonSlopeIsTheMeanOfSlopesOverEqualSpans()
    {
        PowerFit[] fits = PowerFit.WithCommonSlope([
            [(0.5, 0.25), (2, 4)],
            [(0.5, 5.0 / 16), (2, 80)],
        ]);
        fits[0].P.IsNear(3, 1e-12);
        fits[0].C.IsNear(1, 1e-12);
        fits[1].C.IsNear(5, 1e-12);
        fits[1].Scatter.IsNear(Math.Log(2), 1e-12);
    }
}
