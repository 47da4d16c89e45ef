using Olmos.Input;

namespace Olmos.TableCompiler.Results;

/// <summary>Says that no file has a wanted history, and what the user may have meant.</summary>
internal static class MissingHistory
{
    /// <summary>Solvers keep at least this many characters of a name.</summary>
    private const int ShortestCutName = 8;

    private const int MostFiles = 4;
    private const int MostNames = 40;

    public static string Describe(Wanted wanted, string[] paths, string[] offered)
    {
        string files =
            paths.Length > MostFiles ? $"{paths[0]} and {paths.Length - 1} more" : string.Join(" and ", paths);
        string names = string.Join(", ", offered.Take(MostNames).Select(name => Spelling.Quote(name)));
        string more = offered.Length > MostNames ? $" and {offered.Length - MostNames} more" : "";
        string offer = offered.Length == 0 ? "the results are empty" : $"the results hold {names}{more}";
        return $"{files}: no {wanted.Noun} values are called {Spelling.Quote(wanted.Column)}; {offer}"
            + Hint(wanted, offered);
    }

    private static string Hint(Wanted wanted, string[] offered)
    {
        bool IsCut(string name) =>
            name.Length >= ShortestCutName && wanted.Column.StartsWith(name, StringComparison.OrdinalIgnoreCase);
        return offered.FirstOrDefault(name => Naming.AreAlike(name, wanted.Column)) is { } other
                ? $"; by its unit or label, {Spelling.Quote(other)} is no {wanted.Noun}"
            : offered.FirstOrDefault(IsCut) is { } cut
                ? $"; if the solver cut the name to {Spelling.Quote(cut)}, give that as its column"
            : "";
    }
}
