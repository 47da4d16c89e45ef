namespace Olmos.Input.Delimited;

/// <summary>Settles what a file leaves ambiguous. Null lets the file decide.</summary>
/// <param name="DecimalComma">Whether 1,234 is a little over one.</param>
/// <param name="DayFirst">Whether 01/02/2026 is in February.</param>
internal sealed record ReadingOptions(bool? DecimalComma = null, bool? DayFirst = null)
{
    public static readonly ReadingOptions Default = new();

    /// <summary>Whether 26-03-01 is in 2026.</summary>
    public bool IsYearFirst { get; init; }

    /// <summary>The numbers or words that this recorder writes for a lost sample.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>A damaged row amid sound ones is left out, and not refused.</summary>
    public bool SkipsBadRows { get; init; }

    /// <summary>The columns must have names, so a comment that fits them is their header if nothing else is.</summary>
    public bool NeedsNames { get; init; }
}
