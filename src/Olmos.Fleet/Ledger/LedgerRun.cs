using Olmos.Core.Tables;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Ledger;

/// <summary>
/// The accounts that a series of runs booked to. A source is a unit's account book, or the recordings of one engine.
/// </summary>
internal sealed record RosterEntry(string Source, EngineKey Engine, string Tables, Column[] Columns);

/// <summary>A roster under today's names, with its runs.</summary>
internal sealed class LedgerRoster(RosterEntry entry, EngineTables? image)
{
    public const string RecordingsPrefix = "recordings of ";

    public string Source => entry.Source;

    public EngineKey Engine => entry.Engine;

    public string Tables => entry.Tables;

    public Column[] Columns => entry.Columns;

    /// <summary>Null where the ledger has never seen the image.</summary>
    public EngineTables? Image => image;

    public bool IsRecorded => IsRecordings(Source);

    /// <summary>Those that count, in order of number.</summary>
    public List<LedgerRun> Runs { get; } = [];

    /// <summary>
    /// Those that were voided one by one. The ledger still knows them, so no import brings them back.
    /// </summary>
    public List<(LedgerRun Run, Voiding By)> Struck { get; } = [];

    /// <summary>The parts that were declared.</summary>
    public PartKey[] Parts { get; } =
    [
        .. entry
            .Columns.Where(column => column.Serial.Length > 0)
            .Select(column => new PartKey(entry.Engine.Type, column.Part, column.Serial))
            .Distinct(),
    ];

    public IEnumerable<LedgerRun> KnownRuns => Runs.Concat(Struck.Select(each => each.Run));

    public static bool IsRecordings(string source) => source.StartsWith(RecordingsPrefix, StringComparison.Ordinal);

    /// <summary>The column of an account, whichever part was there; -1 if there is none.</summary>
    public int ColumnOf(string position, string account) =>
        Array.FindIndex(Columns, column => column.Part == position && column.Name == account);

    /// <summary>The column of one part's account; -1 if there is none.</summary>
    public int ColumnOf(PartKey part, string account) =>
        Array.FindIndex(Columns, column => column.Name == account && Holds(column, part));

    public IEnumerable<string> AccountsOf(PartKey part) =>
        Columns.Where(each => Holds(each, part)).Select(each => each.Name);

    public CycleReport? ReferenceOf(int index) =>
        TableOf(index) is { } table ? CycleReport.Of(table) : Columns[index].Reference;

    public bool KnowsReferenceOf(int index) =>
        TableOf(index) is not null || Columns[index] is { Reference: not null, IsAssumed: false };

    public AccountTable? TableOf(int index) =>
        image?.Accounts.FirstOrDefault(table => (table.Part, table.Name) == (Columns[index].Part, Columns[index].Name));

    private static bool Holds(Column column, PartKey part) =>
        part == part with { Part = column.Part, Serial = column.Serial };
}

/// <summary>A run. Its damage is in the roster's order, with the sign bit set for crack propagation.</summary>
internal sealed class LedgerRun(LedgerRoster roster, double[] booked)
{
    public LedgerRoster Roster => roster;

    /// <summary>Its number among the ledger's entries.</summary>
    public long Entry { get; init; }

    public required Write Write { get; init; }

    /// <summary>Its number among its source's runs.</summary>
    public int Number { get; init; }

    /// <summary>An estimate that stands in for a missing run.</summary>
    public bool IsFill { get; init; }

    public DateTime? StartUtc { get; init; }

    public double DurationS { get; init; }

    public double FlightS { get; init; }

    public bool IsEstimated { get; init; }

    /// <summary>One a line.</summary>
    public string Flags { get; init; } = "";

    /// <summary>Flight hours, or converted run time on an engine whose flights nothing times.</summary>
    public double Hours { get; set; }

    public DateTime? EndUtc => StartUtc?.AddSeconds(DurationS);

    public double Damage(int column) => Math.Abs(booked[column]);

    public bool IsPropagating(int column) => double.IsNegative(booked[column]);

    public override string ToString() =>
        (roster.IsRecorded ? "recorded run " : "unit's run ")
        + $"{Number} of engine {roster.Engine}"
        + (StartUtc is null ? "" : $" at {StartUtc:u}")
        + $" (entry {Entry})";
}
