using System.Globalization;

namespace Olmos.Units.Downloads;

/// <summary>When two typed serial numbers are one, and when they only look so.</summary>
internal static class SerialNumbers
{
    /// <summary>Without what cannot be seen in print: outer and repeated spaces, hidden marks, kinds of dash.</summary>
    public static string Tidy(string serial)
    {
        IEnumerable<char> shown = serial
            .Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format)
            .Select(c => c == '\u2212' || char.GetUnicodeCategory(c) == UnicodeCategory.DashPunctuation ? '-' : c);
        return string.Join(' ', string.Concat(shown).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Equal for every spelling of one serial number.</summary>
    public static string Identity(string serial) => Tidy(serial).ToUpperInvariant();

    /// <summary>Equal also for those that differ in punctuation, or in O for 0 and I for 1.</summary>
    public static string Likeness(string serial) =>
        string.Concat(Identity(serial).Where(char.IsLetterOrDigit)).Replace('O', '0').Replace('I', '1');
}
