using static Olmos.Tests.Flights.Recordings.Logs;

namespace Olmos.Tests.Flights.Recordings;

/// <summary>
/// Each sample is a flight that another file holds cleanly, saved as some recorder or spreadsheet does.
/// </summary>
[TestClass]
public class SampleLogTests
{
    [TestMethod]
    [DataRow($"garmin-clean.csv {Garmin}", 0.517, "egt from 'E1 ITT' in C")]
    [DataRow($"garmin-cut-last-row.csv {Garmin}", 0.517, "line 279: a row that is cut short")]
    [DataRow($"garmin-second-twice.csv {Garmin}", 0.517, "3 rows")]
    [DataRow($"garmin-blank-clock.csv {Garmin}", 0.517, "the clock was not set")]
    [DataRow($"garmin-empty-e2.csv {Garmin}", 0.517, "ng from 'E1 NG'")]
    [DataRow($"ecu-second-twice.log {Ecu}", 0.517, "13 rows")]
    [DataRow($"ecu-trailer.log {Ecu}", 0.517, "text that is not part of the table was left out: 2 rows")]
    [DataRow($"helicopter.csv {Garmin} --map ng=N1", 0.904, "ng from 'N1 [%]'")]
    [DataRow($"turboprop.csv {Garmin}", 0.904, "ng from 'E1 NG [%]'")]
    [DataRow("rig-sample-number.csv --tables single.toml --interval 2", 0.517, "'Sample Number' in samples 2 s apart")]
    [DataRow($"starter-clean.csv zero-bytes.csv {Starter}", 0.858, "zero-bytes.csv: skipped: the file is empty")]
    [DataRow($"excel-serial.csv {Starter}", 0.858, "in serial")]
    [DataRow($"excel-mm-ss.0.csv {Starter}", 0.858, "in mm:ss")]
    [DataRow($"mm-ss.csv {Starter} --unit time=mm:ss", 0.858, "in mm:ss")]
    [DataRow($"minutes.csv {Starter} --unit time=min", 0.858, "in min")]
    [DataRow($"dst-spring.csv {Starter}", 0.858, "line 152: the clock jumps ahead by 1 h")]
    [DataRow($"jump-100-years.csv {Starter}", 0.858, "line 201: the clock jumps ahead by 100 years")]
    public void ASampleBooksItsFlightAndSaysHowItWasRead(string arguments, double life, string note)
    {
        Replayed replayed = Replay(arguments);
        Assert.AreEqual(life, replayed.Life, 0.015 * life);
        Assert.HasCount(1, replayed.Runs);
        replayed.Notes.Says(note);
    }

    [TestMethod]
    [DataRow($"helicopter.csv {Garmin}", "--map ng='N1' or --map ng='N2'")]
    [DataRow($"helicopter.csv {Starter}", "--map n2='N1' or --map n2='N2'")]
    [DataRow("rig-sample-number.csv --tables single.toml", "--interval")]
    [DataRow($"minutes.csv {Starter}", "--unit time=min")]
    [DataRow($"mm-ss.csv {Starter}", "--unit time=mm:ss or --unit time=hh:mm")]
    public void WhatIsAmbiguousIsRefusedWithTheOptionThatSettlesIt(string arguments, string advice) =>
        Refusal(arguments).Says(advice);

    [TestMethod]
    [DataRow("garmin-clean.csv")]
    [DataRow("garmin-blank-clock.csv")]
    public void AGarminsRunIsDatedInUtc(string log) =>
        Assert.StartsWith("2020-01-15T14:00:2", $"{Replay($"{log} {Garmin}").Runs[0]["start_utc"]}");

    [TestMethod]
    public void AReportsTableIsReadPastItsTypesAndItsStars()
    {
        Replayed typed = Replay("report-type-row.csv");
        Replayed starred = Replay("report-star.csv");
        typed.Notes.Says("airspeed from 'Airspeed Comp' in kt", "tat from 'Total Air Temp' in C");
        Assert.IsGreaterThan(0, typed.Runs[0]["flight_s"].Number());
        Assert.AreEqual(typed.Life, starred.Life, 1e-6);
        Assert.Contains("interpolated:n2", starred.Flags);
    }

    [TestMethod]
    public void HeadingsMayHoldLineBreaks() =>
        Assert.AreEqual(
            Replay("rig-sample-number.csv --tables single.toml --interval 1").Life,
            Replay("rig-heading-breaks.csv --tables single.toml").Life
        );

    [TestMethod]
    public void AMarkForALostSampleIsNoLoad()
    {
        string[] command = ["cycles", Sample("sentinel-loads.csv"), "--missing", "-999"];
        Assert.AreEqual(1, Tool.Json(command)["missing_samples"].Number());
        Assert.AreEqual(0, Tool.Json(command)["cycles"].AsArray().Min(cycle => cycle["min"].Number()));
    }

    [TestMethod]
    [DataRow("EGT")]
    [DataRow("ITT")]
    public void AFreeTurbineIsKnownByItsBehaviourWhereNoNameGivesItAway(string gas)
    {
        using var scratch = new Scratch();
        Refusal($"{scratch.Edit(Sample("helicopter.csv"), "TOT", gas)} {Starter}").Says("behaves like a free turbine");
    }

    [TestMethod]
    public void AFreeTurbineThatIsUpToSpeedEarlyIsKnownToo()
    {
        using var scratch = new Scratch();
        static string Early(string line)
        {
            string[] cells = line.Split(',');
            return string.Join(',', [.. cells[..3], $"{Math.Min(100, 1.7 * double.Parse(cells[2], null))}", cells[4]]);
        }

        string[] rows =
        [
            "time_s,OAT [C],N1,N2,ITT [C]",
            .. File.ReadLines(Sample("helicopter.csv")).Skip(1).Select(Early),
        ];
        Refusal($"{scratch.Write("log.csv", string.Join('\n', rows))} {Starter}").Says("behaves like a free turbine");
    }

    [TestMethod]
    public void NoTurbofansCoreIsTakenForAFreeTurbine()
    {
        using var scratch = new Scratch();
        var demo = Olmos.Cli.Common.BuiltIn.Tables.Tables;
        for (int seed = 0; seed < 20; seed++)
        {
            double[][] steps =
                seed % 2 == 0
                    ? InventedFlights.OfAnotherEngine(new Random(seed), demo)
                    : InventedFlights.Sortie(new Random(seed), demo);
            Assert.HasCount(1, Replay($"{scratch.Write("log.csv", InventedFlights.Csv(steps, demo))} {Starter}").Runs);
        }
    }

    [TestMethod]
    public void AGarminsSpeedInFractionsBooksAsInPercent()
    {
        using var scratch = new Scratch();
        string Scaled(string line, int i)
        {
            string[] cells = line.Split(',');
            return i < 3 ? line : string.Join(',', [.. cells[..5], $"{double.Parse(cells[5], null) / 100}", cells[6]]);
        }

        string log = scratch.Write(
            "log.csv",
            string.Join('\n', File.ReadLines(Sample("garmin-clean.csv")).Select(Scaled))
        );
        Assert.AreEqual(Replay($"garmin-clean.csv {Garmin}").Life, Replay($"{log} {Garmin}").Life, 1e-9);
    }

    [TestMethod]
    public void ARecordingWithoutARunSaysHowFarItsCoreSpeedGot()
    {
        using var scratch = new Scratch();
        string model = scratch.Edit(Sample("single.toml"), "reference_rpm = 100000", "reference_rpm = 1000000");
        Replay($"rig-heading-breaks.csv --tables {model}")
            .Notes.Says("no run was found", "reaches 98000 rpm, or 9.8 %", "a run starts at 30 %", "reference_rpm");
    }
}
