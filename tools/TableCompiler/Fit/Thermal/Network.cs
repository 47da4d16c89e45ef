using System.Runtime.CompilerServices;
using Olmos.TableCompiler.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;
using Vector256 = System.Runtime.Intrinsics.Vector256;

namespace Olmos.TableCompiler.Fit.Thermal;

/// <summary>
/// Tunes some nodes on the fitted missions. A neighbour that is not among them follows its FE temperature.
/// </summary>
/// <param name="drives">The missions.</param>
/// <param name="weights">Per node of the recipe, what its errors are multiplied by.</param>
internal sealed class Network(Drive[] drives, double[] weights)
{
    // Meeting a steady state must not take a leading temperature far from any gas, so b outside these counts as an
    // error.
    private const double LowestB = 0.3;
    private const double HighestB = 3;
    private const double KelvinPerB = 100;

    public (NodeLaws[] Nodes, double ErrorK) Tune(
        NodeLaws[] nodes,
        int highestPower,
        int iterations,
        Action<double>? progress = null
    )
    {
        NodeLaws[] With(double[] parameters)
        {
            int next = 0;
            return Array.ConvertAll(nodes, node => node.With(parameters, ref next));
        }

        (double Low, double High)[] bounds = [.. nodes.SelectMany(node => node.Bounds)];
        var solver = new Minimax(
            trials => [.. trials.Select(With).Chunk(TrialNode.Trials).SelectMany(chunk => Errors(chunk))],
            [.. bounds.Select(each => each.Low)],
            [.. bounds.Select(each => each.High)]
        )
        {
            HighestPower = highestPower,
            IterationsPerPower = iterations,
            LeastGain = 0.03 / iterations,
        };
        (double[] best, double errorK) = solver.Solve([.. nodes.SelectMany(node => node.Parameters)], progress);
        return (With(best), errorK);
    }

    /// <summary>Each node's largest error.</summary>
    public double[] Largest(NodeLaws[] nodes) =>
        [
            .. drives
                .SelectMany(drive => Errors([nodes], drive)[0].Take(nodes.Length * drive.Samples.Length))
                .Index()
                .GroupBy(error => error.Index % nodes.Length, error => Math.Abs(error.Item))
                .Select(errors => errors.Max()),
        ];

    private double[][] Errors(NodeLaws[][] trials) =>
        drives
            .Select(drive => Errors(trials, drive))
            .Aggregate((first, second) => [.. first.Zip(second, (a, b) => (double[])[.. a, .. b])]);

    private double[][] Errors(NodeLaws[][] trials, Drive drive)
    {
        NodeLaws[] InLanes(int node) =>
            [.. Enumerable.Range(0, TrialNode.Trials).Select(lane => trials[lane % trials.Length][node])];
        TrialNode[] nodes = [.. trials[0].Select((_, node) => new TrialNode(InLanes(node), drive))];
        int compared = nodes.Length * drive.Samples.Length;
        double[][] errors = Array.ConvertAll(trials, _ => new double[compared + nodes.Length * drive.SteadyPct.Length]);
        int[] followers = [.. trials[0].SelectMany(node => node.Neighbours).Except(nodes.Select(node => node.Node))];
        Fly(drive, nodes, followers, errors);
        foreach ((int lane, double[] each) in errors.Index())
        {
            nodes
                .SelectMany(node => node.B[lane])
                .Select(b => KelvinPerB * (b - Math.Clamp(b, LowestB, HighestB)))
                .ToArray()
                .CopyTo(each, compared);
        }

        return errors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fly(Drive drive, TrialNode[] nodes, int[] followers, double[][] errors)
    {
        Lanes[] before = Array.ConvertAll(drive.Mission.StartK, Vector256.Create);
        Lanes[] now = [.. before];
        (double[] speedPct, double[][] feK, double[][] resultK) = (drive.SpeedPct, drive.FeK, drive.Mission.NodeK);
        int step = 0;
        int row = 0;
        foreach ((int sample, int sampleStep, double back) in drive.Samples)
        {
            while (step < sampleStep)
            {
                step++;
                (before, now) = (now, before);
                bool hasMoved = step == 1 || speedPct[step] != speedPct[step - 1];
                foreach (TrialNode node in nodes)
                {
                    if (hasMoved)
                    {
                        node.SetSpeed(step);
                    }

                    now[node.Node] = node.Next(step, before);
                }

                foreach (int follower in followers)
                {
                    now[follower] = Vector256.Create(feK[follower][step]);
                }
            }

            foreach (TrialNode node in nodes)
            {
                Lanes metalK = now[node.Node] + (before[node.Node] - now[node.Node]) * back;
                for (int lane = 0; lane < errors.Length; lane++)
                {
                    errors[lane][row] = weights[node.Node] * (metalK[lane] - resultK[node.Node][sample]);
                }

                row++;
            }
        }
    }
}
