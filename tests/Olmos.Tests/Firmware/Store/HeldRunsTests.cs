using Olmos.Core;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Link;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Store;
using Olmos.Flights.Runs;
using Olmos.Units.Downloads;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Firmware.Store;

/// <summary>Runs that are flown while files cannot be read. A plain flight is one cycle of the shaft.</summary>
[TestClass]
public class HeldRunsTests
{
    [TestMethod]
    [DataRow(CutSemantics.Esp32)]
    [DataRow(CutSemantics.PalThree)]
    [DataRow(CutSemantics.Torn)]
    public void PowerCutAtEveryWriteOfTheRecoveryBooksEachRunOnce(CutSemantics semantics)
    {
        var recovering = new SimulatedFlash(WithRunsHeldInTwoPlaces());
        string whole = Scenario.StateAfterPowerUp(recovering);
        whole.Says("Good", "S0/shaft=4/True");
        foreach (Dictionary<string, byte[]> cut in recovering.Cuts(semantics, 400).Distinct())
        {
            var again = new SimulatedFlash(cut);
            Assert.AreEqual(whole, Scenario.StateAfterPowerUp(again));
            Assert.DoesNotContain(name => name.StartsWith("held", StringComparison.Ordinal), Whole(again));
            foreach (Dictionary<string, byte[]> second in again.Cuts(semantics, 100_000).Distinct())
            {
                Assert.AreEqual(whole, Scenario.StateAfterPowerUp(new SimulatedFlash(second)));
            }

            // The accounts may also be away again straight after the cut, while one more run is flown.
            var away = new SimulatedFlash(cut) { FailsToRead = Named("accounts") };
            Fly(PoweredUp(away, 3));
            Scenario.StateAfterPowerUp(new SimulatedFlash(away.Files)).Says("Good", "S0/shaft=5/True");
        }
    }

    [TestMethod]
    public void AFailedWriteInTheRecoveryOnlyDelaysIt()
    {
        Dictionary<string, byte[]> files = WithRunsHeldInTwoPlaces();
        var sound = new SimulatedFlash(files);
        string whole = Scenario.StateAfterPowerUp(sound);
        foreach (int failing in Enumerable.Range(0, sound.Writes))
        {
            var flash = new SimulatedFlash(files)
            {
                Fault = (number, _, bytes) => number == failing ? ([], true) : (bytes, false),
            };
            Assert.AreEqual(Health.Good, new BenchUnit(flash).Turn(25).Loop.HealthCheck.Now());
            Assert.AreEqual(whole, Scenario.StateAfterPowerUp(flash));
        }
    }

    [TestMethod]
    public void PowerCutAtEveryWriteOfAHeldRunLosesNoEarlierOneAndOnceItHasBegunBooksIt()
    {
        var flash = new SimulatedFlash(WithRunsHeldInTwoPlaces()) { FailsToRead = Named("accounts") };
        Fly(PoweredUp(flash, 3));
        int[] counts =
        [
            .. flash
                .Cuts(CutSemantics.Torn, 300)
                .Select(cut => new BenchUnit(new SimulatedFlash(cut)))
                .Select(unit => unit.Account("rotor", "shaft") is { IsKnown: true } shaft ? (int)shaft.Consumed : 0),
        ];
        Assert.AreEqual((4, 5), (counts[0], counts[^1]));
        Assert.IsTrue(counts.SkipWhile(count => count == 4).All(count => count >= 5), string.Join(" ", counts));
    }

    [TestMethod]
    [DataRow("accounts")]
    [DataRow("setup")]
    [DataRow("check")]
    [DataRow("held")]
    [DataRow("runs")]
    [DataRow("acts")]
    public void GivingUpAlwaysEndsTheWaitAndNoCutLeavesTooLittleLifeAsKnown(string record)
    {
        var first = new SimulatedFlash();
        Fly(BenchUnit.Small(first)).Go(100).Go(10, 20);
        first.FailsToRead = Named("accounts");
        Fly(PoweredUp(first, 1));
        var flash = new SimulatedFlash(first.Files);
        flash.Rotten.UnionWith(flash.Files.Keys.Where(Named(record)));
        BenchUnit unit = PoweredUp(flash, 2);
        Assert.IsTrue(unit.Loop.Store.IsWaiting);
        unit.Key = unit.Loop.Store.Setup.Key ?? unit.Key;
        Assert.AreEqual(Outcome.Done, unit.GiveUp("E"));
        Assert.AreEqual(record is "setup" or "runs" or "acts", unit.Account("rotor", "shaft").IsKnown);
        Assert.IsTrue(PoweredUp(flash, 3).Loop.Store.IsSettled);
        foreach (Dictionary<string, byte[]> cut in flash.Cuts(CutSemantics.Esp32, 100_000))
        {
            Account shaft = new BenchUnit(new SimulatedFlash(cut)).Account("rotor", "shaft");
            Assert.IsTrue(!shaft.IsKnown || Math.Abs(shaft.Consumed - 3) < 1e-9, $"{shaft.Consumed}");
        }
    }

    [TestMethod]
    public void NothingIsGivenUpWhileNoFileAtAllCanBeReadAndRunsAreStillHeld()
    {
        var flash = new SimulatedFlash();
        Fly(BenchUnit.Small(flash));
        flash.FailsToRead = _ => true;
        Assert.AreEqual(Outcome.FlashFailed, Fly(PoweredUp(flash, 1)).GiveUp("E"));
        Fly(PoweredUp(flash, 2));
        Scenario.StateAfterPowerUp(new SimulatedFlash(flash.Files)).Says("S0/shaft=3/True");
    }

    [TestMethod]
    public void AnOldCopyDoesNotReplaceALaterOneThatCannotBeRead()
    {
        var flash = new SimulatedFlash();
        BenchUnit unit = Fly(BenchUnit.Small(flash));
        byte[] old = flash.Files["accounts.b"];
        Fly(unit);
        flash.Files["accounts.b"] = old;
        flash.FailsToRead = Named("accounts.a");
        Fly(PoweredUp(flash, 1));
        Scenario.StateAfterPowerUp(new SimulatedFlash(flash.Files)).Says("Good", "S0/shaft=3/True");
    }

    [TestMethod]
    public void ALogSegmentThatStopsBeingReadableIsNotBegunAgain()
    {
        var flash = new SimulatedFlash();
        BenchUnit unit = Fly(BenchUnit.Small(flash));
        flash.FailsToRead = Named("runs");
        Assert.AreEqual(Health.FlashFailing, Fly(unit).Loop.HealthCheck.Now());
        Scenario.StateAfterPowerUp(new SimulatedFlash(flash.Files)).Says("Good", "S0/shaft=2/True");
    }

    [TestMethod]
    [DataRow(200, true)]
    [DataRow(210, false)]
    public void TwoHundredRunsAreHeldAndBeyondTheRoomTheAccountsAreOnlyALowerBound(int runs, bool isKnown)
    {
        var flash = new SimulatedFlash();
        BenchUnit.Small(flash);
        flash.FailsToRead = Named("accounts");
        BenchUnit unit = Enumerable.Range(0, runs).Aggregate(PoweredUp(flash, 1), (each, _) => Fly(each));
        Assert.AreEqual(runs, PoweredUp(flash, 2).Loop.Store.HeldRunCount);
        flash.FailsToRead = _ => false;
        Account shaft = unit.Turn(21).Account("rotor", "shaft");
        Assert.AreEqual((runs, isKnown), (unit.Book.RunCount, shaft.IsKnown));
        Assert.AreEqual(Commissioning.ReadOut(flash).Runs.Length, shaft.Consumed, 1e-9);
    }

    [TestMethod]
    public void AUnitWhoseFilesComeAndGoNeverBooksLessThanOneWhoseFlashNeverFailed()
    {
        string[] records = ["accounts", "accounts", "accounts.a", "check", "held", "held0", "runs", "acts"];
        int late = 0;
        foreach (int seed in Enumerable.Range(0, 40))
        {
            var random = new Random(seed);
            double consumed = new[] { 0, 2997, 4000 }[seed % 3];
            var flash = new SimulatedFlash();
            BenchUnit[] twins = [Dated(new SimulatedFlash(), consumed), Dated(flash, consumed)];
            var seen = new List<RunReport>();
            for (int day = 0; day < 6; day++)
            {
                Func<string, bool> isHit = Named(random.GetItems(records, 2));
                flash.Rotten.Clear();
                flash.Rotten.UnionWith(flash.Files.Keys.Where(isHit));
                int[] speeds = [100, .. Enumerable.Range(0, random.Next(6)).Select(_ => 10 * random.Next(5, 11))];
                bool isCut = seed % 2 == 1 && random.Next(3) == 0;
                Array.ForEach(twins, twin => FlyNextDay(twin, speeds, isCut));
                flash.Rotten.ExceptWith(random.Next(3) == 0 ? flash.Files.Keys : []);
                Array.ForEach(twins, twin => twin.Turn(isCut ? 0 : 21));
                var copy = new SimulatedFlash(flash.Files);
                copy.Rotten.UnionWith(flash.Rotten);
                seen.AddRange(Commissioning.ReadOut(copy).Runs);
            }

            Download[] ends = [.. twins.Select(twin => Commissioning.ReadOut(new SimulatedFlash(Files(twin))))];
            AssertNoLess(ends[0], ends[1], seed);
            Assert.IsEmpty(seen.Select(Name).Except(ends[1].Runs.Select(Name)), $"seed {seed}");
            late += ends[1].Runs.Count(run => run.Flags.Contains("booked_late"));
        }

        Assert.IsGreaterThan(100, late);
    }

    [TestMethod]
    public void AtEveryStepAHeldRunCoversWhatACrackedPartHasUsed()
    {
        var flash = new SimulatedFlash();
        Dated(flash, 4000);
        flash.FailsToRead = Named("accounts");
        BenchUnit[] twins = [Dated(new SimulatedFlash(), 4000), PoweredUp(flash, 1)];
        LifeMonitor sound = twins[0].Loop.Recorder.Wired.Monitor;
        int bore = twins[0].Account("disc", "bore").TableIndex;
        Array.ForEach(twins, twin => twin.Go(0).Go(60));
        for (int step = 0; step < 480; step++)
        {
            Array.ForEach(twins, twin => twin.Go(60 + 10 * Math.Abs((step + 4) % 8 - 4), 0));
            sound.Preview(bore);
            double ifCut = new BenchUnit(new SimulatedFlash(flash.Files)).Account("disc", "bore").Consumed - 4000;
            Assert.IsGreaterThanOrEqualTo(sound.RunSoFar.MeasuredDamage(bore), ifCut);
        }

        Assert.IsGreaterThan(3, sound.RunSoFar.MeasuredDamage(bore));
    }

    [TestMethod]
    public void TheFrozenFlashWithHeldRunsAndReasonsOpens()
    {
        var flash = new SimulatedFlash(
            Directory
                .GetFiles(Repo.Sample("held-runs"))
                .ToDictionary(path => Path.GetFileNameWithoutExtension(path)["olmos-".Length..], File.ReadAllBytes)
        );
        Download download = Commissioning.ReadOut(flash);

        // The book counts one run of its own, and the first of the stand-in's two.
        Assert.AreEqual(3, download.ConsumedCycles("rotor", "shaft").Value, 1e-9);
        Assert.AreEqual(Regime.Propagation, download.Runs[2].Areas["bore"].Regime);
        Assert.AreEqual(
            "SetEngine: renamed, FitPart: a slip",
            string.Join(", ", download.Actions.Where(a => a.Reason is not null).Select(a => $"{a.Action}: {a.Reason}"))
        );
    }

    /// <summary>Only where a crack grows, whose depth the stand-in does not know, may a run book more.</summary>
    private static void AssertNoLess(Download sound, Download failed, int seed)
    {
        Assert.AreSequenceEqual(Enumerable.Range(1, 6), failed.Runs.Select(run => run.Number.Value), $"seed {seed}");

        // A run that is cut books a cycle in reserve, of which up to half is used, as the checkpoints happen to fall.
        double slack = 1e-9 + 0.5 * sound.Runs.Count(run => run.Flags.Contains("power_lost"));
        foreach ((string part, string area) in new[] { ("rotor", "shaft"), ("disc", "bore"), ("disc", "slot") })
        {
            double fitted = sound.Actions[^1].Part.Accounts["bore"].ConsumedCycles.Value;
            double expected = sound.ConsumedCycles(part, area).Value - fitted;
            double booked = failed.ConsumedCycles(part, area).Value - fitted;
            bool isCracked = sound.Runs[^1].Areas[area].Regime == Regime.Propagation;
            Assert.IsInRange(
                expected - slack,
                (isCracked ? 1.5 : 1) * expected + slack,
                booked,
                $"seed {seed}, {area}"
            );
            Assert.AreEqual(failed.Runs.Sum(run => run.Areas[area].Damage), booked, 1e-9);
        }
    }

    private static string Name(RunReport run) =>
        $"{run.Unit} {run.Number} {string.Join(" ", run.Areas.Values.Select(area => $"{area.Serial}={area.Damage}"))}";

    private static BenchUnit Dated(SimulatedFlash flash, double consumed) =>
        new BenchUnit(flash) { Board = { UtcSeconds = 1_800_000_000 } }.Commission(
            BenchUnit.SmallWiring(),
            FrozenImage.Version1(),
            consumed
        );

    private static void FlyNextDay(BenchUnit unit, int[] speeds, bool isCut)
    {
        unit.Board.UptimeMs += 86_400_000;
        unit.Rest().PowerUp();
        speeds.Aggregate(unit.Go(0), (flying, speed) => flying.Go(speed, 20)).Go(isCut ? speeds[^1] : 0, 20);
    }

    private static Dictionary<string, byte[]> WithRunsHeldInTwoPlaces()
    {
        var flash = new SimulatedFlash();
        Fly(BenchUnit.Small(flash));
        flash.FailsToRead = Named("accounts");
        Fly(Fly(PoweredUp(flash, 1)));
        flash.FailsToRead = Named("held0");
        Fly(PoweredUp(flash, 2));
        return flash.Files;
    }

    /// <summary>Each power-up has a seed of its own, as on a board.</summary>
    private static BenchUnit PoweredUp(SimulatedFlash flash, int day) => new(flash, 86_400_000L * day);

    private static BenchUnit Fly(BenchUnit unit) => unit.Go(0).Go(100, 1).Go(0, 14);

    private static Dictionary<string, byte[]> Files(BenchUnit unit) => ((SimulatedFlash)unit.Flash).Files;

    private static IEnumerable<string> Whole(SimulatedFlash flash) =>
        flash.Files.Where(file => file.Value.Length > 0).Select(file => file.Key);

    private static Func<string, bool> Named(params string[] starts) =>
        name => starts.Any(start => name.StartsWith(start, StringComparison.Ordinal));
}
