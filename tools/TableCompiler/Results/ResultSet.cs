using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Results;

/// <summary>The histories of one FE analysis, which may lie in several files of any format.</summary>
internal sealed class ResultSet
{
    private readonly Dictionary<Wanted, History> _histories = [];
    private readonly Dictionary<(ResultTable Table, int Index), Pick> _picks = [];
    private readonly HashSet<(ResultTable Table, int Index)> _blank = [];
    private readonly List<ResultTable> _tables = [];
    private readonly List<string> _calculixNames = [];
    private readonly TomlValue _files;

    public ResultSet(TomlValue files, IEnumerable<Wanted> wanted, ReadingOptions options, bool needsTime)
    {
        _files = files;
        Wanted[] distinct = [.. wanted.Distinct()];
        foreach (string path in Paths(files))
        {
            if (ResultFiles.Table(path, options, needsTime) is { } table)
            {
                _tables.Add(table);
                Take(table, [.. distinct.Select(each => Naming.ByHeading(table, each)).OfType<Pick>()]);
            }
            else
            {
                (List<History> found, IEnumerable<string> offered) = CalculixResults.Read(path, distinct);
                _calculixNames.AddRange(offered);
                found.ForEach(Keep);
            }
        }

        Wanted[] missing = [.. distinct.Except(_histories.Keys)];
        foreach (ResultTable table in _tables)
        {
            // A file that is read by its headings, such as the signals of the part "rim", is no probe called rim.
            bool isProbe = !_picks.Keys.Any(key => key.Table == table);
            Pick[] picks = [.. missing.Select(each => Naming.Otherwise(table, each, isProbe)).OfType<Pick>()];
            if (picks.Length > 0)
            {
                Take(table, picks);
            }
        }

        CheckRowsAgainstTimes();
        UnitCheck.Run(_histories.Values, needsTime);
    }

    public History this[Wanted wanted] => Find(wanted) ?? throw Missing(wanted);

    /// <summary>One file name, or a list of them. A * in a name stands for any characters.</summary>
    public static string[] Paths(TomlValue files) => ResultFiles.Paths(files);

    /// <summary>The histories that are temperatures, or that have no unit and so may be, in the files' order.</summary>
    public static string[] TemperatureNames(TomlValue files, ReadingOptions options)
    {
        string[] paths = Paths(files);
        ResultTable?[] tables = [.. paths.Select(path => ResultFiles.Table(path, options, needsTime: true))];
        var names = new OfferedNames([.. tables.OfType<ResultTable>()]);
        IEnumerable<string> In(string path, int i) =>
            tables[i] is { } table
                ? names.Of(table, offer => offer.MayBeTemperature && !table.IsText(offer))
                : CalculixResults.TemperatureNames(path);
        return [.. paths.SelectMany(In).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    public History? Find(Wanted wanted) => _histories.GetValueOrDefault(wanted);

    private void Take(ResultTable table, Pick[] picks)
    {
        foreach (Pick pick in picks)
        {
            _picks.TryAdd((table, pick.Offer.Index), pick);
            Wanted other = _picks[(table, pick.Offer.Index)].Wanted;
            if (other.Quantity != pick.Wanted.Quantity)
            {
                throw table
                    .PlaceOf(pick.Offer)
                    .Error(
                        $"{Spelling.Quote(pick.Offer.Name)} would be read as a {other.Noun} and as a "
                            + $"{pick.Wanted.Noun}; give each a column of its own, with a name or a unit that tells it"
                    );
            }
        }

        foreach ((Pick pick, History history) in picks.Zip(table.Read(picks)))
        {
            if (history.Times.Count > 0)
            {
                Keep(history);
            }
            else
            {
                _blank.Add((table, pick.Offer.Index));
            }
        }
    }

    private void Keep(History history)
    {
        if (!_histories.TryAdd(history.Wanted, history))
        {
            throw history.Error($"is also in an earlier file of the same analysis, {_histories[history.Wanted].File}");
        }
    }

    // Row 3 of a table without times goes with the results at time 3, which in a longer analysis are not its own.
    private void CheckRowsAgainstTimes()
    {
        if (_histories.Values.Where(each => each.IsByRow).MaxBy(each => each.Times[^1]) is not { } rows)
        {
            return;
        }

        bool EndsElsewhere(History each) =>
            each is { IsExported: true, IsByRow: false } && each.Times[^1] != rows.Times[^1];
        if (_histories.Values.FirstOrDefault(EndsElsewhere) is { } timed)
        {
            throw timed.Error(
                $"ends at time {timed.Times[^1]:0.###}, and {rows.File} has {rows.Times[^1]} rows and no times; "
                    + "give that file a time column, with the time at which each steady state is reached"
            );
        }
    }

    private InputException Missing(Wanted wanted)
    {
        var naming = new OfferedNames(_tables);
        string[] offered =
        [
            .. _tables
                .SelectMany(table => naming.Of(table, offer => !_blank.Contains((table, offer.Index))))
                .Concat(_calculixNames)
                .Distinct(),
        ];
        return _files.Error(MissingHistory.Describe(wanted, Paths(_files), offered));
    }
}
