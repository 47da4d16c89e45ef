using Olmos.Input;
using Olmos.Units.Downloads;

namespace Olmos.Units.Link;

/// <summary>Keeps one part or engine from going by two names in a unit.</summary>
internal static class LoggedSerials
{
    /// <summary>The spelling under which a typed serial number is sent.</summary>
    /// <param name="typed">By the maintainer.</param>
    /// <param name="known">Those in the unit's book, and then in its log from the newest entry on.</param>
    /// <param name="overrule">Is told of a serial number that only looks like a known one, and may throw.</param>
    public static string Spell(string typed, IEnumerable<string> known, Action<string> overrule)
    {
        string[] serials = [.. known.Where(serial => SerialNumbers.Tidy(serial).Length > 0)];
        if (Array.Find(serials, serial => SerialNumbers.Identity(serial) == SerialNumbers.Identity(typed)) is { } same)
        {
            return same;
        }

        string tidy = SerialNumbers.Tidy(typed);
        if (Array.Find(serials, serial => SerialNumbers.Likeness(serial) == SerialNumbers.Likeness(tidy)) is { } like)
        {
            overrule($"{Spelling.Quote(tidy)} looks like {Spelling.Quote(like)}, which the unit knows");
        }

        return tidy;
    }
}
