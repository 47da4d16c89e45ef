using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

/// <summary>
/// One account of one part: its opening plus its entries that are not void, each converted once from its own reference
/// cycle to the one in force.
/// </summary>
internal sealed class AccountLife
{
    private readonly AccountBasis _basis;
    private readonly double _unscaled;

    public AccountLife(
        AccountBasis basis,
        Scale scale,
        LedgerRoster[] rosters,
        Booking[] bookings,
        Correction[] corrections
    )
    {
        (_basis, Scale, Bookings, Corrections) = (basis, scale, bookings, corrections);
        Columns =
        [
            .. rosters.Select(roster => (roster, Column: roster.ColumnOf(Part, Name))).Where(each => each.Column >= 0),
        ];
        (double Amount, CycleReport? Reference)[] amounts =
        [
            .. bookings.Select(each => (each.Amount, each.Reference)),
            .. Columns.Select(each => (each.Roster.Totals.Damage[each.Column], each.Roster.ReferenceOf(each.Column))),
            .. corrections.Select(each => (each.Amount, each.Reference)),
        ];
        References = [.. amounts.Select(each => each.Reference).Append(Reference).OfType<CycleReport>().Distinct()];
        _unscaled = Math.Max(1, amounts.Sum(each => each.Amount));
        Consumed = Math.Max(0, amounts.Sum(each => InForce(each.Amount, each.Reference)));
    }

    public PartKey Part => _basis.Part;

    public string Name => _basis.Account;

    /// <summary>Only a lower bound unless <see cref="IsKnown"/>.</summary>
    public double Consumed { get; }

    public bool IsKnown => _basis.IsKnown;

    public double? Released => _basis.Released;

    public double BetaPerHour => _basis.BetaPerHour;

    /// <summary>The one in force.</summary>
    public CycleReport Reference => _basis.Reference;

    /// <summary>It is counted by a manual's rules, and has no reference cycle but a mark.</summary>
    public bool IsCounter => Reference.CounterUnit() is not null;

    /// <summary>Those of all its entries.</summary>
    public CycleReport[] References { get; }

    /// <summary>The checksum of the tables in force; empty if the ledger lacks them.</summary>
    public string Tables => _basis.Tables;

    public AccountTable? Table => Scale.Table(Tables);

    public Scale Scale { get; }

    /// <summary>Where its runs' damage is.</summary>
    public (LedgerRoster Roster, int Column)[] Columns { get; }

    public Booking[] Bookings { get; }

    public Correction[] Corrections { get; }

    /// <summary>What a run that nobody measured books.</summary>
    public static double Estimate(
        string account,
        CycleReport reference,
        AccountTable? table,
        double beta,
        double consumed,
        double hours
    )
    {
        // The regime then is not known, but an area that has not reached propagation by now had not then.
        double perHour = table is AreaTable area && !area.IsPropagating(consumed) ? area.InitiationBetaPerHour : beta;
        bool isInHours = AccountTable.IsCreep(account) || reference.CounterUnit() == CycleText.Hours;
        return Math.Max(table?.LeastEstimate ?? (isInHours ? 0 : AccountTable.StartStopCycles), hours * perHour);
    }

    public double Estimate(double hours) => Estimate(Name, Reference, Table, BetaPerHour, Consumed, hours);

    /// <summary>An entry's amount in the reference cycle in force.</summary>
    public double InForce(double amount, CycleReport? reference) =>
        amount
        * (
            amount < 0
                ? Scale.Least(reference, Reference, _unscaled, Tables)
                : Scale.Up(reference, Reference, _unscaled, Tables)
        );

    /// <summary>Gives what each of the part's runs adds to <see cref="Consumed"/>.</summary>
    public Func<LedgerRun, double> RunDamage()
    {
        var columns = Columns.ToDictionary(
            each => each.Roster,
            each => (each.Column, Factor: InForce(1, each.Roster.ReferenceOf(each.Column)))
        );
        return run => columns.TryGetValue(run.Roster, out var at) ? at.Factor * run.Damage(at.Column) : 0;
    }
}
