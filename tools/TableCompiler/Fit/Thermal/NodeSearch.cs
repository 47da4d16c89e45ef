using Olmos.TableCompiler.Fit.Recipes;
using Trial = (Olmos.TableCompiler.Fit.Thermal.NodeLaws Laws, double ErrorK);

namespace Olmos.TableCompiler.Fit.Thermal;

/// <summary>Chooses one node's neighbours and exponents, with every other node following its FE temperature.</summary>
internal sealed class NodeSearch(Network network, Recipe recipe)
{
    /// <summary>
    /// A link, or a link's dependence on speed, must cut the error to this share to be worth the unit's time.
    /// </summary>
    private const double Worthwhile = 0.85;

    /// <summary>Forced convection in turbulent flow.</summary>
    private const double UsualExponent = 0.8;

    private static readonly (double A, double C)[] Guesses = [(0.2, 0.01), (0.5, 0.1), (0.03, 0.003)];

    private readonly Search _search = recipe.Search;

    public NodeLaws Find(int node)
    {
        int[]? given = recipe.Nodes[node].Neighbours;
        double usual = _search.Exponents.MinBy(exponent => Math.Abs(exponent - UsualExponent));
        NodeLaws Linked(NodeLaws guess) => (given ?? []).Aggregate(guess, (laws, next) => laws.WithNeighbour(next));
        IEnumerable<NodeLaws> starts = Guesses.Select(guess => Linked(NodeLaws.Guess(node, usual, guess.A, guess.C)));
        Trial best = ChooseExponents(BestTuned(starts), _search.Exponents);
        if (given is not null)
        {
            return best.Laws;
        }

        // Heat that flows through a node needs two links before either helps, and an early choice may turn out needless
        // once the true neighbours are in. So links are added freely, to one more than allowed, and then pruned.
        while (
            best.ErrorK > _search.GoodEnoughK
            && _search.MaxNeighbours > 0
            && best.Laws.Neighbours.Length <= Math.Min(_search.MaxNeighbours, recipe.Nodes.Length - 2)
        )
        {
            NodeLaws laws = best.Laws;
            IEnumerable<int> others = Enumerable.Range(0, recipe.Nodes.Length).Except([node, .. laws.Neighbours]);
            best = ChooseExponents(BestTuned(others.Select(laws.WithNeighbour)), _search.Exponents);
        }

        // A slow lead may have stood in for a link that is now there, and tuning alone does not get out of that.
        Trial afresh = ChooseExponents(Tune(best.Laws.WithFastLead()), _search.Exponents);
        return Prune(afresh.ErrorK < best.ErrorK ? afresh : best).Laws;
    }

    /// <summary>Moves every exponent to one of those allowed.</summary>
    public NodeLaws Restrict(NodeLaws laws, double[] allowed)
    {
        NodeLaws moved = laws
            .Terms.Index()
            .Where(term => term.Item.Exponent != 0)
            .Aggregate(laws, (each, term) =>
                each.WithExponent(term.Index, allowed.MinBy(exponent => Math.Abs(exponent - term.Item.Exponent)))
            );
        return moved.Terms.SequenceEqual(laws.Terms) ? laws : ChooseExponents(Tune(moved), allowed).Laws;
    }

    private Trial Prune(Trial best)
    {
        while (best.Laws.Neighbours.Length > 0)
        {
            NodeLaws laws = best.Laws;
            Trial fewer = BestTuned(laws.Neighbours.Select((_, link) => laws.WithoutLink(link)));
            double tolerableK = Math.Max(_search.GoodEnoughK, best.ErrorK / Worthwhile);
            if (laws.Neighbours.Length <= _search.MaxNeighbours && fewer.ErrorK > tolerableK)
            {
                break;
            }

            best = fewer;
        }

        return best;
    }

    /// <summary>
    /// Walks each exponent along the grid for as long as the error falls. c goes first, as it matters most.
    /// </summary>
    private Trial ChooseExponents(Trial best, double[] grid)
    {
        foreach (int term in Enumerable.Range(0, best.Laws.Terms.Length).OrderBy(term => term != NodeLaws.C))
        {
            if (best.Laws.Terms[term].Exponent == 0)
            {
                Trial varying =
                    best.ErrorK > _search.GoodEnoughK
                        ? Tune(best.Laws.WithExponent(term, best.Laws.Terms[NodeLaws.C].Exponent))
                        : best;
                if (varying.ErrorK >= Worthwhile * best.ErrorK)
                {
                    continue;
                }

                best = varying;
            }

            foreach (int direction in (int[])[-1, 1])
            {
                int from = Array.IndexOf(grid, best.Laws.Terms[term].Exponent);
                for (int i = from + direction; i >= 0 && i < grid.Length; i += direction)
                {
                    Trial next = Tune(best.Laws.WithExponent(term, grid[i]));
                    if (next.ErrorK > 0.98 * best.ErrorK - 0.001)
                    {
                        break;
                    }

                    best = next;
                }
            }
        }

        return best;
    }

    private Trial BestTuned(IEnumerable<NodeLaws> candidates) => candidates.Select(Tune).MinBy(trial => trial.ErrorK);

    private Trial Tune(NodeLaws laws)
    {
        (NodeLaws[] tuned, double errorK) = network.Tune([laws], highestPower: 8, iterations: 10);
        return (tuned[0], errorK);
    }
}
