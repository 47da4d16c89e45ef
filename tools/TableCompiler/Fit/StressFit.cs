using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Numerics;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit;

/// <summary>
/// Fits Köhl's equation 3 for the least maximum error. It is fitted to the model's temperatures, not to the FE ones,
/// because those are what the monitor will have.
/// </summary>
internal sealed class StressFit
{
    /// <summary>A node must cut the error to this share to be worth the unit's time.</summary>
    private const double Worthwhile = 0.95;

    /// <summary>An error below this share of the stress range needs no further node.</summary>
    private const double GoodEnough = 0.001;

    // Temperatures and pressures are shifted and scaled to about the size of n², for the solver's sake.
    private const double Scale = 100;
    private const double OriginK = 500;

    private readonly double[][] _fixedColumns;
    private readonly double[][] _nodeColumns;
    private readonly double[] _target;

    private StressFit(double[][] fixedColumns, double[][] nodeColumns, double[] target) =>
        (_fixedColumns, _nodeColumns, _target) = (fixedColumns, nodeColumns, target);

    /// <summary>In what comes back, a node's number is its place in the recipe.</summary>
    /// <param name="modelK">Per mission, node and step.</param>
    public static StressSource Fit(int area, FeMission[] missions, double[][][] modelK, Recipe recipe)
    {
        AreaRecipe.StressPart wanted = recipe.Areas[area].Stress!;
        double[] Given(Func<int, double[]> perResult) =>
            [.. missions.SelectMany((mission, m) => perResult(m).Where((_, i) => mission.HasStress[area][i]))];
        double[] Column(Func<int, double[]> perStep, Func<double, double> term) =>
            Given(m => missions[m].AtSamples([.. perStep(m).Select(term)]));
        double[] Signal(int signal, Func<double, double> term) => Column(m => missions[m].Signals[signal]!, term);
        var fit = new StressFit(
            [
                Signal(recipe.Speed, _ => 1),
                Signal(recipe.Speed, pct => pct * pct / 10_000),
                .. wanted.Pressures.Select(signal => Signal(signal, kpa => kpa / Scale)),
            ],
            [.. recipe.Nodes.Select((_, node) => Column(m => modelK[m][node], kelvin => (kelvin - OriginK) / Scale))],
            Given(m => missions[m].AreaMpa[area])
        );
        int[] nodes = wanted.StressNodes ?? fit.Propose(recipe.Search.MaxStressNodes);
        double[] x = fit.Solve(nodes, 1024).X;
        (int Node, double MpaPerK)[] thermal =
        [
            .. nodes.Select((node, i) => (node, Digits.Significant(x[fit._fixedColumns.Length + i] / Scale))),
        ];
        return new StressSource(
            recipe.Speed,
            Math.Round(x[0] - OriginK * thermal.Sum(term => term.MpaPerK), 3),
            Digits.Significant(x[1]),
            thermal,
            [.. wanted.Pressures.Select((signal, i) => (signal, Digits.Significant(x[2 + i] / Scale)))]
        );
    }

    /// <summary>
    /// Starts from all nodes and drops the least useful in turn. Thermal stress comes from differences, so adding nodes
    /// one at a time would miss pairs that help only together.
    /// </summary>
    private int[] Propose(int most)
    {
        int[] nodes = [.. Enumerable.Range(0, _nodeColumns.Length)];
        double error = Solve(nodes, 8).Error;
        while (nodes.Length > 0)
        {
            (int[] fewer, double worse) = nodes
                .Select(node => nodes.Except([node]).ToArray())
                .Select(rest => (rest, Solve(rest, 8).Error))
                .MinBy(trial => trial.Error);
            double tolerable = Math.Max(error / Worthwhile, GoodEnough * (_target.Max() - _target.Min()));
            if (nodes.Length <= most && worse > tolerable)
            {
                break;
            }

            (nodes, error) = (fewer, worse);
        }

        return nodes;
    }

    private (double[] X, double Error) Solve(int[] nodes, int highestPower) =>
        Minimax.Linear([.. _fixedColumns, .. nodes.Select(node => _nodeColumns[node])], _target, highestPower);
}
