using System.Text.RegularExpressions;
using Olmos.Input;

namespace Olmos.TableCompiler.Results;

/// <summary>
/// Reads what PRVAR prints in Ansys APDL's POST26, alone or amid the solver's other output. Each page has a line of
/// labels that begins with TIME, a line of names, and rows.
/// </summary>
internal sealed partial class PrvarListing
{
    private readonly List<PrintedTable> _tables = [];
    private (Offer[] Offers, Place Place)? _newPage;
    private PrintedTable? _table;
    private bool _isInRows;

    public static bool IsOne(ReadOnlySpan<char> head) => Start().IsMatch(head);

    public static Listing Read(string path)
    {
        List<string> lines = ListingText.Lines(path);
        var reader = new PrvarListing();
        for (int i = 0; i < lines.Count; i++)
        {
            var place = new Place(path, i + 1);
            if (Labels().Match(lines[i]) is { Success: true } labels)
            {
                bool hasNames = i + 1 < lines.Count && !IsRow(lines[i + 1]);
                string names = hasNames ? lines[i + 1] : "";
                reader.BeginPage(labels.Groups[1].Value == "TIME" ? PrvarHeadings.Read(lines[i], names) : null, place);
                i += hasNames ? 1 : 0;
            }
            else if (!string.IsNullOrWhiteSpace(lines[i]))
            {
                reader.Take(lines[i], place);
            }
        }

        reader.EndPage();
        return reader._tables.Count > 0
            ? new Listing(path, reader._tables, lines)
            : throw new Place(path).Error("this Ansys output has no PRVAR listing against TIME");
    }

    private static bool IsRow(string line) => line.Contains('.') && PrintedRow.TryRead(line, out _) is not null;

    private void BeginPage(Offer[]? offers, Place place)
    {
        EndPage();
        _isInRows = offers is not null;
        (_newPage, _table) = offers is null ? (null, null) : (((Offer[], Place)?)(offers, place), _table);
    }

    private void EndPage()
    {
        _isInRows = false;
        if (_newPage is var (_, place))
        {
            throw place.Error("no row follows these headings; the file may have been cut short");
        }
    }

    private void Take(string line, Place place)
    {
        if (Text().IsMatch(line))
        {
            EndPage();
        }
        else if (_isInRows)
        {
            AddRow(PrintedRow.Read(line, place), place);
        }
        else if (CouldGoOn(line))
        {
            throw place.Error($"text divides this row from the listing that begins in line {_table!.Heading.Line}");
        }
    }

    private void AddRow(double[] cells, Place place)
    {
        if (_newPage is var (offers, heading) && !GoesOn(offers, cells[0]))
        {
            _table = new PrintedTable(heading, offers);
            _tables.Add(_table);
        }

        _newPage = null;
        PrintFaults.CheckTime(_table!.Rows is [.., var before] ? before.Cells[0] : double.NaN, cells[0], place);
        _table.Add(cells, place);
    }

    // A page under the same headings is the same listing, unless its time begins again.
    private bool GoesOn(Offer[] offers, double timeS) =>
        _table is not null
        && timeS >= _table.Rows[^1].Cells[0]
        && offers.Select(Title).SequenceEqual(_table.Offers.Select(Title));

    private static string Title(Offer offer) => string.Join('\n', [offer.Name, .. offer.Aliases]);

    // Passed over, such a row would leave a gap in the history. Other listings begin a row with a whole number.
    private bool CouldGoOn(string line) =>
        _table is not null
        && RealFirst().IsMatch(line)
        && PrintedRow.TryRead(line, out _) is { } cells
        && cells.Length == _table.Offers.Count + 1
        && cells[0] > _table.Rows[^1].Cells[0];

    [GeneratedRegex(
        @"POST26 VARIABLE LISTING|(ANSYS|MAPDL) - ENGINEERING ANALYSIS SYSTEM|(^|[\r\n]) +TIME  +[0-9]+ +[A-Z]",
        RegexOptions.NonBacktracking
    )]
    private static partial Regex Start();

    [GeneratedRegex(@"^\s*(TIME|FREQ)\s+[0-9]+ +[A-Z]")]
    private static partial Regex Labels();

    // A line with a word, unless it begins as a row does. A lone 1 is Fortran's page feed.
    [GeneratedRegex(@"^1\s*$|^(?!\s*[+-]?[0-9]*\.[0-9]).*\p{L}{2}")]
    private static partial Regex Text();

    [GeneratedRegex(@"^\s*[0-9]*\.")]
    private static partial Regex RealFirst();
}
