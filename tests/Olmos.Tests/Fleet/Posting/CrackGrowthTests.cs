using System.Text.Json.Nodes;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>
/// The bore starts a crack at 3,000 cycles, and a flight's damage differs on the two sides. The truth is a plain
/// replay.
/// </summary>
[TestClass]
public sealed class CrackGrowthTests : LedgerRig
{
    private static readonly string[] OnR = ["--tables", Small, "--engine-serial", "R"];

    private double Bore => Part("R-disc")["accounts"][0]["consumed"].Number();

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void FlightsThatAreSupersededAreReplayedFromTheLifeBeforeThem(bool areDated)
    {
        string[] flights = [.. Enumerable.Range(1, 6).Select(i => areDated ? Dated(i) : Recording(1000 * i))];
        string revised = Scratch.Edit(Small, "centrifugal_mpa = 650", "centrifugal_mpa = 660");
        double start = 3000 - 3.5 * Replayed(0, Small, flights[0]);
        Import([.. flights, .. NewParts("R", "r", "R-disc"), "--consumed", $"bore={start}"]);
        Import([.. flights, "--tables", revised, "--engine-serial", "R", "--supersede", "--reason", "new FE results"]);
        Assert.AreEqual(Replayed(start, revised, flights), Bore, 0.02 * (Bore - start));
        Assert.AreEqual("", Findings());
    }

    [TestMethod]
    public void ALateFlightIsNeverLessAndSupersedingMakesItExact()
    {
        string[] flights = [.. Enumerable.Range(1, 16).Select(i => Dated(new DateTime(2026, 3, i)))];
        double start = 3000 - 9.5 * Replayed(0, Small, flights[0]);
        Record(flights[0], "R", "r", "--consumed", $"bore={start}");
        Import([.. flights[9..], .. OnR]);
        Import([.. flights[1..9], .. OnR]);
        double truth = Replayed(start, Small, flights);
        Assert.IsGreaterThan(truth - 1, Bore);
        Findings().Says("wrong side of crack initiation");
        Import([.. flights, .. OnR, "--supersede", "--reason", "in order"]);
        Assert.AreEqual(truth, Bore, 1e-6);
        Assert.AreEqual("", Findings());
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void TheFlightsThatTheLedgerHasOfACardAreNotAddedToTheLifeAgain(bool areDated)
    {
        string[] flights = [.. Enumerable.Range(1, 6).Select(i => areDated ? Dated(i) : Recording(1000 * i))];
        double start = 3000 - 6.5 * Replayed(0, Small, flights[0]);
        Import([.. flights[..4], .. NewParts("R", "r", "R-disc"), "--consumed", $"bore={start}"]);
        Import([.. flights, .. OnR]);
        Assert.AreEqual(Replayed(start, Small, flights), Bore, 1e-6);
        Assert.AreEqual("", Findings());
    }

    [TestMethod]
    public void RunsFlownUnderAMistakenCorrectionAreFoundWhenItIsVoided()
    {
        Record(Dated(1), "R", "r", "--consumed", "bore=2000");
        Enter("correct", "R-disc", "--add", "bore=1200");
        Import([Dated(2), Dated(3), .. OnR]);
        Enter("void", "--import", "2");
        Assert.IsGreaterThan(Replayed(2000, Small, Dated(1), Dated(2), Dated(3)) - 1e-6, Bore);
        Findings().Says("2 of its runs were booked on the wrong side");
    }

    private static double Replayed(double start, string tables, params string[] flights)
    {
        JsonNode replay = Tool.Json(["replay", .. flights, "--tables", tables, "--consumed", $"bore={start}"]);
        return replay["accounts"]["bore"]["consumed_cycles"].Number();
    }
}
