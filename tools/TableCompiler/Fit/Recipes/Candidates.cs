using Olmos.Input.Toml;
using Olmos.TableCompiler.Results;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Recipes;

/// <summary>The temperatures in the FE results that may become nodes, besides those that the recipe lists.</summary>
internal static class Candidates
{
    private const int Most = 200;

    /// <summary>Those that the recipe's candidates name, or else all that every file to be fitted has.</summary>
    public static string[] Of(Recipe recipe)
    {
        TomlValue? given = recipe.Table.Find("candidates");
        string[] names = given is null ? Offered(recipe) : [.. given.List().Select(name => name.Text())];
        TomlValue where = given ?? recipe.Table["design"];
        return names.Length <= Most
            ? [.. names.Select(name => Names.Checked(name, where))]
            : throw where.Error(
                $"offers {names.Length} temperatures, and the fit chooses among at most {Most}; list them in candidates"
            );
    }

    private static string[] Offered(Recipe recipe)
    {
        StringComparer anyCase = StringComparer.OrdinalIgnoreCase;
        IEnumerable<string> ColumnsOf(string group) =>
            recipe.Table.EntriesOf(group).Select(entry => entry.Value.Section().Find("column")?.Text() ?? entry.Key);

        // An area's column may share its name with a node's. Without a unit, its values tell it from a temperature.
        IEnumerable<string> taken = recipe
            .Model.Signals.Select((_, i) => recipe.Signal(i).Column)
            .Concat(recipe.Model.Names.Signals)
            .Concat(recipe.Model.Names.Gases)
            .Concat(ColumnsOf("gas"))
            .Concat(ColumnsOf("nodes"));
        IEnumerable<string> shared = recipe
            .Fitted.Select(mission => mission.Value)
            .Append(recipe.Table.Find("steady"))
            .OfType<TomlValue>()
            .Select(files => ResultSet.TemperatureNames(files, recipe.Reading).AsEnumerable())
            .Aggregate((first, second) => first.Intersect(second, anyCase));
        Wanted[] offered = [.. shared.Except(taken, anyCase).Select(recipe.Temperature)];
        static Wanted Unbounded(Wanted wanted) => wanted with { Low = double.MinValue, High = double.MaxValue };
        var design = new ResultSet(recipe.Table["design"], offered.Select(Unbounded), recipe.Reading, needsTime: true);
        bool IsTemperature(Wanted wanted) =>
            design.Find(Unbounded(wanted))?.ToCurve().Y.All(value => value >= wanted.Low && value <= wanted.High)
            == true;
        return [.. offered.Where(IsTemperature).Select(wanted => wanted.Column.ToLowerInvariant())];
    }
}
