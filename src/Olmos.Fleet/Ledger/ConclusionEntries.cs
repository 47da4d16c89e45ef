using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Olmos.Units.Downloads;

namespace Olmos.Fleet.Ledger;

/// <summary>What an account is counted in, and against.</summary>
/// <param name="Part">The part.</param>
/// <param name="Account">The account.</param>
/// <param name="IsKnown">It has an opening. Otherwise its life is a lower bound.</param>
/// <param name="Reference">The reference cycle in force.</param>
/// <param name="Tables">The checksum of tables that have it; empty where the ledger lacks them.</param>
/// <param name="BetaPerHour">Their larger β.</param>
/// <param name="Released">The type's released life, in that reference cycle.</param>
internal sealed record AccountBasis(
    PartKey Part,
    string Account,
    bool IsKnown,
    CycleReport Reference,
    string Tables,
    double BetaPerHour,
    double? Released = null
) : Entry;

internal enum BookingKind
{
    Opening,

    /// <summary>A figure is higher than the entries before it.</summary>
    Unexplained,

    /// <summary>A figure was rounded up to a whole cycle.</summary>
    Rounding,

    /// <summary>The part was fitted in runs that booked nothing to the account.</summary>
    Unbooked,

    /// <summary>What runs lack that were booked on the wrong side of crack initiation.</summary>
    Regime,
}

/// <summary>Life that is in no run and no correction.</summary>
/// <param name="Part">The part.</param>
/// <param name="Account">The account.</param>
/// <param name="Kind">Why.</param>
/// <param name="Amount">In reference cycles.</param>
/// <param name="Reference">Those.</param>
/// <param name="Note">Where the figure came from.</param>
/// <param name="Step">Twice the number of installations before it, plus one if it lies within the next.</param>
/// <param name="Finding">The id of the finding that settles it.</param>
internal sealed record Booking(
    PartKey Part,
    string Account,
    BookingKind Kind,
    double Amount,
    CycleReport Reference,
    string Note,
    int Step = 0,
    string? Finding = null
) : Entry;

internal enum Ending
{
    /// <summary>The part is still there.</summary>
    None,
    Removed,

    /// <summary>No removal is on record, but the part was seen elsewhere, or another in its place.</summary>
    Inferred,
    Scrapped,
}

/// <summary>From this run of a source on, until the next such mark, a part's runs are of one installation.</summary>
internal sealed record FirstRun(string Source, int Number);

/// <summary>This part, on that engine, from then until then.</summary>
/// <param name="Part">The part.</param>
/// <param name="Index">Its place among the part's installations.</param>
/// <param name="Engine">The engine's serial number.</param>
/// <param name="Ending">How it ended.</param>
/// <param name="Runs">Which of the part's runs are its own.</param>
/// <param name="Units">The units that had the part, in order.</param>
/// <param name="IsFromStated">A unit or a person gave the beginning. Otherwise that is the first recorded run.</param>
/// <param name="From">Null without a clock.</param>
/// <param name="Until">Likewise, and while it lasts.</param>
internal sealed record Installation(
    PartKey Part,
    int Index,
    string Engine,
    Ending Ending,
    FirstRun[] Runs,
    string[] Units,
    bool IsFromStated,
    DateTime? From = null,
    DateTime? Until = null
) : Entry
{
    public bool IsOpen => Ending == Ending.None;

    /// <summary>Whether the part was there at a time or, without one, is there now.</summary>
    public bool Covers(DateTime? utc) => !(utc < From) && (IsOpen || utc < Until);
}

/// <summary>Something in a ledger that a person should act on.</summary>
/// <param name="Id">The same for as long as the facts are, so that a settlement lapses when they change.</param>
/// <param name="Subject">A part, an engine or an engine type.</param>
/// <param name="What">What was found.</param>
/// <param name="Advice">What to do.</param>
/// <param name="Part">The part, if it is about one.</param>
/// <param name="IsConflict">Two records contradict each other. An import that would cause this is refused.</param>
internal sealed record Finding(
    string Id,
    string Subject,
    string What,
    string Advice,
    PartKey? Part = null,
    bool IsConflict = false
) : Entry
{
    /// <summary>It is about one run, and so only about the parts that flew it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsExceedance { get; init; }

    public static string IdOf(params object?[] facts)
    {
        byte[] text = Encoding.UTF8.GetBytes(ToJson(facts).ToUpperInvariant());
        return $"F{Convert.ToHexStringLower(SHA256.HashData(text))[..8]}";
    }

    /// <summary>A finding that is known by its text.</summary>
    public static Finding Of(PartKey part, string what, string advice, bool isConflict = false) =>
        new(IdOf(part, what), $"{part}", what, advice, part, isConflict);

    public static Finding Of(string type, string subject, string what, string advice, bool isConflict = false) =>
        new(IdOf(type, subject, what), subject, what, advice, null, isConflict);
}
