using Olmos.Core.Numerics;
using Olmos.TableCompiler.Numerics;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Thermal;

/// <summary>
/// Fits T/θ against n/√θ with straight pieces, and halves the piece that gains most until that is enough.
/// </summary>
internal static class GasCurveFit
{
    private const int MostPoints = 20;
    private const double GoodEnoughK = 0.05;

    /// <summary>A point must cut the squared error to this share. Otherwise it only follows the scatter.</summary>
    private const double Worthwhile = 0.95;

    /// <summary>Fewer results than this between two points do not fix them.</summary>
    private const int LeastPerPiece = 2;

    /// <param name="results">They span at least 10 % of speed.</param>
    /// <param name="isPinned">At rest the gas has the intake temperature.</param>
    public static Curve Fit((double Pct, double IntakeK, double GasK)[] results, bool isPinned)
    {
        (double X, double Y)[] points =
        [
            .. from result in results
            let theta = result.IntakeK / GasSource.StandardDayK
            select (Math.Max(0, result.Pct) / Math.Sqrt(theta), result.GasK / theta),
        ];
        bool IsFixed(double low, double high) =>
            points.Count(point => point.X > low && point.X < high) >= LeastPerPiece;
        (Curve Curve, double Cost) best = Through(
            [Math.Floor(points.Min(point => point.X)), Math.Ceiling(points.Max(point => point.X))],
            points,
            isPinned
        );
        while (best.Curve.X.Length < MostPoints && best.Cost > GoodEnoughK * GoodEnoughK * points.Length)
        {
            double[] knots = best.Curve.X;
            (Curve Curve, double Cost) finer = (
                from piece in knots.Zip(knots.Skip(1))
                let middle = Math.Round((piece.First + piece.Second) / 2)
                where IsFixed(piece.First, middle) && IsFixed(middle, piece.Second)
                select Through([.. knots.Append(middle).Order()], points, isPinned)
            )
                .DefaultIfEmpty(best)
                .MinBy(trial => trial.Cost);
            if (finer.Cost > Worthwhile * best.Cost)
            {
                break;
            }

            best = finer;
        }

        // Results that never come to rest say nothing of it, and the monitor's run-down needs the intake temperature.
        double[] kelvin = [.. best.Curve.Y.Select(value => Math.Round(value, 2))];
        return best.Curve.X[0] > 0
            ? new Curve([0, .. best.Curve.X], [GasSource.StandardDayK, .. kelvin])
            : new Curve(best.Curve.X, kelvin);
    }

    /// <summary>The unknowns are the rises above a standard day at these speeds.</summary>
    private static (Curve Curve, double Cost) Through(double[] knots, (double X, double Y)[] points, bool isPinned)
    {
        var problem = new LeastSquares(knots.Length);
        double[] row = new double[knots.Length];
        foreach ((double x, double y) in points)
        {
            int piece = Math.Min(Curve.Floor(knots, x), knots.Length - 2);
            Array.Clear(row);
            row[piece + 1] = (x - knots[piece]) / (knots[piece + 1] - knots[piece]);
            row[piece] = 1 - row[piece + 1];
            problem.Add(row, y - GasSource.StandardDayK);
        }

        double[] rises = problem.Solve([.. Enumerable.Range(0, knots.Length).Skip(isPinned ? 1 : 0)]);
        return (new Curve(knots, [.. rises.Select(rise => GasSource.StandardDayK + rise)]), problem.Cost(rises));
    }
}
