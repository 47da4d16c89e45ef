using Olmos.Core.Materials;
using Olmos.Core.Materials.Growth;
using Olmos.Core.Numerics;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Numerics;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Cracks;

/// <summary>A crack table, made by integrating the growth law under the reference cycle up to dysfunction.</summary>
/// <param name="Geometry">What it was made from.</param>
/// <param name="Rows">Depth in mm, cycles since new, g, K_add and (da/dN)_ref in mm.</param>
/// <param name="Criteria">Those met within the data. The first ends the table.</param>
internal sealed record CrackLife(CrackGeometry Geometry, double[][] Rows, List<Dysfunction> Criteria)
{
    private const int Intervals = 4000;

    /// <summary>The monitor reads K from straight lines between rows, which stay within this share of it.</summary>
    private const double Tolerance = 0.01;

    public double DysfunctionCycles => Rows[^1][1];

    public static double[] Depths(double fromMm, double toMm, int intervals) =>
        [
            .. Enumerable
                .Range(0, intervals)
                .Select(i => i == 0 ? fromMm : fromMm * Portable.Pow(toMm / fromMm, (double)i / intervals)),
            toMm,
        ];

    public static CrackLife Integrate(
        TomlSection crack,
        CrackGeometry geometry,
        GrowthCurves growth,
        ReferenceCycle cycle,
        double fromMm,
        double initiationCycles,
        double? overspeedMpa
    )
    {
        List<Dysfunction> criteria = Dysfunction.Find(crack, geometry, growth, cycle, fromMm, overspeedMpa);
        if (criteria[0].DepthMm < 1.01 * fromMm)
        {
            throw crack.Error(
                $"dysfunction by {criteria[0].Criterion} is reached at the initial depth of {fromMm} mm, "
                    + "so there is no propagation life"
            );
        }

        var fine = new List<double[]>();
        foreach (double depthMm in Depths(fromMm, criteria[0].DepthMm, Intervals))
        {
            (double g, double addedK) = (geometry.G(depthMm), geometry.AddedK(depthMm));
            double lnRate = growth.LnRate(g * cycle.MinMpa + addedK, g * cycle.MaxMpa + addedK, cycle.TemperatureK);
            if (lnRate is GrowthLaw.NoGrowth or GrowthLaw.Fracture)
            {
                string effect = lnRate < 0 ? "does not grow the crack" : "breaks the part";
                throw crack.Error($"at {depthMm:G4} mm the reference cycle {effect}, so it cannot be the unit of life");
            }

            double rate = Portable.Exp(lnRate);
            double cycles = fine is [.., var last]
                ? last[1] + (depthMm - last[0]) * (1 / rate + 1 / last[4]) / 2
                : initiationCycles;
            fine.Add([depthMm, cycles, g, addedK, rate]);
        }

        double[][] rows =
        [
            .. Thin(fine, cycle)
                .Select(row => row.Select((cell, i) => Digits.Significant(cell, i == 1 ? 9 : 6)).ToArray()),
        ];
        return rows.Length <= Limits.CurveRows
            ? new CrackLife(geometry, rows, criteria)
            : throw crack.Error(
                $"the geometry function is too rough for a table of {Limits.CurveRows} rows; smooth the data"
            );
    }

    /// <summary>
    /// Keeps the fewest rows between which the monitor's straight lines hold, and whose rates still explain their
    /// cycles.
    /// </summary>
    private static IEnumerable<double[]> Thin(List<double[]> fine, ReferenceCycle cycle)
    {
        bool Holds(int from, int to)
        {
            (double[] first, double[] last) = (fine[from], fine[to]);
            double byRates = Portable.Ln(last[0] / first[0]) * Math.Sqrt(first[0] / first[4] * last[0] / last[4]);
            double cycles = last[1] - first[1];
            double Off(double[] row, int column)
            {
                double onTheLine = first[column] + (last[column] - first[column]) * (row[1] - first[1]) / cycles;
                return Math.Abs(onTheLine - row[column]);
            }

            bool IsNearTheLines(double[] row) => Off(row, 2) + Off(row, 3) / cycle.MaxMpa <= Tolerance * row[2];
            return Math.Abs(byRates / cycles - 1) < 0.05 && fine.Take(from..to).All(IsNearTheLines);
        }

        yield return fine[0];
        int from = 0;
        while (from < Intervals)
        {
            int to = from + 1;
            while (to < Intervals && Holds(from, to + 1))
            {
                to++;
            }

            yield return fine[from = to];
        }
    }
}
