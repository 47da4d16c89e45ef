using Olmos.Core.Runs;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Link;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Store;

namespace Olmos.Core.Tests.Firmware.Store;

/// <summary>Each flight is one reference cycle of the shaft.</summary>
[TestClass]
public class UnreadableTests
{
    [TestMethod]
    public void AccountsComeBackWithTheRunsFlownMeanwhileAcrossPowerUps()
    {
        BenchUnit unit = Without("accounts");
        byte[] untouched = unit.Board.File("accounts.a");
        Fly(unit).PowerUp();
        Fly(unit);
        Assert.IsTrue(Has(unit, Health.AccountsUnreadable));
        Assert.AreEqual(2, unit.Loop.Store.HeldRunCount);
        Is(Outcome.Unreadable, unit.Do(ActionKind.FitPart, unit.PartFor("disc", "other", 0)));
        Assert.IsTrue(untouched == unit.Board.File("accounts.a"));
        unit.Board.Unreadable.Clear();
        unit.PowerUp();
        unit.PowerUp();
        AssertWhole(unit, 3);
        Assert.AreEqual((int)RunFaults.BookedLate, (int)unit.LastLoggedRun().Faults);
    }

    [TestMethod]
    public void AccountsThatComeBackInFlightAreTakenOnceTheEngineHasStopped()
    {
        BenchUnit unit = Without("accounts").Go(100);
        unit.Board.Unreadable.Clear();
        Assert.IsTrue(Has(unit.Turn(30), Health.AccountsUnreadable));
        AssertWhole(Fly(unit.Go(0, 40)), 3);
    }

    [TestMethod]
    public void ACheckpointThatCannotBeReadIsBookedWhenItCan()
    {
        BenchUnit unit = BenchUnit.Small().Go(100).Go(10, 20);
        unit.Board.LoseSightOf("check");
        unit.Go(0, 0).PowerUp();
        Fly(unit).Board.Unreadable.Clear();
        AssertWhole(unit.Turn(21), 2);
    }

    [TestMethod]
    public void WithoutItsSetupTheUnitPresumesARunAndGetsItsKeyBack()
    {
        BenchUnit unit = Fly(Without("setup"));
        byte[] key = unit.Key;
        unit.Key = new byte[Setup.KeyBytes];
        Is(Outcome.Unreadable, unit.Do(ActionKind.SetKey, key));
        unit.PowerUp();
        unit.Board.Unreadable.Clear();
        Is(Outcome.WrongSignature, unit.GiveUp("E-9"));
        Assert.AreEqual("", unit.Book.Engine);
        Assert.IsTrue(unit.LastLoggedRun().IsEstimated);
        Check.Near(2, unit.Account("rotor", "shaft").Consumed, 1e-9);
        Assert.IsTrue(Octets.AreEqual(key, unit.Loop.Store.Setup.Key));
    }

    [TestMethod]
    public void TablesThatCouldNotBeReadComeBack()
    {
        BenchUnit unit = Without("tables");
        Assert.IsTrue(Has(unit, Health.TablesDamaged));
        unit.Board.Unreadable.Clear();
        AssertWhole(Fly(unit.Turn(21)), 2);
    }

    [TestMethod]
    public void AfterGivingUpTheHeldRunsOpenANewBookAndPartsCanBeFitted()
    {
        BenchUnit unit = Fly(Without("accounts"));
        Is(Outcome.Unreadable, unit.Do(ActionKind.SetEngine, BenchUnit.Because(BenchUnit.Text("E"), "moved")));
        Is(Outcome.Done, unit.GiveUp("E"));
        Assert.AreEqual(2, unit.Book.RunCount);
        Check.Close(1, unit.LastLoggedRun().Damage[0], 1e-12);
        Assert.IsFalse(unit.Account("rotor", "shaft").IsKnown);
        Is(Outcome.Done, unit.Do(ActionKind.FitPart, unit.PartFor("rotor", "S0", 2)));
        Is(Outcome.Done, unit.Do(ActionKind.FitPart, unit.PartFor("disc", "S1", 9)));
        Fly(unit).PowerUp();
        AssertWhole(unit, 3);
    }

    private static BenchUnit Without(string record)
    {
        BenchUnit unit = Fly(BenchUnit.Small());
        unit.Board.LoseSightOf(record);
        unit.PowerUp();
        return unit;
    }

    private static BenchUnit Fly(BenchUnit unit) => unit.Go(0).Go(100).Go(0, 20);

    private static void AssertWhole(BenchUnit unit, int runs)
    {
        Assert.AreEqual((int)Health.Good, (int)unit.Loop.HealthCheck.Now());
        Assert.AreEqual("S0", unit.Book.Find("rotor").Serial);
        Assert.AreEqual(runs, unit.Book.RunCount);
        Check.Near(runs, unit.Account("rotor", "shaft").Consumed, 1e-9);
        Check.Near(1, unit.LastLoggedRun().Damage[0], 1e-9);
    }

    private static bool Has(BenchUnit unit, Health health) => (unit.Loop.HealthCheck.Now() & health) != 0;

    private static void Is(Outcome expected, Outcome actual) => Assert.AreEqual((int)expected, (int)actual);
}
