using Olmos.Fleet.Ledger;
using Olmos.Input;
using Olmos.Reports;

namespace Olmos.Fleet.Imports;

/// <summary>Settles a new run's conflicts as the user chose, or refuses it.</summary>
internal sealed class RunBooking(LedgerWriter writer, Twins twins, OnConflict choice)
{
    public OnConflict Choice => choice;

    public Twins Twins => twins;

    /// <summary>Of several that it may be, a run takes the place of one. It replaces all that it overlaps.</summary>
    public static Twin[] Rivals(IEnumerable<Twin> conflicts) =>
        [.. conflicts.Where((twin, i) => i == 0 || twin.Kinship == Kinship.Overlap)];

    /// <summary>A whole flight takes the place of its beginning, whatever was chosen for real conflicts.</summary>
    public OnConflict ChoiceFor(Twin[] rivals) =>
        rivals.All(twin => twin.Kinship == Kinship.Longer) ? OnConflict.Supersede : choice;

    /// <param name="place">The run's file.</param>
    /// <param name="what">The run, in words.</param>
    /// <param name="rivals">The ledger's runs that may be the same flight.</param>
    /// <param name="result">Counts what was done.</param>
    /// <param name="add">Enters the run, and returns its entry's number.</param>
    public void Book(Place place, string what, Twin[] rivals, ImportResult result, Func<long> add)
    {
        OnConflict chosen = ChoiceFor(rivals);
        if (chosen == OnConflict.Refuse)
        {
            Twin rival = rivals.First(twin => twin.Kinship != Kinship.Longer);
            throw place.Error(
                $"{what} {rival.How} the ledger's {rival.Run}, which lasts "
                    + $"{Figures.Clock(rival.Run.DurationS)}; {ImportOptions.WaysOut}"
            );
        }

        long entry = add();
        if (chosen == OnConflict.Keep)
        {
            writer.Void(entry, $"Entry {rivals[0].Run.Entry} was kept in its place", rivals[0].Run.Entry);
            result.LeftOut++;
            return;
        }

        result.NewRuns++;
        foreach (Twin twin in chosen == OnConflict.AsIs ? [] : rivals)
        {
            string how = twin.Kinship == Kinship.Longer ? ", which is the whole flight" : "";
            writer.Void(twin.Run.Entry, $"Superseded by entry {entry}{how}", entry);
            twins.Void(twin.Run);
            result.Superseded++;
        }
    }
}
