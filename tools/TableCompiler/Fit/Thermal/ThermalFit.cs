using Olmos.Core.Numerics;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Numerics;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Thermal;

/// <summary>
/// Fits the coefficients of Köhl's equations 1 and 2: each node on its own, and then all together as the monitor runs
/// them.
/// </summary>
internal static class ThermalFit
{
    private const double SearchShare = 0.6;

    /// <summary>In what comes back, a neighbour's number is its place in the recipe.</summary>
    public static NodeSource[] Fit(Drive[] drives, Recipe recipe, Action<double> progress)
    {
        var network = new Network(drives, [.. recipe.Nodes.Select(_ => 1.0)]);
        var search = new NodeSearch(network, recipe);
        var nodes = new NodeLaws[recipe.Nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            progress(SearchShare * i / nodes.Length);
            nodes[i] = search.Find(i);
        }

        // The exponents that serve most terms are kept, with c counting most.
        double[] kept =
        [
            .. nodes
                .SelectMany(node => node.Terms.Append(node.Terms[NodeLaws.C]).Append(node.Terms[NodeLaws.C]))
                .Where(term => term.Exponent != 0)
                .CountBy(term => term.Exponent)
                .OrderByDescending(use => use.Value)
                .Take(recipe.Search.MaxExponents)
                .Select(use => use.Key)
                .Order(),
        ];
        nodes = Array.ConvertAll(nodes, node => search.Restrict(node, kept));
        Action<double> Stage(double from, double to) =>
            share => progress(SearchShare + (1 - SearchShare) * (from + (to - from) * share));
        nodes = network.Tune(nodes, highestPower: 2, iterations: 40, Stage(0, 0.3)).Nodes;

        // Each node is measured against what least squares left it. Otherwise all would be let go to the error of the
        // worst.
        double[] largest = network.Largest(nodes);
        network = new Network(drives, [.. largest.Select(errorK => 1 / (errorK + 0.1 * largest.Max() + 1e-6))]);
        nodes = network.Tune(nodes, highestPower: 64, iterations: 20, Stage(0.3, 1)).Nodes;
        return Array.ConvertAll(nodes, node => Rounded(node, drives[0], recipe));
    }

    private static NodeSource Rounded(NodeLaws node, Drive drive, Recipe recipe)
    {
        PowerLaw[] laws = [.. node.PowerLaws(drive.TopPct).Select(law => Rounded(law, drive.TopPct))];
        double[] b = [.. drive.SolveB(node.Node, node.Neighbours, laws).Select(value => Digits.Significant(value))];
        NodeRecipe wanted = recipe.Nodes[node.Node];
        if (b.Any(value => value is <= 0 or > 5))
        {
            throw wanted.Table.Error(
                "no b from 0 to 5 meets its steady states; check its gas, its neighbours and the units"
            );
        }

        return new NodeSource(
            wanted.Name,
            recipe.Speed,
            wanted.Gas!.Value,
            laws[NodeLaws.A],
            new Curve(drive.SteadyPct, b),
            laws[NodeLaws.C],
            [
                .. node
                    .Neighbours.Select((neighbour, k) => (neighbour, laws[NodeLaws.FirstD + k]))
                    .OrderBy(link => link.neighbour),
            ],
            []
        );
    }

    private static PowerLaw Rounded(PowerLaw law, double topPct)
    {
        // A law that falls with speed must not be rounded to below zero at the top.
        double leastF = -0.999 * law.E / Portable.Pow(topPct / 100, law.G);
        return new PowerLaw(Digits.Significant(law.E, 5), Digits.Significant(Math.Max(law.F, leastF), 5), law.G);
    }

    /// <summary>The fitted nodes' temperatures at every step of a mission.</summary>
    public static double[][] Temperatures(NodeSource[] nodes, Drive drive)
    {
        double[] leadK = [.. drive.Mission.StartK];
        double[][] metalK = [.. leadK.Select(startK => Enumerable.Repeat(startK, drive.SpeedPct.Length).ToArray())];
        for (int step = 1; step < drive.SpeedPct.Length; step++)
        {
            double At(PowerLaw law) => law.E + law.F * drive.Powers(law.G)[step];
            foreach ((int i, NodeSource node) in nodes.Index())
            {
                double own = metalK[i][step - 1];
                leadK[i] += At(node.A) * (node.B.Held(drive.SpeedPct[step]) * drive.GasK[i][step] - leadK[i]);
                metalK[i][step] =
                    own
                    + At(node.C) * (leadK[i] - own)
                    + node.Conduction.Sum(link => At(link.D) * (metalK[link.Node][step - 1] - own));
            }
        }

        return metalK;
    }
}
