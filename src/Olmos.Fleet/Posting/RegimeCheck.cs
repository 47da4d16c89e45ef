using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>
/// Checks the regime in which each run of an account was booked against the life that the history gives by then. The
/// life that a unit or a replay had may since have turned out wrong.
/// </summary>
internal sealed class RegimeCheck(Regimes regimes, AccountTally tally)
{
    private const double Rounding = AccountReport.Rounding;

    private (LedgerRoster? Roster, AreaTable? Area) _last;

    /// <summary>How many runs were, or may have been, booked in the wrong regime.</summary>
    public int Runs { get; private set; }

    /// <summary>What they booked, in the common reference cycle.</summary>
    public double Booked { get; private set; }

    /// <summary>What those that surely were have booked too little, in the common reference cycle.</summary>
    public double Lacking { get; private set; }

    /// <summary>Call it before the run is added. It adds what the run lacks.</summary>
    public void Check(Stretch stretch, LedgerRun run, int column)
    {
        _last = _last.Roster == run.Roster ? _last : (run.Roster, run.Roster.TableOf(column) as AreaTable);
        if (_last.Area is not { Crack: not null } area || run.IsEstimated)
        {
            return;
        }

        var cycle = CycleReport.Of(area);
        PartAccount account = tally.Account;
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
        if (isWrong && regimes.Otherwise(run, column, area, life) - run.Damage(column) is > 0 and var lacking)
        {
            tally.Add(lacking, cycle);
            tally.Spare += lacking * account.Factor(cycle);
            Lacking += lacking * account.Factor(cycle);
        }
    }
}
