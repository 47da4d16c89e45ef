using static Olmos.Tests.Flights.Recordings.Logs;

namespace Olmos.Tests.Flights.Recordings;

/// <summary>The clean flight under clocks that are written, set and broken in many ways.</summary>
[TestClass]
public sealed class ClockTests : IDisposable
{
    private static readonly DateTime Noon = new(2026, 6, 30, 11, 55, 0, DateTimeKind.Utc);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow("yyyy-MM-dd HH:mm:ss 'CEST'", "2026-06-30T09:55:30Z")]
    [DataRow("MM/dd/yyyy hh:mm:ss tt 'EDT'", "2026-06-30T15:55:30Z")]
    [DataRow("ddd d MMM yyyy HH:mm:ss 'GMT+2'", "2026-06-30T09:55:30Z")]
    [DataRow("yyyyMMdd'T'HHmmss'Z'", "2026-06-30T11:55:30Z")]
    [DataRow("yyyyMMddHHmmss", "2026-06-30T11:55:30Z")]
    [DataRow("dd.MM.yyyy_HH:mm:ss:fff", "2026-06-30T11:55:30Z")]
    [DataRow("HHmmss", "")]
    [DataRow("HHmmss.ff", "")]
    [DataRow("mm:ss.f", "")]
    public void EveryWayToWriteTheTimeBooksTheSame(string format, string startUtc)
    {
        Replayed replayed = Timed(s => Noon.AddSeconds(s).ToString(format, null));
        Assert.AreEqual(CleanLife, replayed.Life, 1e-9);
        Assert.AreEqual(startUtc, $"{replayed.Runs[0]["start_utc"]}");
    }

    [TestMethod]
    public void AClockThatIsSetInFlightChangesNothingAndIsNamed()
    {
        var random = new Random(1);
        foreach (double byS in new[] { 3600, -3600, -7200, -47, -500, 9 * 3600, 26 * 365 * 86_400.0 })
        {
            double atS = random.Next(100, 600);
            Replayed replayed = Timed(s => $"{Noon.AddSeconds(s + (s < atS ? 0 : byS)):s}");
            Assert.AreEqual(CleanLife, replayed.Life, 1e-9, $"{byS} s at {atS}");
            replayed.Notes.Says("the clock jumps");
        }
    }

    [TestMethod]
    public void ARunIsDatedByAClockThatWasSetAfterItsStart() =>
        Assert.AreEqual(
            "2026-06-30T11:55:30Z",
            $"{Timed(s => $"{Noon.AddSeconds(s).AddYears(s < 100 ? -26 : 0):s}").Runs[0]["start_utc"]}"
        );

    [TestMethod]
    public void TheUserCanSayWhatAJumpWas()
    {
        string Jumping(double s, double byS) => $"{Noon.AddSeconds(s + (s < 300 ? 0 : byS)):s}";
        Assert.Contains("unseen_time", Timed(s => Jumping(s, 3600), " --clock-jumps gap").Flags);
        Assert.Contains("unseen_time", Timed(s => Jumping(s, 400)).Flags);
        Assert.AreEqual(CleanLife, Timed(s => Jumping(s, 400), " --clock-jumps set").Life, 1e-9);
    }

    [TestMethod]
    public void ADateThatMayHaveItsYearFirstIsQuestioned()
    {
        string Stamp(double s) => $"{Noon.AddSeconds(s):yy-MM-dd HH:mm:ss}";
        Timed(Stamp).Notes.Says("read as 2030-06-26", "--dates ymd");
        Assert.AreEqual("2026-06-30T11:55:30Z", $"{Timed(Stamp, " --dates ymd").Runs[0]["start_utc"]}");
    }

    [TestMethod]
    public void ATimerThatRunsOverIsCountedOn() =>
        Assert.AreEqual(CleanLife, Timed(s => $"{(s + 65_300) % 65_536}").Life, 1e-9);

    [TestMethod]
    public void ARecorderThatRestartsAnywhereAndLosesAMinuteBooksNoLess()
    {
        for (int at = 12; at < 330; at += 9)
        {
            string[] rows = Clean;
            string Restarted(string row, int i) => $"{2 * i}{row[row.IndexOf(',')..]}";
            string[] header = at % 2 == 0 ? ["power on", rows[0]] : [];
            Replayed replayed = Written([.. rows[..at], .. header, .. rows[(at + 30)..].Select(Restarted)]);
            Assert.IsInRange(0.98 * CleanLife, CleanLife + 4, replayed.Life, $"row {at}");
            replayed.Notes.Says("power-up");
        }
    }

    [TestMethod]
    public void StampsThatAreRepeatedBlankOrWildNowAndThenChangeNothing()
    {
        var random = new Random(2);
        for (int i = 0; i < 12; i++)
        {
            double[] wild = [random.Next(10, 100) * 2, random.Next(110, 200) * 2, random.Next(210, 340) * 2];
            string Stamp(double s) =>
                !wild.Contains(s)
                    ? $"{Noon.AddSeconds(s):s}"
                    : (i % 4) switch
                    {
                        0 => $"{Noon.AddSeconds(s - 2):s}",
                        1 => "",
                        2 => "1970-01-01T00:00:00",
                        _ => $"{Noon.AddSeconds(s).AddDays(1):s}",
                    };
            Replayed replayed = Timed(Stamp);
            Assert.AreEqual((CleanLife, ""), (replayed.Life, replayed.Flags), $"{i}");
            replayed.Notes.Says("3 rows");
        }
    }

    [TestMethod]
    public void AClockThatIsCoarserThanTheRecorderOrStandsForAWhileLosesNoTime()
    {
        Replayed coarse = Timed(s => $"{Noon.AddSeconds(s):yyyy-MM-dd HH:mm}");
        Replayed stood = Timed(s => $"{(s < 200 ? s : Math.Max(200, s - 120))}");
        Assert.AreEqual((CleanLife, CleanLife), (coarse.Life, stood.Life));
    }

    [TestMethod]
    public void AnEngineThatStartsBeforeTheClockIsSetIsBookedWhole()
    {
        Replayed replayed = Timed(s => s < 250 ? "" : $"{Noon.AddSeconds(s):s}");
        Assert.AreEqual((CleanLife, "2026-06-30T11:55:30Z"), (replayed.Life, $"{replayed.Runs[0]["start_utc"]}"));
    }

    [TestMethod]
    [DataRow(200)]
    [DataRow(9999)]
    public void ASecondPowerUpWhoseClockIsSetLateOrNeverStartsCold(double setAtS)
    {
        IEnumerable<string> Rows(int day) =>
            Clean
                .Skip(1)
                .Select(
                    (row, i) =>
                        (day > 0 && 2 * i < setAtS ? "" : $"{Noon.AddDays(day).AddSeconds(2 * i):s}")
                        + row[row.IndexOf(',')..]
                );
        Replayed replayed = Written(["time,n2,tat,egt", .. Rows(0), .. Rows(1)]);
        Assert.AreEqual(2 * CleanLife, replayed.Life, 1e-3);
        Assert.AreEqual("", replayed.Flags);
    }

    [TestMethod]
    public void AGarminThatSkipsSecondsRaisesNoFlag()
    {
        IEnumerable<string> rows = File.ReadLines(Sample("garmin-clean.csv"))
            .Where((_, i) => i < 9 || i % 17 is not (3 or 5));
        Replayed replayed = Replay($"{_scratch.Write("log.csv", string.Join('\n', rows))} {Garmin}");
        Assert.AreEqual("", replayed.Flags);
        Assert.AreEqual(0.517, replayed.Life, 0.01);
    }

    [TestMethod]
    public void SerialDatesWithTooFewDecimalsAddNoMargin()
    {
        IEnumerable<string> rows = File.ReadLines(Sample("garmin-clean.csv"))
            .Skip(3)
            .Select((row, i) => $"{46_095.5 + i / 86_400.0:0.00000},{row.Split(',', 4)[3]}");
        Assert.AreEqual(0.517, Written(["time,OAT [C],IAS,NG,ITT [C]", .. rows]).Life, 0.03);
    }

    [TestMethod]
    public void RowsThatAreNewestFirstAreRefused() =>
        Refusal($"{_scratch.Write("log.csv", string.Join('\n', [Clean[0], .. Clean.Skip(1).Reverse()]))} {Starter}")
            .Says("sort the rows");

    private Replayed Timed(Func<double, string> stamp, string options = "") =>
        Written(
            ["time,n2,tat,egt", .. Clean.Skip(1).Select((row, i) => stamp(2 * i) + row[row.IndexOf(',')..])],
            options
        );

    private Replayed Written(string[] lines, string options = "") =>
        Replay($"{_scratch.Write("log.csv", string.Join('\n', lines))} {Starter}{options}");
}
