using Olmos.Cli.Common;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;
using Olmos.TableCompiler;
using Olmos.Units.Downloads;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Firmware.Store;

[TestClass]
public class LogTests
{
    public TestContext TestContext { get; set; }

    [TestMethod]
    public void TheLogKeepsAtLeastTheLast200RunsAndNoMoreThan225()
    {
        var flash = new SimulatedFlash();
        var unit = BenchUnit.Small(flash);
        for (int run = 1; run <= 460; run++)
        {
            unit.Go(100, 1).Go(0, 14);
            if (run is 225 or 226 or 460)
            {
                Download download = Commissioning.ReadOut(new SimulatedFlash(flash.Files));
                Assert.IsInRange(200, 225, download.Runs.Length);
                CollectionAssert.AreEqual(
                    Enumerable.Range(run - download.Runs.Length + 1, download.Runs.Length).ToList(),
                    download.Runs.Select(each => each.Number.Value).ToList()
                );
            }
        }

        Assert.AreEqual(460, unit.Account("rotor", "shaft").Consumed, 1e-9);
    }

    [TestMethod]
    public void NoMaintenanceActionIsOverwrittenBeforeItHasBeenDownloaded()
    {
        var flash = new SimulatedFlash();
        var unit = BenchUnit.Small(flash);
        var downloaded = new SortedSet<int>();
        for (int round = 0; round < 3; round++)
        {
            while (unit.Do(ActionKind.SetEngine, BenchUnit.Text("E")) == Outcome.Done) { }

            Assert.AreEqual(Outcome.ActionLogFull, unit.Do(ActionKind.RemovePart, BenchUnit.Text("disc")));
            downloaded.UnionWith(
                Commissioning.ReadOut(new SimulatedFlash(flash.Files)).Actions.Select(action => action.Number)
            );
            Assert.AreEqual(Outcome.Done, unit.Do(ActionKind.Archive, []));
        }

        CollectionAssert.AreEqual(Enumerable.Range(1, 288).ToList(), downloaded.ToList());
    }

    [TestMethod]
    public void AccountsSurviveNewTablesThatAddDropAndRedefineAreas()
    {
        using var scratch = new Scratch();
        var flash = new SimulatedFlash();
        BenchUnit unit = BenchUnit.Small(flash).Go(100).Go(0, 20);
        (double bore, double slot) = (unit.Account("disc", "bore").Consumed, unit.Account("disc", "slot").Consumed);
        string model = scratch.Edit(
            Repo.Sample("small.toml"),
            "[areas.slot]",
            "[areas.groove]",
            "max_mpa = 1000,",
            "max_mpa = 500,"
        );
        Assert.AreEqual(Outcome.Done, unit.Do(ActionKind.SetTables, ModelCompiler.Compile(model).Image.ToArray()));
        unit.PowerUp();

        // Half the reference stress on a slope of 5 makes the old unit 32 of the new.
        Assert.AreEqual(32, unit.Account("rotor", "shaft").Consumed, 1e-9);
        Assert.AreEqual(bore, unit.Account("disc", "bore").Consumed);
        Assert.IsFalse(unit.Account("disc", "groove").IsKnown);
        unit.Go(0).Go(100).Go(0, 20);
        Assert.AreEqual(slot + 1, unit.Account("disc", "slot").Consumed);
        Download download = Commissioning.ReadOut(flash);
        Assert.AreEqual(
            "shaft bore slot, shaft bore slot groove",
            string.Join(", ", download.Runs.Select(run => string.Join(" ", run.Areas.Keys)))
        );
        Assert.Contains("not_in_tables:slot", download.Runs[1].Flags);
    }

    [TestMethod]
    public void TheDemonstrationUnitsFilesFitTheSmallestVolumeAndItsWritesAreAsDocumented()
    {
        var flash = new SimulatedFlash();
        Commissioning.WithNewParts(flash, BuiltIn.Tables.Image.ToArray(), BuiltIn.Wiring(null), "E-123456");
        foreach (string name in new[] { "transport", "combat" })
        {
            flash.Mark();
            Waveform waveform = Waveform.Of(
                BuiltIn.Mission(name, BuiltIn.Tables.Tables).Steps,
                BuiltIn.Tables.Tables,
                BuiltIn.Wiring(null)
            );
            using var unit = new VirtualUnit(flash);
            unit.Play(waveform);
            TestContext.WriteLine(
                $"COUNT {name}: {flash.Writes * 3600 / waveform.Seconds:0} writes an hour, "
                    + $"largest {flash.Journal.Max(change => change.Bytes?.Length)} bytes"
            );
            Assert.IsLessThan(60, flash.Writes * 3600 / waveform.Seconds);
        }

        LogEntry run = RingLog.Entries(Record.Open(RecordKind.Runs, flash.Files["runs0.a"]))[0];
        Assert.IsLessThan(
            4096,
            run.Shared.Length + RingLog.RunsPerSegment * (run.Own.Length + 7) + 20,
            "a full segment of the run log takes one block"
        );
    }
}
