using Olmos.Core.Materials;
using Olmos.Core.Materials.Growth;
using Olmos.Core.Numerics;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>An area's crack_table, checked against its growth law and refined.</summary>
/// <param name="Rows">Depth in mm, reference cycles since new, g, K_add and (da/dN)_ref, as given.</param>
/// <param name="CyclesPerMm">
/// 1/(da/dN)_ref from the law, on as many rows as the reference cycle needs to book 1 ± 0.1 %.
/// </param>
internal sealed record CrackSource(double[][] Rows, Curve CyclesPerMm)
{
    private const double Tolerance = 0.0009;
    private const int CheckedPoints = 16;

    public double DysfunctionCycles => Rows[^1][1];

    public static CrackSource Read(
        TomlValue value,
        GrowthCurves growth,
        ReferenceCycle reference,
        List<string> warnings
    )
    {
        double[][] rows = Limits
            .Rows(value)
            .RisingRows(2, "depth in mm", "cycles since new", "g", "K_add", "(da/dN)_ref in mm");
        IReadOnlyList<TomlValue> lines = value.List();
        double LnRate(double g, double addedK) =>
            growth.LnRate(g * reference.MinMpa + addedK, g * reference.MaxMpa + addedK, reference.TemperatureK);
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i][0] <= 0 || rows[i][1] < 0 || rows[i][2] <= 0 || rows[i][4] <= 0)
            {
                throw lines[i].Error("depth, g and (da/dN)_ref must be above zero, and cycles must not be negative");
            }

            if (i > 0 && rows[i][1] <= rows[i - 1][1])
            {
                throw lines[i]
                    .Error(
                        $"out of order: cycles must rise from row to row, but {rows[i][1]} follows {rows[i - 1][1]}"
                    );
            }

            CheckRate(rows[i], LnRate(rows[i][2], rows[i][3]), lines[i], warnings);
            if (i > 0)
            {
                CheckCycles(rows[i - 1], rows[i], lines[i], warnings);
            }
        }

        Curve geometry = Curves.Of(rows, 1, 2);
        Curve added = Curves.Of(rows, 1, 3);
        return new CrackSource(
            rows,
            Refine(geometry.X, cycles => Portable.Exp(-LnRate(geometry.Held(cycles), added.Held(cycles))), value)
        );
    }

    private static void CheckRate(double[] row, double lnRate, TomlValue line, List<string> warnings)
    {
        if (lnRate is GrowthLaw.NoGrowth or GrowthLaw.Fracture)
        {
            throw line.Error(
                $"contradicts the growth law: at {row[0]} mm the reference cycle "
                    + (lnRate < 0 ? "does not grow the crack" : "reaches the toughness; end the table just before that")
            );
        }

        double rate = Portable.Exp(lnRate);
        double ratio = Math.Max(rate / row[4], row[4] / rate);
        string finding =
            $"at {row[0]} mm the growth law gives {rate:0.###e0} mm per reference cycle, "
            + $"and the table {row[4]:0.###e0}";
        if (ratio > 1.25)
        {
            throw line.Error(
                $"contradicts the growth law: {finding}; check that rates are in mm, g in √m and K in MPa√m"
            );
        }

        if (ratio > 1.02)
        {
            warnings.Add(line.Warning($"{finding}; the law's rate is used"));
        }
    }

    /// <summary>Integrates the rates between two rows, taking the rate as a power of the depth.</summary>
    private static void CheckCycles(double[] from, double[] to, TomlValue line, List<string> warnings)
    {
        double first = from[0] / from[4];
        double last = to[0] / to[4];
        double logarithmicMean = Math.Abs(last / first - 1) < 1e-6 ? first : (last - first) / Portable.Ln(last / first);
        double integral = logarithmicMean * Portable.Ln(to[0] / from[0]);
        double given = to[1] - from[1];
        string finding =
            $"its rates take {integral:0.#} cycles from {from[0]} to {to[0]} mm, and its cycles column {given:0.#}";
        if (given > 2 * integral + 1 || given < integral / 10 - 1)
        {
            throw line.Error(
                $"contradicts the growth law: {finding}; check that depths are in mm and cycles are counted from new"
            );
        }

        if (given > 1.1 * integral + 1)
        {
            warnings.Add(line.Warning(finding));
        }
    }

    /// <summary>Takes from each row the longest step over which a straight line stays within the tolerance.</summary>
    private static Curve Refine(double[] givenCycles, Func<double, double> cyclesPerMm, TomlValue value)
    {
        bool IsStraight(double from, double to)
        {
            double first = cyclesPerMm(from);
            double last = cyclesPerMm(to);
            return Enumerable
                .Range(1, CheckedPoints - 1)
                .Select(i => (double)i / CheckedPoints)
                .All(share =>
                    Math.Abs((first + share * (last - first)) / cyclesPerMm(from + share * (to - from)) - 1)
                    <= Tolerance
                );
        }

        List<double> cycles = [givenCycles[0]];
        foreach (double end in givenCycles.Skip(1))
        {
            while (!IsStraight(cycles[^1], end))
            {
                (double good, double bad) = (cycles[^1], end);
                for (int i = 0; i < 24; i++)
                {
                    double middle = (good + bad) / 2;
                    (good, bad) = IsStraight(cycles[^1], middle) ? (middle, bad) : (good, middle);
                }

                if (good <= cycles[^1] || cycles.Count > 4 * Limits.CurveRows)
                {
                    throw value.Error(
                        $"the reference cycle's growth rate changes too abruptly near {good:0.#} cycles to be tabulated"
                    );
                }

                cycles.Add(good);
            }

            cycles.Add(end);
        }

        return new Curve([.. cycles], [.. cycles.Select(cyclesPerMm)]);
    }
}
