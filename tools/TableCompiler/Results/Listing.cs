using Olmos.Input;

namespace Olmos.TableCompiler.Results;

/// <summary>Tables that a solver printed in aligned columns, each with its times in the first.</summary>
internal sealed class Listing : ResultTable
{
    private readonly List<Offer> _offers = [];
    private readonly List<(PrintedTable Table, int Column)> _columns = [];
    private readonly int _unendedLine;

    /// <param name="path">The file.</param>
    /// <param name="tables">Its tables.</param>
    /// <param name="lines">As <see cref="ListingText.Lines"/> gives them.</param>
    public Listing(string path, IEnumerable<PrintedTable> tables, List<string> lines)
        : base(path)
    {
        _unendedLine = lines[^1] is [.., var last] && !char.IsWhiteSpace(last) ? lines.Count : 0;
        foreach (PrintedTable table in tables)
        {
            foreach (Offer offer in table.Offers)
            {
                _offers.Add(offer with { Index = _offers.Count });
                _columns.Add((table, offer.Index + 1));
            }
        }
    }

    public override IReadOnlyList<Offer> Offers => _offers;

    public override Place PlaceOf(Offer offer) => _columns[offer.Index].Table.Heading;

    public override Offer[] Headed(string name, Func<Offer, bool> fits)
    {
        string key = Key(name);
        return [.. _offers.Where(offer => Key(offer.Name) == key && fits(offer))];
    }

    public override Place? FirstDifference(IReadOnlyList<Offer> offers)
    {
        IEnumerable<(double, double)> Values(Offer offer) => Samples(offer).Select(each => (each.TimeS, each.Value));
        return offers.Skip(1).FirstOrDefault(offer => !Values(offer).SequenceEqual(Values(offers[0]))) is { } other
            ? PlaceOf(other)
            : null;
    }

    public override History[] Read(IReadOnlyList<Pick> picks) => [.. picks.Select(Read)];

    // Abaqus wraps a name at any character, so the blanks in it are not known. It puts _ before an unsaved curve's.
    private static string Key(string name) =>
        string.Concat(name.Split((char[]?)null)).TrimStart('_').ToLowerInvariant();

    private History Read(Pick pick)
    {
        var history = new History(pick.Wanted, Path) { IsExported = true, IsUnitAssumed = pick.IsUnitAssumed };
        (PrintedTable table, int column) = _columns[pick.Offer.Index];
        double before = double.NaN;
        foreach ((double timeS, double value, Place place) in Samples(pick.Offer))
        {
            if (place.Line == _unendedLine && column == table.Offers.Count)
            {
                PrintFaults.CheckLastNumber(before, value, place);
            }

            before = value;
            history.Add(timeS, pick.Wanted.Convert(value, pick.Unit, place), place);
        }

        return history;
    }

    private IEnumerable<(double TimeS, double Value, Place Place)> Samples(Offer offer)
    {
        (PrintedTable table, int column) = _columns[offer.Index];
        return table
            .Rows.Where(row => !double.IsNaN(row.Cells[column]))
            .Select(row => (row.Cells[0], row.Cells[column], new Place(Path, row.Line)));
    }
}
