using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Fit.Recipes;

/// <summary>The [search] table: how much of the unit's time the fit may spend on accuracy.</summary>
/// <param name="Exponents">The values that g may take.</param>
/// <param name="MaxExponents">How many of them may be used.</param>
/// <param name="MaxNeighbours">Per node, where they are proposed.</param>
/// <param name="MaxStressNodes">Per area, where they are proposed.</param>
/// <param name="GoodEnoughK">A node this accurate gets no further neighbour.</param>
internal sealed record Search(
    double[] Exponents,
    int MaxExponents,
    int MaxNeighbours,
    int MaxStressNodes,
    double GoodEnoughK
)
{
    private const int MostExponents = 32;

    public static Search Read(TomlSection? table)
    {
        table?.Allow("exponents", "max_exponents", "max_neighbours", "max_stress_nodes", "good_enough_k");
        return new Search(
            ExponentList(table?.Find("exponents")) ?? [0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.5, 2],
            table?.Find("max_exponents")?.Whole(1, MostExponents) ?? 4,
            table?.Find("max_neighbours")?.Whole(0, NodeRecipe.MaxNeighbours) ?? 3,
            table?.Find("max_stress_nodes")?.Whole(0, Recipe.MaxNodes) ?? 8,
            table?.Find("good_enough_k")?.Between(0, 100) ?? 0.2
        );
    }

    public static double[]? ExponentList(TomlValue? value) =>
        value is null ? null
        : value.List().Count is > 0 and <= MostExponents
            ? [.. value.List().Select(item => item.Between(0.1, GasTable.MaxExponent)).Distinct().Order()]
        : throw value.Error($"needs 1 to {MostExponents} exponents");
}
