namespace Olmos.TableCompiler.Inspection;

/// <summary>An entry in which two table images differ. It is null in the one that lacks it.</summary>
internal sealed record Difference(string Key, object? First, object? Second)
{
    /// <summary>Empty only if the images are the same bytes.</summary>
    public static List<Difference> Between(CompiledTables first, CompiledTables second)
    {
        OrderedDictionary<string, object> a = new TableListing(first.Tables).Entries;
        OrderedDictionary<string, object> b = new TableListing(second.Tables).Entries;
        List<Difference> listed =
        [
            .. a
                .Keys.Union(b.Keys)
                .Select(key => new Difference(key, a.GetValueOrDefault(key), b.GetValueOrDefault(key)))
                .Where(entry => TableListing.Text(entry.First) != TableListing.Text(entry.Second)),
        ];
        if (listed.Count == 0 && !first.Image.Span.SequenceEqual(second.Image.Span))
        {
            const string Key = "checksum (the order of tables, or data that are not listed)";
            listed.Add(new Difference(Key, $"{first.Tables.Checksum:x8}", $"{second.Tables.Checksum:x8}"));
        }

        return listed;
    }
}
