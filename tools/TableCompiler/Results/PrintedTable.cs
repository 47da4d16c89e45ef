using Olmos.Input;

namespace Olmos.TableCompiler.Results;

/// <summary>One table of a <see cref="Listing"/>: a time in each row, and then a cell for each offer.</summary>
internal sealed class PrintedTable(Place heading, Offer[] offers)
{
    private readonly List<(double[] Cells, int Line)> _rows = [];

    public Place Heading => heading;

    public IReadOnlyList<Offer> Offers => offers;

    public IReadOnlyList<(double[] Cells, int Line)> Rows => _rows;

    public void Add(double[] cells, Place place)
    {
        if (cells.Length != offers.Length + 1)
        {
            throw place.Error(
                $"the row has {cells.Length} numbers where the headings in line {heading.Line} need {offers.Length + 1}"
                    + (cells.Length <= offers.Length ? "; the file may have been cut short" : "")
            );
        }

        _rows.Add(double.IsNaN(cells[0]) ? throw place.Error("the row has no time") : (cells, place.Line));
    }
}
