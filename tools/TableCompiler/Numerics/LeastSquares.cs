using MathNet.Numerics.LinearAlgebra;

namespace Olmos.TableCompiler.Numerics;

/// <summary>
/// A linear least-squares problem, kept as its normal equations so that it is cheap to solve again with other columns.
/// </summary>
internal sealed class LeastSquares(int count)
{
    /// <summary>Keeps columns that repeat each other from making the equations singular.</summary>
    private const double Ridge = 1e-12;

    // The lower triangle of the columns' products. The target is the last column.
    private readonly double[][] _products = [.. Enumerable.Range(1, count + 1).Select(length => new double[length])];

    /// <summary>From the products of the columns, of which the target is number <paramref name="count"/>.</summary>
    public static LeastSquares Of(int count, Func<int, int, double> product)
    {
        var problem = new LeastSquares(count);
        for (int i = 0; i <= count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                problem._products[i][j] = product(i, j);
            }
        }

        return problem;
    }

    public double Product(int i, int j) => i >= j ? _products[i][j] : _products[j][i];

    public void Add(ReadOnlySpan<double> row, double target)
    {
        for (int i = 0; i < count; i++)
        {
            if (row[i] != 0)
            {
                Rows.AddScaled(_products[i], row[..(i + 1)], row[i]);
            }
        }

        Rows.AddScaled(_products[count], row[..count], target);
        _products[count][count] += target * target;
    }

    /// <summary>Adds weight × (x − value)² for one unknown.</summary>
    public void Pull(int column, double value, double weight)
    {
        _products[column][column] += weight;
        _products[count][column] += weight * value;
        _products[count][count] += weight * value * value;
    }

    /// <summary>Marquardt's damping, which shortens the step from <paramref name="x"/>.</summary>
    public LeastSquares Damped(double[] x, double damping)
    {
        LeastSquares damped = Of(count, Product);
        for (int i = 0; i < count; i++)
        {
            damped.Pull(i, x[i], damping * Product(i, i));
        }

        return damped;
    }

    /// <summary>The sum of the squared errors.</summary>
    public double Cost(double[] x)
    {
        int[] used = [.. Enumerable.Range(0, count).Where(i => x[i] != 0)];
        return Math.Max(0, Product(count, count) - used.Sum(i => x[i] * (Product(i, count) + Slope(i, x, used))));
    }

    public double[] Solve() => Solve([.. Enumerable.Range(0, count)]);

    /// <summary>The best factors of these columns. The others' are zero.</summary>
    public double[] Solve(int[] columns)
    {
        double[] x = new double[count];
        int[] used = [.. columns.Where(i => Product(i, i) > 0)];
        if (used.Length == 0)
        {
            return x;
        }

        double[] scale = [.. used.Select(i => 1 / Math.Sqrt(Product(i, i)))];
        Vector<double> scaled = Matrix<double>
            .Build.Dense(used.Length, used.Length, (i, j) =>
                i == j ? 1 + Ridge : scale[i] * scale[j] * Product(used[i], used[j])
            )
            .LU()
            .Solve(Vector<double>.Build.Dense(used.Length, i => scale[i] * Product(used[i], count)));
        for (int i = 0; i < used.Length; i++)
        {
            x[used[i]] = scale[i] * scaled[i];
        }

        return x;
    }

    /// <summary>
    /// The best factors of these columns, of which those below <paramref name="firstSigned"/> may not be negative, by
    /// Lawson and Hanson's method. A start near the answer saves time.
    /// </summary>
    public double[] SolveNonNegative(int[] columns, int firstSigned, double[]? start = null)
    {
        double[] x = new double[count];
        Array.ForEach(columns, i => x[i] = start?[i] ?? 0);
        List<int> free = [.. columns.Where(i => i >= firstSigned || x[i] > 0)];
        HashSet<int> useless = [.. columns.Where(i => Product(i, i) == 0)];
        x = Descend(x, free, firstSigned);
        for (int round = 0; round < 3 * columns.Length; round++)
        {
            int[] used = [.. free];
            (int column, double gain) = columns
                .Except(used)
                .Except(useless)
                .Select(i => (i, Slope(i, x, used) / Math.Sqrt(Product(i, i))))
                .DefaultIfEmpty()
                .MaxBy(each => each.Item2);
            if (!(gain > 1e-9 * Math.Sqrt(Product(count, count))))
            {
                break;
            }

            free.Add(column);
            x = Descend(x, free, firstSigned);
            if (x[column] == 0)
            {
                useless.Add(column);
            }
        }

        return x;
    }

    /// <summary>Half the rate at which the cost falls as an unknown rises.</summary>
    private double Slope(int column, double[] x, int[] used)
    {
        double slope = Product(column, count);
        foreach (int i in used)
        {
            slope -= Product(column, i) * x[i];
        }

        return slope;
    }

    /// <summary>Moves towards the best of the free unknowns, and holds each that reaches zero on the way.</summary>
    private double[] Descend(double[] x, List<int> free, int firstSigned)
    {
        while (true)
        {
            double[] best = Solve([.. free]);
            int[] blocked = [.. free.Where(i => i < firstSigned && best[i] <= 0)];
            if (blocked.Length == 0)
            {
                return best;
            }

            (int first, double share) = blocked
                .Select(i => (i, x[i] > 0 ? x[i] / (x[i] - best[i]) : 0))
                .MinBy(each => each.Item2);
            x = [.. x.Zip(best, (from, to) => from + share * (to - from))];
            x[first] = 0;
            free.Remove(first);
        }
    }
}
