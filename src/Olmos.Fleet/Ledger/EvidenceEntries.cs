using Olmos.Core.Tables;
using Olmos.Units.Downloads;

// What units, cards and people told the ledger.
namespace Olmos.Fleet.Ledger;

/// <summary>What someone said of an account's life, and the tables that they said it with.</summary>
/// <param name="Consumed">Only a lower bound unless <paramref name="IsKnown"/>.</param>
/// <param name="IsKnown">False where a unit had lost the account, or never had its life.</param>
/// <param name="Reference">What both lives are counted in.</param>
/// <param name="Released">By those tables.</param>
/// <param name="BetaPerHour">Their larger β.</param>
/// <param name="IsRescaled">A unit has scaled it up for other tables.</param>
/// <param name="IsAssumed">From --new, for a part that the ledger had: it holds only if nothing comes before.</param>
internal sealed record Figure(
    double Consumed,
    bool IsKnown,
    CycleReport Reference,
    double Released,
    double BetaPerHour,
    bool IsRescaled = false,
    bool IsAssumed = false
)
{
    public static Figure Of(AccountReport account) =>
        new(
            account.ConsumedCycles ?? account.AtLeastCycles ?? 0,
            account.ConsumedCycles is not null,
            account.ReferenceCycle,
            account.ReleasedCycles,
            account.BetaPerRunHour,
            account.Rescaled
        );

    public static Figure Of(AccountTable table, double consumed) =>
        new(
            consumed,
            true,
            CycleReport.Of(table),
            table.ReleasedLife,
            Math.Max(table.InitiationBetaPerHour, table.PropagationBetaPerHour)
        );

    public static Dictionary<string, Figure> AllOf(PartReport part) =>
        part.Accounts.ToDictionary(pair => pair.Key, pair => Of(pair.Value));
}

/// <summary>The first three are a unit's, in the order in which it makes them at one moment.</summary>
internal enum StatementKind
{
    Fitted,
    Seen,
    Removed,
    Card,

    /// <summary>A person's figure for the life before a recorded run.</summary>
    BeforeRun,

    /// <summary>A person's figure for the life at a date.</summary>
    Declared,
    Installed,
    TakenOut,
    Scrapped,
}

/// <summary>Where a part was, or what life it had, according to a unit, a card or a person.</summary>
/// <param name="Part">The part.</param>
/// <param name="Kind">The occasion.</param>
/// <param name="Engine">Empty where it names none.</param>
/// <param name="Utc">By the unit's, the recorder's or the person's clock. A download's figures have none.</param>
/// <param name="Figures">By account.</param>
/// <param name="Tables">The checksum of the tables that they were given with, if that is known.</param>
/// <param name="Source">The unit, or the engine's recordings.</param>
/// <param name="AfterRun">The last of the source's runs before it.</param>
/// <param name="AfterAction">Likewise for the unit's maintenance log.</param>
internal sealed record Statement(
    PartKey Part,
    StatementKind Kind,
    string Engine,
    DateTime? Utc,
    Dictionary<string, Figure> Figures,
    string Tables = "",
    string Source = "",
    int AfterRun = 0,
    int AfterAction = 0
) : Entry
{
    public bool IsUnits => Kind <= StatementKind.Removed;
}

/// <summary>A download. Run numbers below the first belong to an earlier account book of the same unit.</summary>
internal sealed record Readout(
    string Source,
    EngineKey Engine,
    int RunCount,
    int ActionCount,
    int FirstRun,
    DateTime Utc,
    string[] Health
) : Entry;

/// <summary>
/// A line of a unit's maintenance log. The reason is the maintainer's, for what the unit would refuse.
/// </summary>
internal sealed record LoggedAction(
    string Source,
    string Token,
    int Index,
    string Action,
    int AfterRun,
    string Engine,
    DateTime? Utc = null,
    string? Detail = null,
    string? Reason = null
) : Entry;

/// <summary>Life that a person adds or takes away.</summary>
/// <param name="Part">The part.</param>
/// <param name="Account">One of its accounts.</param>
/// <param name="Amount">In reference cycles.</param>
/// <param name="Reference">Those.</param>
/// <param name="Below">How far it was meant to take the life below the figures that the ledger had.</param>
/// <param name="IsMigrated">The migration made it, to keep what schema 1 showed.</param>
/// <param name="LostBy">The unit for whose lost runs it is an estimate.</param>
internal sealed record Correction(
    PartKey Part,
    string Account,
    double Amount,
    CycleReport Reference,
    double Below = 0,
    bool IsMigrated = false,
    string? LostBy = null
) : Entry;

/// <summary>
/// The entries of earlier imports that an import brought again, as the first and last of each stretch.
/// </summary>
internal sealed record Repetition(long[][] Entries) : Entry
{
    public static Repetition Of(IEnumerable<long> entries) =>
        new([
            .. entries
                .Distinct()
                .Order()
                .Index()
                .GroupBy(each => each.Item - each.Index, each => each.Item)
                .Select(row => new[] { row.First(), row.Last() }),
        ]);
}

/// <summary>The life that some tables release for an account of an engine type.</summary>
internal sealed record Limit(string Part, string Account, double Released, CycleReport Reference);

/// <summary>Sets an engine type's released lives. Nothing else can raise one.</summary>
/// <param name="Type">The engine type.</param>
/// <param name="Tables">The checksum of the tables that give them. The migration's release has none.</param>
/// <param name="Limits">Those that hold from now on.</param>
/// <param name="Replaces">Those that the ledger had met, and which hold no longer.</param>
internal sealed record Release(string Type, string Tables, Limit[] Limits, Limit[] Replaces) : Entry;

internal enum Named
{
    Part,
    Engine,
    Type,
}

/// <summary>Gives what was entered under one name another, which may be that of something the ledger has.</summary>
/// <param name="What">What is named.</param>
/// <param name="Type">The engine type.</param>
/// <param name="Part">For a part, its position.</param>
/// <param name="From">The mistyped name.</param>
/// <param name="To">The right one.</param>
/// <param name="Units">Those that have the mistyped name, and will go on reporting it.</param>
/// <param name="Only">The engine or the unit whose entries alone are meant.</param>
internal sealed record Rename(
    Named What,
    string Type,
    string Part,
    string From,
    string To,
    string[] Units,
    string? Only = null
) : Entry;

/// <summary>A person's answer to a finding.</summary>
/// <param name="Finding">Its id.</param>
/// <param name="What">Its subject and text.</param>
/// <param name="Drops">The life that the ledger booked for it was not used, and is taken out.</param>
/// <param name="Part">The part that it was about, if any.</param>
internal sealed record Settlement(string Finding, string What, bool Drops, PartKey? Part = null) : Entry;
