using Olmos.Units.Downloads;

namespace Olmos.Fleet.Migration;

/// <summary>The order in which schema 1 took an account's stints to have been flown.</summary>
internal static class Schema1Order
{
    /// <param name="stints">Those of one source are in their order.</param>
    /// <param name="takenAwayBefore">The life that corrections had taken away by the time of an import.</param>
    public static Schema1Stint[] Of(Schema1Stint[] stints, Func<long, double> takenAwayBefore)
    {
        bool areUnitsDated = stints.All(stint => stint.IsRecorded || stint.From is not null);

        // A recording's date places it only among units that all have dates too.
        bool IsPlacedByImport(Schema1Stint stint) => stint.IsRecorded && (stint.From is null || !areUnitsDated);
        Schema1Stint[] others = [.. stints.Where(stint => !IsPlacedByImport(stint))];
        List<Schema1Stint> order = areUnitsDated
            ? [.. others.OrderBy(stint => stint.From)]
            : ByDeclaredLife(others, takenAwayBefore);
        foreach (Schema1Stint recorded in stints.Where(IsPlacedByImport).OrderBy(stint => stint.FirstImport))
        {
            order.Insert(PlaceOf(recorded, order), recorded);
        }

        return [.. order];
    }

    /// <summary>The stint that says where the part is.</summary>
    public static Schema1Stint Current(Schema1Stint[] order) =>
        order.Aggregate((current, next) => OnlyAddsRunsTo(next, current) ? current : next);

    /// <summary>
    /// Without dates, a unit that still has the part comes last, and the declared lives order the rest, since life only
    /// grows.
    /// </summary>
    private static List<Schema1Stint> ByDeclaredLife(Schema1Stint[] stints, Func<long, double> takenAwayBefore)
    {
        double Declared(Schema1Stint stint) => stint.Opening + takenAwayBefore(stint.FirstImport) ?? double.MaxValue;

        // The most so far, so that the stints of one source keep their order.
        double MostDeclared(int index) =>
            stints.Take(index + 1).Where(each => each.Source == stints[index].Source).Max(Declared);
        IEnumerable<int> order = Enumerable.Range(0, stints.Length).OrderBy(i => stints[i].IsOpen).ThenBy(MostDeclared);
        return [.. order.Select(i => stints[i])];
    }

    /// <summary>
    /// A recording follows what the ledger knew when it came, and whatever its declared life already includes, but
    /// never a stint with a later date.
    /// </summary>
    private static int PlaceOf(Schema1Stint recorded, List<Schema1Stint> order)
    {
        bool Precedes(Schema1Stint stint) => stint.FirstImport <= recorded.FirstImport || IsIncludedIn(stint, recorded);
        int afterKnown = order.FindLastIndex(Precedes) + 1;
        int firstLater = order.FindIndex(0, afterKnown, stint => stint.From > recorded.From);
        return firstLater >= 0 ? firstLater : afterKnown;
    }

    /// <summary>A declared life includes each stint that ended with no more life used than that.</summary>
    private static bool IsIncludedIn(Schema1Stint stint, Schema1Stint recorded) =>
        !stint.IsOpen && stint.Opening + stint.Used <= recorded.Opening + AccountReport.Rounding;

    /// <summary>
    /// Recordings of an engine whose unit had the part at the time add runs, and do not move the part.
    /// </summary>
    private static bool OnlyAddsRunsTo(Schema1Stint next, Schema1Stint current)
    {
        bool isRecordedBesideUnit = next.IsRecorded && !current.IsRecorded && next.Engine == current.Engine;
        return isRecordedBesideUnit && (current.IsOpen || WasOverBy(next, current));
    }

    /// <summary>Dates say whether a recording ended before a removal; without them, the order of import does.</summary>
    private static bool WasOverBy(Schema1Stint recorded, Schema1Stint removed) =>
        recorded.From is not null && removed.From is not null
            ? recorded.To <= removed.To
            : recorded.Latest?.Import < removed.Latest!.Import;
}
