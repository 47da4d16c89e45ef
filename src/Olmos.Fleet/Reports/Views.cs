using Olmos.Fleet.Ledger;

// Entries as JSON shows them.
namespace Olmos.Fleet.Reports;

/// <summary>Who voided something, when and why. Voiding this entry in its turn brings that back.</summary>
internal sealed record VoidNote(long Entry, DateTime Utc, string Author, string Reason)
{
    public static VoidNote? Of(Voiding? voiding) =>
        voiding is null
            ? null
            : new(
                voiding.Number,
                voiding.Write.Utc,
                voiding.Write.Author,
                voiding.Why is null ? voiding.Write.Reason : $"{voiding.Why}. {voiding.Write.Reason}"
            );

    public override string ToString() => $"void by entry {Entry}, {Author}, {Utc:yyyy-MM-dd}: {Reason}";
}

internal sealed record LoggedWrite(long Number, DateTime Utc, string Author, string What, string Reason, VoidNote? Void)
{
    public static LoggedWrite[] AllOf(Journal journal) =>
        [
            .. journal
                .Writes.Values.OrderBy(write => write.Number)
                .Select(write => new LoggedWrite(
                    write.Number,
                    write.Utc,
                    write.Author,
                    write.What,
                    write.Reason,
                    VoidNote.Of(journal.Voidings.Of(write))
                )),
        ];
}

internal sealed record OpenFinding(string Id, string Subject, string What, string Advice)
{
    public static OpenFinding[] Of(IEnumerable<Finding> findings) =>
        [.. findings.Select(each => new OpenFinding(each.Id, each.Subject, each.What, each.Advice))];
}
