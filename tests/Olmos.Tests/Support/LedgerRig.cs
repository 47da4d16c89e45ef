using System.Text.Json.Nodes;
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
        return Scratch.Write(
            $"download{++_files}.json",
            JsonFile.ToText(
                download with
                {
                    DownloadedUtc = DateTime.UnixEpoch.AddSeconds(unit.Board.UtcSeconds),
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
}
