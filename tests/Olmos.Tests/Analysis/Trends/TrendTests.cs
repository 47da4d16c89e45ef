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
    public void ADriftAndTheWashThatUndoesItArePastAndTheNextDriftIsNot() =>
        Assert.AreEqual(
            "drift 20 past, step -20 past, drift 15",
            Words(Exact(225, i => i < 150 ? Math.Max(0, i - 49) * 0.2 : (i - 149) * 0.2))
        );

    [TestMethod]
    [DataRow(25, 0, 0, "step 25 past, step -25 past")]
    [DataRow(25, 0, 25, "step 25 past, step -25 past, step 25")]
    [DataRow(-25, 0, 12, "step -25 past, step 25 past, step 12")]
    [DataRow(25, 15, 15, "step 25, step -10", DisplayName = "A repair that leaves a notable part")]
    [DataRow(14, 8, 8, "step 14, step -6", DisplayName = "One that leaves more than half")]
    [DataRow(25, 7, 14, "step 25 past, step -18 past, step 7", DisplayName = "What it left counts on")]
    [DataRow(25, 0, 7, "step 25 past, step -25 past")]
    [DataRow(8, 0, 0, "")]
    public void AChangeIsPastOnceTheEngineIsBackAtItsBaseline(int secondK, int thirdK, int lastK, string marks)
    {
        Trend trend = Exact(80, i => new[] { 0, secondK, thirdK, lastK }[i / 20]);
        Assert.AreEqual(marks, Words(trend));
        Assert.AreEqual(lastK, trend.Levels[^1], 1e-4);
    }

    /// <summary>OLMOS_TREND_SEEDS works here too.</summary>
    [TestMethod]
    [DataRow("repaired", 40, 20)]
    [DataRow("repaired, and hot again", 40, 20)]
    [DataRow("washed once", 40, 20)]
    [DataRow("washed five times", 300, 2)]
    public void SimulatedRepairsAndWashesLeaveThePresentLevelAndTheScatterRight(string life, int readings, int engines)
    {
        double AddedK(int i) =>
            life switch
            {
                "repaired" => i is >= 15 and < 24 ? 25 : 0,
                "repaired, and hot again" => 25 * (i / 10 % 2),
                "washed once" => 25 * (i % 20) / 19.0,
                _ => 25 * (i % 50) / 49.0,
            };
        double nowK = AddedK(readings - 1);
        foreach (double scatterK in new[] { 3, 6 })
        {
            Trend[] fleet = [.. Seeds(engines).Select(seed => SimulatedEngine.Fly(seed, readings, scatterK, AddedK))];
            double Share(Func<Trend, bool> holds) => fleet.Average(each => holds(each) ? 1 : 0);
            double marked = Share(each => each.Marks.Any(mark => !mark.IsPast));
            double past = Share(each => each.Marks.Any(mark => mark.IsPast));
            double near = Share(each => Math.Abs(each.Levels[^1] - nowK) < 2 * scatterK);
            TestContext.WriteLine(
                $"{life}, scatter {scatterK} K: {marked:0.0 %} marked, {past:0.0 %} past, {near:0.0 %} near"
            );
            Assert.AreEqual(nowK > 0 ? 1 : 0, marked, scatterK == 3 ? 0.05 : 0.2);
            Assert.IsGreaterThanOrEqualTo(scatterK == 3 ? 0.85 : 0.6, Math.Min(past, near));
            Assert.AreEqual(scatterK, fleet.Average(each => each.Scatter), 0.1 * scatterK);
        }
    }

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
        double Marked(string what, double scatterK, Func<int, double> addedK)
        {
            double share = Seeds(engines)
                .Select(seed => SimulatedEngine.Fly(seed, readings, scatterK, addedK))
                .Average(trend => trend.Marks.Any(mark => !mark.IsPast || addedK(readings - 1) == 0) ? 1 : 0);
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

    private static IEnumerable<int> Seeds(int engines)
    {
        string[] given = (Environment.GetEnvironmentVariable("OLMOS_TREND_SEEDS") ?? $"5000,{engines}").Split(',');
        int[] numbers = [.. given.Select(int.Parse)];
        return Enumerable.Range(numbers[0], numbers[1]);
    }

    private static string Words(Trend trend) =>
        string.Join(
            ", ",
            trend.Marks.Select(each =>
                $"{(each.Ramp.IsStep ? "step" : "drift")} {each.Size:0}{(each.IsPast ? " past" : "")}"
            )
        );

    private static Trend Exact(int readings, Func<int, double> addedK)
    {
        double[] power = [.. Enumerable.Range(0, readings).Select(i => 95 + 2 * Math.Sin(2.4 * i))];
        return Trend.Of(power, [.. power.Select((pct, i) => 9 * pct + addedK(i))], notable: 10);
    }
}
