using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>
/// Checks the regime in which each run of an account was booked against the life that the history gives by then. The
/// life that a unit or a replay had may since have turned out wrong, and other tables of the type may start the
/// crack sooner. As with the released life, the soonest holds until a release sets it aside.
/// </summary>
internal sealed class RegimeCheck(Evidence evidence, AccountTally tally)
{
    private const double Rounding = AccountReport.Rounding;

    private readonly AreaTable[] _standing = Standing(evidence, tally.Account);
    private (LedgerRoster? Roster, AreaTable? Area, AreaTable[] Others) _last;

    /// <summary>How many runs were, or may have been, booked in the wrong regime.</summary>
    public int Runs { get; private set; }

    /// <summary>What they booked, in the common reference cycle.</summary>
    public double Booked { get; private set; }

    /// <summary>What those that surely were have booked too little, in the common reference cycle.</summary>
    public double Lacking { get; private set; }

    /// <summary>Call it before the run is added. It adds what the run lacks.</summary>
    public void Check(Stretch stretch, LedgerRun run, int column)
    {
        if (_last.Roster != run.Roster)
        {
            var own = run.Roster.TableOf(column) as AreaTable;
            _last = (run.Roster, own, [.. _standing.Where(each => own is not null && !StartAlike(each, own))]);
        }

        PartAccount account = tally.Account;
        AreaTable? sooner =
            run.IsPropagating(column) || _last.Others.Length == 0
                ? null
                : Array.Find(_last.Others, each =>
                    each.IsPropagating(tally.TotalIn(CycleReport.Of(each), account.Corrections) - Rounding)
                );
        if ((sooner ?? _last.Area) is not { Crack: not null } area || run.IsEstimated)
        {
            return;
        }

        var cycle = CycleReport.Of(area);
        bool HasCrack(Func<Correction, bool> counts, double more) =>
            area.IsPropagating(tally.TotalIn(cycle, account.Corrections.Where(counts)) + more);

        // A correction has no place in the history, and nor have a unit's missing runs within their stretch.
        double missing = stretch.Excess.Where(each => each.Account == account.Name).Sum(each => each.Amount);
        bool isWrong = run.IsPropagating(column)
            ? tally.IsKnown && !HasCrack(_ => true, missing + Rounding)
            : HasCrack(
                each => each.Amount < 0 || each.Write.Number < run.Write.Number && each.LostBy is null,
                -Rounding
            );
        bool mayBeWrong = !run.IsPropagating(column) && HasCrack(each => each.LostBy is null, -Rounding);
        Runs += isWrong || mayBeWrong ? 1 : 0;
        Booked += isWrong || mayBeWrong ? account.InCommon(run) : 0;
        double life = isWrong ? Math.Max(0, tally.TotalIn(cycle, account.Corrections)) : 0;
        double booked = account.InCommon(run) / account.Factor(cycle);
        if (isWrong && evidence.Regimes.Otherwise(run, column, area, life, booked) - booked is > 0 and var lacking)
        {
            tally.Add(lacking, cycle);
            tally.Spare += lacking * account.Factor(cycle);
            Lacking += lacking * account.Factor(cycle);
        }
    }

    private static bool StartAlike(AreaTable a, AreaTable b) =>
        b.Crack is not null && a.InitiationCycles == b.InitiationCycles && CycleReport.Of(a) == CycleReport.Of(b);

    /// <summary>The type's tables with a crack for the account, but for those that a release has set aside.</summary>
    private static AreaTable[] Standing(Evidence evidence, PartAccount account)
    {
        Limit[] limits = evidence.Limits.For(account.Part, account.Name, account.References);
        bool Stands(AreaTable area) =>
            limits.Any(each => (each.Released, each.Reference) == (area.ReleasedLife, CycleReport.Of(area)));
        return [.. account.Scale.Versions.OfType<AreaTable>().Where(area => area.Crack is not null && Stands(area))];
    }
}
