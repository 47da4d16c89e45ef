using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Reports;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>What follows for one part from the evidence.</summary>
internal sealed class PartConclusions
{
    /// <summary>A unit may trail the ledger by this share of the released life before anyone is asked to refit.</summary>
    private const double NotableShare = 0.001;

    private readonly Evidence _evidence;
    private readonly Tally _tally;
    private readonly List<Finding> _findings;

    public PartConclusions(Evidence evidence, PartKey part)
    {
        (_evidence, Part) = (evidence, part);
        var history = new PartHistory(evidence, part);
        (_tally, bool contradictsClocks) = HistoryOrder.Of(history, evidence.Dropped);
        _findings = [.. history.Findings, .. _tally.Findings];
        Stays = new Stays(part, _tally.Order, evidence).All;
        if (contradictsClocks)
        {
            Tell(
                "Its declared lives follow each other in another order than its dates.",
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
        Booking[] bookings = [.. Placed(), .. _tally.Accounts.SelectMany(Restored)];
        (AccountBasis Basis, double Offered)[] bases = [.. _tally.Accounts.Select(BasisOf)];
        LedgerRoster[] rosters = [.. _evidence.Sources.ByPart[Part]];
        AccountLife Life(AccountBasis basis, PartAccount account) =>
            new(
                basis,
                account.Scale,
                rosters,
                [.. bookings.Where(each => each.Account == account.Name)],
                account.Corrections
            );
        TellOfLives([.. bases.Zip(_tally.Accounts, (each, tally) => (Life(each.Basis, tally.Account), each.Offered))]);
        return
        [
            .. bases.Select(each => each.Basis),
            .. bookings,
            .. Installations(),
            .. _findings.Concat(new PlaceFindings(_evidence, Part, Stays).All()).DistinctBy(finding => finding.Id),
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

    /// <summary>A correction may have made up for an entry that has since gone, or be older than a figure.</summary>
    private IEnumerable<Booking> Restored(AccountTally tally)
    {
        PartAccount account = tally.Account;
        if (tally.Shortfall <= UnitFigures.SumRounding * Math.Max(1, tally.Corrected))
        {
            yield break;
        }

        string note =
            $"Corrections take {account.Name} {Figures.Cycles(tally.Shortfall)} further below a declared life than was meant";
        Tell($"{note}.", "That is counted again. Void the correction if it is no longer needed, or settle this.");
        if (_findings[^1].Id is var id && !_evidence.Dropped.Contains(id))
        {
            int last = 2 * Stays.Count;
            yield return new(
                Part,
                account.Name,
                BookingKind.Unexplained,
                tally.Shortfall,
                account.Common,
                note,
                last,
                id
            );
        }
    }

    /// <summary>Also gives the life that the tables in force release by themselves.</summary>
    private (AccountBasis Basis, double Offered) BasisOf(AccountTally tally)
    {
        PartAccount account = tally.Account;
        Limit[] limits = _evidence.Limits.For(Part, account.Name, account.References);
        (Figure? figure, string tables) = InForce(account, limits);
        CycleReport cycle = figure?.Reference ?? account.Common;
        tables = account.Scale.TablesWith(cycle, tables);
        double? released = limits.Min(each =>
            (double?)each.Released * account.Scale.Least(each.Reference, cycle, each.Released, tables)
        );
        return (
            new(Part, account.Name, tally.IsKnown, cycle, tables, figure?.BetaPerHour ?? 0, released),
            figure?.Released ?? 0
        );
    }

    /// <summary>
    /// The tables that the part's last unit held. Those of a recording are only what someone named, so a harsher
    /// reference cycle, in which the same life is a smaller number, comes with them only after a release.
    /// </summary>
    private (Figure? Figure, string Tables) InForce(PartAccount account, Limit[] limits)
    {
        (Figure? inForce, string checksum) = (null, "");
        void Offer(Figure? figure, string tables, bool isUnits)
        {
            bool holds =
                figure is not null
                && (
                    isUnits
                    || inForce is null
                    || !account.Scale.IsMilder(inForce.Reference, figure.Reference)
                    || limits.All(limit => limit.Reference != inForce.Reference)
                );
            (inForce, checksum) = holds ? (figure, tables) : (inForce, checksum);
        }

        LedgerRoster? last = null;
        foreach (Stretch stretch in _tally.Order)
        {
            foreach (Statement said in stretch.Said.Where(said => said.IsUnits || inForce is null))
            {
                Offer(said.Figures.GetValueOrDefault(account.Name), said.Tables, said.IsUnits);
            }

            if (stretch is { Kind: StretchKind.Recorded, Runs: [var run] } && run.Roster != last)
            {
                AccountTable? table = account.ColumnIn(run) is >= 0 and var at ? run.Roster.TableOf(at) : null;
                Offer(table is null ? null : Figure.Of(table, 0), run.Roster.Tables, isUnits: false);
            }

            last = stretch.Kind == StretchKind.Recorded ? stretch.Runs.FirstOrDefault()?.Roster : null;
        }

        return (inForce, checksum);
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

    private void TellOfLives((AccountLife Life, double Offered)[] accounts)
    {
        void TellOf(Func<AccountLife, double, bool> test, Func<string, string> what, string advice)
        {
            string[] names = [.. accounts.Where(each => test(each.Life, each.Offered)).Select(each => each.Life.Name)];
            if (names.Length > 0)
            {
                Tell(what(string.Join(", ", names)), advice);
            }
        }

        if (Stays is [.., { Ending: Ending.Scrapped }])
        {
            return;
        }

        Stay? fitted = Stays is [.., { IsOpen: true } open] ? open : null;
        double Lead(AccountLife life) =>
            fitted?.LastUnit is { IsClosed: false } unit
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
                $"Its unit on engine {fitted!.Engine} shows less life used than the ledger at {at}, by up to {accounts.Max(each => Lead(each.Life)):N0}.",
            "If a correction stood in for runs that have since arrived, void it. Otherwise remove the part on the unit, "
                + "and fit it again with the ledger's life."
        );
        TellOf(
            (life, offered) => fitted is not null && offered > life.Released * (1 + NotableShare),
            at => $"Its tables release more life than the ledger does at {at}.",
            "The ledger's holds. Use the type's current tables, or raise the life with 'olmos fleet release'."
        );
        TellOf(
            (life, _) => _tally.InWrongRegime.ContainsKey(life.Name),
            at =>
                $"Up to {_tally.InWrongRegime.Values.Max()} runs were booked as crack initiation at {at}, when its life had passed that.",
            "They may be too low. Import their recordings with --supersede, or add the difference with 'olmos fleet correct'."
        );
        TellOfCorrections();
    }

    private void TellOfCorrections()
    {
        foreach (AccountTally tally in _tally.Accounts)
        {
            double below = tally.Below - Math.Max(0, tally.Shortfall);
            if (below > AccountReport.Rounding)
            {
                Tell(
                    $"Corrections hold {tally.Account.Name} {below:N1} below a life that was declared for it.",
                    "If they are right, settle this. Otherwise find them with 'olmos fleet journal', and void them."
                );
            }
        }

        foreach (
            Correction each in _evidence.Corrections[Part].Where(each => each is { IsMigrated: true, Amount: > 0 })
        )
        {
            Tell(
                $"Schema 1 counted {Figures.Cycles(each.Amount)} more at {each.Account} than its entries explain.",
                "That stands as a correction. Find it with 'olmos fleet journal', and void it or settle this."
            );
        }

        foreach (Correction fill in _evidence.Corrections[Part].Where(each => each.LostBy is not null))
        {
            if (_tally.Order.Sum(stretch => stretch.Runs.Count(run => MayBeLost(run, fill))) is > 0 and var count)
            {
                Tell(
                    $"Life was filled in for runs that unit {fill.LostBy} lost, and {count} that may be among them came later.",
                    "Both are counted. Void the fill, and fill only what is still lost."
                );
            }
        }
    }

    /// <summary>The unit came back to life, or a recorder saw its engine before any other unit did.</summary>
    private bool MayBeLost(LedgerRun run, Correction fill)
    {
        if (run.Write.Number < fill.Write.Number || !run.Roster.IsRecorded)
        {
            return run.Write.Number > fill.Write.Number && run.Roster.Source == fill.LostBy;
        }

        Stretch? dead = _tally.Order.FindLast(each => each.Source == fill.LostBy);
        DateTime? next = _tally.Order.Find(each => each.Kind == StretchKind.Unit && each.From > dead?.To)?.From;
        return run.Roster.Engine == dead?.Engine
            && !(run.StartUtc < dead.To)
            && !(run.StartUtc > (next ?? fill.Write.Utc));
    }
}
