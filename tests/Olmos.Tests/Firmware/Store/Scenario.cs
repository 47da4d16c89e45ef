using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;
using Olmos.TableCompiler;

namespace Olmos.Tests.Firmware.Store;

/// <summary>A unit brought to just before one change of its flash, and that change.</summary>
internal sealed class Scenario
{
    private static readonly Lazy<byte[]> OtherTables = new(() =>
    {
        using var scratch = new Scratch();
        return ModelCompiler
            .Compile(scratch.Edit(Repo.Sample("small.toml"), "initiation_cycles = 9000", "initiation_cycles = 8000"))
            .Image.ToArray();
    });

    public Scenario(string name)
    {
        ManualUnit manual = name.StartsWith("exceedance", StringComparison.Ordinal) ? new() : null;
        Flash = manual?.Flash ?? new();
        Unit = manual?.Bench ?? BenchUnit.Small(Flash).Go(100).Go(0, 20);
        Change = name switch
        {
            "exceedance checkpoint" => After(
                () => manual.Go(62, 10, 30).Go(92, 80, 30).Go(92, 110, 20),
                () => TurnUntil(() => manual.ShowsExceedance)
            ),
            "exceedance commit" => After(
                () => manual.Go(62, 10, 30).Go(92, 110, 20).Go(62, 10, 0).Go(10, 0, 30),
                () => manual.Go(0, 0, 30)
            ),
            "exceedance acknowledged" => Acknowledging(manual),
            "stop" => After(() => Unit.Go(100, 30), () => Unit.Go(10, 20)),
            "commit" => After(() => Unit.Go(100, 30).Go(10, 20), () => Unit.Go(0, 20)),
            "first checkpoint" => After(() => Unit.Go(30, 3), () => Unit.Turn(3)),
            "checkpoint" => After(() => Unit.Go(60, 235), () => Unit.Turn(20)),
            "table upload" => () => Unit.Do(ActionKind.SetTables, OtherTables.Value),
            "part removal" => () => Unit.Do(ActionKind.RemovePart, BenchUnit.Text("disc")),
            _ => Fitting(),
        };
        Flash.Mark();
    }

    public static IEnumerable<string> Names =>
        [
            "stop",
            "commit",
            "first checkpoint",
            "checkpoint",
            "table upload",
            "part removal",
            "part fitting",
            "exceedance checkpoint",
            "exceedance commit",
            "exceedance acknowledged",
        ];

    public SimulatedFlash Flash { get; }

    public BenchUnit Unit { get; }

    /// <summary>An action's outcome; a flight is always done.</summary>
    public Func<Outcome> Change { get; }

    /// <summary>Powers a unit up on these files, and describes all that a user could then learn from it.</summary>
    public static string StateAfterPowerUp(SimulatedFlash flash)
    {
        var unit = new BenchUnit(flash);
        string Log(RingLog log, RecordKind kind) =>
            string.Join(
                " ",
                Enumerable
                    .Range(0, log.Segments)
                    .SelectMany(i =>
                        RingLog.Entries(
                            TwinRecord.Later(
                                Record.Load(flash, log.FileName(i, 0), kind),
                                Record.Load(flash, log.FileName(i, 1), kind)
                            )
                        )
                    )
                    .Select(entry => $"{entry.Number}:{Convert.ToHexString(entry.Own)}")
            );

        UnitStore store = unit.Loop.Store;
        string runs = Log(store.Runs, RecordKind.Runs);
        string actions = Log(store.Actions, RecordKind.Actions);
        Assert.AreEqual(store.Book.RunCount, runs.Count(c => c == ':'), "each run is in the log once");
        Assert.AreEqual(store.ActionCount, actions.Count(c => c == ':'), "each action is in the log once");
        return string.Join(
            "\n",
            unit.Loop.HealthCheck.Now(),
            unit.Loop.Recorder.Tables?.Checksum,
            string.Join(
                " ",
                store
                    .Book.Parts.Cast<Part>()
                    .SelectMany(part =>
                        part.Accounts.Cast<Account>().Select(a => $"{part.Serial}/{a.Area}={a.Consumed}/{a.IsKnown}")
                    )
            ),
            runs,
            actions,
            Log(store.Snapshots, RecordKind.Snapshots)
        );
    }

    private static Func<Outcome> After(Action before, Action change)
    {
        before();
        return () =>
        {
            change();
            return Outcome.Done;
        };
    }

    private void TurnUntil(Func<bool> isReached)
    {
        Assert.IsFalse(isReached());
        for (int i = 0; i < 40 && !isReached(); i++)
        {
            Unit.Turn(1);
        }
    }

    private Func<Outcome> Acknowledging(ManualUnit manual)
    {
        manual.Run(110);
        return () => Unit.Do(ActionKind.Acknowledge, ManualUnit.Acknowledgement(1));
    }

    private Func<Outcome> Fitting()
    {
        Unit.Do(ActionKind.RemovePart, BenchUnit.Text("disc"));
        return () => Unit.Do(ActionKind.FitPart, Unit.PartFor("disc", "used", 1234.5));
    }
}
