using System.Text.RegularExpressions;

namespace Olmos.TableCompiler.Results;

/// <summary>Gives each history of an analysis the plainest name by which <see cref="Naming"/> finds it.</summary>
internal sealed partial class OfferedNames(IReadOnlyList<ResultTable> tables)
{
    private readonly ILookup<string, (ResultTable Table, Offer Offer)> _bearers = tables
        .SelectMany(table => table.Results.Select(offer => (Table: table, Offer: offer)))
        .SelectMany(each => each.Offer.Aliases.Append(each.Offer.Name).Distinct(), (each, name) => (each, name))
        .ToLookup(pair => pair.name, pair => pair.each, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> Of(ResultTable table, Func<Offer, bool> counts)
    {
        Offer[] offers = [.. table.Results.Where(counts)];
        bool goesByFile =
            offers.Length > 0
            && !offers.Any(offer => IsOwn(offer.Name, table, counts))
            && !_bearers[table.Stem].Any(bearer => counts(bearer.Offer))
            && Naming.IsOneProbe(table)
            && (offers.Length == 1 || table.FirstDifference(offers) is null);
        return goesByFile
            ? [table.Stem]
            : offers.Select(offer =>
                offer.Aliases.Prepend(offer.Name).FirstOrDefault(name => IsOwn(name, table, counts))
                ?? $"{table.Stem}.{offer.Name}"
            );
    }

    // An appended report repeats a history under the same name.
    private bool IsOwn(string name, ResultTable table, Func<Offer, bool> counts)
    {
        (ResultTable Table, Offer Offer)[] bearers = [.. _bearers[name].Where(bearer => counts(bearer.Offer))];
        return !Generic().IsMatch(name)
            && bearers.All(bearer => bearer.Table == table)
            && (bearers.Length == 1 || table.FirstDifference([.. bearers.Select(bearer => bearer.Offer)]) is null);
    }

    // What Workbench and APDL call a result that the user did not name, and a chart's letter.
    [GeneratedRegex(
        @"^(minimum|maximum|average|mittelwert|moyenne|temp|temperature?( probe)?)$|^\[[a-z]{1,2}\]",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Generic();
}
