using Olmos.Fleet.Ledger;
using Olmos.Reports;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>Follows a part through its stretches in one order, and checks each figure against the sum so far.</summary>
internal sealed class Tally(PartHistory history, Evidence evidence)
{
    private readonly Dictionary<AccountTally, RegimeCheck> _regimes = [];

    // The stretches of Order, to be looked up once for each run.
    private readonly HashSet<Stretch> _taken = [];

    // Recorded runs that lacked an account, from before it was opened. Its first figure is taken to include them.
    private readonly List<(AccountTally Tally, Stretch Stretch, LedgerRun Run)> _beforeOpening = [];

    public AccountTally[] Accounts { get; } = [.. history.Accounts.Select(account => new AccountTally(account))];

    public List<Stretch> Order { get; } = [];

    /// <summary>Each with its stretch, and whether it comes before that or within it.</summary>
    public List<(Booking Booking, Stretch Stretch, bool IsWithin)> Bookings { get; } = [];

    public List<Finding> Findings { get; } = [];

    /// <summary>How many stretches began with figures that the sum agreed with.</summary>
    public int Agreements { get; private set; }

    public bool HasUnexplained { get; private set; }

    /// <summary>How many stretches began with figures below the sum.</summary>
    public int Shortfalls { get; private set; }

    /// <summary>By account.</summary>
    public IReadOnlyDictionary<AccountTally, RegimeCheck> Regimes => _regimes;

    public bool HasBeenOn(EngineKey engine) => Order.Exists(each => each.Engine == engine);

    public bool Agrees(Stretch stretch) => stretch.HasFigures && Agree(Judge(stretch));

    /// <summary>
    /// A measure of a stretch's figures that grows with the life, over the accounts that another has too.
    /// </summary>
    public double Size(Stretch stretch, Stretch? other = null) =>
        Accounts
            .Select(each => each.Account)
            .Where(each =>
                stretch.Figures.ContainsKey(each.Name)
                && (other is not { HasFigures: true } || other.Figures.ContainsKey(each.Name))
            )
            .Sum(each => each.InCommon(stretch.Figures[each.Name]));

    public void Take(Stretch stretch)
    {
        Order.Add(stretch);
        _taken.Add(stretch);
        bool[] wereOpened = [.. Accounts.Select(account => account.IsOpened)];
        if (stretch.Figures.Count > 0)
        {
            TakeFigures(stretch);
        }

        foreach ((int i, AccountTally tally) in Accounts.Index())
        {
            TakeRuns(stretch, tally, wereOpened[i]);
        }
    }

    private static bool Agree((AccountTally Tally, Figure Figure, Judgement Judged)[] figures) =>
        figures.Any(each => each.Judged.Verdict is Verdict.Carried or Verdict.Agrees && each.Figure.IsKnown)
        && figures.All(each => each.Judged.Verdict is not (Verdict.Lower or Verdict.Higher));

    private static (AccountTally, Figure, Judgement) OnTop(AccountTally tally, Figure figure) =>
        (tally, figure, new(Verdict.None, figure.IsAssumed ? 0 : figure.Consumed));

    /// <summary>Figures that agree with the whole total include every run in it, whatever their date.</summary>
    private (AccountTally Tally, Figure Figure, Judgement Judged)[] Judge(Stretch stretch)
    {
        (AccountTally Tally, Figure Figure, Judgement Judged)[] Without(LedgerRun[] since) =>
            [
                .. Accounts
                    .Where(tally => stretch.Figures.ContainsKey(tally.Account.Name))
                    .Select(tally => (Tally: tally, Figure: stretch.Figures[tally.Account.Name]))
                    .Select(each => (each.Tally, each.Figure, each.Tally.Judge(each.Figure, stretch.Write, since))),
            ];
        return Without([]) is var whole && (stretch.FlownSince.Count == 0 || Agree(whole))
            ? whole
            : Without([.. stretch.FlownSince.Where(each => _taken.Contains(each.Of)).Select(each => each.Run)]);
    }

    private void TakeFigures(Stretch stretch)
    {
        (AccountTally Tally, Figure Figure, Judgement Judged)[] figures = Judge(stretch);
        Agreements += Agree(figures) ? 1 : 0;
        static string Words(AccountTally tally, Figure figure, Judgement judged) =>
            $"{Figures.Cycles(judged.Verdict == Verdict.Lower ? figure.Consumed : judged.Excess)} at "
            + $"{tally.Account.Name}";
        string List(Verdict verdict) =>
            string.Join(
                ", ",
                figures
                    .Where(each => each.Judged.Verdict == verdict && (each.Tally.IsKnown || verdict == Verdict.Lower))
                    .Select(each => Words(each.Tally, each.Figure, each.Judged))
            );
        if (List(Verdict.Lower) is { Length: > 0 } lower)
        {
            Shortfalls++;
            Tell(
                $"It was declared {stretch.Name} with less life used than the ledger had by then: {lower}.",
                "The ledger's life stands. See that the right part was named."
            );
        }

        // Figures that fall short of the runs in one account cannot be taken to include them in another.
        bool fallsShort = figures.Any(each => each.Judged.Verdict == Verdict.Lower && !each.Tally.LacksFigure);
        if (fallsShort)
        {
            figures = [.. figures.Select(each => each.Tally.LacksFigure ? OnTop(each.Tally, each.Figure) : each)];
        }
        else if (figures.Any(each => each.Tally.LacksFigure && each.Figure is { IsKnown: true, Consumed: > 0 }))
        {
            Findings.Add(
                Finding.Of(
                    history.Part,
                    $"It has runs from before its first known life, which was declared {stretch.Name} and is taken to "
                        + "include them.",
                    "Give the life before those runs, with --consumed or --new, or with 'olmos fleet declare --at'.",
                    isConflict: true
                )
            );
        }

        if (
            figures.Where(each => each.Judged.Later is not null).Select(each => each.Tally.Account.Name).ToArray()
            is [_, ..] absorbed
        )
        {
            Tell(
                $"A correction at {string.Join(", ", absorbed)} is just what it was declared {stretch.Name} "
                    + "to have used "
                    + "beyond the ledger, and is taken to be that same life.",
                "If so, settle this. If it is further life, enter it once more."
            );
        }

        string? finding = null;
        if (List(Verdict.Higher) is { Length: > 0 } higher)
        {
            HasUnexplained = true;
            finding = Tell(
                $"It was declared {stretch.Name} with more life used than the ledger explains: {higher} more.",
                "That is counted. Import what is missing, or settle this, with --drop if the figure was wrong.",
                stretch
            );
        }

        foreach (
            (AccountTally tally, Figure figure, Judgement judged) in figures.Where(each =>
                !each.Figure.IsAssumed || !each.Tally.IsOpened
            )
        )
        {
            BookingKind kind =
                !tally.IsKnown ? BookingKind.Opening
                : judged.Verdict == Verdict.Higher ? BookingKind.Unexplained
                : BookingKind.Rounding;
            double amount = judged.Excess;
            string? id = kind == BookingKind.Unexplained ? finding : null;
            if (amount > 0 || (kind == BookingKind.Opening && figure.IsKnown))
            {
                Book(stretch, tally, kind, amount, figure.Reference, $"Declared {stretch.Name}", id);
            }

            tally.Take(figure, judged, stretch, isDropped: id is not null && evidence.Dropped.Contains(id));
            TakeRunsBeforeOpening(tally, areOwed: fallsShort);
        }
    }

    private void TakeRunsBeforeOpening(AccountTally tally, bool areOwed)
    {
        var runs = _beforeOpening.Where(each => areOwed && each.Tally == tally).ToList();
        _beforeOpening.RemoveAll(each => each.Tally == tally);
        runs.ForEach(each => TakeUnbooked(each.Stretch, tally, [each.Run]));
    }

    private void TakeRuns(Stretch stretch, AccountTally tally, bool wasOpened)
    {
        PartAccount account = tally.Account;
        List<LedgerRun>? unbooked = null;
        RegimeCheck regimes = _regimes.GetValueOrDefault(tally) ?? (_regimes[tally] = new(evidence, tally));
        foreach (LedgerRun run in stretch.Runs)
        {
            if (account.ColumnIn(run) is >= 0 and var column)
            {
                regimes.Check(stretch, run, column);
                (double amount, CycleReport cycle) = account.Booked(run);
                tally.Add(amount, cycle);
                tally.Spare += run.Roster.IsRecorded ? account.InCommon(run) : 0;
            }
            else if (run.Roster.Source == stretch.Source ? wasOpened : tally.IsOpened)
            {
                (unbooked ??= []).Add(run);
            }
            else if (run.Roster.IsRecorded && !tally.IsOpened)
            {
                _beforeOpening.Add((tally, stretch, run));
            }
        }

        foreach (Booking excess in stretch.Excess.Where(each => each.Account == account.Name))
        {
            Book(stretch, tally, excess, isWithin: true);
        }

        tally.Spare += stretch.Spare.Where(each => each.Account == account.Name).Sum(each => each.Amount);
        if (stretch.Kind == StretchKind.Unit && stretch.LastFigures.TryGetValue(account.Name, out Figure? last))
        {
            tally.Shown(last);
        }

        if (tally.IsOpened && (unbooked is not null || stretch.Passed.Count > 0))
        {
            TakeUnbooked(stretch, tally, [.. unbooked ?? [], .. stretch.Passed]);
        }
    }

    private void TakeUnbooked(Stretch stretch, AccountTally tally, LedgerRun[] runs)
    {
        string note =
            $"It was on engine {stretch.Engine} in {runs.Length} {(runs.Length == 1 ? "run" : "runs")}"
            + (runs[0].StartUtc is { } first ? $", from {first:yyyy-MM-dd} on," : "")
            + " that did not book to it";
        string id = Tell(
            $"{note}.",
            "What was measured in its place is counted, or else its β. Settle this, with --drop if it was not there.",
            stretch
        );
        double owed = runs.Sum(run => tally.Account.Owed(run, tally.Corrected));
        Book(stretch, tally, BookingKind.Unbooked, owed, tally.Account.Common, note, id);
        tally.Spare += evidence.Dropped.Contains(id) ? 0 : owed;
    }

    /// <summary>
    /// A drop holds for what had been entered by then. The same thing entered again is a new finding.
    /// </summary>
    private string Tell(string what, string advice, Stretch? of = null)
    {
        bool isAgain = evidence.Dropped[Finding.IdOf(history.Part, what)].Any(write => write < of?.Write);
        what += isAgain ? $" That was dropped once, and entered again by import {of!.Write}." : "";
        Findings.Add(Finding.Of(history.Part, what, advice));
        return Findings[^1].Id;
    }

    private void Book(
        Stretch stretch,
        AccountTally tally,
        BookingKind kind,
        double amount,
        CycleReport cycle,
        string note,
        string? finding
    )
    {
        var booking = new Booking(history.Part, tally.Account.Name, kind, amount, cycle, note, Finding: finding);
        Book(stretch, tally, booking, isWithin: kind == BookingKind.Unbooked);
    }

    private void Book(Stretch stretch, AccountTally tally, Booking booking, bool isWithin)
    {
        if (booking.Finding is null || !evidence.Dropped.Contains(booking.Finding))
        {
            Bookings.Add((booking, stretch, isWithin));
            tally.Add(booking.Amount, booking.Reference);
        }
    }
}
