using Olmos.Core;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Link;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Store;

namespace Olmos.Tests.Firmware.Store;

/// <summary>The counts that these tests print are those in docs/figures.md.</summary>
[TestClass]
public class PowerCutTests
{
    public static IEnumerable<object[]> Scenarios => Scenario.Names.Select(name => new object[] { name });

    public static IEnumerable<object[]> Cuts =>
        Scenario.Names.SelectMany(
            _ => Enum.GetValues<CutSemantics>(),
            (name, semantics) => new object[] { name, semantics }
        );

    public TestContext TestContext { get; set; }

    [TestMethod]
    [DynamicData(nameof(Cuts))]
    public void PowerCutAtEveryByteAndAgainInRecoveryLeavesTheOldStateOrTheNew(string name, CutSemantics semantics)
    {
        var scenario = new Scenario(name);
        string old = Scenario.StateAfterPowerUp(new SimulatedFlash(scenario.Flash.Files));
        Assert.AreEqual(Outcome.Done, scenario.Change());
        string changed = Scenario.StateAfterPowerUp(new SimulatedFlash(scenario.Flash.Files));

        // Without areas, the coast-down adds nothing to what the stop's checkpoint holds. The commit only moves it.
        Assert.AreEqual(name == "exceedance commit", old == changed);

        (long first, long second, long secondOfState) = (0, 0, 0);
        Dictionary<string, byte[]> seen = null;

        // Files with snapshots are long, so they are torn at a sample of their bytes.
        bool isSampled = semantics == CutSemantics.Torn && name.StartsWith("exceedance", StringComparison.Ordinal);
        foreach (Dictionary<string, byte[]> cut in scenario.Flash.Cuts(semantics, isSampled ? 17 : 1))
        {
            if (cut != seen)
            {
                var recovering = new SimulatedFlash(seen = cut);
                string state = Scenario.StateAfterPowerUp(recovering);
                Assert.IsTrue(state == old || state == changed, state);

                // Torn files all differ, so there every byte of recovery is cut only after every 500th first cut.
                Dictionary<string, byte[]>[] again =
                [
                    .. recovering.Cuts(
                        semantics,
                        semantics != CutSemantics.Torn || (first % 500 == 0 && !isSampled) ? 1 : 100_000
                    ),
                ];
                foreach (Dictionary<string, byte[]> secondCut in again.Distinct())
                {
                    Assert.AreEqual(state, Scenario.StateAfterPowerUp(new SimulatedFlash(secondCut)));
                }

                secondOfState = again.Length;
            }

            (first, second) = (first + 1, second + secondOfState);
        }

        TestContext.WriteLine($"COUNT {name}, {semantics}: {first} cuts, {second} second cuts");
    }

    [TestMethod]
    [DynamicData(nameof(Scenarios))]
    public void AFailedWriteOrAFullDiskLosesNothing(string name)
    {
        var sound = new Scenario(name);
        string old = Scenario.StateAfterPowerUp(new SimulatedFlash(sound.Flash.Files));
        sound.Change();
        string changed = Scenario.StateAfterPowerUp(new SimulatedFlash(sound.Flash.Files));
        int cases = 0;
        for (int failing = 0; failing < sound.Flash.Writes; failing++)
        {
            foreach (
                string fault in new[]
                {
                    "throws",
                    "throws after landing",
                    "drops bytes",
                    "flips a bit",
                    "full and empties",
                    "full and keeps",
                }
            )
            {
                var scenario = new Scenario(name);
                scenario.Flash.Fault = (number, file, bytes) =>
                    number < failing || (number > failing && !fault.StartsWith("full", StringComparison.Ordinal))
                        ? (bytes, false)
                        : fault switch
                        {
                            "throws after landing" => (bytes, true),
                            "drops bytes" => (bytes[..^3], false),
                            "flips a bit" => ([.. bytes[..20], (byte)(bytes[20] ^ 1), .. bytes[21..]], false),
                            "full and keeps" => (scenario.Flash.Files.GetValueOrDefault(file, []), true),
                            _ => ([], true),
                        };
                bool isDone = scenario.Change() == Outcome.Done;
                string ifPowerFails = Scenario.StateAfterPowerUp(new SimulatedFlash(scenario.Flash.Files));
                Assert.IsTrue(
                    ifPowerFails == old || (ifPowerFails == changed && isDone),
                    $"{fault} at write {failing}"
                );

                // Once flash works again, the unit makes good what it could not write. An action that it refused stays
                // undone.
                scenario.Flash.Fault = (_, _, bytes) => (bytes, false);
                scenario.Unit.Turn(25);
                Assert.IsFalse(
                    scenario.Unit.Loop.HealthCheck.Now().HasFlag(Health.FlashFailing),
                    $"{fault} at write {failing}"
                );
                if (name == "stop")
                {
                    // The second try knows more of the coast, so it has the same runs with slightly other numbers.
                    AccountBook book = new BenchUnit(new SimulatedFlash(scenario.Flash.Files)).Loop.Store.Book;
                    AccountBook first = new BenchUnit(new SimulatedFlash(sound.Flash.Files)).Loop.Store.Book;
                    Assert.AreEqual((first.RunCount, false), (book.RunCount, book.WasLastRunEstimated));
                    foreach ((Account expected, Account found) in first.Accounts().Zip(book.Accounts()))
                    {
                        Assert.AreEqual(expected.Consumed, found.Consumed, 0.02 * expected.Consumed);
                    }
                }
                else if (!name.Contains("checkpoint"))
                {
                    Assert.AreEqual(
                        isDone ? changed : old,
                        Scenario.StateAfterPowerUp(new SimulatedFlash(scenario.Flash.Files))
                    );
                }

                cases++;
            }
        }

        TestContext.WriteLine($"COUNT {name}: {cases} failed writes and full disks");
    }

    [TestMethod]
    public void RunsFlownWhileTheDiskIsFullAreAllBookedOnceThereIsRoom()
    {
        var flash = new SimulatedFlash();
        var unit = BenchUnit.Small(flash);
        flash.Fault = (_, _, _) => ([], true);
        unit.Go(100).Go(0, 20).Go(100).Go(0, 20).Go(100).Go(0, 20);
        Assert.AreEqual(Health.FlashFailing, unit.Loop.HealthCheck.Now());
        flash.Fault = (_, _, bytes) => (bytes, false);
        unit.Turn(25);
        Scenario.StateAfterPowerUp(flash).Says("Good", "S0/shaft=3");
    }

    [TestMethod]
    public void AFlippedBitAnywhereLosesNothing()
    {
        var scenario = new Scenario("commit");
        string expected = Scenario.StateAfterPowerUp(new SimulatedFlash(scenario.Flash.Files));
        int flips = 0;
        foreach ((string name, byte[] bytes) in scenario.Flash.Files)
        {
            for (int bit = 0; bit < 8 * bytes.Length; bit += name == "tables.a" ? 7 : 1, flips++)
            {
                var flash = new SimulatedFlash(scenario.Flash.Files);
                flash.Files[name] = [.. bytes];
                flash.Files[name][bit / 8] ^= (byte)(1 << (bit % 8));
                string state = Scenario.StateAfterPowerUp(flash);
                Assert.AreEqual(name == "tables.a", state.Contains("TablesDamaged"));
                Assert.AreEqual(expected.Split('\n', 3)[2], state.Split('\n', 3)[2]);
            }
        }

        TestContext.WriteLine($"COUNT {flips} flipped bits");
    }

    [TestMethod]
    public void AtEveryStepOfAHardFlightFlashHoldsAtLeastWhatWasMeasured()
    {
        var random = new Random(1);
        var flash = new SimulatedFlash();
        BenchUnit unit = BenchUnit.Small(flash).Go(30);
        for (int step = 0, speed = 30, wanted = 30; step < 1500; step++)
        {
            wanted =
                speed != wanted || random.Next(8) > 0 ? wanted
                : wanted > 60 ? 30
                : 10 * random.Next(7, 11);
            unit.Go(speed += 10 * Math.Sign(wanted - speed), speed == wanted ? 1 : 0);
            var recovered = new BenchUnit(new SimulatedFlash(flash.Files));
            LifeMonitor monitor = unit.Loop.Recorder.Wired.Monitor;
            foreach (Account account in recovered.Book.Accounts())
            {
                monitor.Preview(account.TableIndex);
                Assert.IsGreaterThanOrEqualTo(monitor.RunSoFar.MeasuredDamage(account.TableIndex), account.Consumed);
            }
        }

        Assert.IsGreaterThan(10, unit.Loop.Recorder.Wired.Monitor.RunSoFar.MeasuredDamage(0));
    }
}
