using Olmos.Core.Rainflow;

namespace Olmos.Core.Tests.Rainflow;

/// <summary>Counts are written range x count, smallest range first.</summary>
[TestClass]
public class RainflowTests
{
    [TestMethod]
    public void TheHistoryOfAstmE1049GivesItsPublishedCount() =>
        Assert.AreEqual("3x0.5 4x1.5 6x0.5 8x1 9x0.5", Half(0, -2, 1, -3, 5, -1, 3, -4, 4, -2));

    [TestMethod]
    public void ClosingTheResidueMakesEveryCycleWhole() =>
        Assert.AreEqual("3x1 4x1 7x1 9x1", Closed(0, -2, 1, -3, 5, -1, 3, -4, 4, -2));

    [TestMethod]
    public void EndPointsCount() => Assert.AreEqual("2x2", Half(0, 1, -1, 1, -1, 1));

    [TestMethod]
    public void AHistoryTooShortOrConstantHasNoCycle()
    {
        Assert.AreEqual("", Half(0));
        Assert.AreEqual("", Half(0, 3));
        Assert.AreEqual("", Closed(0, 3));
        Assert.AreEqual("", Half(0, 5, 5, 5, 5));
        Assert.AreEqual("", Closed(0, 5, 5, 5, 5));
    }

    [TestMethod]
    public void OneRiseIsHalfACycle()
    {
        Assert.AreEqual("5x0.5", Half(0, 0, 5));
        Assert.AreEqual("4x0.5", Half(0, 1, 2, 3, 4, 5));
        Assert.AreEqual("4x1", Closed(0, 1, 2, 3, 4, 5));
    }

    [TestMethod]
    public void APlateauIsOneTurningPoint() => Assert.AreEqual("2x1 4x1", Half(0, 0, 4, 4, 4, 1, 1, 3, 3, 0));

    [TestMethod]
    public void TheStartStopCycleInTheResidueIsCounted()
    {
        Assert.AreEqual("30x1 100x1", Half(0, 0, 100, 60, 90, 0));
        Assert.AreEqual("30x1 100x1", Closed(0, 0, 100, 60, 90, 0));
    }

    [TestMethod]
    public void LookingAtTheCountPartWayChangesNothing()
    {
        double[] history = { 0, 10, 4, 6, 8, 2, 12, 0 };
        for (int split = 0; split < history.Length; split++)
        {
            var tally = new Tally();
            var counter = new RainflowCounter(0, new Residue(8, false, tally));
            for (int i = 0; i < history.Length; i++)
            {
                tally.IsDeaf = true;
                if (i == split)
                {
                    counter.PreviewClosed(new Residue(8, false, tally));
                }

                tally.IsDeaf = false;
                counter.Add(history[i], 0);
            }

            counter.FinishWithHalfCycles();
            Assert.AreEqual("4x1 8x1 12x1", tally.ToString());
        }
    }

    [TestMethod]
    public void AReversalBelowTheGateIsIgnoredAndOneAtItCounts()
    {
        Assert.AreEqual("100x1", Half(5, 0, 50, 46, 100, 0));
        Assert.AreEqual("5x1 100x1", Half(5, 0, 50, 45, 100, 0));
        Assert.AreEqual("", Closed(5, 0, 4, 1, 3));
    }

    [TestMethod]
    public void TheGateKeepsAnExtremeAtTheVeryStart() => Assert.AreEqual("11x0.5", Half(5, 0, -1, 10));

    [TestMethod]
    public void ACycleTakesTheTemperatureAtItsMaximumOrTheHighestBetweenItsTurningPoints()
    {
        double[] stress = { 0, 100, 60, 70, 90, 0 };
        double[] kelvin = { 300, 500, 520, 650, 540, 310 };
        for (int mode = 0; mode < 2; mode++)
        {
            var tally = new Tally();
            var counter = new RainflowCounter(0, new Residue(8, mode == 1, tally));
            for (int i = 0; i < stress.Length; i++)
            {
                counter.Add(stress[i], kelvin[i]);
            }

            counter.FinishClosed();
            Assert.AreEqual(mode == 0 ? 540 : 650, (int)tally.KelvinByRange[30]);
            Assert.AreEqual(mode == 0 ? 500 : 650, (int)tally.KelvinByRange[100]);
        }
    }

    [TestMethod]
    public void TheLargestCycleTakesTheHighestTemperatureOfItsRisingLegToo()
    {
        var tally = new Tally();
        var counter = new RainflowCounter(0, new Residue(8, true, tally));
        counter.Add(0, 300);
        counter.Add(50, 900);
        counter.Add(90, 500);
        counter.Add(0, 300);
        counter.FinishClosed();
        Assert.AreEqual(900, (int)tally.KelvinByRange[90]);
    }

    [TestMethod]
    public void AFullResidueIsFlaggedAndCountsLargerCycles()
    {
        var tally = new Tally();
        var residue = new Residue(8, false, tally);
        var counter = new RainflowCounter(0, residue);
        foreach (int value in new[] { 0, 100, 5, 95, 10, 90, 15, 85, 20, 80 })
        {
            counter.Add(value, 0);
        }

        counter.FinishClosed();

        // The exact count has 70 in place of 75.
        Assert.AreEqual("60x1 75x1 80x1 90x1 100x1", tally.ToString());
        Assert.IsTrue(residue.HasOverflowed);
    }

    private static string Half(double gate, params double[] history) => Count(gate, false, history);

    private static string Closed(double gate, params double[] history) => Count(gate, true, history);

    private static string Count(double gate, bool closes, double[] history)
    {
        var tally = new Tally();
        var counter = new RainflowCounter(gate, new Residue(16, false, tally));
        foreach (double value in history)
        {
            counter.Add(value, 0);
        }

        if (closes)
        {
            counter.FinishClosed();
        }
        else
        {
            counter.FinishWithHalfCycles();
        }

        return tally.ToString();
    }

    private sealed class Tally : ICycleSink
    {
        public readonly double[] KelvinByRange = new double[101];
        public bool IsDeaf;

        private readonly int[] _halvesByRange = new int[101];

        public void Add(double min, double max, double temperatureK, double count)
        {
            _halvesByRange[(int)(max - min)] += IsDeaf ? 0 : (int)(2 * count);
            KelvinByRange[(int)(max - min)] = temperatureK;
        }

        public override string ToString()
        {
            string text = "";
            for (int range = 0; range < _halvesByRange.Length; range++)
            {
                int halves = _halvesByRange[range];
                text +=
                    halves == 0
                        ? ""
                        : " " + range.ToString() + "x" + (halves / 2).ToString() + (halves % 2 == 1 ? ".5" : "");
            }

            return text.Trim();
        }
    }
}
