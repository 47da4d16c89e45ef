using System.Text.Json.Nodes;

namespace Olmos.Tests.Core.Trend;

[TestClass]
public class CruiseSearchTests
{
    [TestMethod]
    public void TheSteadiestFiveMinutesAreReadAndCorrectedToAStandardDay()
    {
        Sortie sortie = Sortie.Started().TakeOff().To(94, 400).To(90, 200, oat: 250);
        double fromS = sortie.Now;
        JsonNode reading = sortie.Hold(340).To(91, 400).Land().Stop().Run()["trend"];
        Assert.IsInRange(fromS - 2, fromS + 40, reading["start_s"].Number());
        Assert.AreEqual(950, reading["measured"]["t4"].Number(), 0.01);
        Assert.AreEqual(950 * 288.15 / 250, reading["corrected"]["t4"].Number(), 0.02);
        Assert.AreEqual(90 / Math.Sqrt(250 / 288.15), reading["corrected"]["ng"].Number(), 0.002);
    }

    [TestMethod]
    public void NoneIsReadOnTheGroundInAShortCruiseOrWithARestlessThrottle()
    {
        Sortie restless = Enumerable
            .Range(0, 60)
            .Aggregate(Sortie.Started().TakeOff(), (flown, _) => flown.To(86, 5).To(94, 5));
        foreach (
            Sortie sortie in (Sortie[])
                [Sortie.Started().To(90, 10).Hold(600), Sortie.Started().TakeOff().Hold(220), restless]
        )
        {
            Assert.IsNull(sortie.Land().Stop().Run()["trend"]);
        }
    }

    [TestMethod]
    public void ALostSignalIsLeftOutOfTheReading()
    {
        double[][] steps = Sortie.Started().TakeOff().Hold(400).Land().Stop().Steps;
        Array.ForEach(steps[500..600], step => step[Sortie.T4] = double.NaN);
        Assert.AreEqual(
            "ng np tq",
            string.Join(" ", Sortie.Replay(steps).Single()["trend"]["corrected"].AsObject().Select(each => each.Key))
        );
    }
}
