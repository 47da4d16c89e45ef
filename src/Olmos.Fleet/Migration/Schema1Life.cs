using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Posting;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Migration;

/// <summary>
/// The life that schema 1 showed for an account, faults included. It serves only to see that none falls in a
/// migration, and must not be improved.
/// </summary>
internal sealed class Schema1Life
{
    private readonly OldCorrection[] _corrections;
    private Schema1Stint[] _order = [];
    private bool _isKnown;

    public Schema1Life(Evidence evidence, PartKey part, string name, OldStatement[] said, OldCorrection[] corrections)
    {
        (Part, Name, _corrections) = (part, name, corrections);
        ILookup<string, LedgerRoster> rosters = evidence.Sources.ByPart[part].ToLookup(roster => roster.Source);
        IEnumerable<(LedgerRun, int)> RunsWith(string source) =>
            rosters[source]
                .Select(roster => (roster.Runs, Column: roster.ColumnOf(part, name)))
                .Where(each => each.Column >= 0)
                .SelectMany(each => each.Runs, (each, run) => (run, each.Column))
                .OrderBy(each => each.run.Number);
        Schema1Stint[] stints =
        [
            .. rosters
                .Select(group => group.Key)
                .Union(said.Select(each => each.Source))
                .Order(StringComparer.Ordinal)
                .SelectMany(source =>
                    Schema1Stint.Of(source, RunsWith(source), said.Where(each => each.Source == source))
                ),
        ];
        Sum(stints, _ => 1, _ => 1);
        OldStatement latest = Schema1Order.Current(_order).InForce
            ?? _order.Last(each => each.Latest is not null).Latest!;
        Limit = new Limit(part.Part, name, latest.Figure.Released, latest.Figure.Reference);
        (Scale scale, CycleReport cycle, double unscaled) = (evidence.Scales.Of(part, name), Limit.Reference, Consumed);
        if (scale.TablesWith(cycle, latest.Tables) is { Length: > 0 } tables)
        {
            Sum(
                stints,
                from => scale.Up(from, cycle, Math.Max(1, unscaled), tables),
                from => scale.Least(from, cycle, unscaled, tables)
            );
        }

        _order = [];
    }

    public PartKey Part { get; }

    public string Name { get; }

    public double Consumed { get; private set; }

    /// <summary>The released life, and the reference cycle that both are counted in.</summary>
    public Limit Limit { get; }

    private void Sum(Schema1Stint[] stints, Func<CycleReport, double> factor, Func<CycleReport, double> leastFactor)
    {
        Array.ForEach(stints, stint => stint.Sum(factor));
        double Scaled(OldCorrection each) => each.Amount * (each.Amount < 0 ? leastFactor : factor)(each.Reference);
        (long Import, double Amount)[] amounts = [.. _corrections.Select(each => (each.Import, Scaled(each)))];
        double TakenAwayBefore(long import) =>
            -amounts.Where(each => each.Import < import && each.Amount < 0).Sum(each => each.Amount);
        _order = Schema1Order.Of(stints, TakenAwayBefore);
        (Consumed, _isKnown) = (0, false);
        ILookup<int, double> afterStint = amounts.ToLookup(
            each => Math.Max(0, Array.FindLastIndex(_order, stint => stint.FirstImport < each.Import)),
            each => each.Amount
        );
        double corrected = 0;
        foreach ((int i, Schema1Stint stint) in _order.Index())
        {
            if (stint.Opening is { } declared)
            {
                double flownSince = stint.IsRecorded ? _order.Take(i).Sum(earlier => earlier.UsedSince(stint.From)) : 0;
                corrected = Declare(declared + flownSince, corrected) ? corrected : 0;
            }

            Consumed = Math.Max(0, Consumed + stint.Used + afterStint[i].Sum());
            corrected += afterStint[i].Sum();
        }
    }

    /// <summary>Says whether the figure came from a unit that knew nothing of the latest corrections.</summary>
    private bool Declare(double declared, double corrected)
    {
        double excess = declared - Consumed;
        bool isCarried = _isKnown && Math.Abs(excess + corrected) <= AccountReport.Rounding;
        Consumed = !isCarried && excess > (_isKnown ? AccountReport.Rounding : 0) ? declared : Consumed;
        _isKnown = true;
        return isCarried;
    }
}
