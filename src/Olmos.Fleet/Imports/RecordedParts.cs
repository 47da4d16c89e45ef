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

/// <summary>
/// The accounts that one import of recordings books to, their life before it, and the statements that a unit would have
/// made of them.
/// </summary>
internal sealed class RecordedParts
{
    // Within one run number, the end of one import's statements sorts before the beginning of the next one's.
    private const int AtEnd = 0;
    private const int AtBeginning = 1;

    private readonly FleetState _fleet;
    private readonly string _engine;
    private readonly EngineParts _onEngine;
    private readonly string[] _unnamed;

    // Those of the tables, and then those of the same parts that the tables lack.
    private readonly Entry[] _entries;

    public RecordedParts(FleetState fleet, string engine, EngineTables tables, PartsDeclaration declaration)
    {
        (_fleet, _engine, _onEngine) = (fleet, engine, new EngineParts(fleet, engine));
        _unnamed = [.. tables.Accounts.Select(table => table.Part).Except(declaration.Serials.Keys)];
        Entry[] inTables = [.. tables.Accounts.Select(table => InTables(table, tables, declaration))];
        Dropped = [.. fleet.Accounts.Values.Where(life => IsDropped(life, inTables))];
        _entries =
        [
            .. inTables,
            .. Dropped.Select(life => new Entry(life.Key, life, life.Latest!, life.Consumed, null)),
        ];
        Before = new LifeAccounts(tables);
        foreach ((int i, Entry entry) in inTables.Index())
        {
            Before.SetConsumedCycles(i, LifeBefore(entry, declaration.AreNew));
        }
    }

    /// <summary>The accounts to replay from.</summary>
    public LifeAccounts Before { get; }

    /// <summary>Accounts of the same parts that these tables lack. As on a unit, they book their β.</summary>
    public AccountLife[] Dropped { get; }

    public IEnumerable<AccountKey> Roster => _entries.Select(entry => entry.Key);

    private string Source => LedgerRoster.RecordingsPrefix + _engine;

    /// <summary>A replayed run with an entry for each account of <see cref="Roster"/>.</summary>
    public RunReport WithEstimates(RunReport run)
    {
        AreaReport Estimate(AccountLife life) =>
            new(Regime.Initiation, life.Estimate(run.DurationS / 3600), life.Key.Part);
        AreaReport[] areas = [.. run.Accounts.Select(pair => pair.Value), .. Dropped.Select(Estimate)];
        return run with
        {
            Areas = areas.Index().ToDictionary(each => $"{each.Index}", each => each.Item),
            Creep = null,
            Flags = [.. run.Flags, .. Dropped.Select(life => $"not_in_tables:{life.Key.Name}")],
        };
    }

    public void RequireFittedBy(DateTime? utc) =>
        Array.ForEach(_unnamed, position => _onEngine.RequireFittedBy(position, utc));

    /// <summary>Without a new run, nothing would hold a larger life that the user declares.</summary>
    public void RefuseAnyRaise()
    {
        if (_entries.FirstOrDefault(entry => entry.IsRaised) is { } raised)
        {
            throw CannotRaise("no run is new", raised);
        }
    }

    /// <summary>
    /// A fitting for each part that is new on this engine, and a removal for the one that it replaces. A flight from
    /// before a change of parts does not undo it.
    /// </summary>
    public IEnumerable<(AccountKey Account, Statement Said)> Statements(
        int afterRun,
        DateTime? firstUtc,
        int lastRun,
        DateTime? lastUtc
    )
    {
        string[] leftSince =
        [
            .. Roster.Where(key => _onEngine.HasLeftSince(key.Part, key.Serial, lastUtc)).Select(key => key.Part),
        ];
        Statement AtFirst(Statement about, StatementKind kind, double? consumed = null) =>
            Said(about, kind, afterRun, AtBeginning, firstUtc, consumed);
        bool IsReplaced(AccountLife life) =>
            OpenStint(life) is not null && !Roster.Contains(life.Key) && !leftSince.Contains(life.Key.Part);
        foreach (AccountLife old in _fleet.Accounts.Values.Where(IsReplaced))
        {
            yield return (old.Key, AtFirst(OpenStint(old)!.Latest!, StatementKind.Removed));
        }

        foreach (Entry entry in _entries)
        {
            bool hasLeft = leftSince.Contains(entry.Key.Part);

            // The ledger's own life is not stated again, so it cannot be mistaken for life used elsewhere.
            if (GoesOn(entry) && !hasLeft)
            {
                yield return (entry.Key, AtFirst(entry.About, StatementKind.Seen));
            }
            else
            {
                double? consumed = entry.Declared ?? (entry.Known is null ? 0 : null);
                yield return (entry.Key, AtFirst(entry.About, StatementKind.Fitted, consumed));
            }

            if (hasLeft)
            {
                yield return (entry.Key, Said(entry.About, StatementKind.Removed, lastRun, AtEnd, lastUtc, null));
            }
        }
    }

    private static InputException CannotRaise(string cause, Entry entry) =>
        new(
            $"{cause}, so --consumed cannot raise '{entry.Key.Name}' from the ledger's {entry.InLedger:0.0}; "
                + "use 'olmos fleet correct'"
        );

    private static bool IsDropped(AccountLife life, Entry[] inTables)
    {
        bool isOfTheseParts = inTables.Any(entry =>
            entry.Key.Part == life.Key.Part && entry.Key.Serial == life.Key.Serial
        );
        return isOfTheseParts && life.Latest is not null && inTables.All(entry => entry.Key != life.Key);
    }

    /// <summary>
    /// An account goes on from earlier recordings of this engine if it has been nowhere since, and its life is not
    /// raised.
    /// </summary>
    private bool GoesOn(Entry entry) =>
        OpenStint(entry.Known) is { } stint && stint == entry.Known!.Stints[^1] && !entry.IsRaised;

    private Entry InTables(AccountTable table, EngineTables tables, PartsDeclaration declaration)
    {
        var key = new AccountKey(
            table.Part,
            declaration.Serials.GetValueOrDefault(table.Part) ?? _onEngine.SerialAt(table.Part),
            table.Name
        );
        AccountLife? known = _fleet.Accounts.GetValueOrDefault(key);
        double beta = Math.Max(table.InitiationBetaPerHour, table.PropagationBetaPerHour);
        var about = new Statement(
            "",
            0,
            0,
            default,
            "",
            $"{tables.Checksum:x8}",
            null,
            0,
            false,
            table.ReleasedLife,
            beta
        )
        {
            Reference = CycleReport.Of(table),
        };
        double factor = known?.Latest is null
            ? 1
            : Rescaling.Factor(known.Latest.Reference, tables, table, known.Consumed);
        double? declared = declaration.Consumed.TryGetValue(table.Name, out double cycles) ? cycles : null;
        return new Entry(key, known, about, known?.Consumed * factor, declared);
    }

    private double LifeBefore(Entry entry, bool areNew)
    {
        AccountKey key = entry.Key;
        bool isPartNew = !_fleet.Parts.Any(part => part.Part == key.Part && part.Serial == key.Serial);
        if (entry.IsRaised && IsOnThisEnginesUnit(entry.Known!))
        {
            throw CannotRaise("this engine's unit has the part", entry);
        }

        double?[] lives = [entry.InLedger, entry.Declared, areNew && isPartNew ? 0 : null];
        return lives.Max()
            ?? throw new InputException(
                $"the ledger does not know '{key.Name}' of {key.Part} {Spelling.Quote(key.Serial)}; "
                    + $"give its life with --consumed {key.Name}=CYCLES"
                    + (isPartNew ? ", or say --new" : "")
            );
    }

    private bool IsOnThisEnginesUnit(AccountLife life) =>
        life.Current is { IsRecorded: false, IsOpen: true } unit && unit.Engine == _engine;

    private Stint? OpenStint(AccountLife? life) =>
        life?.Stints.Where(stint => stint.Source == Source).MaxBy(stint => stint.FirstImport) is { IsOpen: true } open
            ? open
            : null;

    private Statement Said(
        Statement about,
        StatementKind kind,
        int afterRun,
        int afterAction,
        DateTime? utc,
        double? consumed
    ) =>
        about with
        {
            Source = Source,
            Engine = _engine,
            Kind = kind,
            AfterRun = afterRun,
            AfterAction = afterAction,
            Utc = utc,
            Consumed = consumed ?? 0,
            IsKnown = consumed is not null,
        };

    /// <param name="About">
    /// Gives the tables, the reference cycle, the released life and β of the account's statements.
    /// </param>
    /// <param name="InLedger">In that reference cycle.</param>
    private sealed record Entry(AccountKey Key, AccountLife? Known, Statement About, double? InLedger, double? Declared)
    {
        public bool IsRaised => Declared > InLedger + AccountReport.Rounding;
    }
}
