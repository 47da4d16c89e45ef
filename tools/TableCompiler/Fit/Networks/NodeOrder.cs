namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>Lists neighbours near each other, which keeps the band of the unit's steady-state solver narrow.</summary>
internal static class NodeOrder
{
    /// <summary>Cuthill and McKee's order, from the start that gives the narrowest band.</summary>
    public static int[] Of(Network network)
    {
        Link[] links = [.. network.Links.Where(link => network.Nodes.Contains(link.Source))];
        ILookup<int, int> neighbours = links
            .SelectMany(link => new[] { (link.Node, link.Source), (link.Source, link.Node) })
            .Distinct()
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        int[] From(int start)
        {
            List<int> order = [start];
            for (int i = 0; order.Count < network.Nodes.Length; i++)
            {
                if (i == order.Count)
                {
                    order.Add(network.Nodes.Except(order).First());
                }

                order.AddRange([.. neighbours[order[i]].Except(order).OrderBy(node => neighbours[node].Count())]);
            }

            return [.. order];
        }

        int Reach(int[] order) =>
            links
                .Select(link => Math.Abs(Array.IndexOf(order, link.Node) - Array.IndexOf(order, link.Source)))
                .DefaultIfEmpty()
                .Max();
        return network.Nodes.Select(From).MinBy(Reach)!;
    }
}
