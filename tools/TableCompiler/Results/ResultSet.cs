using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Results;

/// <summary>The histories of one FE analysis, which may lie in several files of either format.</summary>
internal sealed class ResultSet
{
    private readonly Dictionary<Wanted, History> _histories = [];
    private readonly List<string> _offered = [];
    private readonly TomlValue _files;

    public ResultSet(TomlValue files, IEnumerable<Wanted> wanted, ReadingOptions options, bool needsTime)
    {
        _files = files;
        Wanted[] distinct = [.. wanted.Distinct()];
        foreach (string path in Paths(files))
        {
            (List<History> found, IEnumerable<string> offered) = CalculixResults.IsOne(path)
                ? CalculixResults.Read(path, distinct)
                : CsvResults.Read(path, distinct, options, needsTime);
            _offered.AddRange(offered);
            foreach (History history in found.Where(history => history.Times.Count > 0))
            {
                if (!_histories.TryAdd(history.Wanted, history))
                {
                    throw history.Error("is also in an earlier file of the same analysis");
                }
            }
        }
    }

    public History this[Wanted wanted] => Find(wanted) ?? throw Missing(wanted);

    /// <summary>One file name, or a list of them.</summary>
    public static string[] Paths(TomlValue files) =>
        !files.IsList ? [files.FilePath()]
        : files.List().Count > 0 ? [.. files.List().Select(file => file.FilePath())]
        : throw files.Error("needs at least one file");

    /// <summary>The histories that are temperatures, or that have no unit and so may be, in the files' order.</summary>
    public static string[] TemperatureNames(TomlValue files, ReadingOptions options) =>
        [
            .. Paths(files)
                .SelectMany(path =>
                    CalculixResults.IsOne(path)
                        ? CalculixResults.TemperatureNames(path)
                        : CsvResults.TemperatureNames(path, options)
                )
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];

    public History? Find(Wanted wanted) => _histories.GetValueOrDefault(wanted);

    private InputException Missing(Wanted wanted)
    {
        string files = string.Join(" and ", Paths(_files));
        string quantity = wanted.Quantity.ToString().ToLowerInvariant();
        string names = string.Join(", ", _offered.Take(40).Select(name => Spelling.Quote(name)));
        string offer = _offered.Count == 0 ? "the results are empty" : $"the results hold {names}";
        return _files.Error($"{files}: no {quantity} values are called {Spelling.Quote(wanted.Column)}; {offer}");
    }
}
