using System.Text.Json.Nodes;
using Olmos.Core.Encoding;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Store;
using Olmos.Input.Files;
using Olmos.Units.Downloads;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Support;

/// <summary>
/// Units and recordings for a ledger. A unit's run to 100 % books exactly one cycle at the rotor's shaft, so its life
/// is a count of runs.
/// </summary>
public abstract class LedgerRig : IDisposable
{
    // The shaft's damage goes with the fifth power of the range, and its stress with the square of the speed.
    private protected static readonly double Recorded = 1 + Math.Pow(0.45, 5);
    private protected static readonly double InMildCycles = Math.Pow(1000 / 800.0, 5);

    private protected string Mild =>
        Scratch.Edit(
            Repo.Sample("small.toml"),
            "min_mpa = 0, max_mpa = 1000, temperature_k = 500",
            "min_mpa = 0, max_mpa = 800, temperature_k = 500"
        );

    private protected static string Small => Repo.Sample("small.toml");

    private int _files;

    private protected Scratch Scratch { get; } = new();

    private protected string Ledger => Scratch["fleet.db"];

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static BenchUnit NewUnit(string engine, double consumed = 0, long utc = 1_800_000_000)
    {
        var unit = new BenchUnit(new SimulatedFlash())
        {
            Board = { UptimeMs = 500L * engine.Sum(c => c), UtcSeconds = utc },
        };
        unit.PowerUp();
        unit.Equip(BenchUnit.SmallWiring(), FrozenImage.Version1()).Do(ActionKind.SetEngine, BenchUnit.Text(engine));
        foreach (string part in new[] { "rotor", "disc" })
        {
            unit.Do(ActionKind.FitPart, unit.PartFor(part, $"{engine}-{part}", consumed));
        }

        return unit;
    }

    /// <summary>The options that import a recording for new parts.</summary>
    private protected static string[] NewParts(string engine, string rotor, string disc) =>
        [
            "--tables",
            Repo.Sample("small.toml"),
            "--engine-serial",
            engine,
            "--part",
            $"rotor={rotor}",
            "--part",
            $"disc={disc}",
            "--new",
        ];

    private protected static BenchUnit Fly(BenchUnit unit, int runs) =>
        Enumerable.Range(0, runs).Aggregate(unit, (flown, _) => flown.Go(100, 1).Go(0, 14));

    private protected string Download(BenchUnit unit)
    {
        // The virtual unit's converter does not suit this wiring, so it reports faulty inputs.
        Download download = Commissioning.ReadOut(new SimulatedFlash(((SimulatedFlash)unit.Flash).Files));
        // The bench's clock runs on from zero, where a board's would stay unset.
        static DateTime? IfSet(DateTime? utc) => utc?.Year > 1970 ? utc : null;
        return Scratch.Write(
            $"download{++_files}.json",
            JsonFile.ToText(
                download with
                {
                    DownloadedUtc = DateTime.UnixEpoch.AddSeconds(unit.Board.UtcSeconds),
                    Runs = [.. download.Runs.Select(run => run with { StartUtc = IfSet(run.StartUtc) })],
                    Actions = [.. download.Actions.Select(action => action with { Utc = IfSet(action.Utc) })],
                    Health = [.. download.Health.Except(["input_fault"])],
                }
            )
        );
    }

    private protected string Recording(double startS = 0) =>
        Scratch.Write(
            $"flight{startS}.csv",
            TestFlights.Small(row: (t, n) => $"{t + startS},{n},288.15,{288.15 + 7 * n:0.##}")
        );

    private protected string Import(params string[] args) => Tool.Ok(["fleet", "import", Ledger, .. args]);

    private protected JsonNode Forecast() => Tool.Json("fleet", "forecast", Ledger);

    private protected JsonNode Part(string serial) =>
        Forecast()["parts"].AsArray().Single(part => part["serial"].ToString() == serial);

    private protected double Shaft(string serial) => Part(serial)["limit"]["consumed"].Number();

    private protected static BenchUnit Refit(BenchUnit unit, string serial, double consumed)
    {
        unit.Do(ActionKind.RemovePart, BenchUnit.Text("rotor"));
        unit.Do(ActionKind.FitPart, BenchUnit.Because(unit.PartFor("rotor", serial, consumed), "as its papers say"));
        return unit;
    }

    private protected string Dated(int month) => Dated(new DateTime(2026, month, 10));

    private protected string Dated(DateTime start) =>
        Scratch.Write(
            $"{start.Ticks}.csv",
            TestFlights.Small("time,n2,tat,egt", (t, n) =>
                $"{start.AddSeconds(t):yyyy-MM-ddTHH:mm:ss.f}Z,{n},288.15,{288.15 + 7 * n:0.##}"
            )
        );

    private protected string Record(string recording, string engine, string rotor, params string[] options) =>
        Tool.Ok(Recorder(recording, engine, rotor, options));

    private protected string[] Recorder(string recording, string engine, string rotor, params string[] options) =>
        ["fleet", "import", Ledger, recording, .. NewParts(engine, rotor, $"{engine}-disc"), .. options];

    private protected string Correct(string serial, double amount, params string[] options) =>
        Enter(["correct", serial, "--add", $"shaft={amount}", .. options]);

    /// <summary>A command of the fleet's, on the ledger, with a reason.</summary>
    private protected string[] Words(params string[] args) =>
        ["fleet", args[0], Ledger, .. args[1..], "--reason", "from its card"];

    private protected string Enter(params string[] args) => Tool.Ok(Words(args));

    private protected string Findings() =>
        string.Join("\n", Forecast()["findings"].AsArray().Select(each => $"{each["subject"]}: {each["what"]}"));

    private protected string FindingId(string what) =>
        (string)Forecast()["findings"].AsArray().Single(each => $"{each["what"]}".Contains(what))["id"];

    private protected JsonNode[] Entries(string serial, string kind) =>
        [
            .. Tool.Json("fleet", "journal", Ledger, serial)["entries"]
                .AsArray()
                .Where(each => (string)each["kind"] == kind),
        ];

    private protected string Image(string model)
    {
        string path = Scratch[$"{++_files}.img"];
        Tool.Ok("tables", "compile", model, "-o", path);
        return path;
    }

    private protected BenchUnit Upload(BenchUnit unit, string model)
    {
        unit.Do(ActionKind.SetTables, File.ReadAllBytes(Image(model)));
        return unit;
    }

    /// <summary>Takes the rotor off, puts a spare in its place, and returns it as its card shows it.</summary>
    private protected static PartReport TakeOff(BenchUnit unit, string spare)
    {
        PartReport card = Commissioning
            .ReadOut(new SimulatedFlash(((SimulatedFlash)unit.Flash).Files))
            .Parts.Single(part => part.Part == "rotor");
        Refit(unit, spare, 0);
        return card;
    }

    private protected static BenchUnit PutOn(BenchUnit unit, PartReport card)
    {
        var bytes = new ByteWriter();
        card.ToPart().Write(bytes);
        unit.Do(ActionKind.RemovePart, BenchUnit.Text("rotor"));
        unit.Do(ActionKind.FitPart, bytes.ToArray());
        return unit;
    }
}
