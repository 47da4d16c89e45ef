using Olmos.Units.Downloads;

namespace Olmos.Fleet.Lives;

/// <summary>Puts an account's stints in the order in which they were flown, with or without dates.</summary>
internal static class StintOrder
{
    /// <param name="stints">Those of one source are in their order.</param>
    /// <param name="takenAwayBefore">The life that corrections had taken away by the time of an import.</param>
    public static Stint[] Of(Stint[] stints, Func<long, double> takenAwayBefore)
    {
        bool areUnitsDated = stints.All(stint => stint.IsRecorded || stint.From is not null);
        ILookup<bool, Stint> byIsPlacedByImport = stints.ToLookup(stint =>
            stint.IsRecorded && (stint.From is null || !areUnitsDated)
        );
        Stint[] others = [.. byIsPlacedByImport[false]];

        // Without dates, a unit that still has the part comes last, and the declared lives order the rest, since life
        // only grows.
        double Declared(int index) =>
            others
                .Take(index + 1)
                .Where(each => each.Source == others[index].Source)
                .Max(each => each.Opening + takenAwayBefore(each.FirstImport) ?? double.MaxValue);
        List<Stint> order = areUnitsDated
            ? [.. others.OrderBy(stint => stint.From)]
            :
            [
                .. others
                    .Index()
                    .OrderBy(each => each.Item.IsOpen)
                    .ThenBy(each => Declared(each.Index))
                    .Select(each => each.Item),
            ];

        // A recording that dates cannot place follows what the ledger knew when it came, and whatever its declared life
        // already includes.
        foreach (Stint recorded in byIsPlacedByImport[true].OrderBy(stint => stint.FirstImport))
        {
            int after = order.FindLastIndex(stint =>
                stint.FirstImport <= recorded.FirstImport
                || (!stint.IsOpen && stint.Opening + stint.Used <= recorded.Opening + AccountReport.Rounding)
            );
            order.Insert(
                order.FindIndex(0, after + 1, stint => stint.From > recorded.From) is >= 0 and var later
                    ? later
                    : after + 1,
                recorded
            );
        }

        return [.. order];
    }

    /// <summary>
    /// The stint that says where the part is. Recordings of an engine whose unit had the part only add runs to it.
    /// </summary>
    public static Stint Current(Stint[] order) =>
        order.Aggregate(
            (current, next) =>
                next.IsRecorded
                && !current.IsRecorded
                && next.Engine == current.Engine
                && (current.IsOpen || WasOverBy(next, current))
                    ? current
                    : next
        );

    private static bool WasOverBy(Stint recorded, Stint removed) =>
        recorded.From is not null && removed.From is not null
            ? recorded.To <= removed.To
            : recorded.Latest?.Import < removed.Latest!.Import;
}
