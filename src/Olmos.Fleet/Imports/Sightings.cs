using Olmos.Fleet.Ledger;
using Olmos.Flights.Runs;

namespace Olmos.Fleet.Imports;

/// <summary>Compares the exceedances and the trend reading of a ledger's run with another replay's.</summary>
internal sealed class Sightings(Journal journal)
{
    private readonly Lazy<ILookup<long, RunNote>> _known = new(() =>
        journal.All<RunExceedances>().Concat<RunNote>(journal.All<RunTrend>()).ToLookup(entry => entry.Run)
    );

    public bool AreAlike(LedgerRun known, RunReport again) =>
        _known
            .Value[known.Entry]
            .Select(each => Entry.ToJson(each is RunExceedances named ? named with { File = null } : each))
            .SequenceEqual(RunNote.Of(known.Entry, again).Select(Entry.ToJson));

    /// <summary>The replay has a reading where the ledger has none, or more exceedances of some signal.</summary>
    public bool AreFewer(LedgerRun known, RunReport again)
    {
        int Known(string signal) =>
            _known
                .Value[known.Entry]
                .OfType<RunExceedances>()
                .Sum(all => all.Exceedances.Count(each => each.Signal == signal));
        return (again.Trend is not null && !_known.Value[known.Entry].OfType<RunTrend>().Any())
            || (again.Exceedances ?? []).CountBy(each => each.Signal).Any(each => each.Value > Known(each.Key));
    }
}
