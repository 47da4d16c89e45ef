using System.IO.Compression;
using System.Text.Json.Nodes;
using static Olmos.Tests.Flights.Recordings.Logs;

namespace Olmos.Tests.Flights.Recordings;

/// <summary>Many files at once: a memory card with all that gathers on it.</summary>
[TestClass]
public sealed class BatchTests : IDisposable
{
    private static readonly string Log = File.ReadAllText(Sample("garmin-clean.csv"));

    private readonly Scratch _scratch = new();

    public BatchTests()
    {
        Directory.CreateDirectory(_scratch["card/old"]);
        _scratch.Write("card/a.csv", Log.Replace("01-15", "01-17"));
        _scratch.Write("card/b.csv", Log);
        _scratch.Write("card/c.csv", Log.Replace("01-15", "01-16"));
        _scratch.Write(
            "card/old/b.csv",
            Log.Replace(" ", "").Replace("Lcl", "Lcl ").Replace("E1", "E1 ").Replace("\n", "\r\n")
        );
        _scratch.Write("card/old/c.csv", Log.Replace("01-15", "01-16")[..9000]);
        _scratch.Write("card/hangar.csv", string.Join('\n', Log.Split('\n')[..8]));
        _scratch.Write("card/empty.csv", "");
        _scratch.Write("card/fuel.csv", "date,litres\n2020-01-15,300\n2020-01-16,250\n");
        _scratch.Write("card/terrain.bin", [.. Enumerable.Range(0, 5000).Select(i => (byte)(i * 7))]);
    }

    public void Dispose() => _scratch.Dispose();

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void ACardBooksEachFlightOnceInTimeOrderAndNamesWhatItSkips(bool isZipped)
    {
        ZipFile.CreateFromDirectory(_scratch["card"], _scratch["card.zip"]);
        Replayed replayed = Replay($"{_scratch[isZipped ? "card.zip" : "card"]} {Garmin}");
        Assert.AreEqual("15 16 17", string.Join(' ', replayed.Runs.Select(run => $"{run["start_utc"]}"[8..10])));
        Assert.AreEqual(3 * Replay($"garmin-clean.csv {Garmin}").Life, replayed.Life, 1e-3);
        replayed.Notes.Says(
            "b.csv: skipped: it holds the same",
            "c.csv: skipped: it is the beginning",
            "hangar.csv: ",
            "empty.csv: skipped",
            "fuel.csv: skipped",
            "terrain.bin: skipped"
        );
    }

    [TestMethod]
    public void TheFilesBookTheSameInAnyOrder()
    {
        string[] files = [.. Directory.GetFiles(_scratch["card"], "?.csv", SearchOption.AllDirectories)];
        string expected = Replay($"{_scratch["card"]} {Garmin}").Runs.ToJsonString();
        var random = new Random(1);
        for (int i = 0; i < 6; i++)
        {
            random.Shuffle(files);
            Assert.AreEqual(expected, Replay($"{string.Join(' ', files)} {Garmin}").Runs.ToJsonString());
        }
    }

    [TestMethod]
    public void ALogThatCannotBeReadOrContradictsAnotherStopsTheBatch()
    {
        _scratch.Write("card/d.csv", Log.Replace("98.000", "97.000"));
        Refusal($"{_scratch["card"]} {Garmin}").Says("d.csv", "overlaps one in");
        _scratch.Write("card/d.csv", Log.Replace("98.000", "9B.000"));
        Refusal($"{_scratch["card"]} {Garmin}").Says("d.csv", "not a number");
    }

    [TestMethod]
    [DataRow(140)]
    [DataRow(37)]
    public void AFlightThatGoesOnInTheNextFileIsOneRun(int rowsEach)
    {
        string[] lines = Log.TrimEnd().Split('\n');
        Directory.CreateDirectory(_scratch["split"]);
        foreach ((int i, string[] rows) in lines[3..].Chunk(rowsEach).Index())
        {
            _scratch.Write($"split/{100 - i}.csv", string.Join('\n', [.. lines[..3], .. rows]));
        }

        Replayed whole = Replay($"garmin-clean.csv {Garmin}");
        Replayed split = Replay($"{_scratch["split"]} {Garmin}");
        Assert.AreEqual(whole.Life, split.Life, 0.01 * whole.Life);
        Assert.AreEqual(($"{whole.Runs[0]["start_utc"]}", ""), ($"{split.Runs.Single()["start_utc"]}", split.Flags));
    }

    [TestMethod]
    public void ACopyThatLostItsDatesCountsOnce()
    {
        Replayed replayed = Replay($"excel-mm-ss.0.csv excel-serial.csv {Starter}");
        Assert.AreEqual("2026-03-14T12:00:30Z", $"{replayed.Runs.Single()["start_utc"]}");
    }

    [TestMethod]
    public void AnotherEnginesLogOrOneWithoutItsHeaderStopsTheBatchButOneCutInItsFirstRowDoesNot()
    {
        string later = Log.Replace("01-15", "01-20");
        _scratch.Write("card/d.csv", later.Replace("E1", "E2"));
        Refusal($"{_scratch["card"]} {Garmin}").Says("d.csv is of engine 2", "--engine");
        _scratch.Write("card/d.csv", string.Join('\n', later.Split('\n')[5..]));
        Refusal($"{_scratch["card"]} {Garmin}").Says("d.csv", "no header");
        _scratch.Write("card/d.csv", later[..(later.IndexOf("2020", StringComparison.Ordinal) + 45)]);
        Assert.HasCount(3, Replay($"{_scratch["card"]} {Garmin}").Runs);
    }

    [TestMethod]
    public void ATraceThatWasLeftOnTheCardIsNoFlight()
    {
        double life = Replay($"{_scratch["card"]} {Garmin} --trace {_scratch["card/trace.csv"]}").Life;
        Assert.AreEqual(life, Replay($"{_scratch["card"]} {Garmin}").Life);
    }

    [TestMethod]
    public void ALedgerTakesACardOnce()
    {
        string[] import = Words($"fleet import {_scratch["fleet.db"]} {_scratch["card"]} {Garmin} --engine-serial E");
        Tool.Ok([.. import, "--part", "turbine_disc=D", "--new"]).Says("3 of 3 runs are new");
        Tool.Ok(import).Says("0 of 3 runs are new");
    }

    [TestMethod]
    public void ALedgerKnowsAFlightThatItBookedInLocalTime()
    {
        string[] Import(string log) => Words($"fleet import {_scratch["fleet.db"]} {log} {Garmin} --engine-serial E");
        Tool.Ok([
            .. Import(_scratch.Write("local.csv", Log.Replace("UTCOfst", "Other"))),
            "--part",
            "turbine_disc=D",
            "--new",
        ]);
        Tool.Ok(Import("garmin-clean.csv")).Says("0 of 1 runs are new");
    }

    [TestMethod]
    public void ARecorderFileKeepsTheOptionsAndTheCommandLineOverrulesIt()
    {
        string kept = _scratch["ecu.toml"];
        Replay($"ecu-clean.log {Ecu}").Notes.Says("--save-recorder");
        JsonArray runs = Replay($"ecu-clean.log {Ecu} --missing \"x\\ --save-recorder {kept}").Runs;
        string recalled = $"ecu-clean.log --tables single.toml --recorder {kept}";
        Assert.AreEqual(runs.ToJsonString(), Replay(recalled).Runs.ToJsonString());
        Replay($"{recalled} --assume tat=300").Notes.Says("tat assumed 300 K", "n2 from 'Rpm' in rpm");
        Refusal($"{_scratch["card/b.csv"]} {Garmin} --save-recorder {_scratch["card/b.csv"]}")
            .Says("will not be overwritten");
    }

    [TestMethod]
    public void TheFrozenRecorderFileStillReadsItsLog() =>
        Assert.AreEqual(
            Replay($"ecu-clean.log {Ecu}").Life,
            Replay("ecu-clean.log --tables single.toml --recorder recorder-1.toml").Life
        );
}
