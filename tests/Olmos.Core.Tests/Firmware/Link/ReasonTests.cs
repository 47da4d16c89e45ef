using Olmos.Core.Encoding;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Link;
using Olmos.Firmware.Store;

namespace Olmos.Core.Tests.Firmware.Link;

[TestClass]
public class ReasonTests
{
    [TestMethod]
    public void APartIsRefusedWithLessLifeThanTheLogShowsInAnySpellingAndAfterOtherParts()
    {
        BenchUnit unit = Removed("TD-1 É", 5000);
        Is(Outcome.Done, Fit(unit, "TD-2", 0));
        Remove(unit);
        for (int i = 0; i < RingLog.ActionsPerSegment; i++)
        {
            unit.Do(ActionKind.SetEngine, BenchUnit.Text("E"));
        }

        Is(Outcome.LessLife, Fit(unit, " td\u2013\u200B1\u00A0 é ", 4999.9));
        var shortfall = Shortfall.Read(unit.Reply);
        Check.Near(5000, shortfall.Logged, 0);
        Check.Near(4999.9, shortfall.Offered, 0);
        Assert.IsFalse(unit.Book.Find("disc").IsFitted);
        Is(Outcome.Done, Fit(unit, "TD-1 É", 4999.95));

        // Rounding does not add up from one fitting to the next.
        Remove(unit);
        Is(Outcome.LessLife, Fit(unit, "TD-1 É", 4999.9));
    }

    [TestMethod]
    public void AReasonIsLoggedAndItsLifeIsTheOneThatCountsFromThenOn()
    {
        BenchUnit unit = Removed("TD-1", 5000);
        Is(Outcome.LessLife, unit.Do(ActionKind.FitPart, BenchUnit.Because(unit.PartFor("disc", "TD-1", 500), " ")));
        Is(Outcome.Done, unit.Do(ActionKind.FitPart, BenchUnit.Because(unit.PartFor("disc", "TD-1", 500), "a slip")));
        var logged = new ByteReader(ActionEntry.Read(unit.Book.LastAction[0]).Detail);
        Part.Read(logged);
        Assert.AreEqual("a slip", logged.Text());
        Remove(unit);
        Is(Outcome.LessLife, Fit(unit, "TD-1", 499));
        Is(Outcome.Done, Fit(unit, "TD-1", 500));
    }

    [TestMethod]
    public void AnAccountThatIsLeftOutOrIsOnlyALowerBoundMustNotBeLessEither()
    {
        BenchUnit unit = Removed("TD-1", 5000);
        var part = new Part("disc", "TD-1");
        part.Accounts.Add(new Account("bore") { Consumed = 5000, IsKnown = true });
        Is(Outcome.LessLife, unit.Do(ActionKind.FitPart, Bytes(part)));
        Assert.AreEqual("slot", unit.Reply.Text());
        part.Accounts.Add(new Account("slot") { Consumed = 10 });
        Is(Outcome.LessLife, unit.Do(ActionKind.FitPart, Bytes(part)));
        part.Find("slot").Consumed = 5000;
        Is(Outcome.Done, unit.Do(ActionKind.FitPart, Bytes(part)));
    }

    [TestMethod]
    public void ALogThatCannotBeReadClearsNoPart()
    {
        BenchUnit unit = Removed("TD-1", 5000);
        unit.Board.LoseSightOf("acts0");
        Is(Outcome.LogUnreadable, Fit(unit, "TD-1", 0));
    }

    [TestMethod]
    public void TheEngineChangesUnderFittedPartsOnlyForAReason()
    {
        var unit = BenchUnit.Small();
        Is(Outcome.Done, unit.Do(ActionKind.SetEngine, BenchUnit.Text("E-1")));
        Is(Outcome.Done, unit.Do(ActionKind.SetEngine, BenchUnit.Text("e-1 ")));
        Is(Outcome.PartsFitted, unit.Do(ActionKind.SetEngine, BenchUnit.Text("E-2")));
        Is(Outcome.PartsFitted, unit.Do(ActionKind.SetEngine, BenchUnit.Text("")));
        Assert.AreEqual("E-1", unit.Book.Engine);
        Is(Outcome.Done, unit.Do(ActionKind.SetEngine, BenchUnit.Because(BenchUnit.Text("E-2"), "renamed")));
        Remove(unit);
        Is(Outcome.PartsFitted, unit.Do(ActionKind.SetEngine, BenchUnit.Text("E-3")));
        unit.Do(ActionKind.RemovePart, BenchUnit.Text("rotor"));
        Is(Outcome.Done, unit.Do(ActionKind.SetEngine, BenchUnit.Text("E-3")));
    }

    private static BenchUnit Removed(string serial, double consumed)
    {
        var unit = BenchUnit.Small();
        Remove(unit);
        Is(Outcome.Done, Fit(unit, serial, consumed));
        Remove(unit);
        return unit;
    }

    private static Outcome Fit(BenchUnit unit, string serial, double consumed) =>
        unit.Do(ActionKind.FitPart, unit.PartFor("disc", serial, consumed));

    private static void Remove(BenchUnit unit) =>
        Is(Outcome.Done, unit.Do(ActionKind.RemovePart, BenchUnit.Text("disc")));

    private static byte[] Bytes(Part part)
    {
        var bytes = new ByteWriter();
        part.Write(bytes);
        return bytes.ToArray();
    }

    private static void Is(Outcome expected, Outcome actual) => Assert.AreEqual((int)expected, (int)actual);
}
