namespace Olmos.Fleet.Imports;

/// <summary>What an import does with a run that may be one which the ledger has.</summary>
internal enum OnConflict
{
    Refuse,

    /// <summary>The new run counts, and the ledger's is voided.</summary>
    Supersede,

    /// <summary>The ledger's counts, and the new one is entered as void.</summary>
    Keep,

    /// <summary>Both count.</summary>
    AsIs,
}

/// <param name="OnConflict">For every run of the import.</param>
/// <param name="Type">The engine type, where the user names it.</param>
internal sealed record ImportOptions(OnConflict OnConflict = OnConflict.Refuse, string? Type = null)
{
    public const string WaysOut =
        "give --reason with --supersede to book the new one in its place, --keep to leave the new one out, or "
        + "--as-is if they are two flights";
}

/// <summary>What one file, or all the recordings, added to a ledger.</summary>
internal sealed class ImportResult(string what)
{
    public string What => what;

    public int Runs { get; set; }

    public int NewRuns { get; set; }

    /// <summary>Runs of the ledger that new ones took the place of.</summary>
    public int Superseded { get; set; }

    /// <summary>Runs that are void, as the user asked now or earlier.</summary>
    public int LeftOut { get; set; }

    /// <summary>A card has no runs.</summary>
    public bool? IsNewCard { get; set; }

    public List<string> Warnings { get; } = [];
}
