namespace Olmos.Analysis.Spectra;

internal readonly record struct Exceedance(double StressMpa, double Count);

/// <summary>
/// For each level that occurs, how many cycles reach it or go beyond: upward for maxima and ranges, downward for
/// minima.
/// </summary>
internal sealed record Exceedances(Exceedance[] Max, Exceedance[] Min, Exceedance[] Range)
{
    public static Exceedances Of(IReadOnlyList<LoadCycle> cycles) =>
        new(
            Curve(cycles, cycle => cycle.MaxMpa, 1),
            Curve(cycles, cycle => cycle.MinMpa, -1),
            Curve(cycles, cycle => cycle.RangeMpa, 1)
        );

    private static Exceedance[] Curve(IReadOnlyList<LoadCycle> cycles, Func<LoadCycle, double> stress, int direction)
    {
        List<Exceedance> curve = [];
        double count = 0;
        foreach (LoadCycle cycle in cycles.OrderByDescending(cycle => direction * stress(cycle)))
        {
            count += cycle.Count;

            // Equal ranges between different stresses differ by rounding.
            if (curve.Count > 0 && Math.Abs(curve[^1].StressMpa - stress(cycle)) <= 1e-12 * Math.Abs(stress(cycle)))
            {
                curve[^1] = curve[^1] with { Count = count };
            }
            else
            {
                curve.Add(new Exceedance(stress(cycle), count));
            }
        }

        return [.. curve];
    }
}
