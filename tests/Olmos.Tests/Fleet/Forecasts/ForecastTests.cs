using System.Text.Json.Nodes;
using Olmos.Analysis.Forecasts;
using Olmos.Cli.Common;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Missions;
using Olmos.Flights.Replays;
using Olmos.Flights.Reports;
using Olmos.Input.Toml;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Fleet.Forecasts;

[TestClass]
public sealed class ForecastTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public TestContext TestContext { get; set; }

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    public void TheFastSimulationAgreesToOnePercentWithFlyingEveryFlight()
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        Mission[] mix =
        [
            .. new[] { (N2: 100, Pct: 36), (N2: 97, Pct: 25) }.Select(flight =>
                Mission.Read(
                    TomlFile.Parse(
                        $$"""
                        name = "short"
                        legs = [
                          { seconds = 1, n2 = 0, tat = 288 },
                          { seconds = 80, ramp_s = 10, n2 = {{flight.N2}}, swing_pct = {{flight.Pct}}, swing_s = 6 },
                          { seconds = 10, n2 = 0 },
                        ]
                        """,
                        "mission"
                    ),
                    tables
                )
            ),
        ];
        var once = new Replay(new LifeAccounts(tables));
        var cycles = new CycleCollector(once);
        Array.ForEach(mix, once.Play);

        var everyFlight = new Replay(new LifeAccounts(tables));
        Dictionary<int, int> flights = tables
            .Areas.Index()
            .Where(area => area.Item.Crack is not null)
            .ToDictionary(area => area.Index, _ => 0);
        for (int flown = 0; flights.ContainsValue(0); flown++)
        {
            everyFlight.Play(mix[flown % mix.Length]);
            foreach (
                int area in flights.Keys.Where(area => flights[area] == 0 && everyFlight.Accounts.CyclesLeft(area) <= 0)
            )
            {
                flights[area] = flown + 1;
            }
        }

        foreach ((int area, int count) in flights)
        {
            double fast = new TypicalFlights(tables.Areas[area], cycles.Flights(area)).FlightsBetween(
                0,
                tables.Areas[area].ReleasedLife
            );
            TestContext.WriteLine($"COUNT {tables.AreaName(area)}: {fast:0.0} flights against {count}");
            Assert.AreEqual(1, fast / count, 0.01);
        }
    }

    [TestMethod]
    public void ALifeOf1Point7TimesInitiationAtTwiceTheBetaGivesThePapers40PercentMoreHours()
    {
        var rate = new UsageRate(1000, 1, _ => 2);
        Assert.AreEqual(1.4, rate.Hours(0, 2.0 / 3 * (1000 + 1700)) / rate.Hours(0, 1000), 1e-12);
    }

    [TestMethod]
    public void BetaIsAllDamageOverAllHoursAndItsScatterThatAboutIt()
    {
        // Residuals 0, -1 and 1 about β = 2 have a standard deviation of 1, and the mean damage is 2.
        Assert.AreEqual(new BetaFactor(2, 3, 3, 0.5, 1.5, 2), new Usage((2, 1), (3, 2), (1, 0)).Beta());
        Assert.IsNull(new Usage((2, 1)).Beta().Scatter);
    }

    [TestMethod]
    public void TheBandHoldsNineInTenSimulatedLives()
    {
        var random = new Random(1);
        double Damage() => Math.Exp(0.5 * SimulatedInputs.Gaussian(random));
        int inside = Enumerable
            .Range(0, 2000)
            .Count(_ =>
            {
                BetaFactor seen = new Usage(Enumerable.Range(0, 60).Select(_ => (Damage(), 1.0))).Beta();
                (double low, double high) = UsageRate.Limits(300 / seen.PerHour, seen).Value;
                int hours = 0;
                for (double consumed = 0; consumed < 300; hours++)
                {
                    consumed += Damage();
                }

                return hours >= low && hours <= high;
            });
        Assert.IsInRange(1740, 1860, inside);
    }

    [TestMethod]
    public void EqualFlightsOneADayGiveTheHoursDatesAndGainsOfTheClosedForm()
    {
        string Day(int day)
        {
            DateTime start = new DateTime(2027, 1, 1).AddDays(day);
            return TestFlights.Small("", (t, n) =>
                $"{start.AddSeconds(t):yyyy-MM-dd HH:mm:ss.f},{n},288.15,{288.15 + 7 * n}"
            );
        }

        string flights = _scratch.Write(
            "days.csv",
            "time,n2,tat,egt" + string.Concat(Enumerable.Range(0, 10).Select(Day))
        );
        string[] import =
        [
            "fleet",
            "import",
            _scratch["f.db"],
            "--tables",
            Repo.Sample("small.toml"),
            "--engine-serial",
            "E",
            "--part",
            "rotor=r",
            "--part",
            "disc=d",
            "--new",
        ];
        Tool.Ok([.. import, flights, "--consumed", "shaft=8000"]);
        JsonNode rotor = Tool.Json("fleet", "forecast", _scratch["f.db"])["parts"]
            .AsArray()
            .Single(part => part["serial"].ToString() == "r");

        // A run of 89.5 s converts to half that in flight hours.
        (double damage, double hours) = (1 + Math.Pow(0.45, 5), 89.5 / 7200);
        double runsLeft = 1000 / damage - 10;
        Assert.AreEqual(runsLeft * hours, rotor["limit"]["hours_left"].Number(), 1e-6);
        Assert.AreEqual(runsLeft * hours, rotor["limit"]["hours_left_low"].Number(), 1e-4);
        Assert.AreEqual(new DateTime(2027, 1, 10).AddDays(runsLeft).Date, rotor["retire_utc"].GetValue<DateTime>());
        Assert.AreEqual(9000 / damage * hours - 9000 / 4.0, rotor["monitoring_gain_hours"].Number(), 1e-6);
        Tool.Refusal([.. import, _scratch.Write("overlap.csv", "time,n2,tat,egt" + Day(3).Replace(",100,", ",99,"))])
            .Says("recorded run 4", "--supersede");
    }

    [TestMethod]
    public void AThinnedHistoryKeepsItsExtremesInBoundedMemory()
    {
        var history = new ThinnedHistory();
        for (int i = 0; i < 1_000_000; i++)
        {
            history.Add(
                i,
                i == 123_457 ? 9
                    : i == 999_999 ? -9
                    : Math.Sin(i)
            );
        }

        (double X, double Y)[] points = [.. history.Points];
        Assert.IsLessThan(2500, points.Length);
        Assert.AreEqual(
            ((123_457.0, 9.0), (999_999.0, -9.0)),
            (points.MaxBy(point => point.Y), points.MinBy(point => point.Y))
        );
        Assert.IsTrue(points.Zip(points.Skip(1)).All(pair => pair.First.X <= pair.Second.X));
    }

    [TestMethod]
    public void AFlightReportShowsTheRepairsAndTheCyclesThatDidTheDamage()
    {
        string flight = _scratch.Write(
            "&f'.csv",
            TestFlights.Small(row: (t, n) => t is >= 40 and < 42 ? $"{t},{n},288.15," : null)
        );
        Tool.Ok("replay", flight, "--tables", Repo.Sample("small.toml"), "--report", _scratch["r.html"]);
        string html = File.ReadAllText(_scratch["r.html"]);
        System
            .Text.RegularExpressions.Regex.Replace(html, "(<[^>]*>)+", "|")
            .Says(
                "|egt|0:00:29|2|missing, interpolated|",
                "|shaft|initiation|1.018|2|0|1000|",
                "|360|810|",
                "&amp;f&#39;.csv"
            );
        Assert.AreEqual(4, html.Split("<svg").Length - 1);
    }
}
