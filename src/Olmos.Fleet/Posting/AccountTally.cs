using Olmos.Fleet.Ledger;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

internal enum Verdict
{
    /// <summary>There is nothing to compare it with, or it says nothing.</summary>
    None,

    /// <summary>It is what the unit or the card before it showed, with what was booked since.</summary>
    Carried,
    Agrees,
    Lower,
    Higher,
}

/// <summary>How a figure compares with the entries before it, in its own reference cycle.</summary>
/// <param name="Verdict">In a word.</param>
/// <param name="Excess">The life that it shows beyond them.</param>
/// <param name="Lead">How far it lies above them and that excess: by the corrections that it includes.</param>
/// <param name="Later">Among those, one that adds life and was entered after the figure.</param>
internal readonly record struct Judgement(
    Verdict Verdict,
    double Excess = 0,
    double Lead = 0,
    Correction? Later = null
);

/// <summary>The running total of one account along its part's history.</summary>
internal sealed class AccountTally(PartAccount account)
{
    private const int MostSelected = 4;

    private readonly List<(double Amount, CycleReport Cycle)> _added = [];
    private readonly Dictionary<CycleReport, (Func<double, CycleReport?, double>, List<double>)> _sums = [];

    // Each figure that is not carried on from another is a floor for the life, from the write that brought it.
    private readonly List<Floor> _floors = [];
    private readonly double _corrections = account.Corrections.Sum(each =>
        each.Amount * account.Factor(each.Reference)
    );

    // The figure that a card would carry on, and how many amounts had been added by then.
    private (Figure Figure, int Added)? _shown;
    private double _total;

    // The floor of that figure.
    private int _carried;

    public PartAccount Account => account;

    /// <summary>In the common reference cycle, with all the corrections.</summary>
    public double Corrected => _total + _corrections;

    public bool IsOpened { get; private set; }

    /// <summary>Recorded runs opened it, and no figure has come yet.</summary>
    public bool LacksFigure => IsOpened && _floors.Count == 0;

    public bool IsKnown { get; private set; }

    /// <summary>Life that no unit vouches for: recorded runs, estimates, and fills beyond a unit's figures.</summary>
    public double Spare { get; set; }

    /// <summary>How far corrections take the life below a figure, with what units have booked since.</summary>
    public double Below => _floors.Select(Under).DefaultIfEmpty(0).Max();

    /// <summary>The part of that which their authors did not mean. A life is never negative.</summary>
    public double Shortfall => _floors.Select(Unmeant).Append(-Corrected).Max();

    /// <summary>That of the figure which the life falls most short of.</summary>
    public CycleReport ShortfallCycle => _floors.MaxBy(Unmeant)?.Cycle ?? account.Common;

    /// <summary>Compares a figure with the life that the ledger would show in the figure's reference cycle.</summary>
    /// <param name="figure">The figure.</param>
    /// <param name="write">The one that brought it.</param>
    /// <param name="since">Runs in the total that it does not include.</param>
    public Judgement Judge(Figure figure, long write, IEnumerable<LedgerRun> since)
    {
        if (!IsOpened || figure.IsAssumed)
        {
            return new(Verdict.None, IsOpened ? 0 : figure.Consumed);
        }

        (Func<double, CycleReport?, double> convert, List<double> totals) = SumsIn(figure.Reference);
        double said = figure.Consumed + since.Select(account.Booked).Sum(each => convert(each.Amount, each.Cycle));

        double[] corrections = RunningSums(account.Corrections.Select(each => convert(each.Amount, each.Reference)));
        double total = totals[^1];
        double shown = _shown is var (last, added)
            ? account.OnUnit(last, figure.Reference) + total - totals[added]
            : total;
        bool isTyped = Math.Round(figure.Consumed, 3) == figure.Consumed;
        double slack = isTyped ? AccountReport.Rounding : UnitFigures.SumRounding * Math.Max(1, said);
        if (Math.Abs(said - shown) <= slack)
        {
            return new(Verdict.Carried);
        }

        (double Sum, Correction? Later)[] sums = Includable(write, convert);
        (double read, Correction? later) = sums.MinBy(each => Math.Abs(said - total - each.Sum));
        double miss = said - total - read;
        if (Math.Abs(miss) <= slack || (double.IsInteger(figure.Consumed) && said > 0 && Math.Abs(miss) < 1 - slack))
        {
            return new(Verdict.Agrees, miss > slack ? miss : 0, read, later);
        }

        // A card knows only the corrections that its unit was told of. A typed figure may include all earlier ones.
        double earlier = Math.Max(0, corrections[account.Corrections.Count(each => each.Write.Number < write)]);
        double carried = _floors.ElementAtOrDefault(_carried)?.Lead ?? 0;
        double included = new[] { isTyped ? earlier : 0, carried }.Where(each => said > total + each).Append(0).Max();
        double excess = said - total - included;

        // The ledger may have lacked some runs when it was read.
        bool Was(double past) =>
            totals.BinarySearch(past - slack) is var at
            && (at >= 0 ? at : ~at) is > 0 and var next
            && next < totals.Count
            && totals[next] <= past + slack;
        bool isStale = sums[1..].Any(each => each.Later is null && Was(said - each.Sum));
        return excess > 0 && !isStale
            ? new(Verdict.Higher, excess, included)
            : new(
                figure.IsKnown && said < total + corrections[^1] - slack ? Verdict.Lower : Verdict.None,
                0,
                Math.Min(0, said - total)
            );
    }

    /// <summary>Takes a figure, after its excess has been added or dropped.</summary>
    public void Take(Figure figure, Judgement judgement, Stretch stretch, bool isDropped)
    {
        // A unit knows nothing of the corrections, so one that goes on from the last figure says nothing against them.
        if (judgement.Verdict == Verdict.Carried && _floors.Count > 0 && !stretch.IsPersons)
        {
            _floors[_carried] = _floors[_carried] with { Write = Math.Min(_floors[_carried].Write, stretch.Write) };
        }
        else if (!isDropped)
        {
            _carried = stretch.IsPersons && _shown is not null ? _carried : _floors.Count;
            _floors.Add(new Floor(judgement.Lead, figure.Reference, Spare, stretch.Write));
        }

        IsKnown |= figure.IsKnown;
        IsOpened = true;

        // What a person says changes no unit's figure, and no card's.
        if (!stretch.IsPersons)
        {
            Shown(figure);
        }
    }

    /// <summary>The total so far in a reference cycle, with some of the corrections.</summary>
    public double TotalIn(CycleReport cycle, IEnumerable<Correction> corrections)
    {
        (Func<double, CycleReport?, double> convert, List<double> totals) = SumsIn(cycle);
        return totals[^1] + corrections.Sum(each => convert(each.Amount, each.Reference));
    }

    /// <summary>Lets go of the single amounts, which for a whole fleet take more memory than its runs.</summary>
    public void Finish()
    {
        _sums.Clear();
        _added.Clear();
        _added.TrimExcess();
    }

    public void Shown(Figure figure) => _shown = (figure, _added.Count);

    public void Add(double amount, CycleReport cycle)
    {
        _added.Add((amount, cycle));
        _total += amount * account.Factor(cycle);
        IsOpened = true;
    }

    /// <summary>
    /// The sums of corrections that a figure may include, the empty one first. Someone may have read it from the
    /// ledger, which then had some of them. One more may be its explanation, entered later, unless it had been accepted
    /// by then.
    /// </summary>
    private (double Sum, Correction? Later)[] Includable(long write, Func<double, CycleReport?, double> convert)
    {
        ILookup<bool, Correction> isLater = account.Corrections.ToLookup(each =>
            each.Amount > 0 && each.Write.Number > write
        );
        double[] amounts = [.. isLater[false].Select(each => convert(each.Amount, each.Reference))];
        double[] sums = AnySums(amounts) ?? RunningSums(amounts);
        long accepted = account.Accepted.Where(each => each > write).Append(long.MaxValue).Min();
        return
        [
            .. sums.Select(sum => (sum, (Correction?)null)),
            .. isLater[true]
                .Where(each => each.Write.Number < accepted || each.LostBy is not null)
                .SelectMany(_ => sums, (each, sum) => (sum + convert(each.Amount, each.Reference), (Correction?)each)),
        ];
    }

    /// <summary>The conversion to a cycle, and the total in it after each amount.</summary>
    private (Func<double, CycleReport?, double> Convert, List<double> Totals) SumsIn(CycleReport cycle)
    {
        if (!_sums.TryGetValue(cycle, out (Func<double, CycleReport?, double> Convert, List<double> Totals) sums))
        {
            _sums[cycle] = sums = (account.Into(cycle), [0]);
        }

        foreach ((double amount, CycleReport from) in _added.Skip(sums.Totals.Count - 1))
        {
            sums.Totals.Add(sums.Totals[^1] + sums.Convert(amount, from));
        }

        return sums;
    }

    /// <summary>Weighed in the floor's own reference cycle, and given in the common one.</summary>
    private double Under(Floor floor)
    {
        Func<double, CycleReport?, double> convert = account.Into(floor.Cycle);
        double corrections = account.Corrections.Sum(each => convert(each.Amount, each.Reference));
        return (floor.Lead - corrections) * account.Factor(floor.Cycle) - (Spare - floor.Spare);
    }

    private double Unmeant(Floor floor) =>
        Under(floor)
        - account
            .Corrections.Where(each => each.Write.Number > floor.Write)
            .Sum(each => each.Below * account.Factor(each.Reference));

    /// <summary>
    /// The sum of each selection, the empty one first. Null where so many would match a figure by chance.
    /// </summary>
    private static double[]? AnySums(double[] amounts) =>
        amounts.Length > MostSelected
            ? null
            : amounts.Aggregate((double[])[0], (sums, amount) => [.. sums, .. sums.Select(sum => sum + amount)]);

    private static double[] RunningSums(IEnumerable<double> amounts)
    {
        double sum = 0;
        return [0, .. amounts.Select(amount => sum += amount)];
    }

    private sealed record Floor(double Lead, CycleReport Cycle, double Spare, long Write);
}
