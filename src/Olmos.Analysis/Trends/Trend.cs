namespace Olmos.Analysis.Trends;

/// <summary>A step or a drift, with its size in the signal's unit.</summary>
/// <param name="Ramp">Its shape.</param>
/// <param name="Size">From the level before it.</param>
/// <param name="IsPast">The engine has been back at its baseline since, or came back by this change.</param>
internal sealed record Change(Ramp Ramp, double Size, bool IsPast = false);

/// <summary>One signal of one engine against its own baseline, at equal power.</summary>
/// <param name="Deviations">Each reading less the baseline.</param>
/// <param name="Levels">What the changes add up to at each, marked or not.</param>
/// <param name="IsStray">A reading that lies far from its neighbours, and was not used.</param>
/// <param name="Scatter">The standard deviation of the others.</param>
/// <param name="Marks">The changes that are or were large enough to act on, in order of time.</param>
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
        return new(
            [.. values.Select((_, i) => fit.Deviation(i))],
            levels,
            fit.IsStray,
            search.Scatter,
            Marked(changes, notable)
        );
    }

    /// <summary>
    /// Changes are marked together once they take the level a notable way from the baseline. They are past once it
    /// is nearer than that again, and more than halfway back.
    /// </summary>
    private static Change[] Marked(Change[] changes, double notable)
    {
        var past = new List<Change>();
        (double level, double farthest) = (0, 0);
        foreach ((int i, Change change) in changes.Index())
        {
            level += change.Size;
            farthest = Math.Max(farthest, Math.Abs(level));
            if (farthest >= notable && Math.Abs(level) < Math.Min(notable, farthest / 2))
            {
                past.AddRange(changes[past.Count..(i + 1)].Select(each => each with { IsPast = true }));
                farthest = 0;
            }
        }

        return [.. past, .. changes[past.Count..].Where(each => Math.Max(farthest, Math.Abs(each.Size)) >= notable)];
    }
}
