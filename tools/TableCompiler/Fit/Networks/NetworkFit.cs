using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Numerics;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>Chooses nodes, links and stress terms from all that the FE results offer, and fits them together.</summary>
internal static class NetworkFit
{
    /// <summary>Another exponent must cut the squared errors to this share.</summary>
    private const double WorthAPower = 0.9;

    /// <summary>About 2 % of initiation damage. A poorer fit should show in the verdict, and not be padded.</summary>
    private const double LargestMargin = 0.0025;

    /// <summary>In what comes back, a node's number is its place in the recipe.</summary>
    public static (NodeSource[] Nodes, StressSource[] Stresses) Fit(
        FeMission[] missions,
        SteadyStates? steady,
        Recipe recipe,
        Action<double> progress
    )
    {
        progress(0);
        int[] shortlist = Shortlist.Of(missions, recipe);
        var freedom = new Freedom(recipe, shortlist);
        Course[] flown = [.. missions.Select(mission => Course.Of(mission, shortlist, recipe))];
        IEnumerable<Course> held = steady is null
            ? []
            : steady.SpeedsPct.Select((_, state) => Course.Holding(steady, state, shortlist, recipe));
        double[][][] feK = [.. missions.Select(mission => Array.ConvertAll(shortlist, mission.NodeAtSteps))];
        HeatBalances[] balances = ChooseExponents(flown, feK, freedom);
        var objective = new Objective(
            [.. flown, .. held],
            [.. balances.Select(each => each.Exponent)],
            recipe.Model.Signals[recipe.Speed].High
        );

        Objective.Trial best = new NodeChoice(balances, objective, freedom).Choose(share =>
            progress(0.1 + 0.5 * share)
        );
        progress(0.6);
        best = Refinement.Refine(
            objective,
            objective.Try(WithEveryLink(best.Network, objective, freedom)),
            iterations: 12
        );
        progress(0.8);
        best = new Pruning(objective, freedom).Prune(best);
        progress(1);

        Network network = best.Network;
        NodeSource Source(int node) => Node(node, network, objective, shortlist, recipe);
        return (
            [.. NodeOrder.Of(network).Select(Source)],
            [.. recipe.Areas.Select((_, area) => Stress(area, best, shortlist, recipe))]
        );
    }

    /// <summary>
    /// The exponent that suits all nodes best, and then each that is worth another power in the unit's step.
    /// </summary>
    private static HeatBalances[] ChooseExponents(Course[] courses, double[][][] feK, Freedom freedom)
    {
        int[] nodes = [.. Enumerable.Range(0, feK[0].Length)];
        (HeatBalances Balances, double[] Costs)[] offered =
        [
            .. from exponent in freedom.Budget.Exponents
            let balances = new HeatBalances(courses, feK, exponent)
            select (
                balances,
                Array.ConvertAll(nodes, node => balances.Of(node, freedom.Neighbours(node, nodes), nodes.Length).Cost)
            ),
        ];
        var chosen = new List<HeatBalances>();
        double[] least = [.. nodes.Select(_ => double.PositiveInfinity)];
        while (chosen.Count < freedom.Budget.MaxExponents)
        {
            (HeatBalances next, double[] costs) = offered
                .Select(each => (each.Balances, Costs: each.Costs.Zip(least, Math.Min).ToArray()))
                .MinBy(each => each.Costs.Sum());
            if (!(costs.Sum() < WorthAPower * least.Sum()))
            {
                break;
            }

            chosen.Add(next);
            least = costs;
        }

        return [.. chosen];
    }

    /// <summary>Adds the links that the network lacks, at zero.</summary>
    private static Network WithEveryLink(Network network, Objective objective, Freedom freedom)
    {
        IEnumerable<Link> every =
            from node in network.Nodes
            from source in freedom
                .Neighbours(node, network.Nodes)
                .Concat(Enumerable.Range(objective.NodeCount, objective.GasCount))
            select new Link(node, source, Power: network.Links.FirstOrDefault(link => link.Node == node).Power);
        return network with { Links = [.. network.Links.UnionBy(every, link => (link.Node, link.Source))] };
    }

    private static NodeSource Node(int node, Network network, Objective objective, int[] shortlist, Recipe recipe)
    {
        PowerLaw Law(Link link) =>
            new(
                Digits.Significant(link.E, 5),
                Digits.Significant(link.F, 5),
                link.F == 0 ? 0 : objective.Exponents[link.Power]
            );
        int GasOf(Link link) => recipe.HeatSources[link.Source - shortlist.Length];
        Link[] links = [.. network.Links.Where(link => link.Node == node).OrderBy(link => link.Source)];
        Link[] gases =
        [
            .. links
                .Where(link => link.Source >= shortlist.Length)
                .DefaultIfEmpty(new Link(node, shortlist.Length))
                .OrderByDescending(link => (link.IsLed, link.E + link.F)),
        ];
        return new NodeSource(
            recipe.NodeNames[shortlist[node]],
            recipe.Speed,
            GasOf(gases[0]),
            new PowerLaw(Digits.Significant(1 / (1 + gases[0].Lag), 5), 0, 0),
            NodeSource.WholeGas,
            Law(gases[0]),
            [
                .. links
                    .Where(link => link.Source < shortlist.Length)
                    .Select(link => (shortlist[link.Source], Law(link))),
            ],
            [.. gases[1..].Select(link => (GasOf(link), Law(link)))]
        );
    }

    private static StressSource Stress(int area, Objective.Trial trial, int[] shortlist, Recipe recipe)
    {
        // Least squares errs low as often as high, and too little damage is the unsafe side.
        double margin = 1 + Math.Min(trial.StressErrors[area], LargestMargin);
        double[] factors = [.. trial.StressFactors[area].Select(factor => margin * factor)];
        int[] pressures = recipe.Areas[area].Stress!.Pressures;
        (int Node, double MpaPerK)[] thermal =
        [
            .. trial
                .Network.StressNodes[area]
                .Select((node, k) => (shortlist[node], Digits.Significant(factors[2 + pressures.Length + k]))),
        ];
        return new StressSource(
            recipe.Speed,
            Math.Round(factors[0] - Objective.OriginK * thermal.Sum(term => term.MpaPerK), 3),
            Digits.Significant(factors[1]),
            thermal,
            [.. pressures.Select((signal, k) => (signal, Digits.Significant(factors[2 + k])))]
        );
    }
}
