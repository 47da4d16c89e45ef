namespace Olmos.Input.Delimited;

/// <summary>Settles what a file leaves ambiguous. Null lets the file decide.</summary>
/// <param name="DecimalComma">Whether 1,234 is a little over one.</param>
/// <param name="DayFirst">Whether 01/02/2026 is in February.</param>
internal sealed record ReadingOptions(bool? DecimalComma = null, bool? DayFirst = null)
{
    public static readonly ReadingOptions Default = new();
}
