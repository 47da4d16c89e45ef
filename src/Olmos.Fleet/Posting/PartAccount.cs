using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Posting;

/// <summary>
/// One account of a part while its evidence is weighed. Its common reference cycle is the mildest that it has known,
/// to which all others convert upward.
/// </summary>
internal sealed class PartAccount
{
    private static readonly CycleReport Unknown = new(0, 0, 0);

    private readonly Dictionary<LedgerRoster, (int Column, CycleReport? Cycle)> _columns;
    private readonly Dictionary<CycleReport, double> _factors;
    private readonly double _beta;
    private readonly double _most;

    public PartAccount(Evidence evidence, PartKey part, string name)
    {
        (Part, Name, Scale) = (part, name, evidence.Scales.Of(part, name));
        Corrections = [.. evidence.Corrections[part].Where(correction => correction.Account == name)];
        Accepted = [.. evidence.Accepted[part]];
        Figure[] figures =
        [
            .. evidence.Statements[part].Select(said => said.Figures.GetValueOrDefault(name)).OfType<Figure>(),
        ];
        (LedgerRoster Roster, int Column)[] columns =
        [
            .. evidence.Sources.ByPart[part].Select(roster => (roster, roster.ColumnOf(part, name))),
        ];
        (LedgerRoster Roster, int Column)[] booked = [.. columns.Where(each => each.Column >= 0)];
        References =
        [
            .. figures
                .Select(figure => figure.Reference)
                .Concat(booked.Select(each => each.Roster.ReferenceOf(each.Column)).OfType<CycleReport>())
                .Concat(Corrections.Select(correction => correction.Reference))
                .Distinct()
                .OrderBy(cycle => (cycle.MaxMpa == 0, cycle.MaxMpa, cycle.MinMpa, cycle.TemperatureK))
                .DefaultIfEmpty(Unknown),
        ];
        Common = References.Aggregate((mildest, cycle) => Scale.IsMilder(cycle, mildest) ? cycle : mildest);
        Table = Scale.Table(Scale.TablesWith(Common));
        _beta = figures
            .Where(figure => figure.Reference == Common)
            .Select(figure => figure.BetaPerHour)
            .Append(Table is null ? 0 : Figure.Of(Table, 0).BetaPerHour)
            .Max();
        _most = figures.Select(figure => figure.Consumed).Append(1).Max();
        _factors = References.ToDictionary(cycle => cycle, cycle => Scale.Up(cycle, Common, _most));
        _columns = columns.ToDictionary(
            each => each.Roster,
            each => (each.Column, each.Column < 0 ? null : each.Roster.ReferenceOf(each.Column))
        );
    }

    public PartKey Part { get; }

    public string Name { get; }

    public Scale Scale { get; }

    public Correction[] Corrections { get; }

    /// <summary>The writes that settled an unexplained entry of its part, and let it stand.</summary>
    public long[] Accepted { get; }

    public CycleReport[] References { get; }

    public CycleReport Common { get; }

    /// <summary>One that counts in <see cref="Common"/>, if the ledger has it.</summary>
    public AccountTable? Table { get; }

    /// <summary>To <see cref="Common"/>.</summary>
    public double Factor(CycleReport? cycle) =>
        cycle is null ? 1
        : _factors.TryGetValue(cycle, out double factor) ? factor
        : Scale.Up(cycle, Common, 1);

    public double InCommon(Figure figure) => Factor(figure.Reference) * figure.Consumed;

    /// <summary>Its place in one of the part's runs, or -1.</summary>
    public int ColumnIn(LedgerRun run) => _columns[run.Roster].Column;

    /// <summary>What one of the part's runs booked to it. Where nothing shows its cycle, it stays as it is.</summary>
    public (double Amount, CycleReport Cycle) Booked(LedgerRun run)
    {
        (int column, CycleReport? cycle) = _columns[run.Roster];
        return (column < 0 ? 0 : run.Damage(column), cycle ?? Unknown);
    }

    public double InCommon(LedgerRun run) => Booked(run) is var (amount, cycle) ? amount * Factor(cycle) : 0;

    /// <summary>Gives the conversion that a life in some reference cycle is summed with.</summary>
    public Func<double, CycleReport?, double> Into(CycleReport cycle)
    {
        var up = References.ToDictionary(each => each, each => Scale.Up(each, cycle, _most));
        return (amount, from) =>
            amount * (amount < 0 ? Scale.Least(from, cycle, _most) : up.GetValueOrDefault(from ?? Unknown, 1));
    }

    /// <summary>What a unit makes of a figure when its tables count in another cycle.</summary>
    public double OnUnit(Figure figure, CycleReport cycle) =>
        figure.Consumed * Scale.Up(figure.Reference, cycle, figure.Consumed);

    /// <summary>
    /// What a run should have booked: what it measured at the account's place, if it did so in the right regime, and
    /// otherwise at least the estimate.
    /// </summary>
    public double Owed(LedgerRun run, double consumed)
    {
        double estimate = AccountLife.Estimate(
            Name,
            Common,
            Table,
            _beta,
            consumed,
            Math.Max(run.Hours, run.DurationS / 3600)
        );
        int column = run.Roster.ColumnOf(Part.Part, Name);
        double measured = column < 0 ? 0 : run.Damage(column) * Factor(run.Roster.ReferenceOf(column));
        return column >= 0 && run.IsPropagating(column) == IsPropagating(consumed)
            ? measured
            : Math.Max(measured, estimate);
    }

    private bool IsPropagating(double consumed) => Table is AreaTable area && area.IsPropagating(consumed);
}
