using Olmos.Input.Units;

namespace Olmos.Input.Delimited;

/// <summary>Tells what kind of thing a row or a cell holds, before it is known how to read it.</summary>
internal static class Cells
{
    public static int Width(string[] row) => Array.FindLastIndex(row, cell => cell.Length > 0) + 1;

    public static int Filled(string[] row) => row.Count(cell => cell.Length > 0);

    public static bool IsValue(string cell) => NumberParser.LooksLikeNumber(cell) || TimeParser.LooksLikeTime(cell);

    public static bool AreMissing(string[] row) => row.All(cell => NumberParser.IsMissingMark(cell));

    /// <summary>Most of the cells are words. A sample that was lost counts as a value.</summary>
    public static bool AreWords(string[] row) =>
        row.Count(cell => IsValue(cell) || IsMistyped(cell)) * 2 < Filled(row) && !AreMissing(row);

    /// <summary>No row of samples could look like this, however damaged.</summary>
    public static bool AreProse(string[] row) =>
        row.Count(IsValue) < 2
        && row.Sum(cell => cell.Count(char.IsAsciiDigit)) <= row.Sum(cell => cell.Count(char.IsLetter));

    /// <summary>Such as a row that begins with "#2", or one that was commented out.</summary>
    public static bool AreCommentedValues(string[] row) =>
        row is [['#', ..] first, _, ..] && !first.Any(char.IsLetter) && row.Skip(1).Any(IsValue) && !AreWords(row[1..]);

    public static bool IsUnit(string cell) => cell is ['[', .., ']'] or ['(', .., ')'] || Unit.IsKnown(cell);

    public static bool AreUnits(string[] row) => HoldsUnits(row, Filled(row) / 2.0);

    /// <summary>Beside a known header, a few units are enough: a recorder has many that OLMOS does not.</summary>
    public static bool HaveUnits(string[] row) => HoldsUnits(row, Math.Min(3, Filled(row) / 2.0));

    // Taken for a header, a first value such as "1O0" would be lost without a word.
    public static bool IsMistyped(string cell) =>
        NumberParser.IsInfinity(cell)
        || (
            cell is [>= '0' and <= '9' or '-' or '+' or '.' or '<' or '>' or '~', ..]
            && 2 * cell.Count(char.IsAsciiDigit) >= cell.Length
        );

    private static bool HoldsUnits(string[] row, double least) =>
        !row.Any(NumberParser.LooksLikeNumber)
        && !AreMissing(row)
        && !row.Any(cell => cell is [not '[', .., ']'])
        && row.Count(IsUnit) >= least;
}
