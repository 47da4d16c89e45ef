using System.Text;
using System.Text.Json.Nodes;
using Olmos.Cli.Common;

namespace Olmos.Tests.Flights.Replays;

[TestClass]
public sealed class ReplayTests : IDisposable
{
    /// <summary>The small flight's damage at the shaft: cycles of 1000 and 450 MPa on a slope of 5.</summary>
    private static readonly double Shaft = 1 + Math.Pow(0.45, 5);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheJsonHasTheFixedKeys()
    {
        JsonNode result = Replay(TestFlights.Small(), "--consumed", "bore=4000", "--consumed", "shaft=10");
        JsonNode run = result["runs"].AsArray().Single();
        Assert.AreEqual(
            "measured 89.5 [] initiation propagation",
            $"{run["status"]} {run["duration_s"]} {run["flags"]} {run["areas"]["shaft"]["regime"]} "
                + $"{run["areas"]["bore"]["regime"]}"
        );
        Assert.AreEqual(Shaft, run["areas"]["shaft"]["damage"].Number(), 1e-12);
        Assert.AreEqual(10 + Shaft, result["accounts"]["shaft"]["consumed_cycles"].Number(), 1e-12);
        Assert.AreEqual(9000, result["accounts"]["shaft"]["released_cycles"].Number());
    }

    [TestMethod]
    [DataRow(0.001)]
    [DataRow(0.2)]
    [DataRow(0.37)]
    [DataRow(1.0)]
    [DataRow(1.7)]
    [DataRow(2.5)]
    public void AnySampleRateGivesTheSameCyclesWithoutAFlag(double periodS) =>
        AssertClean(Replay(TestFlights.Small(periodS: periodS)));

    [TestMethod]
    public void ASpeedSampledTooSlowlyIsFlagged() =>
        Assert.AreEqual("coarse:n2", Replay(TestFlights.Small(periodS: 10))["runs"][0]["flags"].Texts().Single());

    [TestMethod]
    public void AGasTemperatureSampledTooSlowlyIsFlagged() =>
        Assert.Contains(
            "coarse:egt",
            Replay(TestFlights.Small(row: (t, n) => $"{t},{n},288.15,{(t % 20 == 0 ? 288.15 + 7 * n : "")}"))["runs"]
                [0]["flags"]
                .Texts()
        );

    [TestMethod]
    [DataRow(15, 2)]
    [DataRow(80, 0)]
    public void AGasTemperatureThatFitsItsModelBetterInCelsiusIsRefusedOrDoubted(double offset, int exit)
    {
        string path = _scratch.Write("hot.csv", TestFlights.Small(row: (t, _) => $"{t},100,288.15,{offset + 700}"));
        (int code, _, string error) = Tool.Run("replay", path, "--tables", Repo.Sample("small.toml"));
        Assert.AreEqual(exit, code);
        error.Says("Celsius", "--unit egt=C");
    }

    [TestMethod]
    public void AGapIsSeenThoughTheRecordingBeganAtASlowRate()
    {
        string parked = string.Concat(Enumerable.Range(-50, 50).Select(i => $"{48 * i},0,288.15,288.15\n"));
        string flight = TestFlights.Small("", (t, n) => t is > 32 and < 48 ? "" : null);
        Assert.Contains("unseen_time", Replay($"time_s,n2,tat,egt\n{parked}{flight}")["runs"][0]["flags"].Texts());
    }

    [TestMethod]
    public void APeakAboveTheStrengthIsFlaggedInPropagationToo()
    {
        string model = _scratch.Edit(
            Repo.Sample("small.toml"),
            "[materials.alloy]",
            "[materials.alloy]\nultimate_mpa = 910",
            "centrifugal_mpa = 900",
            "centrifugal_mpa = 1100"
        );
        Assert.Contains(
            "overload:slot",
            Tool.Json("replay", _scratch.Write("f.csv", TestFlights.Small()), "--tables", model)["runs"][0]["flags"]
                .Texts()
        );
    }

    [TestMethod]
    public void EachColumnMayHaveItsOwnRate() =>
        AssertClean(
            Replay(
                TestFlights.Small(
                    row: (t, n) =>
                        $"{t},{(t % 1 == 0 ? n : "")},{(t % 16 == 3 ? "288" : "")},{(t % 2 == 0.5 ? 288 + 7 * n : "")}"
                )
            )
        );

    [TestMethod]
    [DataRow(0.5)]
    [DataRow(1.0)]
    public void ASpikeIsRemovedAndFlaggedAtAnyRate(double periodS)
    {
        JsonNode run = Replay(
            TestFlights.Small(row: (t, n) => t == 40 ? "40,0,288.15,988.15" : null, periodS: periodS)
        )["runs"]
            .AsArray()
            .Single();
        Assert.AreEqual(Shaft, run["areas"]["shaft"]["damage"].Number(), 1e-12);
        Assert.Contains("too_fast:n2", run["flags"].Texts());
    }

    [TestMethod]
    public void NaNBesideAPeakIsReportedAndThePeakKept()
    {
        JsonNode run = Replay(TestFlights.Small(row: (t, n) => t == 50.5 ? "50.5,NaN,288.15,974" : null))["runs"][0];
        Assert.AreEqual(
            "measured missing:n2 interpolated:n2",
            $"{run["status"]} {string.Join(" ", run["flags"].Texts())}"
        );
        Assert.AreEqual(Shaft, run["areas"]["shaft"]["damage"].Number(), 1e-12);
    }

    [TestMethod]
    public void SavedInAnyCommonWayTheFileGivesTheSameDamage()
    {
        string plain = TestFlights.Small();
        string celsius = TestFlights.Small("Time (s),NH [%],OAT [°C],ITT [°F]", (t, n) =>
            $"{t},{n},15,{(288.15 + 7 * n) * 1.8 - 459.67:0.#####}"
        );
        string Stamped(string header, Func<DateTime, string> stamp) =>
            TestFlights.Small($"{header},n2,tat,egt", (t, n) =>
                $"{stamp(new DateTime(2026, 2, 1, 23, 59, 0).AddSeconds(t))},{n},288.15,{288.15 + 7 * n:0.####}"
            );
        byte[][] files =
        [
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(plain.Replace("\n", "\r\n"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(plain.Replace(',', '\t'))],
            Encoding.BigEndianUnicode.GetBytes(plain),
            Encoding.Latin1.GetBytes(celsius),
            .. new[]
            {
                plain.Replace(',', ';').Replace('.', ','),
                plain.Replace(",", "   "),
                plain.Replace("\n", "\r"),
                plain.ToUpperInvariant().Replace("\n", ",\n\n,,,,\n"),
                "Flight test,,,\nExported,2026-02-01,,\n# a note\n\n" + plain,
                celsius.Replace("Time (s),NH [%],OAT [°C],ITT [°F]", "time,Ng,TAT,EGT\ns,%,deg C,°F"),
                TestFlights.Small("time [ms],n2 [rpm],tat,egt,remark", (t, n) =>
                    $"{t * 1000},\"{200 * n:#,0.0}\",288.15,{288.15 + 7 * n:0.####},\"a, b\""
                ),
                Stamped("timestamp", time => $"{time:yyyy-MM-ddTHH:mm:ss.f}Z"),
                Stamped("time", time => $"{time:HH:mm:ss.f}"),
                Stamped("date,time", time => $"{time:dd/MM/yyyy,HH:mm:ss.f}"),
                Stamped("when", time => $"{time:M/d/yyyy h:mm:ss.f tt}"),
            }.Select(Encoding.UTF8.GetBytes),
        ];
        double expected = Replay(plain)["accounts"]["bore"]["consumed_cycles"].Number();
        foreach ((int i, byte[] file) in files.Index())
        {
            JsonNode result = Tool.Json(
                "replay",
                _scratch.Write($"{i}.csv", file),
                "--tables",
                Repo.Sample("small.toml")
            );
            AssertClean(result);
            Assert.AreEqual(expected, result["accounts"]["bore"]["consumed_cycles"].Number(), 1e-6, $"file {i}");
        }
    }

    [TestMethod]
    public void ASignalThatWasNotRecordedIsSubstitutedOrAssumedAndFlagged() =>
        Assert.AreEqual(
            "assumed:tat missing:egt substituted:egt",
            string.Join(
                " ",
                Replay(TestFlights.Small("time_s,n2", (t, n) => $"{t},{n}"), "--assume", "tat=288")["runs"]
                    [0]["flags"]
                    .Texts()
            )
        );

    [TestMethod]
    public void RunsInOneFileDaysApartAndInSeveralFilesAddUp()
    {
        string later = TestFlights.Small("", (t, n) => $"{t + 1e7},{n},288.15,{288.15 + 7 * n}");
        JsonNode result = Replay(TestFlights.Small() + later, _scratch.Write("more.csv", TestFlights.Small()));
        Assert.AreEqual("16 10000016 16", string.Join(" ", result["runs"].AsArray().Select(run => run["start_s"])));
        Assert.AreEqual(3 * Shaft, result["accounts"]["shaft"]["consumed_cycles"].Number(), 1e-12);
    }

    [TestMethod]
    public void EnginesReplayedSideBySideGiveWhatEachGivesAlone()
    {
        string[] files =
        [
            _scratch.Write("a.csv", TestFlights.Demo("combat")),
            _scratch.Write("b.csv", TestFlights.Demo("ground-run")),
            _scratch.Write("c.csv", TestFlights.Demo("design")),
        ];
        CollectionAssert.AreEqual(
            files.Select(file => Tool.Json("replay", file).ToJsonString()).ToList(),
            Tool.Json(["replay", .. files, "--separate", "--jobs", "3"])["engines"]
                .AsArray()
                .Select(engine => engine.ToJsonString())
                .ToList()
        );
        Tool.Refusal(["replay", .. files, _scratch["none.csv"], "--separate"]).Says("none.csv");
    }

    [TestMethod]
    public void AnEstimateTakesFlightTimeFromAirspeedAndConvertedRunTimeOnTheGround()
    {
        string model = _scratch.Edit(
            Repo.Sample("small.toml"),
            "[gas.exhaust]",
            "[signals.ias]\nkind = \"airspeed\"\nrange = [0, 900]\nmax_rate_per_s = 900\n[gas.exhaust]"
        );
        double Estimate(double knots) =>
            Tool.Json(
                    "replay",
                    "--tables",
                    model,
                    _scratch.Write(
                        "f.csv",
                        "time_s,n2,tat,ias\n"
                            + string.Join(
                                "\n",
                                Enumerable
                                    .Range(0, 7201)
                                    .Select(t =>
                                        $"{t},70,{(t < 60 ? "288" : "")},{(t is > 1000 and <= 6400 ? knots : 0)}"
                                    )
                            )
                    )
                )["runs"][0]["areas"]["shaft"]["damage"]
                .Number();
        Assert.AreEqual(4 * 1.5, Estimate(250), 0.002);
        Assert.AreEqual(4 * 0.5 * 2, Estimate(30), 0.002);
    }

    [TestMethod]
    [DataRow("max_cycles_per_hour = 0.5")]
    [DataRow("min_flight_cycles = 50")]
    public void AResultOutsideTheModelsLimitsIsEstimated(string limit)
    {
        string model = _scratch.Edit(
            Repo.Sample("small.toml"),
            "[signals.n2]",
            $"{limit}\n[signals.air]\nkind = \"air_ground\"\nrange = [0, 1]\nmax_rate_per_s = 2\n[signals.n2]"
        );
        string flight = _scratch.Write(
            "f.csv",
            "time_s,n2,tat,air\n"
                + string.Join(
                    "\n",
                    Enumerable.Range(-5, 1806).Select(t => $"{t},{Math.Min(100, 100 + 20 * t)},288,{(t > 0 ? 1 : 0)}")
                )
        );
        JsonNode run = Tool.Json("replay", flight, "--tables", model)["runs"][0];
        Assert.Contains("implausible_result", run["flags"].Texts());
        Assert.AreEqual(2, run["areas"]["shaft"]["damage"].Number(), 1e-3);
    }

    [TestMethod]
    [DataRow("time_s,speed,tat\n0,0,288\n", "line 1", "signal 'n2' is missing")]
    [DataRow("time_s,n2\n0,0\n", "line 1", "--assume tat=VALUE")]
    [DataRow("n2,tat\n0,288\n", "line 1", "time column is missing")]
    [DataRow("time_s,n2,tat\n9,0,288\n\n8,0,288\n7,0,288\n6,0,288\n", "line 5", "time runs backwards")]
    [DataRow("time_s,n2,tat\n0,0,288\n0,5,288\n", "line 1", "never moves on")]
    [DataRow("time_s,n2,tat\n0,0,288\n1,6o,288\n", "line 3", "'6o' is not a number")]
    [DataRow("time_s,n2,tat\n0,0,288\n1,0,288\n2,288\n3,0,288\n", "line 4", "2 cells")]
    [DataRow("time_s,n2,tat\n0,60,15\n1,60,15\n", "line 2", "--unit tat=C")]
    [DataRow("time_s,n2,tat\n0,12000,288\n1,12000,288\n", "line 2", "--unit n2=rpm")]
    [DataRow("time_s,n2,tat\n0,0.6,288\n1,0.9,288\n", "line 1", "--unit n2=fraction")]
    [DataRow("time_s,n2,tat [psi]\n0,60,288\n", "line 1", "not a unit of temperature")]
    [DataRow("time_s;n2;tat\n0;60,125;288\n", "line 2", "--decimal comma")]
    [DataRow("time,n2,tat\n01/02/2026 10:00:00,0,288\n03/02/2026 10:00:00,0,288\n", "line 3", "--dates dmy")]
    [DataRow("time_s,n2,N2,tat\n", "line 1", "holds no samples")]
    [DataRow("", "line 1", "empty")]
    public void BadInputNamesFileLineAndCause(string text, string line, string cause) =>
        Tool.Refusal("replay", _scratch.Write("bad.csv", text), "--tables", Repo.Sample("small.toml"))
            .Says($"bad.csv, {line}:", cause);

    [TestMethod]
    [DataRow("--consumed", "bor=1", "nearest known area is 'bore'")]
    [DataRow("--consumed", "bore=-1", "from 0")]
    [DataRow("--consumed", "bore=NaN", "from 0")]
    [DataRow("--assume", "tat=15", "from 180 to 400 K")]
    [DataRow("--assume", "n2=60", "must be recorded")]
    [DataRow("--map", "n2=speed", "'speed' is missing")]
    [DataRow("--map", "n2", "SIGNAL=COLUMN")]
    [DataRow("--trase", "x", "nearest known option is '--trace'")]
    public void ABadOptionIsNamed(string option, string value, string cause) =>
        Tool.Refusal(
                "replay",
                _scratch.Write("f.csv", TestFlights.Small()),
                "--tables",
                Repo.Sample("small.toml"),
                option,
                value
            )
            .Says(cause);

    [TestMethod]
    public void AnEndlessLineIsRefused() =>
        Tool.Refusal("replay", _scratch.Write("long.csv", "time_s,n2\n" + new string('1', 1_000_000)))
            .Says("line 2", "longer than the limit");

    [TestMethod]
    public void AFailedReplayLeavesAnOlderTraceAndNeverOverwritesItsInput()
    {
        string trace = _scratch.Write("trace.csv", "kept");
        string flight = _scratch.Write("f.csv", TestFlights.Small() + "999,O,288,288\n");
        Tool.Refusal("replay", flight, "--tables", Repo.Sample("small.toml"), "--trace", trace).Says("not a number");
        Tool.Refusal("replay", flight, "--tables", Repo.Sample("small.toml"), "--trace", flight)
            .Says("will not be overwritten");
        Assert.AreEqual("kept", File.ReadAllText(trace));
    }

    [TestMethod]
    public void NamesStayTextInTheTraceAndInTables()
    {
        string model = _scratch.Edit(Repo.Sample("small.toml"), "[areas.shaft]", "[areas.\"=1+1,[red]\"]");
        Tool.Ok("replay", _scratch.Write("f.csv", TestFlights.Small()), "--tables", model, "--trace", _scratch["t.csv"])
            .Says("=1+1,[red]");
        Assert.AreEqual(
            "run,time_s,n2,tat,egt,rim_k,hub_k,\"'=1+1,[red]_mpa\",bore_mpa,slot_mpa",
            File.ReadLines(_scratch["t.csv"]).First()
        );
    }

    [TestMethod]
    public void TheDemoBooksFromAdcCountsWhatAReplayBooksFromExactSignals()
    {
        JsonNode demo = Tool.Json("demo");
        JsonNode exact = Tool.Json([
            "replay",
            .. BuiltIn.MissionNames.Select(name => _scratch.Write($"{name}.csv", TestFlights.Demo(name))),
        ]);
        Assert.AreEqual(
            "measured [] measured [] measured [] measured []",
            string.Join(" ", demo["runs"].AsArray().Select(run => $"{run["status"]} {run["flags"]}"))
        );
        foreach ((string area, JsonNode account) in exact["accounts"].AsObject())
        {
            Assert.AreEqual(
                1,
                demo["accounts"][area]["consumed_cycles"].Number() / account["consumed_cycles"].Number(),
                0.04
            );
        }

        Tool.Ok("demo").Says("built-in demonstration engine", "not certified", "Life left");
    }

    private static void AssertClean(JsonNode result)
    {
        Assert.IsEmpty(result["runs"].AsArray().Single()["flags"].Texts());
        Assert.AreEqual(Shaft, result["accounts"]["shaft"]["consumed_cycles"].Number(), 1e-9);
    }

    private JsonNode Replay(string csv, params string[] options) =>
        Tool.Json(["replay", _scratch.Write("flight.csv", csv), .. options, "--tables", Repo.Sample("small.toml")]);
}
