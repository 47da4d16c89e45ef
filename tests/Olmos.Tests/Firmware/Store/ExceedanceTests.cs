using Olmos.Core.Accounts;
using Olmos.Core.Limits;
using Olmos.Firmware.Link;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;
using Olmos.Flights.Replays;
using Olmos.Flights.Runs;
using Olmos.Input.Files;
using Olmos.TableCompiler;
using Olmos.Units.Downloads;
using Olmos.Units.Link;

namespace Olmos.Tests.Firmware.Store;

[TestClass]
public class ExceedanceTests
{
    [TestMethod]
    [DataRow("")]
    [DataRow("torque:open:120:200 itt:spike:300 fuel:dropout=2/20:0")]
    [DataRow("all:lost:200:40 ng:open:560:20")]
    public void TheUnitBooksWhatAReplayOfItsSamplesBooks(string faults)
    {
        int[][] flight = ManualUnit.Counts(ManualUnit.Flight(faults.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
        static double Value(Channel channel, int counts) =>
            counts <= channel.LowRail || counts >= channel.HighRail
                ? SensorBank.OffScale
                : channel.Value(channel.Calibration.Extended(counts));
        var replay = new Replay(new LifeAccounts(ManualUnit.Compiled.Tables));
        replay.Begin(0);
        Array.ForEach(flight, counts => replay.Step([.. ManualUnit.Wiring.Channels.Zip(counts, Value)]));
        replay.End();

        RunReport replayed = replay.Runs.Single().Report;
        RunReport booked = new ManualUnit().Fly(flight).AfterPowerCut().Runs.Single();
        static double?[] OnScale(KeyValuePair<string, double?[]> signal) =>
            [.. signal.Value.Select(sample => sample < 1e29 ? sample : null)];
        static string Text(RunReport run, double zeroS) =>
            JsonFile.ToText(
                new
                {
                    run.Flags,
                    run.DurationS,
                    Areas = run.Areas.Count,
                    Counters = run
                        .Counters.OrderBy(pair => pair.Key)
                        .Select(pair => $"{pair.Key} {pair.Value.Cycles:R}"),
                    Exceedances = run.Exceedances.Select(each =>
                        each with
                        {
                            StartS = each.StartS - zeroS,
                            Snapshot = new(
                                each.Snapshot.StartS - zeroS,
                                each.Snapshot.Signals.ToDictionary(pair => pair.Key, OnScale)
                            ),
                        }
                    ),
                    Trend = run.Trend is null ? null : run.Trend with { StartS = run.Trend.StartS - zeroS },
                }
            );
        Assert.AreEqual(
            Text(replayed with { Flags = [.. replayed.Flags.Order()] }, replayed.StartS.Value),
            Text(booked with { Flags = [.. booked.Flags.Order()] }, 0)
        );
        Assert.DoesNotContain("E+30", JsonFile.ToText(booked));
        Assert.IsGreaterThan(2, booked.Exceedances.Length);
        Assert.IsTrue(faults != "" || booked.Trend is not null);
    }

    [TestMethod]
    public void APowerCutAtAnyStepKeepsEachExceedanceWithItsSnapshotAndSaysIfItWentOn()
    {
        var unit = new ManualUnit();
        ExceedanceLog log = unit.Bench.Loop.Recorder.Wired.Monitor.RunSoFar.Exceedances;
        var peaks = new Dictionary<int, List<double>>();
        (ExceedanceReport[] saved, int writes, int cutShort) = ([], 0, 0);
        foreach (int[] step in ManualUnit.Mishaps)
        {
            unit.Fly([step]);
            if (writes != unit.Flash.Writes)
            {
                Download download = unit.AfterPowerCut();
                (saved, writes) = (download.Runs.SingleOrDefault()?.Exceedances ?? [], unit.Flash.Writes);
                Assert.AreEqual(saved.Length > 0, download.Health.Contains("limit_exceeded"));
            }

            Assert.AreEqual(saved.Length > 0, unit.ShowsExceedance);
            Assert.IsGreaterThanOrEqualTo(log.Count, saved.Length);
            foreach ((Exceedance seen, ExceedanceReport kept) in log.Records.Take(log.Count).Zip(saved))
            {
                Assert.AreEqual((seen.Level, seen.IsOpen), (kept.Level, kept.IsCutShort ?? false));
                Assert.IsGreaterThanOrEqualTo(0.6 * seen.Steps[0] / 2, kept.DurationS);
                Assert.HasCount(21, kept.Snapshot.Signals[kept.Signal]);

                // The peak is at most two seconds old.
                peaks.TryAdd(seen.Limit, []);
                peaks[seen.Limit].Add(kept.Unit == "C" ? seen.Peak - 273.15 : seen.Peak);
                Assert.IsTrue(peaks[seen.Limit].TakeLast(5).Any(peak => Math.Abs(peak - kept.Peak) < 1e-5));
                cutShort += seen.IsOpen ? 1 : 0;
            }
        }

        Assert.AreEqual("hot_start overtorque low_fuel_flow fire", string.Join(" ", saved.Select(each => each.Limit)));
        Assert.IsGreaterThan(40, cutShort);
        Assert.AreEqual(1180 - 273.15, saved[0].Peak, 2);
        Assert.AreEqual(45, saved[2].Peak, 1);
    }

    [TestMethod]
    public void ThePinStaysLitUntilTheLastOneIsAcknowledgedWithAReason()
    {
        ManualUnit unit = new ManualUnit().Run(110, 125);
        Outcome Acknowledge(int last, string reason = "inspected") =>
            unit.Bench.Do(ActionKind.Acknowledge, ManualUnit.Acknowledgement(last, reason));
        int LitInEight()
        {
            unit.Bench.PowerUp();
            unit.Bench.Board.LitTurns = 0;
            return unit.Bench.Turn(8).Board.LitTurns;
        }

        Assert.AreEqual(4, LitInEight());
        Assert.AreEqual(Outcome.UnknownExceedance, Acknowledge(3));
        Assert.AreEqual(Outcome.UnknownExceedance, Acknowledge(0));
        Assert.AreEqual(Outcome.Malformed, Acknowledge(2, " "));
        Assert.AreEqual(Outcome.Done, Acknowledge(1));
        Assert.AreEqual(4, LitInEight());

        // One that comes after the maintainer has looked is not signed off with the others.
        unit.Run(110);
        Assert.AreEqual(Outcome.Done, Acknowledge(2));
        Assert.AreEqual(3, unit.StatusAfterPowerCut().Open.Listed.Single().Number);
        Assert.AreEqual(Outcome.UnknownExceedance, Acknowledge(1));
        Assert.AreEqual(Outcome.Done, Acknowledge(3));
        Assert.AreEqual(1, LitInEight());
        Assert.IsTrue(
            unit.Bench.Loop.Store.Actions.Around(1).All(entry => ActionEntry.Read(entry).Kind <= ActionKind.Archive),
            "the first release's download fails on any later kind of action"
        );
        Assert.AreEqual(3, unit.AfterPowerCut().Runs.Sum(run => run.Exceedances.Length));
    }

    [TestMethod]
    public void ThoseOfHeldRunsShowAtOnceAndAreNumberedOnWhenTheAccountsComeBack()
    {
        ManualUnit unit = new ManualUnit().Run(105);
        unit.Bench.Do(ActionKind.Acknowledge, ManualUnit.Acknowledgement(1));
        unit.Flash.FailsToRead = name => name.StartsWith("accounts", StringComparison.Ordinal);
        unit.Bench.PowerUp();
        Assert.IsFalse(unit.ShowsExceedance);
        unit.Run(110);
        for (int i = 0; i < HeldRuns.RunsPerPlace; i++)
        {
            unit.Run();
        }

        unit.Go(62, 10, 30).Go(92, 115, 40);
        (UnitStatus status, _) = unit.StatusAfterPowerCut();
        Assert.Contains("limit_exceeded", status.Health);
        Assert.AreEqual(new ExceedanceTally(1, 1, 2), status.Exceedances);

        unit.Flash.FailsToRead = _ => false;
        Assert.AreEqual(
            "2 in run 2: 110 110 , 3 in run 28: 115 115 True",
            string.Join(
                ", ",
                from each in unit.StatusAfterPowerCut().Open.Listed
                let kept = each.Exceedance
                let highest = kept.Snapshot.Signals["torque"].Max()
                select $"{each.Number} in run {each.Run}: {kept.Peak:0} {highest:0} {kept.IsCutShort}"
            )
        );
        Assert.AreEqual(3, unit.AfterPowerCut().Runs[1].Counters["flights"].Cycles);
    }

    [TestMethod]
    public void AccountsThatAreLostTakeNoExceedanceWithThem()
    {
        ManualUnit unit = new ManualUnit().Run(105, 110);
        unit.Flash.Delete("accounts.a");
        unit.Flash.Delete("accounts.b");
        unit.Bench.PowerUp();
        Assert.IsTrue(unit.ShowsExceedance);
        Assert.AreEqual(
            "1: 105, 2: 110, 3: 115",
            string.Join(
                ", ",
                unit.Run(115)
                    .StatusAfterPowerCut()
                    .Open.Listed.Select(each => $"{each.Number}: {each.Exceedance.Snapshot.Signals["torque"].Max():0}")
            )
        );
    }

    [TestMethod]
    public void OneThatTheFullLogOverwritesIsStillCountedAndOnlyTheLatestKeepTheirSnapshots()
    {
        ManualUnit unit = new ManualUnit().Run(105);
        for (int run = 2; run <= 226; run++)
        {
            unit.Run(run > 206 ? [run - 100] : []);
        }

        (UnitStatus status, OpenExceedances open) = unit.StatusAfterPowerCut();
        Assert.AreEqual(new ExceedanceTally(21, 0, 0), status.Exceedances);
        Assert.AreEqual(1, open.Missing.Single());
        Assert.HasCount(20, open.Listed);
        foreach (NumberedExceedance each in open.Listed)
        {
            Assert.AreEqual(each.Run - 100, each.Exceedance.Peak, 0.2);
            Assert.AreEqual(
                each.Number > 8 ? each.Run - 100 : -1,
                each.Exceedance.Snapshot?.Signals["torque"].Max() ?? -1,
                0.2
            );
        }
    }

    [TestMethod]
    public void ItReadsByTheLimitOfItsDayAfterTheTablesChange()
    {
        ManualUnit unit = new ManualUnit().Run(110);
        string before = JsonFile.ToText(unit.AfterPowerCut().Runs);
        unit.Bench.Do(ActionKind.SetTables, ModelCompiler.Compile(Repo.Sample("small.toml")).Image.ToArray());
        Assert.AreEqual(before, JsonFile.ToText(unit.AfterPowerCut().Runs));
        ExceedanceReport kept = unit.StatusAfterPowerCut().Open.Listed.Single().Exceedance;
        Assert.AreEqual(("overtorque", "torque", "%", 120), (kept.Limit, kept.Signal, kept.Unit, kept.Levels[1].Value));
    }

    [TestMethod]
    public void AMonitorThatFailsLeavesItsExceedanceToTheTimedRun()
    {
        ManualUnit unit = new ManualUnit().Go(62, 10, 30).Go(92, 110, 40);
        unit.Bench.Board.BreaksMonitor = true;
        Assert.IsTrue(unit.Go(92, 80, 10).ShowsExceedance);
        RunReport run = unit.Go(0, 0, 30).AfterPowerCut().Runs.Single();
        CollectionAssert.IsSubsetOf((string[])["only_timed", "limit_exceeded"], run.Flags);
        Assert.IsTrue(run.Exceedances.Single() is { IsCutShort: true, Snapshot: not null });
    }

    [TestMethod]
    public void AnHourOfHoveringAtALimitDoesNotWearTheFlashOut()
    {
        ManualUnit unit = new ManualUnit().Go(62, 10, 30).Go(92, 95, 0);
        unit.Flash.Mark();
        for (int i = 0; i < 200; i++)
        {
            unit.Go(92, 104 + i / 20.0, 10).Go(92, 95, 6);
        }

        // Nine records, each with two files at once and 16 more; and the 30 checkpoints of any hour.
        Assert.IsLessThan(9 * 18 + 30, unit.Flash.Writes);
        RunReport run = unit.Go(0, 0, 30).AfterPowerCut().Runs.Single();
        Assert.AreEqual(200, run.Exceedances.Sum(each => each.Stays ?? 1));
    }
}
