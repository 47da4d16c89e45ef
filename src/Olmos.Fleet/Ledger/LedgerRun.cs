using Olmos.Core.Tables;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Ledger;

/// <summary>
/// The accounts that a series of runs booked to. A source is a unit's account book, or the recordings of one engine.
/// </summary>
internal sealed record RosterEntry(string Source, EngineKey Engine, string Tables, Column[] Columns);

internal sealed record RosterTotals(double[] Damage, double Hours, DateTime? LastStartUtc);

/// <summary>A roster under today's names, with its runs.</summary>
internal sealed class LedgerRoster(RosterEntry entry, EngineTables? image)
{
    public const string RecordingsPrefix = "recordings of ";

    private RosterTotals? _totals;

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

    public IEnumerable<LedgerRun> KnownRuns => Struck.Count == 0 ? Runs : Runs.Concat(Struck.Select(each => each.Run));

    /// <summary>The runs of some rosters of one source, in order of number.</summary>
    public static IEnumerable<LedgerRun> InOrder(LedgerRoster[] rosters, bool withStruck = false) =>
        rosters is [var only] && (!withStruck || only.Struck.Count == 0)
            ? only.Runs
            : rosters.SelectMany(roster => withStruck ? roster.KnownRuns : roster.Runs).OrderBy(run => run.Number);

    /// <summary>
    /// Each column's damage, the hours and the last start, over <see cref="Runs"/> once they are all read.
    /// </summary>
    public RosterTotals Totals => _totals ??= Sum();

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

    private RosterTotals Sum()
    {
        (double[] damage, double hours, DateTime? last) = (new double[Columns.Length], 0, null);
        foreach (LedgerRun run in Runs)
        {
            for (int column = 0; column < damage.Length; column++)
            {
                damage[column] += run.Damage(column);
            }

            (hours, last) = (hours + run.Hours, last > run.StartUtc ? last : run.StartUtc ?? last);
        }

        return new(damage, hours, last);
    }

    private static bool Holds(Column column, PartKey part) =>
        part == part with { Part = column.Part, Serial = column.Serial };
}

/// <summary>A run. Its damage is in the roster's order, with the sign bit set for crack propagation.</summary>
internal sealed class LedgerRun(LedgerRoster roster, double[] booked)
{
    /// <summary>Start times are kept to the second, so runs may seem to overlap by this much.</summary>
    public const double OverlapS = 2;

    /// <summary>A unit and a recorder have their own sensors, and time one run within this of each other.</summary>
    public const double BesideS = 10;

    /// <summary>The flag of a recorded run that holds only part of its flight.</summary>
    public const string CutShort = "cut_short";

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

    public bool Overlaps(DateTime? start, double durationS) =>
        start?.AddSeconds(OverlapS) < EndUtc && StartUtc?.AddSeconds(OverlapS) < start?.AddSeconds(durationS);

    public bool Overlaps(LedgerRun other) => Overlaps(other.StartUtc, other.DurationS);

    public double Damage(int column) => Math.Abs(booked[column]);

    public bool IsPropagating(int column) => double.IsNegative(booked[column]);

    public override string ToString() =>
        (roster.IsRecorded ? "recorded run " : "unit's run ")
        + $"{Number} of engine {roster.Engine}"
        + (StartUtc is null ? "" : $" at {StartUtc:u}")
        + $" (entry {Entry})";
}
