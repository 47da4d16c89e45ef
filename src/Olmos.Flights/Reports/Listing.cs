namespace Olmos.Flights.Reports;

/// <summary>A titled table that a terminal and a page show alike. Without rows, the title says it all.</summary>
/// <param name="Title">A heading, or a whole sentence if there are no rows.</param>
/// <param name="Headers">One that begins with &gt; makes a right-aligned column.</param>
/// <param name="Rows">The cells.</param>
internal sealed record Listing(string Title, string[] Headers, string[][] Rows)
{
    public static Listing Note(string sentence) => new(sentence, [], []);
}
