namespace Olmos.Analysis.Trends;

/// <summary>A step or a drift, with its size in the signal's unit.</summary>
internal sealed record Change(Ramp Ramp, double Size);

/// <summary>One signal of one engine against its own baseline, at equal power.</summary>
/// <param name="Deviations">Each reading less the baseline.</param>
/// <param name="Levels">What the changes add up to at each, marked or not.</param>
/// <param name="IsStray">A reading that lies far from its neighbours, and was not used.</param>
/// <param name="Scatter">The standard deviation of the others.</param>
/// <param name="Marks">The changes that are large enough to act on.</param>
internal sealed record Trend(double[] Deviations, double[] Levels, bool[] IsStray, double Scatter, Change[] Marks)
{
    public const int LeastReadings = 8;

    /// <summary>A healthy engine's readings are taken to scatter by about this share of a notable change.</summary>
    private const double UsualScatterShare = 0.3;

    /// <summary>Null for too few readings.</summary>
    /// <param name="against">The power setting of each reading, in order of time.</param>
    /// <param name="values">The signal.</param>
    /// <param name="notable">The least change that is marked, alone or with others.</param>
    public static Trend? Of(double[] against, double[] values, double notable)
    {
        if (values.Length < LeastReadings)
        {
            return null;
        }

        var search = new ChangeSearch(against, values, UsualScatterShare * notable, notable / 2);
        TrendFit fit = search.Fit;
        double[] levels = [.. values.Select((_, i) => fit.Level(i))];
        Change[] changes = [.. fit.Changes.Zip(fit.Sizes, (ramp, size) => new Change(ramp, size))];
        Change[] large = [.. changes.Where(each => Math.Abs(each.Size) >= notable)];
        bool addUp = Math.Abs(levels[^1] - large.Sum(each => each.Size)) >= notable;
        return new(
            [.. values.Select((_, i) => fit.Deviation(i))],
            levels,
            fit.IsStray,
            search.Scatter,
            addUp ? changes : large
        );
    }
}
