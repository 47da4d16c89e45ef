using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>What the recipe leaves the fit to choose, in the numbers of the shortlisted nodes.</summary>
/// <param name="recipe">The recipe.</param>
/// <param name="shortlist">The recipe's number of each node.</param>
internal sealed class Freedom(Recipe recipe, int[] shortlist)
{
    public Search Budget => recipe.Search;

    public bool IsRequired(int node) => recipe.RequiredNodes.Contains(shortlist[node]);

    /// <summary>Those of these nodes that a node may be linked to.</summary>
    public int[] Neighbours(int node, int[] nodes) =>
        Given(recipe.Nodes[shortlist[node]].Neighbours) ?? [.. nodes.Except([node])];

    public int MostNeighbours(int node) => recipe.Nodes[shortlist[node]].Neighbours?.Length ?? Budget.MaxNeighbours;

    public bool ChoosesStressNodes(int area) => recipe.Areas[area].Stress!.StressNodes is null;

    /// <summary>Per area, those of these nodes that its stress may have a term for.</summary>
    public int[][] StressNodes(int[] nodes) =>
        [.. recipe.Areas.Select(area => Given(area.Stress!.StressNodes) ?? nodes)];

    private int[]? Given(int[]? nodes) => nodes?.Select(node => Array.IndexOf(shortlist, node)).ToArray();
}
