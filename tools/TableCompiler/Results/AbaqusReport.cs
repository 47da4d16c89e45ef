using System.Text.RegularExpressions;
using Olmos.Input;

namespace Olmos.TableCompiler.Results;

/// <summary>
/// Reads the XY reports of Abaqus/CAE. Blank lines divide a file into headings, rows and other text, such as minima,
/// totals and the field reports that were appended to the same file.
/// </summary>
internal static partial class AbaqusReport
{
    public static bool IsOne(ReadOnlySpan<char> head) => Start().IsMatch(head);

    public static Listing Read(string path)
    {
        List<string> lines = ListingText.Lines(path);
        var tables = new List<PrintedTable>();
        (string[] Lines, Place Place)? heading = null;
        PrintedTable? table = null;
        foreach ((int first, int end) in Paragraphs(lines))
        {
            if (LastHeadingLine().IsMatch(lines[end - 1]))
            {
                (heading, table) = (([.. lines[first..end]], new Place(path, end)), null);
            }
            else if (heading is var (text, place) && IsRows(lines[first], isFirst: table is null))
            {
                if (table is null)
                {
                    table = new PrintedTable(place, AbaqusHeadings.Read(text, lines[first], place));
                    tables.Add(table);
                }

                AddRows(table, lines, first, end);
            }
            else
            {
                (heading, table) = (null, null);
            }
        }

        return tables.Count > 0
            ? new Listing(path, tables, lines)
            : throw new Place(path).Error(
                "this Abaqus report has no rows of XY data; write histories with Report > XY, and tick 'XY data'"
            );
    }

    private static bool IsRows(string line, bool isFirst) =>
        isFirst ? !Footer().IsMatch(line) : NumberFirst().IsMatch(line);

    private static void AddRows(PrintedTable table, List<string> lines, int first, int end)
    {
        for (int i = first; i < end && !Footer().IsMatch(lines[i]); i++)
        {
            var place = new Place(table.Heading.File, i + 1);
            table.Add(PrintedRow.Read(lines[i], place), place);
        }
    }

    private static IEnumerable<(int First, int End)> Paragraphs(List<string> lines)
    {
        int first = 0;
        while ((first = lines.FindIndex(first, line => !string.IsNullOrWhiteSpace(line))) >= 0)
        {
            int end = lines.FindIndex(first, string.IsNullOrWhiteSpace) is >= 0 and var blank ? blank : lines.Count;
            yield return (first, end);
            first = end;
        }
    }

    [GeneratedRegex(
        @"(^|[\r\n])( +X  +\S[^\r\n]*(\r*\n\s*\n|\r\s*\r[^\n])|(Field Output|Probe Values) Report, written )",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Start();

    [GeneratedRegex(@"^\s+X\s\s+\S")]
    private static partial Regex LastHeadingLine();

    [GeneratedRegex(@"^\s*(MINIMUM|MAXIMUM|TOTAL)\s", RegexOptions.IgnoreCase)]
    private static partial Regex Footer();

    [GeneratedRegex(@"^\s*[+-]?\.?[0-9]")]
    private static partial Regex NumberFirst();
}
