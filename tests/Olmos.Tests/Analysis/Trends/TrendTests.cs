using Olmos.Analysis.Trends;

namespace Olmos.Tests.Analysis.Trends;

[TestClass]
public sealed class TrendTests
{
    public TestContext TestContext { get; set; }

    [TestMethod]
    [DataRow(20, 20, 15.0, DisplayName = "A step")]
    [DataRow(10, 39, -24.0, DisplayName = "A drift to the last reading")]
    [DataRow(10, 19, 40.0, DisplayName = "A drift that ended")]
    public void WithoutScatterAChangeIsFoundWithItsShapeAndSize(int first, int last, double sizeK)
    {
        double Added(int i) =>
            i < first ? 0
            : i >= last ? sizeK
            : sizeK * (i - first + 1) / (last - first + 1);
        Trend trend = Exact(40, Added);
        Assert.AreEqual(new Ramp(first, last), trend.Marks.Single().Ramp);
        Assert.AreEqual(sizeK, trend.Marks[0].Size, 1e-4);
        Assert.IsTrue(trend.Deviations.Index().All(each => Math.Abs(each.Item - Added(each.Index)) < 1e-4));
    }

    [TestMethod]
    public void ADriftAndTheWashThatEndsItAreBothMarked() =>
        Assert.AreEqual(
            "False 30, True -20",
            string.Join(
                ", ",
                Exact(200, i => Math.Max(0, i - 49) * 0.2 - (i >= 150 ? 20 : 0))
                    .Marks.Select(each => $"{each.Ramp.IsStep} {each.Size:0}")
            )
        );

    [TestMethod]
    public void SmallStepsAreMarkedOnceTheyAddUp()
    {
        Assert.IsEmpty(Exact(90, i => i >= 30 ? 7 : 0).Marks);
        Assert.AreEqual(14, Exact(90, i => 7 * (i / 30)).Marks.Sum(each => each.Size), 4);
    }

    [TestMethod]
    public void OneWildReadingIsAStrayWhereverItLies()
    {
        foreach (int wild in Enumerable.Range(0, Trend.LeastReadings))
        {
            Trend trend = Exact(Trend.LeastReadings, i => i == wild ? 80 : 0);
            Assert.IsEmpty(trend.Marks);
            Assert.AreEqual(wild, trend.IsStray.Index().Single(each => each.Item).Index);
        }

        Assert.IsNull(Exact(Trend.LeastReadings - 1, _ => 0));
    }

    [TestMethod]
    public void ANewPowerSettingIsNoChangeAndAConstantOneHidesNone()
    {
        double[] power = [.. Enumerable.Range(0, 30).Select(i => (i < 15 ? 90 : 96) + Math.Sin(i))];
        Assert.IsEmpty(Trend.Of(power, [.. power.Select(pct => 10 * pct + 0.2 * pct * pct)], 10).Marks);
        Trend level = Trend.Of([.. power.Select(_ => 95.0)], [.. power.Select((_, i) => i < 15 ? 900.0 : 912)], 10);
        Assert.AreEqual(12, level.Marks.Single().Size, 1e-4);
    }

    /// <summary>OLMOS_TREND_SEEDS=FIRST,COUNT flies other engines, and the test log gives the shares.</summary>
    [TestMethod]
    [DataRow(9, 200, 0.75)]
    [DataRow(30, 50, 0.85)]
    [DataRow(300, 4, 0.75)]
    public void SimulatedFleetsHaveFewFalseMarksAndMostChangesAreFound(int readings, int engines, double leastFound)
    {
        int[] seeds =
        [
            .. (Environment.GetEnvironmentVariable("OLMOS_TREND_SEEDS") ?? $"5000,{engines}")
                .Split(',')
                .Select(int.Parse),
        ];
        double Marked(string what, double scatterK, Func<int, double> addedK)
        {
            double share = Enumerable
                .Range(seeds[0], seeds[1])
                .Average(seed => SimulatedEngine.Fly(seed, readings, scatterK, addedK).Marks.Length > 0 ? 1 : 0);
            TestContext.WriteLine($"{readings} readings, scatter {scatterK} K, {what}: {share:0.0 %} marked");
            return share;
        }

        int half = readings / 2;
        foreach (double scatterK in new[] { 3, 6 })
        {
            Assert.IsLessThanOrEqualTo(scatterK == 3 ? 0.025 : 0.12, Marked("healthy", scatterK, _ => 0));
            double[] found =
            [
                Marked("step", scatterK, i => i >= half ? 15 : 0),
                Marked("drift", scatterK, i => 15.0 * Math.Max(0, i - half + 1) / (readings - half)),
            ];
            Assert.IsGreaterThanOrEqualTo(leastFound * 3 / scatterK, found.Min());
        }
    }

    [TestMethod]
    public void TheBaselineDoesNotFollowADriftOverHundredsOfFlights()
    {
        Trend trend = SimulatedEngine.Fly(5000, 600, 3, i => 0.05 * i);
        Assert.AreEqual(30, trend.Marks.Sum(each => each.Size), 5);
        Assert.AreEqual(0.05 * 590, trend.Deviations[580..].Order().ElementAt(10), 5);
    }

    private static Trend Exact(int readings, Func<int, double> addedK)
    {
        double[] power = [.. Enumerable.Range(0, readings).Select(i => 95 + 2 * Math.Sin(2.4 * i))];
        return Trend.Of(power, [.. power.Select((pct, i) => 9 * pct + addedK(i))], notable: 10);
    }
}
