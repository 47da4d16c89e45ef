using Olmos.Input;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Results;

namespace Olmos.TableCompiler.Fit.Recipes;

/// <summary>
/// A recipe's [gas.*] table. Without exponents to choose from, the exponent is free. Speeds below FromPct are left to
/// each node's b. A curve takes the power law's place where the fit chooses the nodes, and nothing asks for the law.
/// </summary>
internal sealed record GasRecipe(
    string Name,
    int Index,
    Wanted History,
    double[]? Exponents,
    double FromPct,
    bool IsCurve
)
{
    public static GasRecipe Read(string name, TomlValue value, Recipe recipe)
    {
        TomlSection table = value.Section().Allow("column", "exponents", "from_pct");
        int index = Spelling.Find("gas", name, recipe.Model.Names.Gases, value.Error);
        return new GasRecipe(
            recipe.Model.Names.Gases[index],
            index,
            recipe.Temperature(table, name),
            Search.ExponentList(table.Find("exponents")),
            table.Find("from_pct")?.Between(0, 100) ?? 0,
            recipe.ChoosesNodes
                && (table.Find("exponents") ?? table.Find("from_pct")) is null
                && !recipe.Model.StandsForSignal(index)
        );
    }
}
