namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>Some of the nodes on offer, and their links.</summary>
/// <param name="Nodes">The nodes in use.</param>
/// <param name="Links">None has a negative coefficient.</param>
/// <param name="StressNodes">Per area, the nodes that its stress has a term for.</param>
internal sealed record Network(int[] Nodes, Link[] Links, int[][] StressNodes)
{
    /// <summary>What a node's coefficients may add up to. The rest is room for rounding.</summary>
    public const double MostPerStep = 0.999;

    /// <summary>
    /// Slows each node that would overshoot at the top speed. Every new temperature is then a weighted mean of old ones
    /// and of the gases, at every speed.
    /// </summary>
    public Network Stable(double[] topPowers)
    {
        Dictionary<int, double> sums = Links
            .AggregateBy(link => link.Node, 0.0, (sum, link) => sum + link.E + link.F * topPowers[link.Power])
            .ToDictionary();
        Link Slowed(Link link) =>
            MostPerStep / sums[link.Node] is < 1 and var share
                ? link with
                {
                    E = share * link.E,
                    F = share * link.F,
                }
                : link;
        return this with { Links = Array.ConvertAll(Links, Slowed) };
    }
}
