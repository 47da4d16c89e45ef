using System.Text.RegularExpressions;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Results;

/// <summary>
/// Reads the two heading lines of a PRVAR page: labels such as "12 TEMP" and "5 S   X", which give the node or element,
/// the item and the component, and under them the variables' names.
/// </summary>
internal static partial class PrvarHeadings
{
    public static Offer[] Read(string labelLine, string nameLine)
    {
        MatchCollection labels = Label().Matches(labelLine);
        MatchCollection names = Name().Matches(nameLine);
        if (names.Count == labels.Count)
        {
            return [.. labels.Select((label, i) => OfferOf(i, label, names[i].Value))];
        }

        // A variable has no name, or long names nearly touch.
        ILookup<Match, string> words = Word()
            .Matches(nameLine)
            .ToLookup(word => labels.MinBy(label => Math.Abs(Centre(label) - Centre(word)))!, word => word.Value);
        return [.. labels.Select((label, i) => OfferOf(i, label, string.Join(' ', words[label])))];
    }

    private static double Centre(Match match) => match.Index + match.Length / 2.0;

    private static Offer OfferOf(int index, Match match, string heading)
    {
        string[] parts = match.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string item = string.Concat(parts[1..]);
        string label = $"{parts[0]} {item}";
        (string name, string? unit) = Naming.SplitUnit(heading.Length > 0 ? heading : label);
        Quantity? kind =
            item is "TEMP" or "BFETEMP" or "BFTEMP" ? Quantity.Temperature
            : Stress().IsMatch(item) ? Quantity.Stress
            : OtherResult().IsMatch(item) ? Quantity.None
            : null;
        return new Offer(index, name, unit, kind, item == "TEMP" ? [$"node.{parts[0]}", label] : [label]);
    }

    // A component may be a number too, but only a node's or an element's number stands before a word.
    [GeneratedRegex(@"[0-9]+ +[A-Z]\S*( +[A-Z]\S*| +[0-9]+\b(?! +[A-Z]))*")]
    private static partial Regex Label();

    [GeneratedRegex(@"\S+( \S+)*")]
    private static partial Regex Name();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    [GeneratedRegex("^S([XYZ]{1,2}|[123]|INT|EQV)$")]
    private static partial Regex Stress();

    // Displacements, forces, strains, fluxes and gradients. A calculated variable has its operation here instead.
    [GeneratedRegex("^((U|ROT|F|M|V|A)[XYZ]|EP(EL|PL|TH|CR|TO).*|T[FG]([XYZ]|SUM)|F?HEAT)$")]
    private static partial Regex OtherResult();
}
