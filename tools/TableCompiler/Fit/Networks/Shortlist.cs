using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Numerics;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>Narrows a file of many temperatures down to as many as the choice of nodes has time for.</summary>
internal static class Shortlist
{
    private const int MostNodes = 32;
    private const int MostSamples = 2000;

    /// <summary>A history that the others give to this, as a root mean square, says nothing new.</summary>
    private const double LeastNewK = 0.002;

    /// <summary>
    /// The required nodes, and then always the one whose history is furthest from any sum of those already taken.
    /// </summary>
    public static int[] Of(FeMission[] missions, Recipe recipe)
    {
        int stride = missions.Sum(mission => mission.TimesS.Length) / MostSamples + 1;
        double[] History(int node) =>
            [.. missions.SelectMany(mission => mission.NodeK[node]).Where((_, i) => i % stride == 0)];
        double[][] left = [.. recipe.Nodes.Select((_, node) => History(node))];
        static double Dot(double[] first, double[] second) => first.Zip(second, (a, b) => a * b).Sum();
        var taken = new List<int>();
        while (taken.Count < Math.Min(MostNodes, left.Length))
        {
            int[] others = [.. Enumerable.Range(0, left.Length).Except(taken)];
            bool isRequired = taken.Count < recipe.RequiredNodes.Length;
            int next = isRequired ? recipe.RequiredNodes[taken.Count] : others.MaxBy(i => Dot(left[i], left[i]));
            double square = Dot(left[next], left[next]);
            if (square > LeastNewK * LeastNewK * left[next].Length)
            {
                foreach (int other in others.Except([next]))
                {
                    Rows.AddScaled(left[other], left[next], -Dot(left[other], left[next]) / square);
                }
            }
            else if (!isRequired)
            {
                break;
            }

            taken.Add(next);
        }

        return [.. taken.Order()];
    }
}
