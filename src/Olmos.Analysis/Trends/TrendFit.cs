using MathNet.Numerics.LinearAlgebra;

namespace Olmos.Analysis.Trends;

/// <summary>
/// Least squares of a signal on the power setting and on some changes, in which no reading costs more than a cap. One
/// that would is a stray, and has no say.
/// </summary>
internal sealed class TrendFit
{
    /// <summary>Keeps the equations solvable where the power setting never varies.</summary>
    private const double Ridge = 1e-9;

    private readonly double[][] _columns;
    private readonly double[] _values;
    private readonly double[] _residuals;
    private double[] _factors = [];

    /// <param name="baseline">The baseline's terms, each with a number for every reading.</param>
    /// <param name="changes">Each adds a term.</param>
    /// <param name="values">The readings.</param>
    /// <param name="cap">In their unit, squared.</param>
    /// <param name="without">A reading that is a stray wherever it lies.</param>
    public TrendFit(double[][] baseline, Ramp[] changes, double[] values, double cap, int without = -1)
    {
        (Changes, _values, _residuals) = (changes, values, new double[values.Length]);
        _columns = [.. baseline, .. changes.Select(ramp => ramp.Shares(values.Length))];
        IsStray = [.. values.Select((_, i) => i == without)];
        while (SetAsideTheWorst(Solve(), cap)) { }

        for (int i = 0; i < values.Length; i++)
        {
            double square = _residuals[i] * _residuals[i];
            IsStray[i] = square > cap || i == without;
            Cost += IsStray[i] ? cap : square;
        }
    }

    public Ramp[] Changes { get; }

    /// <summary>One for each of <see cref="Changes"/>.</summary>
    public double[] Sizes => _factors[^Changes.Length..];

    public bool[] IsStray { get; }

    /// <summary>The sum of the capped squares.</summary>
    public double Cost { get; }

    public int Terms => _columns.Length;

    /// <summary>What the changes add up to at a reading.</summary>
    public double Level(int reading) => Changes.Zip(Sizes, (ramp, size) => size * ramp.ShareAt(reading)).Sum();

    /// <summary>How far a reading lies from the baseline.</summary>
    public double Deviation(int reading) => Level(reading) + _residuals[reading];

    /// <summary>Returns the inverse of the normal equations' matrix.</summary>
    private double[,] Solve()
    {
        double Product(double[] a, double[] b)
        {
            double sum = 0;
            for (int i = 0; i < a.Length; i++)
            {
                sum += IsStray[i] ? 0 : a[i] * b[i];
            }

            return sum;
        }

        Matrix<double> inverse = Matrix<double>
            .Build.Dense(Terms, Terms, (a, b) => Product(_columns[a], _columns[b]) + (a == b ? Ridge : 0))
            .Inverse();
        _factors = [.. inverse * Vector<double>.Build.Dense(Terms, a => Product(_columns[a], _values))];
        _values.CopyTo(_residuals, 0);
        for (int a = 0; a < Terms; a++)
        {
            for (int i = 0; i < _values.Length; i++)
            {
                _residuals[i] -= _factors[a] * _columns[a][i];
            }
        }

        return inverse.ToArray();
    }

    /// <summary>
    /// Leaving a reading out saves r² / (1 − h), with h its leverage. So one at an unusual power setting cannot hide
    /// by pulling the line to itself. Says whether any saved more than the cap.
    /// </summary>
    private bool SetAsideTheWorst(double[,] inverse, double cap)
    {
        // Among few readings, one stray makes others look like strays.
        const int ReadingsForEach = 20;
        var savings = new List<(double Saving, int Reading)>();
        for (int i = 0; i < _values.Length; i++)
        {
            double leverage = 0;
            for (int a = 0; a < Terms && !IsStray[i]; a++)
            {
                for (int b = 0; b < Terms; b++)
                {
                    leverage += _columns[a][i] * inverse[a, b] * _columns[b][i];
                }
            }

            if (
                !IsStray[i]
                && _residuals[i] * _residuals[i] / Math.Max(1e-6, 1 - leverage) is var saving
                && saving > cap
            )
            {
                savings.Add((saving, i));
            }
        }

        foreach ((_, int reading) in savings.OrderDescending().Take(1 + _values.Length / ReadingsForEach))
        {
            IsStray[reading] = true;
        }

        return savings.Count > 0;
    }
}
