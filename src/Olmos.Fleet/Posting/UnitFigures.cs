using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;

namespace Olmos.Fleet.Posting;

/// <summary>
/// Checks each figure that a unit gave for an account against its figure before and the runs between. A unit's
/// account includes the runs that left its log before anyone downloaded them.
/// </summary>
internal sealed class UnitFigures(Evidence evidence, PartAccount account, List<Finding> findings)
{
    /// <summary>Sums of the same damage, taken in another order, may differ by this share.</summary>
    public const double SumRounding = 1e-9;

    private readonly List<LedgerRun> _since = [];
    private Figure? _last;
    private int _lastRun;
    private Stretch? _first;

    /// <param name="stretches">Those of one unit, in order.</param>
    public void Check(IEnumerable<Stretch> stretches)
    {
        foreach (Stretch stretch in stretches)
        {
            if (!stretch.GoesOn)
            {
                (_last, _lastRun, _first) = (null, 0, stretch);
                _since.Clear();
            }

            LedgerRun[] runs =
            [
                .. stretch.Runs.Concat(stretch.Struck).Where(run => !run.Roster.IsRecorded).OrderBy(run => run.Number),
            ];
            int next = 0;
            foreach (Statement said in stretch.Said)
            {
                for (; next < runs.Length && runs[next].Number <= said.AfterRun; next++)
                {
                    _since.Add(runs[next]);
                }

                if (said.Figures.TryGetValue(account.Name, out Figure? figure))
                {
                    Check(stretch, said, figure);
                    (stretch.LastFigures[account.Name], _last) = (figure, figure);
                }

                _lastRun = said.AfterRun;
                _since.Clear();
            }

            _since.AddRange(runs[next..]);
            Spare(stretch, runs[next..].Where(run => run.IsFill).Sum(account.InCommon));
        }
    }

    private void Check(Stretch stretch, Statement said, Figure figure)
    {
        Gap[] gaps =
        [
            .. evidence
                .Sources.Gaps[stretch.Source]
                .Where(gap => said.Kind != StatementKind.Fitted && gap.Last > _lastRun && gap.First <= said.AfterRun),
        ];
        double booked = Sum(_since.Where(run => !run.IsFill), figure);
        double beyond = figure.Consumed - booked - (_last is null ? 0 : account.OnUnit(_last, figure.Reference));
        double filled = Sum(_since.Where(run => run.IsFill), figure);
        double recorded = Sum(gaps.SelectMany(gap => gap.Recorded).Intersect(stretch.Runs), figure);
        double excess = beyond - filled - recorded;
        double rounding = SumRounding * Math.Max(1, figure.Consumed);
        Spare(stretch, Math.Min(filled, -excess) * account.Factor(figure.Reference));
        if (_last is null)
        {
            _first!.Figures[account.Name] = figure with { Consumed = excess > rounding ? excess : 0 };
        }
        else if (excess > rounding && (gaps.Length > 0 || !IsOnlyRescaled(figure)))
        {
            string note = gaps is [var gap, ..]
                ? $"Its unit's account includes the missing runs from {gap.First} on"
                : $"After run {said.AfterRun}, its unit on engine {stretch.Engine} shows more than its runs booked";
            string id = gaps is [var first, ..] ? first.FindingId : Tell(note, "That life is counted.");
            stretch.Excess.Add(Book(excess, figure) with { Note = note, Finding = id });
        }
        else if (beyond < -rounding && !HasOtherCycle(figure))
        {
            string what =
                $"After run {said.AfterRun}, its unit on engine {stretch.Engine} shows less than its runs booked";
            Tell(what, "The runs are counted. See whether the unit's flash was put back to an earlier state.");
        }
    }

    private string Tell(string what, string advice)
    {
        findings.Add(Finding.Of(account.Part, $"{what}.", advice));
        return findings[^1].Id;
    }

    /// <summary>
    /// A unit scales its account up whenever new tables are milder, even where it had not scaled it down before. The
    /// ledger converts each run itself, so it needs that only where it does not know what a run was counted in.
    /// </summary>
    private bool IsOnlyRescaled(Figure figure) =>
        (figure.IsRescaled || HasOtherCycle(figure))
        && account.Table is not null
        && _since.TrueForAll(run => account.ColumnIn(run) is var at && (at < 0 || run.Roster.KnowsReferenceOf(at)));

    private bool HasOtherCycle(Figure figure) =>
        _last!.Reference != figure.Reference || _since.Exists(run => Factor(run, figure) != 1);

    private double Factor(LedgerRun run, Figure figure) =>
        account.ColumnIn(run) is >= 0 and var column
            ? account.Scale.Up(run.Roster.ReferenceOf(column), figure.Reference, _last?.Consumed ?? 0)
            : 1;

    /// <summary>In the figure's reference cycle.</summary>
    private double Sum(IEnumerable<LedgerRun> runs, Figure figure) =>
        runs.GroupBy(run => run.Roster)
            .Select(alike => (Runs: alike, Column: account.ColumnIn(alike.First())))
            .Where(each => each.Column >= 0)
            .Sum(each => Factor(each.Runs.First(), figure) * each.Runs.Sum(run => run.Damage(each.Column)));

    private void Spare(Stretch stretch, double amount)
    {
        if (amount > 0)
        {
            stretch.Spare.Add(new(account.Part, account.Name, BookingKind.Unexplained, amount, account.Common, ""));
        }
    }

    private Booking Book(double amount, Figure figure) =>
        new(account.Part, account.Name, BookingKind.Unexplained, amount, figure.Reference, "");
}
