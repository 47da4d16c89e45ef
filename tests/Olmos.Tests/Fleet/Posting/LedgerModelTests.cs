using CsCheck;

namespace Olmos.Tests.Fleet.Posting;

/// <summary>
/// Random histories of a small fleet, whose papers reach the ledger in every kind of disorder. To run other cases than
/// the usual ones, set OLMOS_LEDGER_SEEDS to FIRST,COUNT.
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

    private void Sample(bool hasLosses)
    {
        string seeds = Environment.GetEnvironmentVariable("OLMOS_LEDGER_SEEDS") ?? UsualSeeds;
        int[] range = [.. seeds.Split(',').Select(int.Parse)];
        var tally = new Tally();
        foreach (int number in Enumerable.Range(range[0], range[1]))
        {
            Story
                .Any(hasLosses)
                .Sample(
                    story => Play(story, tally) is null,
                    seed: SeedOf(number, hasLosses),
                    iter: 1,
                    threads: 1,
                    print: story => $"OLMOS_LEDGER_SEEDS={number},1\n{Report(story)}"
                );
        }

        TestContext.WriteLine($"{tally}");
    }
}
