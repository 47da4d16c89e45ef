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

/// <summary>How a figure compares with the entries before it.</summary>
/// <param name="Verdict">In a word.</param>
/// <param name="Excess">The life that it shows beyond them.</param>
/// <param name="Corrections">How much of the part's corrections it was found to include.</param>
internal readonly record struct Judgement(Verdict Verdict, double Excess = 0, double Corrections = 0);

/// <summary>The running total of one account along its part's history, in its common reference cycle.</summary>
internal sealed class AccountTally(PartAccount account)
{
    // What a person may have read from the ledger: its total with the first so many corrections.
    private readonly double[] _corrected = RunningSums(account);
    private readonly List<double> _pastTotals = [];
    private readonly List<(double Lead, long Write)> _floors = [];
    private Figure? _lastShown;
    private double _sinceShown;

    public PartAccount Account => account;

    /// <summary>Without the corrections, which have no place in the history.</summary>
    public double Total { get; private set; }

    public double Corrected => Total + _corrected[^1];

    public bool IsOpened { get; private set; }

    /// <summary>Recorded runs opened it, and no figure has come yet.</summary>
    public bool LacksFigure => IsOpened && _floors.Count == 0;

    public bool IsKnown { get; private set; }

    /// <summary>What fills booked beyond what any figure shows.</summary>
    public double Spare { get; set; }

    /// <summary>
    /// How far corrections take the life below a figure and what was flown since, beyond what their authors meant.
    /// </summary>
    public double Shortfall
    {
        get
        {
            double Meant(long since) =>
                account
                    .Corrections.Where(each => each.Write.Number > since)
                    .Sum(each => each.Below * account.Factor(each.Reference));
            double ofFigures = _floors.Max(floor => (double?)floor.Lead - Meant(floor.Write)) ?? 0;
            return Math.Max(ofFigures - _corrected[^1] - Spare, -Corrected);
        }
    }

    public Judgement Judge(Figure figure, Stretch stretch)
    {
        if (!IsOpened || figure.IsAssumed)
        {
            return new(Verdict.None);
        }

        double factor = account.Factor(figure.Reference);
        double said = Now(figure, stretch);
        bool isTyped = Math.Round(figure.Consumed, 3) == figure.Consumed;
        double slack = isTyped ? factor * AccountReport.Rounding : UnitFigures.SumRounding * Math.Max(1, said);
        double shown = _lastShown is null ? Total : factor * account.OnUnit(_lastShown, figure.Reference) + _sinceShown;
        if (Math.Abs(said - shown) <= slack)
        {
            return new(Verdict.Carried);
        }

        double part = _corrected.MinBy(each => Math.Abs(said - Total - each));
        double miss = said - Total - part;
        bool isWhole = double.IsInteger(figure.Consumed) && said > 0 && Math.Abs(miss) < factor - slack;
        if (Math.Abs(miss) <= slack || isWhole)
        {
            return new(Verdict.Agrees, miss > slack ? miss : 0, part);
        }

        // A card knows nothing of the ledger's corrections. Someone who types a figure may have, of the earlier ones.
        double known = Math.Max(0, _corrected[account.Corrections.Count(each => each.Write.Number < stretch.Write)]);
        double included = isTyped && said > Total + known ? known : 0;
        double excess = said - Math.Max(Total + included, shown);
        bool isStale = _corrected[1..].Any(sum => _pastTotals.Exists(past => Math.Abs(said - past - sum) <= slack));
        return excess > 0 && !isStale ? new(Verdict.Higher, excess, included)
            : figure.IsKnown && said < Corrected - slack ? new(Verdict.Lower)
            : new(Verdict.None);
    }

    /// <summary>Takes a figure, after its excess has been added or dropped.</summary>
    public void Take(Figure figure, Judgement judgement, Stretch stretch, bool isDropped)
    {
        if (judgement.Verdict == Verdict.Carried && _floors.Count > 0)
        {
            _floors[^1] = (_floors[^1].Lead, Math.Min(_floors[^1].Write, stretch.Write));
        }
        else if (!isDropped)
        {
            double lead = judgement.Verdict == Verdict.Agrees ? 0 : Math.Min(0, Now(figure, stretch) - Total);
            _floors.Add((lead + judgement.Corrections, stretch.Write));
        }

        IsKnown |= figure.IsKnown;
        IsOpened = true;

        // What a person says changes no unit's figure, and no card's.
        if (!stretch.IsPersons || _lastShown is null)
        {
            Shown(figure);
            _sinceShown = Now(figure, stretch) - account.InCommon(figure);
        }
    }

    public void Shown(Figure figure) => (_lastShown, _sinceShown) = (figure, 0);

    public void Add(double amount)
    {
        Total += amount;
        _sinceShown += amount;
        IsOpened = true;
        if (_corrected.Length > 1)
        {
            _pastTotals.Add(Total);
        }
    }

    private double Now(Figure figure, Stretch stretch) =>
        account.InCommon(figure) + stretch.FlownSince.Sum(account.InCommon);

    private static double[] RunningSums(PartAccount account)
    {
        double sum = 0;
        return [0, .. account.Corrections.Select(each => sum += each.Amount * account.Factor(each.Reference))];
    }
}
