using CsCheck;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>
/// Random histories of a small fleet, whose papers reach the ledger in every kind of disorder. To run other cases than
/// the usual ones, set OLMOS_LEDGER_SEEDS to FIRST,COUNT. Every fourth fleet has only counters.
/// </summary>
[TestClass]
public sealed class LedgerModelTests
{
    private const string UsualSeeds = "1,6";

    public TestContext TestContext { get; set; }

    [TestMethod]
    public void WithEveryPaperDeliveredEachLifeIsTheTruthInAnyOrder() => Sample(hasLosses: false);

    [TestMethod]
    public void WithPapersMissingEachLifeIsAtLeastWhatTheOthersShowOrAFindingStands() => Sample(hasLosses: true);

    [TestMethod]
    [DataRow(3005, DisplayName = "A misdated flight whose tables lack an area")]
    [DataRow(3030, DisplayName = "Misbooked flights that are put right one by one")]
    [DataRow(3032, DisplayName = "A whole flight beside its beginning and another as long")]
    [DataRow(4015, DisplayName = "Figures of which some have fewer accounts")]
    public void SomeRareHistoriesGiveTheTruthToo(int seed) => Sample(hasLosses: false, $"{seed},1");

    private static BreachException Play(Story story, Tally tally)
    {
        using var trial = new Trial(story, tally);
        return trial.Play();
    }

    private static string SeedOf(int number, bool hasLosses) =>
        new PCG(hasLosses ? 2u : 1u, (ulong)number * 0x9E3779B97F4A7C15).ToString();

    private static string Report(Story story)
    {
        string property = Play(story, new Tally())?.Property;
        using var trial = new Trial(story.Shrunk(each => Play(each, new Tally())?.Property == property), new Tally());
        return $"{trial.Play()?.Message}\n{trial.Transcript()}";
    }

    private void Sample(bool hasLosses, string seeds = null)
    {
        seeds ??= Environment.GetEnvironmentVariable("OLMOS_LEDGER_SEEDS") ?? UsualSeeds;
        int[] range = [.. seeds.Split(',').Select(int.Parse)];
        var tally = new Tally();
        var failures = new List<string>();
        foreach (int number in Enumerable.Range(range[0], range[1]))
        {
            try
            {
                Story
                    .Any(hasLosses)
                    .Select(story => story with { IsByManual = number % 4 == 3 })
                    .Sample(
                        story => Play(story, tally) is null,
                        seed: SeedOf(number, hasLosses),
                        iter: 1,
                        threads: 1,
                        print: story =>
                        {
                            failures.Add($"OLMOS_LEDGER_SEEDS={number},1\n{Report(story)}");
                            return $"{number}";
                        }
                    );
            }
            catch (CsCheckException failure) when (failure.InnerException is null)
            {
                tally.Count("cases that failed");
            }
        }

        TestContext.WriteLine($"{tally}");
        Assert.AreEqual(0, tally["cases that failed"], string.Join("\n\n", failures));
    }
}
