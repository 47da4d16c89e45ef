using Olmos.Fleet.Ledger;

namespace Olmos.Fleet.Reports;

/// <summary>A table of text with a title, for the terminal and a page alike.</summary>
/// <param name="Title">What it lists.</param>
/// <param name="Headers">One that begins with &gt; makes a right-aligned column.</param>
/// <param name="Rows">The cells.</param>
internal sealed record Sheet(string Title, string[] Headers, string[][] Rows)
{
    public static Sheet OfFindings(IEnumerable<Finding> findings, string title = "Open findings") =>
        new(
            title,
            ["Id", "Subject", "Finding", "What to do"],
            [.. findings.Select(each => new[] { each.Id, each.Subject, each.What, each.Advice })]
        );

    /// <summary>Every write, the latest last.</summary>
    public static Sheet OfWrites(IEnumerable<LoggedWrite> writes) =>
        new(
            "Imports and other writes",
            [">No.", "Entered", "By", "What", "Reason", "Void"],
            [
                .. writes.Select(each =>
                    new[]
                    {
                        $"{each.Number}",
                        $"{each.Utc:u}",
                        each.Author,
                        each.What,
                        each.Reason,
                        each.Void?.ToString() ?? "",
                    }
                ),
            ]
        );
}
