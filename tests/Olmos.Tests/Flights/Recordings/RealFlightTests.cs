using System.Text.Json.Nodes;
using Olmos.TableCompiler;

namespace Olmos.Tests.Flights.Recordings;

[TestClass]
public class RealFlightTests
{
    private static readonly string[] Alarms =
    [
        "out_of_range",
        "too_fast",
        "jump",
        "cross_check",
        "implausible_result",
        "residue_full",
        "above_curves",
        "overload",
    ];

    [TestMethod]
    [DataRow("lh")]
    [DataRow("rh")]
    public void AHealthyFlightIsFlaggedOnlyForBeginningAndEndingWithTheEngineRunning(string engine)
    {
        JsonNode run = Replay("business-jet", "--engine", engine, "--unit", "tat=C", "--unit", "egt=C").Single();
        Assert.AreEqual("started_running ended_running unseen_time", string.Join(" ", run["flags"].Texts()));
        Assert.AreEqual(4832, run["duration_s"].Number());
    }

    [TestMethod]
    public void CelsiusReadAsKelvinIsRefusedEvenWhereItLiesInRange() =>
        Tool.Refusal("replay", Repo.Shared("data/flights/business-jet.csv"), "--engine", "lh", "--unit", "tat=C")
            .Says("lh_engine_itt", "--unit egt=C");

    [TestMethod]
    [DataRow("1", "cold")]
    [DataRow("2", "running")]
    public void ADropOutOfEveryChannelIsInterpolated(string engine, string start)
    {
        JsonNode run = Replay("airliner-one-flight", "--engine", engine).Single();
        Assert.AreEqual($"measured {start}", $"{run["status"]} {run["start"]}");
        Assert.Contains("interpolated:n2", run["flags"].Texts());
        Assert.IsFalse(run["flags"].Texts().Any(flag => Alarms.Any(flag.StartsWith)));
    }

    [TestMethod]
    [DataRow("1")]
    [DataRow("2")]
    public void FiveRunsAreFoundAndBoundedThoughDropOutsHideShutdowns(string engine)
    {
        JsonArray runs = Replay("airliner-five-runs", "--engine", engine, "--assume", "tat=288");
        Assert.AreEqual(
            "True True False False False",
            string.Join(" ", runs.Select(run => run["flags"].Texts().Contains("unseen_time")))
        );
        Assert.IsLessThan(
            5,
            runs.SelectMany(run => run["areas"].AsObject()).Max(area => area.Value["damage"].Number())
        );
    }

    [TestMethod]
    [DataRow("tables/demo.toml")]
    [DataRow("tables/starter/model.toml")]
    public void NoHealthyJetFlightRaisesAnAlarmUnderAModelOfAnotherEngine(string model)
    {
        CompiledTables compiled = ModelCompiler.Open(Repo.Path(model));
        foreach (int flight in Enumerable.Range(1, 15))
        {
            double[][] steps = Learned.Steps(Repo.Shared($"data/flights/vision-jet/{flight:00}.csv"), compiled.Tables);
            Assert.AreEqual("", new FaultSweep(compiled, steps, new Random(1)).FalseAlarms(), $"flight {flight}");
        }
    }

    [TestMethod]
    public void EachJetFlightIsCleanUnderAModelLearnedWithoutIt()
    {
        foreach ((int i, double[][] steps) in Learned.JetFlights().Index())
        {
            Assert.AreEqual(
                "",
                new FaultSweep(Learned.JetWithout(i), steps, new Random(1)).FalseAlarms(),
                $"flight {i + 1}"
            );
        }
    }

    [TestMethod]
    public void FiveRunsAreFoundFromTheCoreSpeedAlone() =>
        Assert.HasCount(
            5,
            Replay(
                "airliner-five-runs",
                "--tables",
                Repo.Shared("examples/minimal.toml"),
                "--map",
                "n2=Eng (1) N2 [%]",
                "--assume",
                "tat=288"
            )
        );

    [TestMethod]
    public void WithTwoEnginesInAFileTheUserIsAskedToChoose() =>
        Tool.Refusal("replay", Repo.Shared("data/flights/airliner-one-flight.csv"))
            .Says("line 1", "--engine 1 or --engine 2");

    private static JsonArray Replay(string name, params string[] options) =>
        Tool.Json(["replay", Repo.Shared($"data/flights/{name}.csv"), .. options])["runs"].AsArray();
}
