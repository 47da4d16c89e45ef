using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Image;

/// <summary>
/// Precomputes the run-down. At rest one step is a constant matrix, so its powers take many steps at once and
/// exactly. Each stride is four times the one before and at most a sixth of the time already covered, which is
/// close enough to catch a stress peak to about 0.4 % of the thermal stress.
/// </summary>
internal static class CoolingPlan
{
    private const int Growth = 4;
    private const int StridesInTimeCovered = 6;

    /// <summary>The run-down ends when this share of a temperature difference is left: 0.2 K of 1000 K.</summary>
    private const double Settled = 2e-4;

    private const double Negligible = 2e-6;

    /// <summary>Two days. A node that hardly cools at rest cannot make the run-down longer.</summary>
    private const int MostSteps = 345_600;

    public static List<Stride> For(Model model)
    {
        NodeSource[] nodes = model.Nodes;
        double fastest = nodes.Max(node =>
            Math.Max(node.A.E, node.C.E + node.Conduction.Sum(link => link.D.E) + node.OtherGases.Sum(gas => gas.C.E))
        );
        double[][] matrix = OneStep(model);
        int steps = 1;
        while (2 * steps <= CoolingTable.MaxFirstStrideSteps && 2 * steps * fastest <= 1.0 / StridesInTimeCovered)
        {
            matrix = Square(matrix);
            steps *= 2;
        }

        // No weight is negative, so a difference of 1 at every node bounds what is left of any other.
        double[] left = [.. Enumerable.Range(0, matrix.Length).Select(i => i < 2 * nodes.Length ? 1.0 : 0)];
        var strides = new List<Stride>();
        int covered = 0;
        bool IsDone() => left.Max() < Settled || covered >= MostSteps;
        while (true)
        {
            (int Column, double Weight)[][] rows = Sparse(matrix, model, covered);
            int repeats = 0;
            for (; covered < StridesInTimeCovered * Growth * steps && !IsDone(); repeats++, covered += steps)
            {
                left = [.. matrix.Select(row => row.Zip(left, (weight, value) => weight * value).Sum())];
            }

            strides.Add(new Stride(steps, repeats, rows));
            if (IsDone())
            {
                return strides;
            }

            matrix = Square(Square(matrix));
            steps *= Growth;
        }
    }

    /// <summary>
    /// Equations 1 and 2 at zero speed, on the metal temperatures, the leading temperatures and the step's values.
    /// </summary>
    private static double[][] OneStep(Model model)
    {
        int count = model.Nodes.Length;
        int size = 2 * count + model.Signals.Length + model.Gases.Length;
        double[][] matrix = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
        for (int i = 0; i < size; i++)
        {
            matrix[i][i] = 1;
        }

        for (int i = 0; i < count; i++)
        {
            NodeSource node = model.Nodes[i];
            (int lead, int gas) = (count + i, 2 * count + node.Gas);
            matrix[lead][lead] = 1 - node.A.E;
            matrix[lead][gas] = node.A.E * node.B.Held(0);
            matrix[i][i] -= node.C.E;
            matrix[i][lead] = node.C.E * matrix[lead][lead];
            matrix[i][gas] = node.C.E * matrix[lead][gas];
            foreach ((int neighbour, PowerLaw d) in node.Conduction)
            {
                matrix[i][neighbour] += d.E;
                matrix[i][i] -= d.E;
            }

            foreach ((int other, PowerLaw c) in node.OtherGases)
            {
                matrix[i][2 * count + other] += c.E;
                matrix[i][i] -= c.E;
            }
        }

        return matrix;
    }

    // Written out, because a library that reorders sums would give other bytes on another processor.
    private static double[][] Square(double[][] matrix) =>
        [
            .. matrix.Select(row =>
            {
                double[] product = new double[row.Length];
                for (int k = 0; k < row.Length; k++)
                {
                    for (int j = 0; row[k] > 1e-30 && j < product.Length; j++)
                    {
                        product[j] += row[k] * matrix[k][j];
                    }
                }

                return product;
            }),
        ];

    /// <summary>
    /// Leaves out the leading temperatures that have settled by the time this stride begins, and negligible weights.
    /// </summary>
    private static (int Column, double Weight)[][] Sparse(double[][] matrix, Model model, int stepsCovered)
    {
        int count = model.Nodes.Length;
        int[] settled =
        [
            .. Enumerable.Range(0, count).Where(i => Portable.Pow(1 - model.Nodes[i].A.E, stepsCovered) < Negligible),
        ];
        return
        [
            .. matrix
                .Take(2 * count)
                .Select(
                    (dense, own) =>
                    {
                        if (settled.Contains(own - count))
                        {
                            return [];
                        }

                        double[] row = [.. dense];
                        foreach (int i in settled)
                        {
                            row[2 * count + model.Nodes[i].Gas] += row[count + i] * model.Nodes[i].B.Held(0);
                            row[count + i] = 0;
                        }

                        // What is dropped goes to the largest weight, so that a uniform temperature stays uniform.
                        int largest = Array.IndexOf(row, row.Max());
                        row[largest] += row.Where((weight, column) => weight < Negligible && column != largest).Sum();
                        return row.Select((weight, column) => (column, weight))
                            .Where(entry => entry.weight >= Negligible)
                            .ToArray();
                    }
                ),
        ];
    }

    public sealed record Stride(int Steps, int Repeats, (int Column, double Weight)[][] Rows);
}
