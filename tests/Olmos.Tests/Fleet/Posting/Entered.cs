namespace Olmos.Tests.Fleet.Posting;

/// <summary>A paper that the ledger took.</summary>
/// <param name="Paper">The paper.</param>
/// <param name="Command">With all that the clerk had to add.</param>
/// <param name="Answer">What the command said.</param>
internal sealed record Entered(Paper Paper, string[] Command, Answer Answer)
{
    /// <summary>The figures that the clerk looked up for it.</summary>
    public IEnumerable<Figure> Given => Paper.Figures.Where(figure => figure.IsIn(Command));

    /// <summary>The life of which it is evidence.</summary>
    public IEnumerable<Use> Shows => IsLeftOut ? [] : Paper.Shows.Concat(Given.SelectMany(figure => figure.Includes));

    /// <summary>Those whose flight went to another part, because the papers of a change had not come yet.</summary>
    public PartName[] MissedParts { get; } =
        Command.Contains("--part")
        || Answer.Notes.FirstOrDefault(note => note.StartsWith("Parts: ", StringComparison.Ordinal)) is not { } booked
            ? []
            : [.. Paper.Shows.Select(use => use.Part).Distinct().Where(part => !booked.Contains(part.Serial))];

    /// <summary>The tables that came into the ledger with it, if any.</summary>
    public Edition Tables => IsLeftOut ? null : Paper.Edition;

    private bool IsLeftOut => Command.Contains("--keep");
}
