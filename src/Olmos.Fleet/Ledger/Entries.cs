using Olmos.Core.Tables;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Ledger;

/// <summary>One account of one part. An empty serial number stands for a position where no part was declared.</summary>
internal sealed record AccountKey(string Part, string Serial, string Name);

/// <summary>The numbers are stored, and order statements made at the same moment.</summary>
internal enum StatementKind
{
    Fitted = 0,
    Seen = 1,
    Removed = 2,
}

/// <summary>What a source said of an account's life: when the part was fitted or removed, or in a download.</summary>
internal sealed record Statement(
    string Source,
    int AfterRun,
    int AfterAction,
    StatementKind Kind,
    string Engine,
    string Tables,
    DateTime? Utc,
    double Consumed,
    bool IsKnown,
    double Released,
    double BetaPerHour
)
{
    /// <summary>What its lives are counted in.</summary>
    public CycleReport Reference { get; init; } = new(0, 0, 0);

    /// <summary>Rises with each import, fill and correction.</summary>
    public long Import { get; init; }
}

/// <summary>
/// The accounts that a series of runs booked to. A source is a unit's account book, or the recordings of one engine.
/// </summary>
internal sealed record LedgerRoster(string Source, string Engine, string Tables, AccountKey[] Accounts)
{
    public const string RecordingsPrefix = "recordings of ";

    public List<LedgerRun> Runs { get; } = [];

    /// <summary>Null where the ledger has never seen the image.</summary>
    public EngineTables? Image { get; init; }
}

/// <summary>A run. Its damage is in the roster's order, with the sign bit set for crack propagation.</summary>
internal sealed record LedgerRun(
    LedgerRoster Roster,
    int Number,
    bool IsFill,
    DateTime? StartUtc,
    double DurationS,
    double FlightS,
    bool IsEstimated,
    string Flags,
    double[] Booked
)
{
    /// <summary>Flight hours, or converted run time on an engine whose flights nothing times.</summary>
    public double Hours { get; set; }

    public double Damage(int position) => Math.Abs(Booked[position]);

    public bool IsPropagating(int position) => double.IsNegative(Booked[position]);
}

internal sealed record Correction(
    AccountKey Account,
    double Amount,
    CycleReport Reference,
    long Import,
    DateTime Utc,
    string Reason
);

/// <summary>
/// A source's latest download. Run numbers below the first belong to an earlier account book of the same unit.
/// </summary>
internal sealed record Readout(string Source, int RunCount, int FirstRun, string Engine, DateTime Utc, string[] Health);

/// <summary>Run numbers that a unit booked and the ledger lacks.</summary>
internal sealed record Gap(string Source, string Engine, int First, int Last)
{
    public int Count => Last - First + 1;
}
