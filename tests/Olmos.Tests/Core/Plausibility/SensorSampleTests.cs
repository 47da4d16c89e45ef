using System.Text.Json.Nodes;

namespace Olmos.Tests.Core.Plausibility;

/// <summary>Small recordings with one mishap each, beside the same flight without it, through the command.</summary>
[TestClass]
public class SensorSampleTests
{
    private const string Starter = "--tables starter.toml";
    private const string Turboprop = "--tables ng.toml --unit tat=C --unit egt=C";

    [TestMethod]
    [DataRow("n1-frozen.csv", "demo-clean.csv", "", "frozen:n1")]
    [DataRow("three-flights-n1-frozen.csv", "three-flights-clean.csv", "", "frozen:n1")]
    [DataRow("egt-frozen.csv", "demo-clean.csv", "", "frozen:egt")]
    [DataRow("n1-n2-swapped.csv", "demo-clean.csv", "", "swapped:n1 swapped:n2")]
    [DataRow("tat-egt-swapped.csv", "demo-clean.csv", "", "swapped:tat swapped:egt")]
    [DataRow("starter-n2-frozen.csv", "starter-clean.csv", Starter, "frozen:n2")]
    [DataRow("tat-dies-to-zero.csv", "starter-clean.csv", Starter, "failed:tat")]
    public void AFaultySensorIsNamedAloneAndBooksNoLessThanAHealthyOne(
        string faulty,
        string clean,
        string options,
        string flags
    )
    {
        JsonArray runs = Runs($"{faulty} {options}");
        JsonArray truth = Runs($"{clean} {options}");
        Assert.HasCount(truth.Count, runs);
        AssertBounded(truth, runs, mostAdded: 3 * truth.Count);
        foreach (JsonNode run in runs)
        {
            CollectionAssert.IsSubsetOf(flags.Split(' '), run["flags"].Texts());
            Assert.AreEqual(Subjects(flags.Split(' ')), Subjects(run["flags"].Texts()));
        }
    }

    [TestMethod]
    [DataRow("found-flying.csv", "found-flying-full.csv", 3, "started_running")]
    [DataRow("stop-hidden.csv", "stop-seen.csv", 1.5, "possible_stop_in_gap")]
    [DataRow("idle-gap.csv", "idle-gap-none.csv", 1.5, "unseen_time")]
    public void WhatWasNotSeenIsBounded(string partial, string whole, double mostAdded, string flag)
    {
        JsonArray runs = Runs(partial);
        AssertBounded(Runs(whole), runs, mostAdded);
        Assert.Contains(flag, runs.Single()["flags"].Texts());
        Assert.AreEqual("measured", $"{runs.Single()["status"]}");
    }

    [TestMethod]
    public void ASlowLoggerThatSkipsOneRowLosesOnlyThatRow()
    {
        JsonArray runs = Runs($"six-seconds-one-skipped.log {Turboprop}");
        AssertBounded(Runs($"six-seconds-complete.log {Turboprop}"), runs, 0.01);
        Assert.Contains("interpolated:ng", runs.Single()["flags"].Texts());
    }

    [TestMethod]
    public void ANightBetweenTwoFlightsIsNoFlight()
    {
        string Brief(JsonNode run) =>
            $"{run["start"]} {run["duration_s"]} {run["areas"]["bore"]["damage"].Number():0.000000}";
        string one = Brief(Runs($"one-flight.csv {Starter}").Single());
        CollectionAssert.AreEqual(
            (string[])[one, one],
            Runs($"two-flights-20h-apart.csv {Starter}").Select(Brief).ToArray()
        );
    }

    [TestMethod]
    [DataRow("wake-first.csv wake-second-hot.csv", "warm")]
    [DataRow("demo-clean.csv wake-first.csv", "cold")]
    public void ALoggerThatWakesWithTheStarterStillShowsHowWarmTheEngineIs(string files, string start) =>
        Assert.AreEqual(start, $"{Runs(files)[1]["start"]}");

    private static string Subjects(string[] flags) =>
        string.Join(" ", flags.Where(flag => flag.Contains(':')).Select(flag => flag.Split(':')[1]).Distinct().Order());

    private static void AssertBounded(JsonArray truth, JsonArray runs, double mostAdded)
    {
        foreach (string group in (string[])["areas", "creep"])
        {
            foreach (string area in truth[0][group]?.AsObject().Select(each => each.Key) ?? [])
            {
                double Total(JsonArray all) => all.Sum(run => run[group][area]["damage"].Number());
                Assert.IsInRange(0.98 * Total(truth), Total(truth) + mostAdded, Total(runs), area);
            }
        }
    }

    private static JsonArray Runs(string arguments)
    {
        static string InFolder(string word) => Path.HasExtension(word) ? Repo.Sample($"sensors/{word}") : word;
        return Tool.Json(["replay", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(InFolder)])[
                "runs"
            ]
            .AsArray();
    }
}
