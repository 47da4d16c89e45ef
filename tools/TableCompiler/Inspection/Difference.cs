namespace Olmos.TableCompiler.Inspection;

/// <summary>An entry in which two table images differ. It is null in the one that lacks it.</summary>
internal sealed record Difference(string Key, object? First, object? Second)
{
    /// <summary>Empty only if the images are the same bytes.</summary>
    public static List<Difference> Between(CompiledTables first, CompiledTables second)
    {
        (OrderedDictionary<string, object> a, OrderedDictionary<string, object> b) = (
            new TableListing(first.Tables).Entries,
            new TableListing(second.Tables).Entries
        );
        List<Difference> listed =
        [
            .. a
                .Keys.Union(b.Keys)
                .Select(key => new Difference(key, a.GetValueOrDefault(key), b.GetValueOrDefault(key)))
                .Where(entry => TableListing.Text(entry.First) != TableListing.Text(entry.Second)),
        ];
        return listed.Count > 0 || first.Image.Span.SequenceEqual(second.Image.Span)
            ? listed
            :
            [
                new Difference(
                    "checksum (the order of tables, or data that are not listed)",
                    $"{first.Tables.Checksum:x8}",
                    $"{second.Tables.Checksum:x8}"
                ),
            ];
    }
}
