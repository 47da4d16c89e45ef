using System.Text.RegularExpressions;
using Olmos.Input.Units;

namespace Olmos.Input.Delimited;

/// <summary>A column of a data file.</summary>
/// <param name="Index">From zero.</param>
/// <param name="Header">As written.</param>
/// <param name="Name">The header without its unit.</param>
/// <param name="UnitText">From the header or a units row, if either gives one.</param>
internal sealed partial record Column(int Index, string Header, string Name, string? UnitText)
{
    public static Column Parse(int index, string header, string? unitCell)
    {
        header = Spaces().Replace(header, " ").Trim();
        string? bare = unitCell?.Trim().Trim('[', ']', '(', ')').Trim();
        string? unit = bare is "" or "-" or "N/A" ? null : bare;
        if (SquareUnit().Match(header) is { Success: true } square)
        {
            string inBrackets = square.Groups[2].Value;
            return new Column(index, header, square.Groups[1].Value, inBrackets is "" or "-" ? unit : inBrackets);
        }

        // Round brackets and endings also hold engine numbers and the like, so they count only with a known unit.
        foreach (Match match in (ReadOnlySpan<Match>)[RoundUnit().Match(header), TrailingUnit().Match(header)])
        {
            string ending = match.Groups[2].Value;
            if (match.Success && Unit.IsKnown(ending) && ending is not ("R" or "r" or "-"))
            {
                return new Column(index, header, match.Groups[1].Value, unit ?? ending);
            }
        }

        return new Column(index, header, header, unit);
    }

    /// <summary>
    /// Whether the user means this column: by header or by name, in any letter case, with spaces for underscores.
    /// </summary>
    public bool IsCalled(string text) => Plain(text) == Plain(Header) || Plain(text) == Plain(Name);

    private static string Plain(string text) =>
        Spaces().Replace(text.Replace('_', ' ').Replace('-', ' '), " ").Trim().ToLowerInvariant();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^(.+?) ?\[ ?([^\[\]]*?) ?\]$")]
    private static partial Regex SquareUnit();

    [GeneratedRegex(@"^(.+?) ?\(([^()]*)\)$")]
    private static partial Regex RoundUnit();

    [GeneratedRegex(
        @"^(.+?)(?: in |,? ?/ ?|, ?|[ _])((?:deg[ _]?)?[^ _/]+|km/h|m/s|(?:kg|lbs?|gals?|l)/(?:hr?|hour|s)|(?:ft|lb) (?:lbs?|ft))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TrailingUnit();
}
