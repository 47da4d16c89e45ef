using Olmos.Input.Toml;
using Olmos.TableCompiler.Results;

namespace Olmos.TableCompiler.Fit.Recipes;

/// <summary>
/// A recipe's [nodes.*] table. Its gas counts the signals and then the gas models. Without a gas or neighbours, the fit
/// chooses them.
/// </summary>
internal sealed record NodeRecipe(string Name, TomlSection Table, int? Gas, Wanted History, int[]? Neighbours)
{
    public const int MaxNeighbours = 6;

    public static NodeRecipe Read(int index, TomlSection table, Recipe recipe)
    {
        table.Allow("gas", "column", "neighbours");
        int[]? neighbours = recipe.NodeList(table.Find("neighbours"));
        if (neighbours is not null && (neighbours.Contains(index) || neighbours.Length > MaxNeighbours))
        {
            throw table["neighbours"].Error($"a node has at most {MaxNeighbours} neighbours, and cannot be its own");
        }

        string name = recipe.NodeNames[index];
        return new NodeRecipe(
            name,
            table,
            recipe.ChoosesNodes ? null : recipe.Model.Names.HeatSource(table["gas"]),
            recipe.Temperature(table, name),
            neighbours
        );
    }
}
