namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>
/// Starts from all nodes and drops the least useful in turn. Heat passes along chains and stress comes from
/// differences, so adding nodes one at a time would miss those that help only together.
/// </summary>
internal sealed class NodeChoice(HeatBalances[] balances, Objective objective, Freedom freedom)
{
    /// <summary>Within the budget, a node stays if the cost would rise by this factor without it.</summary>
    private const double Worthwhile = 1.1;

    private const int Iterations = 4;

    public Objective.Trial Choose(Action<double> progress)
    {
        int[] all = [.. Enumerable.Range(0, objective.NodeCount)];
        var network = new Network(all, [.. all.SelectMany(node => LinksOf(node, all))], freedom.StressNodes(all));
        while (network.Nodes.Length > freedom.Budget.MaxNodes)
        {
            progress(1 - (double)network.Nodes.Length / all.Length);
            network = Fewer(network)!;
        }

        Objective.Trial best = Refined(network);
        while (Fewer(network) is { } fewer)
        {
            Objective.Trial trial = Refined(fewer);
            if (trial.Cost > Math.Max(Worthwhile * best.Cost, freedom.Budget.GoodEnoughCost))
            {
                break;
            }

            (network, best) = (fewer, trial);
        }

        return best;
    }

    /// <summary>The best network with one node less, or null if none may go.</summary>
    private Network? Fewer(Network network) =>
        network
            .Nodes.Where(node => !freedom.IsRequired(node) && network.Nodes.Length > 1)
            .Select(node => Without(node, network))
            .MinBy(each => objective.Try(each).Cost);

    /// <summary>
    /// Each node now sees its strongest gas through its leading temperature, which costs the unit nothing.
    /// </summary>
    private Objective.Trial Refined(Network network)
    {
        Link[] strongest =
        [
            .. network
                .Links.Where(link => link.Source >= objective.NodeCount)
                .GroupBy(link => link.Node, (_, gases) => gases.MaxBy(link => link.E + link.F)),
        ];
        Link[] links = [.. network.Links.Select(link => link with { IsLed = strongest.Contains(link) })];
        return Refinement.Refine(objective, objective.Try(network with { Links = links }), Iterations);
    }

    /// <summary>Only the nodes that were linked to the dropped one need new links.</summary>
    private Network Without(int dropped, Network network)
    {
        int[] nodes = [.. network.Nodes.Except([dropped])];
        ILookup<int, Link> links = network.Links.ToLookup(link => link.Node);
        IEnumerable<Link> Mended(int node) =>
            links[node].Any(link => link.Source == dropped) ? LinksOf(node, nodes) : links[node];
        return new Network(nodes, [.. nodes.SelectMany(Mended)], freedom.StressNodes(nodes));
    }

    /// <summary>With the exponent that suits the node best.</summary>
    private IEnumerable<Link> LinksOf(int node, int[] nodes)
    {
        (int power, (Link[] links, _)) = balances
            .Select(each => each.Of(node, freedom.Neighbours(node, nodes), freedom.MostNeighbours(node)))
            .Index()
            .MinBy(each => each.Item.Cost);
        return links.Select(link => link with { Power = power });
    }
}
