using System.Text.RegularExpressions;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Results;

/// <summary>Decides which history of a file a name in the recipe means.</summary>
internal static partial class Naming
{
    /// <summary>Only square brackets count, because solvers' curves have names such as point_C and point_F.</summary>
    public static (string Name, string? Unit) SplitUnit(string text) =>
        BracketedUnit().Match(text) is { Success: true } match && Unit.IsKnown(match.Groups[2].Value)
            ? (match.Groups[1].Value, match.Groups[2].Value)
            : (text, null);

    public static Pick? ByHeading(ResultTable table, Wanted wanted) =>
        Choose(
            table,
            wanted,
            table.Headed(wanted.Column, offer => offer.Fits(wanted.Quantity)),
            null,
            table is Listing
        );

    /// <summary>For a name that is no heading: by an alias, as FILE.NAME, or as the name of a probe's file.</summary>
    /// <param name="table">The file to look in.</param>
    /// <param name="wanted">Its name may end in a unit.</param>
    /// <param name="isNamedAfterProbe">False if the file's name is known to mean something else.</param>
    public static Pick? Otherwise(ResultTable table, Wanted wanted, bool isNamedAfterProbe)
    {
        (string name, string? unit) = SplitUnit(wanted.Column);
        bool Fits(Offer offer) => offer.Fits(wanted.Quantity);
        Offer[] Called(string text) =>
            table.Headed(text, Fits) is { Length: > 0 } headed
                ? headed
                : [.. table.Results.Where(offer => Fits(offer) && offer.Aliases.Any(alias => AreAlike(alias, text)))];

        Offer[] found = Called(name);
        int dot = table.Stem.Length;
        if (found.Length == 0 && name.Length > dot + 1 && name[dot] == '.' && AreAlike(name[..dot], table.Stem))
        {
            found = Called(name[(dot + 1)..]);
        }

        if (found.Length == 0 && isNamedAfterProbe && AreAlike(name, table.Stem) && IsOneProbe(table))
        {
            found = [.. table.Results.Where(Fits)];
        }

        return Choose(table, wanted, found, unit, isExported: true);
    }

    public static bool IsOneProbe(ResultTable table) =>
        table.Results.DistinctBy(offer => (offer.UnitText, offer.Kind)).Count() == 1;

    public static bool AreAlike(string first, string second) => new Column(0, first, first, null).IsCalled(second);

    private static Pick? Choose(ResultTable table, Wanted wanted, Offer[] found, string? statedUnit, bool isExported)
    {
        if (found.Length == 0)
        {
            return null;
        }

        if (found.Length > 1 && Difference(table, found) is { } place)
        {
            throw place.Error($"{Spelling.Quote(wanted.Column)} could mean {Choices(table, found)}");
        }

        InputException Error(string cause) =>
            table.PlaceOf(found[0]).Error($"column {Spelling.Quote(found[0].Name)}: {cause}");
        Unit? UnitOf(string? text) => text is null ? null : Unit.Get(wanted.Quantity, text, Error);
        (Unit? given, Unit? stated) = (UnitOf(found[0].UnitText), UnitOf(statedUnit));
        if (given is not null && stated is not null && given != stated)
        {
            throw Error($"the file says {given.Name} and the recipe says {stated.Name}");
        }

        // A solver works in any consistent units, and no value tells 120 ksi from 120 MPa.
        var pick = new Pick(wanted, found[0], given ?? stated, isExported);
        return pick.IsUnitAssumed && wanted is { Unit: null, Quantity: Quantity.Temperature or Quantity.Stress }
            ? throw Error(
                $"the file gives no unit of {wanted.Noun}; state the solver's in the recipe, "
                    + "as in units = { temperature = \"C\", stress = \"MPa\" }"
            )
            : pick;
    }

    private static Place? Difference(ResultTable table, Offer[] found) =>
        found.Any(offer => offer.UnitText != found[0].UnitText)
            ? table.PlaceOf(found[^1])
            : table.FirstDifference(found);

    private static string Choices(ResultTable table, Offer[] found)
    {
        string[] names = [.. found.Select(offer => offer.Name)];
        string[] choices =
            names.Distinct().Count() == names.Length
                ? [.. names.Select(name => $"{table.Stem}.{name}")]
                : [.. found.Select(offer => offer.Aliases.FirstOrDefault() ?? offer.Name)];
        if (choices.Distinct().Count() == choices.Length)
        {
            return $"{string.Join(" or ", choices.Take(8).Select(choice => Spelling.Quote(choice)))}, which differ "
                + "here; give one of these as its column";
        }

        IEnumerable<int> lines = found.Select(offer => table.PlaceOf(offer).Line).Distinct().Take(8);
        return $"any of {found.Length} histories that differ, headed in line {string.Join(" and ", lines)}; "
            + "give them other names, or write the results to a new file instead of appending them";
    }

    [GeneratedRegex(@"^(.+?) *\[([^\[\]]+)\]$")]
    private static partial Regex BracketedUnit();
}
