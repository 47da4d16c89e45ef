using System.Text.RegularExpressions;
using Olmos.Input.Delimited;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Source;

/// <summary>
/// Finds the unit of a stress intensity or a growth rate in a column's header, in the many ways that they are typed.
/// </summary>
internal static partial class HeaderUnits
{
    /// <summary>Null if the header names none that is known.</summary>
    public static Unit? Intensity(Column column) =>
        IntensityUnit().Match(Plain(column)) is { Success: true } match
            ? Unit.Find(
                Quantity.Intensity,
                $"{match.Groups[1]} {match.Groups[2]}" switch
                {
                    "mpa m" or "mn m" => "MPa√m",
                    "mpa mm" or "n mm" => "MPa√mm",
                    "ksi in" => "ksi√in",
                    _ => "",
                }
            )
            : null;

    public static bool MentionsAStress(Column column) => StressUnit().IsMatch(Plain(column));

    /// <summary>The length in a rate's unit, or null.</summary>
    public static Unit? Rate(Column column) =>
        Unit.Find(Quantity.Length, RateUnit().Match(Plain(column)).Groups[1].Value);

    private static string Plain(Column column) =>
        $"{column.Header} {column.UnitText}"
            .ToLowerInvariant()
            .Replace("sqrt", " ")
            .Replace("root", " ")
            .Replace('_', ' ');

    [GeneratedRegex(@"(?<![a-z])(mpa|ksi|m?n(?=\W*mm?\W*(?:1[.,]5|3/2)))\W*(mm|m|in)(?:ch)?(?![a-z])")]
    private static partial Regex IntensityUnit();

    [GeneratedRegex(@"(?<![a-z])([kmg]pa|[kp]si|kgf?)")]
    private static partial Regex StressUnit();

    [GeneratedRegex(@"(?<!\w)(mm|m|in|inch|inches)(?: ?(?:/|per) ?cyc[a-z]*)?\W*$")]
    private static partial Regex RateUnit();
}
