namespace Olmos.Ground.Fleet;

/// <summary>Puts an account's stints in the order in which they were flown, with or without dates.</summary>
internal static class StintOrder
{
    /// <param name="stints">Those of one source are in their order.</param>
    public static Stint[] Of(Stint[] stints)
    {
        ILookup<bool, Stint> byIsPlacedByImport = stints.ToLookup(stint => stint.IsRecorded && stint.From is null);
        Stint[] others = [.. byIsPlacedByImport[false]];

        // Life only grows, so without dates the declared lives give the order.
        double Declared(Stint stint, int index) => others.Take(index + 1).Where(each => each.Source == stint.Source).Max(each => each.Opening ?? double.MaxValue);
        List<Stint> order = others.All(stint => stint.From is not null)
            ? [.. others.OrderBy(stint => stint.From)]
            : [.. others.Index().OrderBy(each => Declared(each.Item, each.Index)).Select(each => each.Item)];

        // A recording without dates follows what the ledger knew when it came, and whatever its declared life already includes.
        foreach (Stint recorded in byIsPlacedByImport[true].OrderBy(stint => stint.FirstImport))
        {
            order.Insert(
                1 + order.FindLastIndex(stint => stint.FirstImport <= recorded.FirstImport || (!stint.IsOpen && stint.Opening + stint.Used <= recorded.Opening + AccountLife.Rounding)),
                recorded);
        }

        return [.. order];
    }

    /// <summary>The stint that says where the part is. Recordings of an engine whose unit had the part only add runs to it.</summary>
    public static Stint Current(Stint[] order) => order.Aggregate((current, next) =>
        next.IsRecorded && !current.IsRecorded && next.Engine == current.Engine && (current.IsOpen || WasOverBy(next, current)) ? current : next);

    private static bool WasOverBy(Stint recorded, Stint removed) => recorded.From is not null && removed.From is not null
        ? recorded.To <= removed.To
        : recorded.Latest?.Import < removed.Latest!.Import;
}
