using MathNet.Numerics.LinearAlgebra;
using Olmos.TableCompiler.Numerics;

namespace Olmos.Tests.TableCompiler.Numerics;

[TestClass]
public class LeastSquaresTests
{
    [TestMethod]
    public void TheNonNegativeAnswerIsTheBestOfAllSubsetsOfColumnsFromAnyStart()
    {
        const int Bounded = 5;
        var random = new Random(1);
        int held = 0;
        for (int trial = 0; trial < 40; trial++)
        {
            Matrix<double> rows = Matrix<double>.Build.Dense(12, Bounded + 1, (_, _) => random.NextDouble() - 0.2);
            Vector<double> target = Vector<double>.Build.Dense(12, _ => random.NextDouble() - 0.5);
            var problem = new LeastSquares(Bounded + 1);
            foreach ((int i, double[] row) in rows.ToRowArrays().Index())
            {
                problem.Add(row, target[i]);
            }

            double CostWith(int subset)
            {
                IEnumerable<int> columns = Enumerable.Range(0, Bounded).Where(i => (subset >> i & 1) == 1);
                Matrix<double> some = Matrix<double>.Build.DenseOfColumnVectors(
                    columns.Append(Bounded).Select(rows.Column)
                );
                Vector<double> factors = some.QR().Solve(target);
                return factors.SkipLast(1).Any(x => x < 0)
                    ? double.MaxValue
                    : Math.Pow((some * factors - target).L2Norm(), 2);
            }

            double least = Enumerable.Range(0, 1 << Bounded).Min(CostWith);
            double[] start = trial % 2 == 0 ? null : [1, 0, 2, 0, 3, -1];
            double[] x = problem.SolveNonNegative([.. Enumerable.Range(0, Bounded + 1)], Bounded, start);
            Assert.IsGreaterThanOrEqualTo(0, x[..Bounded].Min());
            Assert.AreEqual(least, Math.Pow((rows * Vector<double>.Build.Dense(x) - target).L2Norm(), 2), 1e-9);
            Assert.AreEqual(least, problem.Cost(x), 1e-9);
            held += x.Count(value => value == 0);
        }

        Assert.IsGreaterThan(40, held);
    }

    [TestMethod]
    public void ColumnsThatRepeatEachOtherOrAreEmptyStillGiveTheBestSum()
    {
        var problem = new LeastSquares(3);
        problem.Add([1, 1, 0], 3);
        problem.Add([2, 2, 0], 6);
        double[] x = problem.Solve();
        Assert.AreEqual(3, x[0] + x[1], 1e-9);
        Assert.AreEqual(0, x[2]);
    }
}
