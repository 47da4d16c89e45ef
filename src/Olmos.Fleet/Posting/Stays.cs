using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

/// <summary>Joins a part's stretches, in their order, into installations.</summary>
internal sealed class Stays
{
    private readonly PartKey _part;
    private readonly Evidence _evidence;
    private readonly HashSet<Stay> _leftForAnother = [];

    public Stays(PartKey part, IEnumerable<Stretch> order, Evidence evidence)
    {
        (_part, _evidence) = (part, evidence);
        foreach (Stretch stretch in order)
        {
            StatementKind? record = stretch.Kind == StretchKind.Record ? stretch.Said[0].Kind : null;
            if (record is StatementKind.TakenOut or StatementKind.Scrapped)
            {
                TakeOut(stretch, record == StatementKind.Scrapped ? Ending.Scrapped : Ending.Removed);
            }
            else if (record == StatementKind.Installed || stretch.Kind == StretchKind.Unit || stretch.Runs.Count > 0)
            {
                Add(stretch);
            }
        }

        ReopenIfSeenLast();
        EndIfReplaced(DateTime.MaxValue);
    }

    public List<Stay> All { get; } = [];

    private Stay? Current => All.LastOrDefault();

    private void Add(Stretch stretch)
    {
        EndIfReplaced(stretch.From);
        bool isRecorded = stretch.Kind == StretchKind.Recorded;
        bool isHere = Current?.Engine == stretch.Engine;

        // A recording says where a part was, and cannot undo what a person or, without dates, a later import said.
        bool isOverruled = isRecorded && isHere && Current!.IsEndedByRecord;
        bool isLate =
            isRecorded && (stretch.From is null || Current?.LastSeen is null) && stretch.Write < Current?.Write;
        Stay? stay =
            isHere && (Current!.IsOpen || isOverruled) ? Current
            : isLate ? All.FindLast(each => each.Engine == stretch.Engine)
            : null;
        if (stay is null)
        {
            stay = new Stay(_part, stretch.Engine);
            if (isLate)
            {
                stay.End(Ending.Inferred, stretch.To);
            }
            else if (Current is { IsOpen: true } left)
            {
                left.End(Ending.Inferred, left.LastSeen);
                _leftForAnother.Add(left);
            }

            All.Insert(isLate ? All.Count - 1 : All.Count, stay);
        }

        stay.Add(stretch);
        if (stretch.IsClosed)
        {
            stay.End(Ending.Removed, stretch.To);
        }
    }

    /// <summary>
    /// A unit's clock may be wrong, and the ground's is not. A part is where a download or a person last had it, if by
    /// then it had been removed from every place that the clocks put later, and the figures do not.
    /// </summary>
    private void ReopenIfSeenLast()
    {
        DateTime? Read(Stretch? unit) => _evidence.Sources.Readouts.GetValueOrDefault(unit?.Source ?? "")?.Utc;
        DateTime? RemovedBy(Stay stay) =>
            stay.Ending != Ending.Removed ? null
            : stay.IsEndedByRecord ? stay.Until
            : _evidence
                .Readouts[stay.Stretches[^1].Source]
                .Where(each => each.ActionCount >= stay.Stretches[^1].Said.LastOrDefault()?.AfterAction)
                .Min(each => (DateTime?)each.Utc);
        int index = All.FindLastIndex(each => each.Ending == Ending.Inferred && _leftForAnother.Contains(each));
        if (index < 0)
        {
            return;
        }

        Stay stay = All[index];
        DateTime? seen = stay.LastUnit is { } unit ? (unit.IsCurrent ? Read(unit) : null) : stay.LastSeen;
        static double? Declared(Stay each) =>
            each.Stretches.Find(one => one.HasFigures)?.Figures.Values.Sum(said => said.Consumed);
        if (All[(index + 1)..].TrueForAll(later => RemovedBy(later) <= seen && !(Declared(later) > Declared(stay))))
        {
            stay.End(Ending.None, null);
            All.RemoveAt(index);
            All.Add(stay);
        }
    }

    private void EndIfReplaced(DateTime? by)
    {
        if (Current is not { IsOpen: true, Stretches: [.., var last] } stay)
        {
            return;
        }

        if (_evidence.Arrivals.After(_part, last, last.From) is { } other && other.Utc <= by)
        {
            bool isByRecord = other.By == StretchKind.Record;
            stay.End(Ending.Inferred, other.By == StretchKind.Recorded ? stay.LastSeen : other.Utc, isByRecord);
        }
    }

    private void TakeOut(Stretch record, Ending ending)
    {
        Stay? stay = All.FindLast(each =>
            each.Engine == record.Engine && each.Ending is Ending.None or Ending.Inferred
        );
        // The record took its engine from the papers that the ledger had at the time, and others may have come since.
        stay ??= Current is { IsOpen: true, LastUnit: null } open && open.From <= record.From ? open : null;
        if (ending == Ending.Scrapped && (stay is null || stay != Current))
        {
            if (Current is { IsOpen: true } left)
            {
                left.End(Ending.Inferred, record.From, isByRecord: true);
            }

            All.Add(stay = new Stay(_part, new EngineKey(_part.Type, "")));
        }

        stay?.End(ending, record.From, isByRecord: true);
    }
}
