using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Imports;

/// <summary>What the user says of the parts in some recordings.</summary>
/// <param name="Serials">By position. The others are those that the ledger has on the engine.</param>
/// <param name="Consumed">By account: the life used before.</param>
/// <param name="AreNew">Any other account of a part that is new to the ledger had used none.</param>
internal sealed record PartsDeclaration(
    IReadOnlyDictionary<string, string> Serials,
    IReadOnlyDictionary<string, double> Consumed,
    bool AreNew
);

/// <summary>The parts in an engine, with the accounts that its recorded runs book to.</summary>
internal sealed class Build
{
    private readonly FleetState _fleet;
    private readonly EngineTables _tables;
    private readonly PartsDeclaration _declaration;

    public Build(FleetState fleet, EngineKey engine, EngineTables tables, PartKey[] parts, PartsDeclaration declaration)
    {
        (_fleet, _tables, _declaration, Parts) = (fleet, tables, declaration, parts);
        Lacking =
        [
            .. parts
                .SelectMany(part => fleet.Find(part)?.Accounts ?? [])
                .Where(life => !tables.Accounts.Any(table => (table.Part, table.Name) == (life.Part.Part, life.Name))),
        ];
        Column[] columns =
        [
            .. tables.Accounts.Select(table => new Column(table.Part, PartOf(table).Serial, table.Name)),
            .. Lacking.Select(life => new Column(life.Part.Part, life.Part.Serial, life.Name, life.Reference)),
        ];
        string source = LedgerRoster.RecordingsPrefix + engine.Serial;
        Entry = new RosterEntry(source, engine, $"{tables.Checksum:x8}", columns);
        Roster = new LedgerRoster(Entry, tables);
    }

    public PartKey[] Parts { get; }

    /// <summary>Accounts of its parts that the tables lack. As on a unit, they book their β.</summary>
    public AccountLife[] Lacking { get; }

    public RosterEntry Entry { get; }

    public LedgerRoster Roster { get; }

    /// <summary>The accounts to replay from.</summary>
    public LifeAccounts Before()
    {
        var accounts = new LifeAccounts(_tables);
        foreach ((int i, AccountTable table) in _tables.Accounts.Index())
        {
            PartKey part = PartOf(table);

            double?[] lives =
            [
                Known(table) is { } known ? known.Consumed * Factor(known, table) : null,
                FigureOf(table) is { IsAssumed: false } figure ? figure.Consumed : null,
            ];
            accounts.SetConsumedCycles(
                i,
                lives.Max()
                    ?? throw new InputException(
                        $"the ledger does not know '{table.Name}' of {part.Part} {Spelling.Quote(part.Serial)}; "
                            + $"give its life with --consumed {table.Name}="
                            + (table is CounterTable { IsInHours: true } ? "HOURS" : "CYCLES")
                            + (_fleet.Find(part) is null ? ", or say --new" : "")
                    )
            );
        }

        return accounts;
    }

    /// <summary>The life that the user gave for an account, or zero.</summary>
    public double Declared(AccountTable table) => FigureOf(table)?.Consumed ?? 0;

    /// <summary>
    /// What some of the ledger's runs have booked to an account, in the reference cycle of these tables. What was added
    /// for runs in the wrong regime goes with them.
    /// </summary>
    public double UsedIn(AccountTable table, Func<LedgerRun, bool> counts)
    {
        if (Known(table) is not { } life)
        {
            return 0;
        }

        double ofRuns = life.Columns.SelectMany(each => each.Roster.Runs).Where(counts).Sum(life.RunDamage());
        double added = life
            .Bookings.Where(each => each.Kind == BookingKind.Regime && ofRuns > 0)
            .Sum(each => life.InForce(each.Amount, each.Reference));
        return Factor(life, table) * (ofRuns + added);
    }

    /// <summary>What the user declared of a part's life.</summary>
    public Dictionary<string, Figure> FiguresOf(PartKey part) =>
        _tables
            .Accounts.Where(table => table.Part == part.Part && FigureOf(table) is not null)
            .ToDictionary(table => table.Name, table => FigureOf(table)!);

    /// <summary>What a replayed run books to each column. No estimate undercuts the run that it replaces.</summary>
    public AreaReport[] Booked(RunReport run, LedgerRun? replaced = null)
    {
        AreaReport Estimate(AccountLife life)
        {
            double before = replaced is null ? 0 : life.RunDamage()(replaced);
            return new(Regime.Initiation, Math.Max(before, life.Estimate(run.DurationS / 3600)), life.Part.Part);
        }

        return [.. _tables.Accounts.Select(table => run.Of(table.Name)!), .. Lacking.Select(Estimate)];
    }

    private AccountLife? Known(AccountTable table) =>
        _fleet.Find(PartOf(table))?.Accounts.FirstOrDefault(life => life.Name == table.Name);

    private double Factor(AccountLife life, AccountTable table) =>
        life.Scale.With(Entry.Tables, table).Up(life.Reference, CycleReport.Of(table), life.Consumed);

    public PartKey PartOf(AccountTable table) => Parts.First(part => part.Part == table.Part);

    private Figure? FigureOf(AccountTable table) =>
        _declaration.Consumed.TryGetValue(table.Name, out double cycles) ? Figure.Of(table, cycles)
        : _declaration.AreNew && _declaration.Serials.ContainsKey(table.Part)
            ? Figure.Of(table, 0) with
            {
                IsAssumed = _fleet.Find(PartOf(table)) is not null,
            }
        : null;
}
