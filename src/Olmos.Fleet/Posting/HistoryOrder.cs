using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

/// <summary>
/// Puts a part's stretches in the order in which they were flown. The order changes no run's damage. It only decides
/// which runs can explain a figure.
/// </summary>
internal static class HistoryOrder
{
    /// <summary>
    /// The clocks decide, unless the figures explain each other wholly in another order, and better. That one cannot
    /// hide a run in an unexplained entry, because it has none.
    /// </summary>
    /// <returns>Also, if the order is not that of the clocks, the life that theirs would leave unexplained.</returns>
    public static (Tally Tally, double? Overruled) Of(PartHistory history, Evidence evidence)
    {
        Tally byClocks = Walk(new Tally(history, evidence), Merged(history.Series), ByClocks);
        if (history.Series.Length < 2)
        {
            return (byClocks, null);
        }

        Tally byFigures = Walk(new Tally(history, evidence), history.Series, ByFigures);
        if (
            byFigures.HasUnexplained
            || byFigures.Shortfalls > byClocks.Shortfalls
            || byFigures.Agreements <= byClocks.Agreements
            || (
                byClocks.HasUnexplained
                && (evidence.Accepted.Contains(history.Part) || FillsARecordFromLater(byFigures))
            )
        )
        {
            return (byClocks, null);
        }

        DateTime?[] dates = [.. byFigures.Order.Select(each => each.From).Where(utc => utc is not null)];
        double unexplained = byClocks
            .Bookings.Where(each => each is { IsWithin: false, Booking.Kind: BookingKind.Unexplained })
            .Sum(each => each.Booking.Amount);
        return (byFigures, dates.Zip(dates.Skip(1)).Any(pair => pair.First > pair.Second) ? unexplained : null);
    }

    /// <summary>
    /// Enough later flights add up to any excess, so their doing that is no sign of a wrong clock. A record's date may
    /// lack its time of day.
    /// </summary>
    private static bool FillsARecordFromLater(Tally tally)
    {
        DateTime? latest = null;
        foreach (Stretch stretch in tally.Order)
        {
            if (stretch is { Kind: StretchKind.Record, HasFigures: true } && latest > stretch.From?.AddDays(1))
            {
                return true;
            }

            latest = stretch.Kind == StretchKind.Recorded && !(stretch.From < latest) ? stretch.From ?? latest : latest;
        }

        return false;
    }

    private static Tally Walk(Tally tally, IEnumerable<List<Stretch>> series, Func<Tally, List<Cursor>, Cursor> choose)
    {
        List<Cursor> left = [.. series.Select(each => new Cursor(each))];
        while (left.Count > 0)
        {
            Cursor next = left.Count == 1 ? left[0] : left.Find(each => each.Head.GoesOn) ?? choose(tally, left);
            tally.Take(next.Head);
            if (!next.Advance())
            {
                left.Remove(next);
            }
        }

        Array.ForEach(tally.Accounts, account => account.Finish());
        return tally;
    }

    /// <summary>The series that are dated throughout become one.</summary>
    private static IEnumerable<List<Stretch>> Merged(List<Stretch>[] series)
    {
        ILookup<bool, List<Stretch>> isDated = series.ToLookup(each => each.TrueForAll(one => one.From is not null));
        List<Queue<Stretch>> left = [.. isDated[true].Select(each => new Queue<Stretch>(each))];
        var merged = new List<Stretch>();
        while (left.Count > 0)
        {
            merged.Add(left.MinBy(each => (!each.Peek().GoesOn, each.Peek().From, each.Peek().Write))!.Dequeue());
            left.RemoveAll(each => each.Count == 0);
        }

        return isDated[false].Prepend(merged).Where(each => each.Count > 0);
    }

    private static Cursor ByClocks(Tally tally, List<Cursor> left)
    {
        // A flight without a date waits for the installation that it needs, unless its own figures are from before
        // that.
        bool Enables(Stretch record, Stretch run) =>
            record.Said is [{ Kind: StatementKind.Installed }]
            && run.Engine == record.Engine
            && !(run.HasFigures && tally.Size(run, record) < tally.Size(record, run));
        bool Waits(Cursor each) =>
            each.Head is { Kind: StretchKind.Recorded, From: null }
            && left.Exists(other =>
                (tally.HasBeenOn(each.Head.Engine) ? [other.Head] : other.Rest).Any(record =>
                    Enables(record, each.Deciding)
                )
            );
        return left.Where(each => !Waits(each))
            .Aggregate((first, other) => Precedes(tally, other.Deciding, first.Deciding) ? other : first);
    }

    /// <summary>
    /// One whose figures agree; else recorded runs, which may bring that about; else the least figures.
    /// </summary>
    private static Cursor ByFigures(Tally tally, List<Cursor> left)
    {
        static bool IsOnlyDated(Cursor each) => each.Head is { Kind: StretchKind.Record, HasFigures: false };
        List<Cursor> agreeing = left.FindAll(each => tally.Agrees(each.Head));
        bool isOpened = tally.Accounts.Any(account => account.IsOpened);
        double Size(Cursor each, Cursor other) =>
            each.Head.HasFigures || (!isOpened && each.Head.Figures.Count > 0) ? tally.Size(each.Head, other.Head)
            : isOpened ? -1
            : double.MaxValue;
        Cursor? chosen =
            agreeing.Count > 0
                ? agreeing.Find(each => each.Head is { Kind: StretchKind.Unit, Runs: [], Excess: [], IsCurrent: false })
                    ?? ByClocks(tally, agreeing)
                : left.Where(each => !IsOnlyDated(each))
                    .Aggregate((Cursor?)null, (least, each) =>
                        least is null || Size(each, least) < Size(least, each) ? each : least
                    );
        return left.Find(each => IsOnlyDated(each) && (chosen is null || Precedes(tally, each.Head, chosen.Head)))
            ?? chosen!;
    }

    private static bool Precedes(Tally tally, Stretch a, Stretch b)
    {
        if (a.From is not null && b.From is not null)
        {
            return a.From < b.From;
        }

        // Runs of no known place explain no figure, so that they cannot vanish in one.
        static bool IsAdrift(Stretch run, Stretch other) =>
            run is { Kind: StretchKind.Recorded, HasFigures: false } && !other.IsPersons;
        if (IsAdrift(a, b) || IsAdrift(b, a))
        {
            return IsAdrift(b, a);
        }

        // A person speaks of what the ledger had at the time. Otherwise the unit that has the part is last, and life
        // only grows.
        (bool, double, bool, long) Key(Stretch each, Stretch other) =>
            (each.IsCurrent && a.Kind == b.Kind, tally.Size(each, other), each.Runs.Count > 0, each.Write);
        return a.IsPersons || b.IsPersons ? a.Write < b.Write : Key(a, b).CompareTo(Key(b, a)) < 0;
    }

    private sealed class Cursor(List<Stretch> series)
    {
        private int _next;
        private int _withFigures = -1;

        public Stretch Head => series[_next];

        public IEnumerable<Stretch> Rest => series.Skip(_next);

        /// <summary>Recorded runs come no later than the next figure of their series, and so take its place.</summary>
        public Stretch Deciding
        {
            get
            {
                if (_withFigures < _next)
                {
                    int found = series.FindIndex(_next, each => each.Kind != StretchKind.Recorded || each.HasFigures);
                    _withFigures = found < 0 ? int.MaxValue : found;
                }

                return series.ElementAtOrDefault(_withFigures) ?? Head;
            }
        }

        public bool Advance() => ++_next < series.Count;
    }
}
