using MathNet.Numerics.Statistics;
using Olmos.Core.Numerics;
using Olmos.Core.Plausibility;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Learning;

/// <summary>
/// An operating line through the steady points of some flights. Each of its points is a median over the flights, so a
/// long flight counts as much as a short one, and a faulty one hardly at all.
/// </summary>
internal sealed class FittedLine
{
    /// <summary>High power begins this far along the way from the lowest steady speed to the highest.</summary>
    private const double HighPowerShare = 0.7;

    /// <summary>
    /// The last point is put this close to the highest speed seen, along the slope of the last few bands.
    /// </summary>
    private const int BandsOfLastSlope = 3;

    // A line must rise to be read backwards, though at low power the gas may not. Per percent of core speed:
    private const double LeastSlopePct = 0.1;
    private const double LeastSlopeK = 1;

    private readonly Curve[] _inverse;

    /// <param name="flights">Together they must have steady points in two bands or more.</param>
    /// <param name="isGas">For each column of their rows.</param>
    public FittedLine(IReadOnlyList<SteadyPoints> flights, bool[] isGas)
    {
        double[][][] bands =
        [
            .. flights
                .SelectMany(flight => flight.Bands)
                .GroupBy(band => band.Key, band => band.Value)
                .OrderBy(band => band.Key)
                .Select(band => band.ToArray()),
        ];
        double[][] rough = [.. bands.Select(SteadyPoints.Median)];
        List<double[]> rows = [.. bands.Select((band, i) => Centred(band, rough, i))];
        for (int i = rows.Count - 2; i >= 0; i--)
        {
            if (rows[i + 1][0] - rows[i][0] < SteadyPoints.BandPct / 3 && rows.Count > 2)
            {
                rows.RemoveAt(i);
            }
        }

        ExtendTo(rows, flights.SelectMany(flight => flight.Rows).Max(row => row[0]));
        HighPowerPct = Math.Round(rows[0][0] + HighPowerShare * (rows[^1][0] - rows[0][0]), 1);
        rows.Insert(0, [.. isGas.Select(gas => gas ? SignalTies.StandardDayK : 0)]);
        Points = Rising(rows, isGas);
        _inverse = [.. isGas.Select((_, column) => Curves.Of(Points, column, 0))];
    }

    /// <summary>From rest to the highest speed, rising in every column.</summary>
    public double[][] Points { get; }

    public double HighPowerPct { get; }

    /// <summary>The corrected core speed that a column's value implies.</summary>
    public double Implied(int column, double[] row) => _inverse[column].Extended(row[column]);

    /// <summary>
    /// For each pair, a flight's mean disagreement at high power; null if it has too few points there.
    /// </summary>
    public double[]? MeanResiduals(SteadyPoints flight)
    {
        double[][] high = [.. flight.Rows.Where(row => row[0] >= HighPowerPct && row[0] <= Points[^1][0] + 1)];
        return high.Length < LineResiduals.LeastLooks
            ? null
            :
            [
                .. OperatingLineSource
                    .Pairs(_inverse.Length)
                    .Select(pair => high.Average(row => Implied(pair.Second, row) - Implied(pair.First, row))),
            ];
    }

    /// <summary>How much the implied speed changes at high power when a column reads one percent more.</summary>
    public double PctPerPercent(int column)
    {
        Curve curve = Curves.Of(Points, 0, column);
        (double low, double high) = (HighPowerPct, Points[^1][0]);
        return 0.01 * (high - low) / Math.Log(curve.Held(high) / curve.Held(low));
    }

    /// <summary>
    /// Each flight sits elsewhere in a band, so its row is first moved along the line to the band's centre.
    /// </summary>
    private static double[] Centred(double[][] band, double[][] rough, int index)
    {
        double[] before = rough[Math.Max(0, index - 1)];
        double[] after = rough[Math.Min(rough.Length - 1, index + 1)];
        double centre = rough[index][0];
        double Slope(int column) => (after[column] - before[column]) / (after[0] - before[0]);
        return
        [
            .. before.Select(
                (_, column) => band.Select(row => row[column] + Slope(column) * (centre - row[0])).Median()
            ),
        ];
    }

    private static void ExtendTo(List<double[]> rows, double highestPct)
    {
        double[] last = rows[^1];
        double[] before = rows[Math.Max(0, rows.Count - BandsOfLastSlope)];
        double share = Math.Max(0.5, highestPct - last[0]) / (last[0] - before[0]);
        rows.Add([.. last.Zip(before, (end, start) => end + share * (end - start))]);
    }

    /// <summary>From the top down, since high power matters most. Only the row of rest is lowered no further.</summary>
    private static double[][] Rising(List<double[]> rows, bool[] isGas)
    {
        double[][] points = [.. rows.Select(row => row.Select(value => Math.Round(value, 2)).ToArray())];
        for (int i = points.Length - 2; i >= 0; i--)
        {
            double widthPct = points[i + 1][0] - points[i][0];
            for (int column = 1; column < isGas.Length; column++)
            {
                double most = points[i + 1][column] - widthPct * (isGas[column] ? LeastSlopeK : LeastSlopePct);
                points[i][column] = Math.Round(Math.Min(points[i][column], most), 2);
            }
        }

        return points;
    }
}
