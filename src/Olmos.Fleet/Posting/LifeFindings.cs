using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Reports;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>Finds what is amiss with a part's lives once they are summed, and tells each with its advice.</summary>
internal sealed class LifeFindings(Evidence evidence, PartKey part, Tally history, Action<string, string> tell)
{
    /// <summary>A unit may trail the ledger by this share of the released life before a refit is asked for.</summary>
    private const double NotableShare = 0.001;

    public void Of(List<Stay> stays, (AccountLife Life, double Offered)[] accounts)
    {
        void TellOf(Func<AccountLife, double, bool> test, Func<string, string> what, string advice)
        {
            string[] names = [.. accounts.Where(each => test(each.Life, each.Offered)).Select(each => each.Life.Name)];
            if (names.Length > 0)
            {
                tell(what(string.Join(", ", names)), advice);
            }
        }

        if (stays is [.., { Ending: Ending.Scrapped }])
        {
            return;
        }

        Stay? fitted = stays is [.., { IsOpen: true } open] ? open : null;
        double Lead(AccountLife life) =>
            fitted?.LastUnit is { IsClosed: false } unit
            && life.Corrections.All(each => each.LostBy != unit.Source)
            && unit.LastFigures.GetValueOrDefault(life.Name) is { IsKnown: true } shown
                ? life.Consumed - life.InForce(shown.Consumed, shown.Reference)
                : 0;
        TellOf(
            (life, _) => fitted is not null && life.Consumed >= life.Released,
            at => $"Its released life is used up at {at}, and it is on engine {fitted!.Engine}.",
            "Retire the part."
        );
        TellOf(
            (life, _) => !life.IsKnown,
            at => $"Its life is not known at {at}.",
            "Establish it from the part's records, and fit the part again with it, or use 'olmos fleet declare'."
        );
        TellOf(
            (life, _) => Lead(life) > NotableShare * life.Released,
            at =>
                $"Its unit on engine {fitted!.Engine} shows less life used than the ledger at {at}, by up to "
                + $"{accounts.Max(each => Lead(each.Life)):N0}.",
            "If a correction stood in for runs that have since arrived, void it. Otherwise remove the part "
                + "on the unit, and fit it again with the ledger's life."
        );
        TellOf(
            (life, offered) => fitted is not null && offered > life.Released * (1 + NotableShare),
            at => $"Its tables release more life than the ledger does at {at}.",
            "The ledger's holds. Use the type's current tables, or raise the life with 'olmos fleet release'."
        );
        TellOf(
            (life, _) =>
                life.References.Where(each => each.MaxMpa > 0).DistinctBy(each => each.CounterUnit()).Count() > 1,
            at =>
                $"Its tables have counted {at} in different things, which are added up as if they were one"
                + $" ({accounts.Max(each => RunsInAnotherUnit(each.Life))} runs).",
            "Work out its life as the present tables count it, use 'olmos fleet correct', and settle this."
        );
        TellOfCorrections();
    }

    /// <summary>Those that are not in the unit whose life was released last, or else is in force.</summary>
    private int RunsInAnotherUnit(AccountLife life)
    {
        CycleReport present = evidence.Limits.LastReleased(part, life.Name) ?? life.Reference;
        return life
            .Columns.Where(each => each.Roster.ReferenceOf(each.Column)?.CounterUnit() != present.CounterUnit())
            .Sum(each => each.Roster.Runs.Count);
    }

    private void TellOfCorrections()
    {
        foreach (AccountTally tally in history.Accounts)
        {
            double below = tally.Below - Math.Max(0, tally.Shortfall);
            if (below > AccountReport.Rounding)
            {
                tell(
                    $"Corrections hold {tally.Account.Name} {below:N1} below a life that was declared for it.",
                    "If they are right, settle this. Otherwise find them with 'olmos fleet journal', and void them."
                );
            }
        }

        foreach (
            Correction each in evidence.Corrections[part].Where(each => each.Amount < 0 && HasOutlivedAnEntry(each))
        )
        {
            tell(
                $"A correction took {Figures.Cycles(-each.Amount)} from {each.Account}, and life that was "
                    + "entered before it has been voided since.",
                "If the correction was for that life, it is now taken away twice: void the correction. If "
                    + "not, settle this."
            );
        }

        foreach (Correction each in evidence.Corrections[part].Where(each => each is { IsMigrated: true, Amount: > 0 }))
        {
            tell(
                $"Schema 1 counted {Figures.Cycles(each.Amount)} more at {each.Account} than its entries explain.",
                "That stands as a correction. Find it with 'olmos fleet journal', and void it or settle this."
            );
        }

        foreach (Correction fill in evidence.Corrections[part].Where(each => each.LostBy is not null))
        {
            if (
                history.Bookings.Exists(each =>
                    each.Booking.Kind == BookingKind.Unexplained
                    && each.Booking.Account == fill.Account
                    && each.Stretch.Source != fill.LostBy
                    && each.Stretch.Write < fill.Write.Number
                )
            )
            {
                tell(
                    $"Life was filled in for runs that unit {fill.LostBy} lost, and an earlier figure shows "
                        + "unexplained life.",
                    "Both are counted. If that figure includes the lost runs, void the fill."
                );
            }

            if (history.Order.Sum(stretch => stretch.Runs.Count(run => MayBeLost(run, fill))) is > 0 and var count)
            {
                tell(
                    $"Life was filled in for runs that unit {fill.LostBy} lost, and {count} that may be among "
                        + "them came later.",
                    "Both are counted. Void the fill, and fill only what is still lost."
                );
            }
        }
    }

    private bool HasOutlivedAnEntry(Correction taken) =>
        evidence
            .VoidCorrections[part]
            .Where(each => each.Account == taken.Account && each.Amount > 0)
            .Select(each => (each.Write, Voiding: each.VoidedBy!))
            .Concat(
                evidence
                    .Sources.ByPart[part]
                    .SelectMany(roster => roster.Struck, (_, each) => (each.Run.Write, Voiding: each.By))
            )
            .Any(each => each.Write.Number < taken.Write.Number && each.Voiding.Write.Number > taken.Write.Number);

    /// <summary>The unit came back to life, or a recorder saw its engine before any other unit did.</summary>
    private bool MayBeLost(LedgerRun run, Correction fill)
    {
        if (run.Write.Number < fill.Write.Number || !run.Roster.IsRecorded)
        {
            return run.Write.Number > fill.Write.Number && run.Roster.Source == fill.LostBy;
        }

        Stretch? dead = history.Order.FindLast(each => each.Source == fill.LostBy);
        DateTime? next = history.Order.Find(each => each.Kind == StretchKind.Unit && each.From > dead?.To)?.From;
        return run.Roster.Engine == dead?.Engine
            && !(run.StartUtc < dead.To)
            && !(run.StartUtc > (next ?? fill.Write.Utc));
    }
}
