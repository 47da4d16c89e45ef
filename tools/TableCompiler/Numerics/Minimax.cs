using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using Olmos.Core.Numerics;

namespace Olmos.TableCompiler.Numerics;

/// <summary>
/// Minimises the largest of many errors within bounds, by Pólya's method: damped Gauss-Newton on the p-norm, with p
/// doubling from 2. Nothing is random and no sum depends on the processor, so a fit is repeatable.
/// </summary>
/// <param name="errorsOf">
/// The errors of several parameter vectors at once. The parameters should be of like scale.
/// </param>
/// <param name="low">The lowest value of each parameter.</param>
/// <param name="high">The highest.</param>
internal sealed class Minimax(Func<double[][], double[][]> errorsOf, double[] low, double[] high)
{
    private const double Nudge = 1e-5;
    private const double LeastDamping = 1e-11;

    private static readonly double[] DampingTrials = [0.03, 0.3, 3, 100];

    /// <summary>The last p. With n errors, the p-norm's optimum is within a factor n^(1/p) of the true one.</summary>
    public int HighestPower { get; init; } = 1024;

    public int IterationsPerPower { get; init; } = 30;

    /// <summary>A step that gains less than this share ends a power.</summary>
    public double LeastGain { get; init; } = 1e-5;

    public static double Largest(double[] errors)
    {
        double largest = 0;
        foreach (double error in errors)
        {
            largest = Math.Max(largest, Math.Abs(error));
        }

        return largest;
    }

    /// <summary>The factors of the columns whose sum is nearest to the target.</summary>
    public static (double[] X, double Error) Linear(double[][] columns, double[] target, int highestPower = 1024)
    {
        double[] Errors(double[] x)
        {
            double[] errors = Array.ConvertAll(target, value => -value);
            foreach ((double[] column, double factor) in columns.Zip(x))
            {
                for (int i = 0; i < errors.Length; i++)
                {
                    errors[i] += factor * column[i];
                }
            }

            return errors;
        }

        double[] lowest = [.. columns.Select(_ => -1e5)];
        double[] highest = [.. columns.Select(_ => 1e5)];
        var solver = new Minimax(xs => Array.ConvertAll(xs, Errors), lowest, highest) { HighestPower = highestPower };
        return solver.Solve(new double[columns.Length]);
    }

    public (double[] X, double Error) Solve(double[] start, Action<double>? progress = null)
    {
        double[] x = [.. start.Select((value, i) => Math.Clamp(value, low[i], high[i]))];
        double[] errors = errorsOf([x])[0];
        (double[] X, double Error) best = (x, Largest(errors));
        double damping = 1e-3;
        for (int power = 2; power <= HighestPower && best.Error > 0; power *= 2)
        {
            damping = Math.Min(damping, 1e-3);
            for (int i = 0; i < IterationsPerPower && damping < 1e4; i++)
            {
                progress?.Invoke((int.Log2(power) - 1 + (double)i / IterationsPerPower) / int.Log2(HighestPower));
                double[][] trials = Trials(x, errors, power, damping);
                double[][] results = errorsOf(trials);
                (int chosen, double norm) = results.Select(each => Norm(each, power)).Index().MinBy(each => each.Item);
                double gain = 1 - norm / Norm(errors, power);
                if (!(gain > 0))
                {
                    damping *= 1000;
                    continue;
                }

                (x, errors) = (trials[chosen], results[chosen]);
                damping = Math.Max(LeastDamping, damping * DampingTrials[chosen]);
                best = Largest(errors) < best.Error ? (x, Largest(errors)) : best;

                // While the least damping wins, the next step will be longer than this one.
                if (best.Error == 0 || (gain < LeastGain && (chosen > 0 || damping <= LeastDamping)))
                {
                    break;
                }
            }
        }

        return best;
    }

    private static double Norm(double[] errors, int power)
    {
        double largest = Largest(errors);
        double sum = 0;
        foreach (double error in errors)
        {
            sum += Raised(error / largest, power);
        }

        return largest == 0 ? 0
            : double.IsFinite(largest) ? largest * Portable.Pow(sum, 1.0 / power)
            : double.MaxValue;
    }

    // The power is one of two. What is negligible becomes zero, because subnormal numbers are slow.
    private static double Raised(double share, int power)
    {
        for (int p = 1; p < power; p *= 2)
        {
            share = Math.Abs(share) < 1e-20 ? 0 : share * share;
        }

        return share;
    }

    private static double Dot(double[] first, double[] second)
    {
        ReadOnlySpan<Vector256<double>> a = MemoryMarshal.Cast<double, Vector256<double>>(first);
        ReadOnlySpan<Vector256<double>> b = MemoryMarshal.Cast<double, Vector256<double>>(second);
        Vector256<double> sums = default;
        for (int i = 0; i < a.Length; i++)
        {
            sums += a[i] * b[i];
        }

        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (int i = 4 * a.Length; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    /// <summary>
    /// Newton's step for the p-norm, at each trial damping. A parameter that pushes against its bound stays there.
    /// </summary>
    private double[][] Trials(double[] x, double[] errors, int power, double damping)
    {
        double largest = Largest(errors);
        double RootOfWeight(double error) =>
            power == 2 ? 1
            : error == 0 ? 0
            : Raised(error / largest, power / 2) * largest / Math.Abs(error);
        double[] roots = Array.ConvertAll(errors, RootOfWeight);
        int[] rows = [.. Enumerable.Range(0, errors.Length).Where(i => roots[i] > 1e-5)];
        double[] weighted = Array.ConvertAll(rows, i => roots[i] * errors[i]);
        double[] Nudged(int k) => [.. x.Select((value, i) => i == k ? value + Nudge : value)];
        double[] Slopes(double[] nudged) => Array.ConvertAll(rows, i => roots[i] * (nudged[i] - errors[i]) / Nudge);
        double[][] slopes = Array.ConvertAll(errorsOf([.. x.Select((_, k) => Nudged(k))]), Slopes);
        var gradient = Vector<double>.Build.Dense(x.Length, k => Dot(slopes[k], weighted) / (power - 1));
        var curvature = Matrix<double>.Build.Dense(x.Length, x.Length);
        for (int k = 0; k < x.Length; k++)
        {
            if (gradient[k] > 0 ? x[k] <= low[k] : x[k] >= high[k])
            {
                gradient[k] = 0;
                Array.Clear(slopes[k]);
            }

            for (int j = 0; j <= k; j++)
            {
                curvature[k, j] = curvature[j, k] = Dot(slopes[k], slopes[j]);
            }
        }

        double scale = curvature.Diagonal().Maximum() + 1e-30;
        return Array.ConvertAll(DampingTrials, factor =>
        {
            var damper = Matrix<double>.Build.DenseDiagonal(x.Length, factor * damping * scale);
            Vector<double> step = (curvature + damper).LU().Solve(gradient);
            return x.Select((value, k) => Math.Clamp(value - step[k], low[k], high[k])).ToArray();
        });
    }
}
