using Olmos.Fleet.Ledger;
using Olmos.Fleet.Lives;
using Olmos.Fleet.Posting;

namespace Olmos.Fleet.Books;

/// <summary>A ledger that is being written to.</summary>
internal sealed class LedgerChange(LedgerWriter writer)
{
    private FleetState? _fleet;

    public LedgerWriter Writer => writer;

    /// <summary>As it was at the beginning, or at the last <see cref="Reconcile"/>.</summary>
    public FleetState Fleet => _fleet ??= new FleetState(new Journal(writer.File));

    /// <summary>An import, which is refused if it makes the records contradict each other.</summary>
    public bool RefusesConflicts { get; set; }

    /// <summary>A method of its own, so that no caller's frame keeps the old runs alive beside the new.</summary>
    public Snapshot Snapshot() => new(Fleet);

    /// <summary>Enters what follows from the entries so far.</summary>
    public void Reconcile()
    {
        _fleet = null;
        writer.Resume();
        var journal = new Journal(writer.File);
        if (Poster.VoidReplacedFills(journal, writer))
        {
            Reconcile();
            return;
        }

        Poster.Post(journal, writer);
        _fleet = new FleetState(journal);
    }
}
