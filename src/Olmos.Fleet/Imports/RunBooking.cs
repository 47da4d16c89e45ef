using Olmos.Fleet.Ledger;
using Olmos.Input;

namespace Olmos.Fleet.Imports;

/// <summary>Settles a new run's conflicts as the user chose, or refuses it.</summary>
internal sealed class RunBooking(LedgerWriter writer, Twins twins, OnConflict choice)
{
    public OnConflict Choice => choice;

    public Twins Twins => twins;

    /// <summary>Of several that it may be, a run takes the place of one. It replaces all that it overlaps.</summary>
    public static Twin[] Rivals(IEnumerable<Twin> conflicts) =>
        [.. conflicts.Where((twin, i) => i == 0 || twin.How == "overlaps")];

    /// <param name="place">The run's file.</param>
    /// <param name="what">The run, in words.</param>
    /// <param name="rivals">The ledger's runs that may be the same flight.</param>
    /// <param name="result">Counts what was done.</param>
    /// <param name="add">Enters the run, and returns its entry's number.</param>
    public void Book(Place place, string what, Twin[] rivals, ImportResult result, Func<long> add)
    {
        if (rivals.FirstOrDefault(twin => twin.Kinship != Kinship.Longer) is { } rival && choice == OnConflict.Refuse)
        {
            throw place.Error($"{what} {rival.How} the ledger's {rival.Run}; {ImportOptions.WaysOut}");
        }

        long entry = add();
        if (rivals.Length > 0 && choice == OnConflict.Keep)
        {
            writer.Void(entry, $"Entry {rivals[0].Run.Entry} was kept in its place", rivals[0].Run.Entry);
            result.LeftOut++;
            return;
        }

        result.NewRuns++;
        foreach (Twin twin in choice == OnConflict.AsIs ? [] : rivals)
        {
            string how = twin.Kinship == Kinship.Longer ? ", which is the whole flight" : "";
            writer.Void(twin.Run.Entry, $"Superseded by entry {entry}{how}", entry);
            twins.Void(twin.Run);
            result.Superseded++;
        }
    }
}
