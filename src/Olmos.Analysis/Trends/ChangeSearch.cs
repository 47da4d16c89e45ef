namespace Olmos.Analysis.Trends;

/// <summary>
/// Finds the steps and drifts in a signal's readings, one after the other, for as long as each explains more than
/// chance would. The baseline is the level before the first, so it follows none of them.
/// </summary>
internal sealed class ChangeSearch
{
    /// <summary>A change needs so many readings before it, and as many from its beginning on.</summary>
    public const int LeastOnEachSide = 3;

    // These were chosen on simulated fleets, for about one false mark in a hundred short histories.
    private const double StrayScatters = 3.5;
    private const double LeastGain = 10;
    private const double GainPerLogReadings = 4;

    /// <summary>A step through a drift has only part of its size, so it must fit better by so many variances.</summary>
    private const double StepLead = 2;

    /// <summary>The usual scatter weighs as much as this many readings in the estimate of the engine's own.</summary>
    private const double UsualScatterReadings = 4;

    private const int MostChanges = 4;
    private const int ReadingsForACurve = 20;
    private const int PlacesTried = 16;

    private readonly double[][] _baseline;
    private readonly double[] _values;
    private readonly double _usualVariance;
    private readonly double _leastSize;
    private readonly int _oddest;

    /// <param name="against">The power setting of each reading, in order of time.</param>
    /// <param name="values">The signal.</param>
    /// <param name="usualScatter">Its standard deviation on a typical engine.</param>
    /// <param name="leastSize">Anything smaller is taken for the weather, however many readings show it.</param>
    public ChangeSearch(double[] against, double[] values, double usualScatter, double leastSize)
    {
        static double[] Centred(double[] numbers, double mean) => [.. numbers.Select(each => each - mean)];
        double[] power = Centred(against, against.Average());
        (_values, _usualVariance) = (Centred(values, values.Average()), usualScatter * usualScatter);
        (_leastSize, _oddest) = (leastSize, power.Index().MaxBy(each => Math.Abs(each.Item)).Index);
        _baseline =
        [
            .. Enumerable
                .Range(0, values.Length < ReadingsForACurve ? 2 : 3)
                .Select(exponent => power.Select(each => Math.Pow(each, exponent)).ToArray()),
        ];

        Ramp[] found = [];
        while (found.Length < Math.Min(MostChanges, 1 + Count / ReadingsForACurve) && OneMore(found) is { } more)
        {
            found = more;
        }

        double variance = VarianceAbout(found);
        (Fit, Scatter) = (FitOf([.. found.OrderBy(ramp => ramp.First)], variance), Math.Sqrt(variance));
    }

    /// <summary>Its changes are in order of their beginning.</summary>
    public TrendFit Fit { get; }

    /// <summary>The standard deviation of the readings about it, without the strays.</summary>
    public double Scatter { get; }

    private int Count => _values.Length;

    /// <summary>In variances. A longer history gives chance more places to look like a change.</summary>
    private double GainNeeded => LeastGain + GainPerLogReadings * Math.Log(Count / 10.0);

    private Ramp[]? OneMore(Ramp[] found)
    {
        // The scatter is known only once the change is, so the search is made twice.
        if (Best(found, found.Length > 0 ? VarianceAbout(found) : _usualVariance) is not { } first)
        {
            return null;
        }

        double variance = VarianceAbout(first.Changes);
        // The line may not hold at the most unusual power setting, so a change must also show without that reading.
        bool Shows(Ramp[] changes, int without) =>
            FitOf(found, variance, without).Cost - FitOf(changes, variance, without).Cost >= GainNeeded * variance;
        if (Best(found, variance) is not { } best || !Shows(best.Changes, -1) || !Shows(best.Changes, _oddest))
        {
            return null;
        }

        // The earlier changes were placed without knowing of this one.
        foreach (Ramp earlier in found)
        {
            TrendFit? moved = Best([.. best.Changes.Where(each => each != earlier)], variance);
            best = moved?.Cost < best.Cost ? moved : best;
        }

        return best.Changes;
    }

    /// <summary>The best step or drift to add. A drift lasts until the last reading, unless it clearly ended.</summary>
    private TrendFit? Best(Ramp[] found, double variance)
    {
        TrendFit? Placed(int from, Func<int, Ramp> shape) =>
            Cheapest(from, Count - LeastOnEachSide, at => FitOf([.. found, shape(at)], variance));
        TrendFit? step = Placed(LeastOnEachSide, at => new(at, at));
        TrendFit? drift = Placed(LeastOnEachSide, at => new(at, Count - 1));
        TrendFit? best = step is null || drift?.Cost < step.Cost + StepLead * variance ? drift : step;
        if (best is null || FitOf(found, variance).Cost - best.Cost < 2 * GainNeeded * variance)
        {
            return best;
        }

        TrendFit ended = best;
        for (int round = 0; round < 3; round++)
        {
            int first = ended.Changes[^1].First;
            ended = Placed(first, at => new(first, at)) ?? ended;
            int last = ended.Changes[^1].Last;
            ended = Placed(LeastOnEachSide, at => new(Math.Min(at, last), last)) ?? ended;
        }

        return best.Cost - ended.Cost > GainNeeded * variance ? ended : best;
    }

    /// <summary>Tries places at even distances, and then ever closer about the best.</summary>
    private TrendFit? Cheapest(int from, int to, Func<int, TrendFit> fitAt)
    {
        (TrendFit? best, int bestAt) = (null, to);
        void Try(int at)
        {
            if (at >= from && at <= to && fitAt(at) is var fit && !(fit.Cost >= best?.Cost) && Stands(fit))
            {
                (best, bestAt) = (fit, at);
            }
        }

        int stride = 1 + (to - from) / PlacesTried;
        for (int at = to; at > from; at -= stride)
        {
            Try(at);
        }

        Try(from);
        while (stride > 1)
        {
            (stride, int centre) = ((stride + 1) / 2, bestAt);
            Try(centre - stride);
            Try(centre + stride);
        }

        return best;
    }

    /// <summary>Strays are no witnesses. One of the first few readings may be one.</summary>
    private bool Stands(TrendFit fit) =>
        Math.Abs(fit.Sizes[^1]) >= _leastSize
        && fit.Changes.All(ramp =>
            fit.IsStray.AsSpan(..ramp.First).Count(false) >= LeastOnEachSide - 1
            && fit.IsStray.AsSpan(ramp.First..).Count(false) >= LeastOnEachSide
        );

    private TrendFit FitOf(Ramp[] changes, double variance, int without = -1) =>
        new(_baseline, changes, _values, StrayScatters * StrayScatters * variance, without);

    /// <summary>A few strays are left out. More than that are a sign of more scatter, and count at their cap.</summary>
    private double VarianceAbout(Ramp[] changes)
    {
        const int MostRounds = 20;
        (double variance, double before) = (_usualVariance, 0);
        for (int round = 0; round < MostRounds && Math.Abs(variance - before) > 0.02 * variance; round++)
        {
            TrendFit fit = FitOf(changes, before = variance);
            int strays = Math.Min(fit.IsStray.Count(each => each), 1 + Count / 15);
            double squares = fit.Cost - strays * StrayScatters * StrayScatters * variance;
            variance =
                (squares + UsualScatterReadings * _usualVariance) / (Count - strays - fit.Terms + UsualScatterReadings);
        }

        return variance;
    }
}
