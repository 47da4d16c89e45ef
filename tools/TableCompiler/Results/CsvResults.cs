using System.Text.RegularExpressions;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Files;

namespace Olmos.TableCompiler.Results;

/// <summary>
/// FE results in a delimited table with a time column, which includes Ansys Workbench's tabular data. A blank cell is a
/// missing sample.
/// </summary>
internal sealed partial class CsvResults : ResultTable
{
    private readonly ReadingOptions _options;
    private readonly IReadOnlyList<Column> _columns;
    private readonly IReadOnlyList<string[]> _firstRows;
    private readonly Place _header;
    private readonly bool _hasTime;
    private readonly string? _timeHeader;

    public CsvResults(string path, ReadingOptions options, bool needsTime)
        : base(path)
    {
        using var file = DataFile.Open(path, options);
        (_options, _columns, _firstRows, _header) = (options, file.Columns, file.FirstRows, file.HeaderPlace);
        Offers = [.. _columns.Select(OfferOf)];
        Column? time = TimeIn(file, needsTime);
        _hasTime = needsTime || time is not null;
        _timeHeader = time?.Header;
        bool IsCounter(Offer offer) => offer.UnitText is null && Counter().IsMatch(offer.Name);
        Results = [.. Offers.Where(offer => offer.Index != time?.Index && !IsCounter(offer))];
    }

    public override IReadOnlyList<Offer> Offers { get; }

    public override IReadOnlyList<Offer> Results { get; }

    public override Place PlaceOf(Offer offer) => _header;

    public override bool IsText(Offer offer) =>
        offer.UnitText is null
        && _firstRows
            .Select(row => row.ElementAtOrDefault(offer.Index))
            .FirstOrDefault(cell => !string.IsNullOrWhiteSpace(cell))
            is { } first
        && !NumberParser.LooksLikeNumber(first);

    // A node and an area may share a name, as bore_k and bore_mpa do.
    public override Offer[] Headed(string name, Func<Offer, bool> fits)
    {
        Offer[] found = [.. Offers.Where(offer => _columns[offer.Index].IsCalled(name) && fits(offer))];
        return found.Length <= 1
            ? found
            : throw _header.Error(
                $"columns {found[0].Index + 1} and {found[1].Index + 1} are both called "
                    + $"{Spelling.Quote(name)}; rename one, or give both their units"
            );
    }

    public override Place? FirstDifference(IReadOnlyList<Offer> offers)
    {
        using var file = DataFile.Open(Path, _options);
        while (file.Read())
        {
            if (offers.Select(offer => file.NumberOrMissing(_columns[offer.Index])).Distinct().Count() > 1)
            {
                return file.Place;
            }
        }

        return null;
    }

    public override History[] Read(IReadOnlyList<Pick> picks)
    {
        using var file = DataFile.Open(Path, _options);
        TimeColumn? time = _hasTime ? new TimeColumn(file, _timeHeader) : null;
        History[] histories =
        [
            .. picks.Select(pick => new History(pick.Wanted, Path)
            {
                IsExported = pick.IsExported,
                IsUnitAssumed = pick.IsUnitAssumed,
                IsByRow = time is null,
            }),
        ];
        bool isExport = picks.Any(pick => pick.IsExported);
        bool usesLastCell = picks.Any(pick => pick.IsExported && pick.Offer.Index == _columns.Count - 1);
        (double timeS, Place place) = (double.NaN, _header);
        (double Before, double Last) lastCell = (double.NaN, double.NaN);
        for (int row = 1; file.Read(); row++)
        {
            (double beforeS, timeS, place) = (timeS, time?.Read() ?? row, file.Place);
            if (isExport)
            {
                PrintFaults.CheckTime(beforeS, timeS, place);
            }

            foreach ((Pick pick, History history) in picks.Zip(histories))
            {
                Column column = _columns[pick.Offer.Index];
                if (!file.Text(column).IsWhiteSpace())
                {
                    history.Add(timeS, pick.Wanted.Convert(file.Number(column), pick.Unit, place), place);
                }
            }

            lastCell = usesLastCell ? (lastCell.Last, file.NumberOrMissing(_columns[^1])) : lastCell;
        }

        if (usesLastCell && !EndsWithLineEnd())
        {
            PrintFaults.CheckLastNumber(lastCell.Before, lastCell.Last, place);
        }

        return histories;
    }

    private static Offer OfferOf(Column column) =>
        new(
            column.Index,
            column.Name,
            column.UnitText,
            null,
            ChartLetter().Match(column.Name) is { Success: true } letter ? [column.Name[letter.Length..]] : []
        );

    // Workbench heads the time in the language of its menus, and a steady state's table may have no time.
    private static Column? TimeIn(DataFile file, bool needsTime)
    {
        Column? named = needsTime ? file.Find(TimeColumn.Names) : file.Find("time_s", "time");
        return named ?? file.Columns.FirstOrDefault(column => LocalTime().IsMatch(column.Header));
    }

    private bool EndsWithLineEnd()
    {
        using Stream stream = InputFile.Open(Path);
        byte[] tail = new byte[Math.Min(stream.Length, 8)];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);

        // The zeros are the other bytes of a wide character, and 0x1A is DOS's end of file.
        return tail.LastOrDefault(each => each is not (0 or 0x1A)) is (byte)'\n' or (byte)'\r' or (byte)'\t';
    }

    [GeneratedRegex(@"^\[[A-Z]{1,2}\] ?")]
    private static partial Regex ChartLetter();

    [GeneratedRegex("^(|steps?|schritte?|étapes?|ステップ|步)$", RegexOptions.IgnoreCase)]
    private static partial Regex Counter();

    [GeneratedRegex(@"^(Zeit|Temps|時間|时间) ?\[\w+\]$", RegexOptions.IgnoreCase)]
    private static partial Regex LocalTime();
}
