using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Reports;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>What follows for one part from the evidence.</summary>
internal sealed class PartConclusions
{
    private readonly Evidence _evidence;
    private readonly Tally _tally;
    private readonly List<Finding> _findings;

    public PartConclusions(Evidence evidence, PartKey part)
    {
        (_evidence, Part) = (evidence, part);
        var history = new PartHistory(evidence, part);
        (_tally, double? overruled) = HistoryOrder.Of(history, evidence);
        _findings = [.. history.Findings, .. _tally.Findings];
        Stays = new Stays(part, _tally.Order, evidence).All;
        if (overruled is { } unexplained)
        {
            Tell(
                "Its declared lives follow each other in another order than its dates"
                    + (unexplained > 0 ? $", by which {Figures.Cycles(unexplained)} more would be unexplained." : "."),
                "That order is used. If the clocks were right, runs are missing: add them with 'olmos fleet correct'."
            );
        }
    }

    public PartKey Part { get; }

    public List<Stay> Stays { get; }

    /// <summary>How far corrections take an account below its figures. It is negative while they lie above.</summary>
    public double Shortfall(string account, CycleReport reference)
    {
        AccountTally tally = _tally.Accounts.First(each => each.Account.Name == account);
        return tally.Shortfall / tally.Account.Factor(reference);
    }

    /// <summary>Call it once, when each position has been left to one part.</summary>
    public List<Entry> Entries()
    {
        Booking[] bookings =
        [
            .. Placed(),
            .. _tally.Regimes.SelectMany(InWrongRegime),
            .. _tally.Accounts.SelectMany(Restored),
        ];
        (AccountBasis Basis, double Offered)[] bases =
        [
            .. _tally.Accounts.Select(new Bases(_evidence, _tally.Order).Of),
        ];
        LedgerRoster[] rosters = [.. _evidence.Sources.ByPart[Part]];
        AccountLife Life(AccountBasis basis, PartAccount account) =>
            new(
                basis,
                account.Scale,
                rosters,
                [.. bookings.Where(each => each.Account == account.Name)],
                account.Corrections
            );
        new LifeFindings(_evidence, Part, _tally, Tell).Of(
            Stays,
            [.. bases.Zip(_tally.Accounts, (each, tally) => (Life(each.Basis, tally.Account), each.Offered))]
        );
        return
        [
            .. bases.Select(each => each.Basis),
            .. bookings,
            .. Installations(),
            .. _findings
                .Concat(new PlaceFindings(_evidence, Part, Stays, [.. bases.Select(each => each.Basis.Account)]).All())
                .DistinctBy(finding => finding.Id),
        ];
    }

    private void Tell(string what, string advice) => _findings.Add(Finding.Of(Part, what, advice));

    private IEnumerable<Booking> Placed()
    {
        var steps = new Dictionary<Stretch, (int Before, int Within)>();
        foreach ((int i, Stay stay) in Stays.Index())
        {
            stay.Stretches.ForEach(each => steps[each] = (2 * i + (each == stay.Stretches[0] ? 0 : 1), 2 * i + 1));
        }

        int last = 0;
        foreach (Stretch stretch in _tally.Order)
        {
            last = steps.TryAdd(stretch, (last, last)) ? last : steps[stretch].Within + 1;
        }

        return _tally.Bookings.Select(each =>
            each.Booking with
            {
                Step = each.IsWithin ? steps[each.Stretch].Within : steps[each.Stretch].Before,
            }
        );
    }

    private IEnumerable<Booking> InWrongRegime(KeyValuePair<AccountTally, RegimeCheck> pair)
    {
        (PartAccount account, RegimeCheck check) = (pair.Key.Account, pair.Value);
        if (check.Runs == 0)
        {
            yield break;
        }

        string note = $"At {account.Name}, {check.Runs} of its runs were booked on the wrong side of crack initiation";
        Tell(
            $"{note}, with {Figures.Cycles(check.Booked)} in all.",
            (check.Lacking > 0 ? "An estimate of what they lack is counted. " : "")
                + "Import their recordings, and the later ones, with --supersede. Without any, check the life "
                + "and settle this."
        );
        if (_findings[^1].Id is var id && check.Lacking > 0 && !_evidence.Dropped.Contains(id))
        {
            yield return new(
                Part,
                account.Name,
                BookingKind.Regime,
                check.Lacking,
                account.Common,
                note,
                2 * Stays.Count,
                id
            );
        }
    }

    /// <summary>A correction may have made up for an entry that has since gone, or be older than a figure.</summary>
    private IEnumerable<Booking> Restored(AccountTally tally)
    {
        PartAccount account = tally.Account;
        if (tally.Shortfall <= UnitFigures.SumRounding * Math.Max(1, tally.Corrected))
        {
            yield break;
        }

        double amount = tally.Shortfall / account.Factor(tally.ShortfallCycle);
        string note =
            $"Corrections take {account.Name} {Figures.Cycles(amount)} further below a declared life "
            + "than was meant";
        Tell($"{note}.", "That is counted again. Void the correction if it is no longer needed, or settle this.");
        if (_findings[^1].Id is var id && !_evidence.Dropped.Contains(id))
        {
            int last = 2 * Stays.Count;
            yield return new(Part, account.Name, BookingKind.Unexplained, amount, tally.ShortfallCycle, note, last, id);
        }
    }

    private IEnumerable<Installation> Installations()
    {
        ILookup<int, FirstRun> marks = Stays
            .SelectMany((stay, i) => stay.Stretches.SelectMany(each => each.Runs, (_, run) => (Run: run, Stay: i)))
            .GroupBy(each => each.Run.Roster.Source)
            .OrderBy(source => source.Key, StringComparer.Ordinal)
            .SelectMany(source =>
            {
                int last = -1;
                return source.OrderBy(each => each.Run.Number).Where(each => last != (last = each.Stay));
            })
            .ToLookup(each => each.Stay, each => new FirstRun(each.Run.Roster.Source, each.Run.Number));
        return Stays.Select(
            (stay, i) =>
                new Installation(
                    Part,
                    i,
                    stay.Engine.Serial,
                    stay.Ending,
                    [.. marks[i]],
                    [
                        .. stay
                            .Stretches.Where(each => each.Kind == StretchKind.Unit)
                            .OrderBy(each => each == stay.LastUnit)
                            .Select(each => each.Source)
                            .Distinct(),
                    ],
                    stay.Stretches
                        is [{ Kind: StretchKind.Record } or { Said: [{ Kind: StatementKind.Fitted }, ..] }, ..],
                    stay.From,
                    stay.Until
                )
        );
    }
}
