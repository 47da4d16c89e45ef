using Olmos.TableCompiler.Numerics;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>
/// Drops links and stress terms until the network is within the budget and each that is left earns its keep. What one
/// is worth is the cost that the tangent foresees once the others have made up for it.
/// </summary>
internal sealed class Pruning(Objective objective, Freedom freedom)
{
    /// <summary>Within the budget, a term stays if the cost would rise by this factor without it.</summary>
    private const double Worthwhile = 1.02;

    /// <summary>A tangent is trusted for so many drops, and for a cost that rises by this factor.</summary>
    private const int MostAtOnce = 6;

    private const double MostRise = 1.15;

    /// <summary>Keeps the others from making up for a term by moves that the tangent is no guide to.</summary>
    private const double Damping = 1e-9;

    public Objective.Trial Prune(Objective.Trial best)
    {
        while (Fewer(WithoutIdleLinks(best)) is { } fewer)
        {
            best = Refinement.Refine(objective, objective.Try(fewer), iterations: 2);
        }

        return WithoutIdleLinks(Refinement.Refine(objective, WithoutIdleLinks(best), iterations: 10));
    }

    private static Objective.Trial WithoutIdleLinks(Objective.Trial trial) =>
        trial with
        {
            Network = trial.Network with { Links = [.. trial.Network.Links.Where(link => !link.IsIdle)] },
        };

    /// <summary>Null when nothing is to go.</summary>
    private Network? Fewer(Objective.Trial trial)
    {
        var tangent = new Tangent(objective, trial);
        LeastSquares problem = tangent.Problem.Damped(tangent.X, Damping);
        Network network = trial.Network;
        List<Term> terms =
        [
            .. network.Links.Select((link, i) => new Term(tangent.OfLink(i), link, Area: -1)),
            .. network.StressNodes.SelectMany(
                (nodes, area) =>
                    nodes.Select((node, k) => new Term([tangent.OfStressNode(area, k)], new(node, node), area))
            ),
        ];
        int[] columns = [.. Enumerable.Range(0, tangent.X.Length)];
        double[] x = problem.SolveNonNegative(columns, tangent.FirstSigned, tangent.X);
        (double firstCost, int count) = (problem.Cost(x), terms.Count);
        while (count - terms.Count < MostAtOnce)
        {
            double tolerable = Math.Max(Worthwhile * problem.Cost(x), freedom.Budget.GoodEnoughCost);
            (Term? term, double[]? without, double cost) = terms
                .Where(each => each.Area < 0 || freedom.ChoosesStressNodes(each.Area))
                .Select(each =>
                    (each, problem.SolveNonNegative([.. columns.Except(each.Columns)], tangent.FirstSigned, x))
                )
                .Select(each => (Term: each.each, X: each.Item2, Cost: problem.Cost(each.Item2)))
                .Where(each => each.Cost <= tolerable || IsOverBudget(each.Term, terms))
                .DefaultIfEmpty()
                .MinBy(each => each.Cost);
            if (term is null || (terms.Count < count && cost > Math.Max(MostRise * firstCost, tolerable)))
            {
                break;
            }

            terms.Remove(term);
            (columns, x) = ([.. columns.Except(term.Columns)], without);
        }

        int[] Left(int area) => [.. terms.Where(term => term.Area == area).Select(term => term.Link.Node)];
        Link[] links = [.. tangent.NetworkAt(x).Links.Where(link => !link.IsIdle)];
        return terms.Count == count
            ? null
            : new Network(network.Nodes, links, [.. network.StressNodes.Select((_, area) => Left(area))]);
    }

    /// <summary>Whether dropping this term brings the network nearer to its budget.</summary>
    private bool IsOverBudget(Term term, List<Term> terms)
    {
        if (term.Area >= 0)
        {
            return terms.Count(each => each.Area == term.Area) > freedom.Budget.MaxStressNodes;
        }

        // A node's first gas comes with the node.
        Link[] links = [.. terms.Where(each => each.Area < 0).Select(each => each.Link)];
        bool IsGas(Link link) => link.Source >= objective.NodeCount;
        int paidFor = links.Length - links.Where(IsGas).DistinctBy(link => link.Node).Count();
        int alike = links.Count(link => link.Node == term.Link.Node && IsGas(link) == IsGas(term.Link));
        return IsGas(term.Link)
            ? paidFor > freedom.Budget.MaxLinks && alike > 1
            : paidFor > freedom.Budget.MaxLinks || alike > freedom.MostNeighbours(term.Link.Node);
    }

    /// <summary>A link, or with an area, that area's stress term for the link's node.</summary>
    private sealed record Term(int[] Columns, Link Link, int Area);
}
