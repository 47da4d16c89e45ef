namespace Olmos.Analysis.Spectra;

/// <summary>One stress that stands for many: the handbook's equations 9.3.2 to 9.3.4.</summary>
/// <param name="PowerWeightedMpa">(Σσ^p / N)^(1/p), in which a compressive stress counts as zero.</param>
internal sealed record RepresentativeStress(double MeanMpa, double RmsMpa, double PowerWeightedMpa)
{
    public static RepresentativeStress Of(IReadOnlyList<LoadCycle> cycles, Func<LoadCycle, double> stress, double power)
    {
        double count = cycles.Sum(cycle => cycle.Count);
        double Mean(Func<double, double> of) => cycles.Sum(cycle => cycle.Count * of(stress(cycle))) / count;

        // Relative to the highest, a large power cannot overflow.
        double highest = cycles.Max(stress);
        double weighted =
            highest <= 0
                ? 0
                : highest * Math.Pow(Mean(value => Math.Pow(Math.Max(value, 0) / highest, power)), 1 / power);
        return new RepresentativeStress(Mean(value => value), Math.Sqrt(Mean(value => value * value)), weighted);
    }
}

/// <summary>The representative maximum and range of some cycles.</summary>
internal sealed record CycleStatistics(double Cycles, RepresentativeStress Max, RepresentativeStress Range)
{
    /// <summary>Null for no cycles.</summary>
    public static CycleStatistics? Of(IReadOnlyList<LoadCycle> cycles, double power) =>
        cycles.Count == 0
            ? null
            : new(
                cycles.Sum(cycle => cycle.Count),
                RepresentativeStress.Of(cycles, cycle => cycle.MaxMpa, power),
                RepresentativeStress.Of(cycles, cycle => cycle.RangeMpa, power)
            );
}
