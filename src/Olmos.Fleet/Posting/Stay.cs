using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Posting;

/// <summary>An installation while it is being worked out.</summary>
internal sealed class Stay(PartKey part, EngineKey engine)
{
    public PartKey Part => part;

    public EngineKey Engine => engine;

    public List<Stretch> Stretches { get; } = [];

    public Ending Ending { get; private set; }

    /// <summary>A person's record ended it, its own or that of the part that followed.</summary>
    public bool IsEndedByRecord { get; private set; }

    public DateTime? From => Stretches.FirstOrDefault()?.From;

    public DateTime? Until { get; private set; }

    public DateTime? LastSeen { get; private set; }

    /// <summary>The latest write that fitted or removed the part here, or brought its first run.</summary>
    public long Write { get; private set; }

    public bool IsOpen => Ending == Ending.None;

    /// <summary>The unit that had the part last.</summary>
    public Stretch? LastUnit =>
        Stretches.FindLast(each => each.IsCurrent) ?? Stretches.FindLast(each => each.Kind == StretchKind.Unit);

    public void Add(Stretch stretch)
    {
        IEnumerable<long> writes = stretch
            .Said.Where(said => said.Kind != StatementKind.Seen)
            .Select(said => said.Write.Number);
        Write = writes.Append(Stretches.Count == 0 ? stretch.Write : Write).Max();
        LastSeen = LastSeen > stretch.To ? LastSeen : stretch.To ?? LastSeen;
        Stretches.Add(stretch);
    }

    public void End(Ending ending, DateTime? until, bool isByRecord = false) =>
        (Ending, Until, IsEndedByRecord) = (ending, until, isByRecord);
}
