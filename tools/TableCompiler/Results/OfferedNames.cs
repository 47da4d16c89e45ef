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
            && !offers.Any(offer => !Default().IsMatch(offer.Name) && IsOwn(offer.Name, table, counts))
            && !_bearers[table.Stem].Any(bearer => counts(bearer.Offer))
            && Naming.IsOneProbe(table)
            && (offers.Length == 1 || table.FirstDifference(offers) is null);
        return goesByFile
            ? [table.Stem]
            : offers.Select(offer =>
                offer
                    .Aliases.Prepend(offer.Name)
                    .OrderBy(name => Default().IsMatch(name))
                    .FirstOrDefault(name => IsOwn(name, table, counts))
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

    // These say nothing of the place: a part of a result, and a heading that begins with a chart's letter.
    [GeneratedRegex(@"^(minimum|maximum|average|mittelwert|moyenne)$|^\[[a-z]{1,2}\]", RegexOptions.IgnoreCase)]
    private static partial Regex Generic();

    // What a solver calls a result that the user did not name. Its number may mean another place in the next analysis.
    [GeneratedRegex(@"^(_?temp|temperature?( probe)?|xydata)([ _-][0-9]+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Default();
}
