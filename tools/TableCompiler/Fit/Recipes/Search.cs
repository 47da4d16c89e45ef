using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Fit.Recipes;

/// <summary>The [search] table: how much of the unit's time the fit may spend on accuracy.</summary>
/// <param name="Exponents">The values that g may take.</param>
/// <param name="MaxExponents">How many of them may be used.</param>
/// <param name="MaxNeighbours">Per node, where they are proposed.</param>
/// <param name="MaxStressNodes">Per area, where they are proposed.</param>
/// <param name="GoodEnoughK">A node this accurate gets no further neighbour.</param>
/// <param name="MaxNodes">Where they are chosen.</param>
/// <param name="MaxLinks">Where nodes are chosen: all their neighbours, and their gases but one each.</param>
internal sealed record Search(
    double[] Exponents,
    int MaxExponents,
    int MaxNeighbours,
    int MaxStressNodes,
    double GoodEnoughK,
    int MaxNodes,
    int MaxLinks
)
{
    private const int MostExponents = 32;

    /// <summary>The mean square of an error that is seldom above <see cref="GoodEnoughK"/>.</summary>
    public double GoodEnoughCost => GoodEnoughK * GoodEnoughK / 16;

    public static Search Read(TomlSection? table, bool choosesNodes)
    {
        table?.Allow(
            "exponents",
            "max_exponents",
            "max_neighbours",
            "max_stress_nodes",
            "good_enough_k",
            "max_nodes",
            "max_links"
        );
        if (!choosesNodes && (table?.Find("max_nodes") ?? table?.Find("max_links")) is { } idle)
        {
            throw idle.Error("applies where the fit chooses the nodes, and these name their gas");
        }

        int nodes = table?.Find("max_nodes")?.Whole(1, Recipe.MaxNodes) ?? 10;
        return new Search(
            ExponentList(table?.Find("exponents")) ?? [0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.5, 2],
            table?.Find("max_exponents")?.Whole(1, MostExponents) ?? 4,
            table?.Find("max_neighbours")?.Whole(0, NodeRecipe.MaxNeighbours) ?? (choosesNodes ? 4 : 3),
            table?.Find("max_stress_nodes")?.Whole(0, Recipe.MaxNodes) ?? 8,
            table?.Find("good_enough_k")?.Between(0, 100) ?? 0.2,
            nodes,
            table?.Find("max_links")?.Whole(0, 1000) ?? 3 * nodes
        );
    }

    public static double[]? ExponentList(TomlValue? value) =>
        value is null ? null
        : value.List().Count is > 0 and <= MostExponents
            ? [.. value.List().Select(item => item.Between(0.1, GasTable.MaxExponent)).Distinct().Order()]
        : throw value.Error($"needs 1 to {MostExponents} exponents");
}
