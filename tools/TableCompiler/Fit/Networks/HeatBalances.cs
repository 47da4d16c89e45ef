using Olmos.Core.Tables;
using Olmos.TableCompiler.Numerics;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>
/// Finds a node's links from the FE temperatures alone. Its rise in a step is linear in their coefficients, so they
/// follow from non-negative least squares, which leaves most at zero.
/// </summary>
internal sealed class HeatBalances
{
    /// <summary>
    /// Both sides of a balance are summed over a fading memory of 30 s. The rise in one step is mostly rounding.
    /// </summary>
    private const double Memory = 1 - EngineTables.StepSeconds / 30;

    private const int StepsPerRow = 12;

    private readonly int _nodeCount;
    private readonly int _gasCount;

    // Its columns are the sources' temperatures, those times n^g, and the nodes' rises.
    private readonly LeastSquares _columns;

    /// <param name="courses">The missions.</param>
    /// <param name="feK">Per course, node and step.</param>
    /// <param name="exponent">The g of every gas's link.</param>
    public HeatBalances(Course[] courses, double[][][] feK, double exponent)
    {
        (_nodeCount, _gasCount, Exponent) = (courses[0].StartK.Length, courses[0].GasK.Length, exponent);
        _columns = new LeastSquares(2 * SourceCount + _nodeCount);
        foreach ((Course course, double[][] nodeK) in courses.Zip(feK))
        {
            Add(course, nodeK, Objective.PowersOf(course.SpeedPct, exponent));
        }
    }

    public double Exponent { get; }

    private int SourceCount => _nodeCount + _gasCount;

    /// <summary>A node's links to the gases and to at most so many of these neighbours, and what they leave.</summary>
    public (Link[] Links, double Cost) Of(int node, int[] neighbours, int most)
    {
        int[] gases = [.. Enumerable.Range(_nodeCount, _gasCount)];

        // Each unknown multiplies the difference of two columns.
        (int Plus, int Minus)[] terms =
        [
            .. neighbours.Concat(gases).Select(source => (source, node)),
            .. gases.Select(gas => (SourceCount + gas, SourceCount + node)),
        ];
        double With(int term, int column) =>
            term == terms.Length
                ? _columns.Product(2 * SourceCount + node, column)
                : _columns.Product(terms[term].Plus, column) - _columns.Product(terms[term].Minus, column);
        var problem = LeastSquares.Of(terms.Length, (i, j) =>
            j == terms.Length ? With(i, 2 * SourceCount + node) : With(i, terms[j].Plus) - With(i, terms[j].Minus)
        );

        double[] x = problem.SolveNonNegative([.. Enumerable.Range(0, terms.Length)], terms.Length);
        int[] films = [.. Enumerable.Range(neighbours.Length, 2 * gases.Length)];
        int[] Linked() => [.. Enumerable.Range(0, neighbours.Length).Where(k => x[k] > 0)];
        while (Linked() is var linked && linked.Length > most)
        {
            x = linked
                .Select(k => problem.SolveNonNegative([.. linked.Except([k]), .. films], terms.Length, x))
                .MinBy(problem.Cost)!;
        }

        IEnumerable<Link> links = neighbours
            .Select((neighbour, k) => new Link(node, neighbour, x[k]))
            .Concat(gases.Select((gas, k) => new Link(node, gas, x[films[k]], x[films[gases.Length + k]])));
        return ([.. links.Where(link => !link.IsIdle)], problem.Cost(x));
    }

    private void Add(Course course, double[][] nodeK, double[] powers)
    {
        double[] sums = new double[2 * SourceCount + _nodeCount];
        for (int step = 1; step < powers.Length; step++)
        {
            // Only differences count, and from a node they keep more digits than from zero.
            double originK = nodeK[0][step - 1];
            for (int source = 0; source < SourceCount; source++)
            {
                double kelvin = source < _nodeCount ? nodeK[source][step - 1] : course.GasK[source - _nodeCount][step];
                Remember(ref sums[source], kelvin - originK);
                Remember(ref sums[SourceCount + source], powers[step] * (kelvin - originK));
            }

            for (int node = 0; node < _nodeCount; node++)
            {
                Remember(ref sums[2 * SourceCount + node], nodeK[node][step] - nodeK[node][step - 1]);
            }

            if (step % StepsPerRow == 0)
            {
                _columns.Add(sums, 0);
            }
        }
    }

    // What has faded becomes zero, because subnormal numbers are slow.
    private static void Remember(ref double sum, double value) =>
        sum = (Math.Abs(sum) < 1e-20 ? 0 : Memory * sum) + value;
}
