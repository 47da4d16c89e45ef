namespace Olmos.Analysis.Trends;

/// <summary>
/// Finds the steps and drifts in a signal's readings: the best single one, or several if each explains more than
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
    private const double SlopeGain = 5;

    /// <summary>A step through a drift has only part of its size, so it must fit better by so many variances.</summary>
    private const double StepLead = 2;

    /// <summary>The usual scatter weighs as much as this many readings in the estimate of the engine's own.</summary>
    private const double UsualScatterReadings = 4;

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

        (Ramp[] one, Ramp[] several) = (One(), Several());
        double variance = VarianceAbout(several);
        double price = Math.Max(GainNeeded, Price(several) - Price(one));
        Ramp[] found = Gain(one, several, variance) >= price ? WithDriftsPlaced(several, variance) : one;
        variance = VarianceAbout(found);
        (Fit, Scatter) = (FitOf(found, variance), Math.Sqrt(variance));
    }

    /// <summary>Its changes are in order of time, and do not overlap.</summary>
    public TrendFit Fit { get; }

    /// <summary>The standard deviation of the readings about it, without the strays.</summary>
    public double Scatter { get; }

    private int Count => _values.Length;

    /// <summary>In variances. A longer history gives chance more places to look like a change.</summary>
    private double GainNeeded => LeastGain + GainPerLogReadings * Math.Log(Count / 10.0);

    /// <summary>In variances. A drift beside a step has its place from that, which leaves chance less room.</summary>
    private double Price(Ramp[] changes)
    {
        bool IsBesideAStep(Ramp drift) =>
            changes.Any(each => each.IsStep && (each.First == drift.First || each.First == drift.Last + 1));
        return changes.Sum(each => !each.IsStep && IsBesideAStep(each) ? SlopeGain : GainNeeded);
    }

    /// <summary>
    /// In variances. The line may not hold at the most unusual power setting, so a gain must also show without that
    /// reading.
    /// </summary>
    private double Gain(Ramp[] from, Ramp[] to, double variance)
    {
        double Without(int reading) => FitOf(from, variance, reading).Cost - FitOf(to, variance, reading).Cost;
        return Math.Min(Without(-1), Without(_oddest)) / variance;
    }

    /// <summary>The best single change, or none.</summary>
    private Ramp[] One()
    {
        // The scatter is known only once the change is, so the search is made twice.
        if (Best(_usualVariance) is not { } first)
        {
            return [];
        }

        double variance = VarianceAbout(first.Changes);
        return Best(variance) is { } best && Gain([], best.Changes, variance) >= GainNeeded ? best.Changes : [];
    }

    /// <summary>What is left of the outline once the changes that chance could explain are dropped.</summary>
    private Ramp[] Several()
    {
        // Changes hardly touch the differences between neighbours, so those give the first baseline and scatter.
        const double MedianDifferenceInScatters = 0.954;
        static double[] Differences(double[] numbers) => [.. numbers.Zip(numbers[1..], (a, b) => b - a)];
        double cap = 2 * StrayScatters * StrayScatters * _usualVariance;
        var fit = new TrendFit([.. _baseline[1..].Select(Differences)], [], Differences(_values), cap);
        double[] rises = [.. _values[1..].Select((_, i) => fit.Deviation(i))];
        double scatter = rises.Select(Math.Abs).Order().ElementAt(rises.Length / 2) / MedianDifferenceInScatters;
        double variance = Pooled(rises.Length * scatter * scatter, rises.Length);
        double level = 0;
        double[] deviations = [0, .. rises.Select(rise => level += rise)];

        Ramp[] changes = [];
        for (int round = 0; round < 2; round++)
        {
            double strayDistance = StrayScatters * Math.Sqrt(variance);
            changes = Outline.Of(deviations, strayDistance, GainNeeded * variance, SlopeGain * variance);
            variance = VarianceAbout(changes);
            fit = FitOf(changes, variance);
            deviations = [.. _values.Select((_, i) => fit.Deviation(i))];
        }

        return Pruned(changes, variance);
    }

    private Ramp[] Pruned(Ramp[] changes, double variance)
    {
        while (changes.Length > 0)
        {
            TrendFit all = FitOf(changes, variance);
            double Total(TrendFit fit) => fit.Cost + Price(fit.Changes) * variance;
            TrendFit? fewer = changes
                .Select(ramp => FitOf([.. changes.Except([ramp])], variance))
                .Where((fit, dropped) => !Stands(all, dropped) || Total(fit) < Total(all))
                .MinBy(Total);
            if (fewer is null)
            {
                break;
            }

            changes = fewer.Changes;
        }

        return changes;
    }

    /// <summary>
    /// The outline places a bend only roughly. That matters for the first drift, which sets the baseline, and for the
    /// last, which sets the present level.
    /// </summary>
    private Ramp[] WithDriftsPlaced(Ramp[] changes, double variance)
    {
        (int, Ramp)[] drifts = [.. changes.Index().Where(each => !each.Item.IsStep)];
        foreach ((int i, Ramp drift) in drifts.Take(1).Union(drifts.TakeLast(1)))
        {
            int from = i == 0 ? LeastOnEachSide : changes[i - 1].Last + (changes[i - 1].IsStep ? 0 : 1);
            TrendFit BeginningAt(int at) =>
                FitOf([.. changes[..i], drift with { First = at }, .. changes[(i + 1)..]], variance);
            changes = Cheapest(from, drift.Last - 1, BeginningAt)?.Changes ?? changes;
        }

        return changes;
    }

    /// <summary>The best step or drift. A drift lasts until the last reading, unless it clearly ended.</summary>
    private TrendFit? Best(double variance)
    {
        TrendFit? Placed(int from, Func<int, Ramp> shape) =>
            Cheapest(from, Count - LeastOnEachSide, at => FitOf([shape(at)], variance));
        TrendFit? step = Placed(LeastOnEachSide, at => new(at, at));
        TrendFit? drift = Placed(LeastOnEachSide, at => new(at, Count - 1));
        TrendFit? best = step is null || drift?.Cost < step.Cost + StepLead * variance ? drift : step;
        if (best is null || FitOf([], variance).Cost - best.Cost < 2 * GainNeeded * variance)
        {
            return best;
        }

        TrendFit ended = best;
        for (int round = 0; round < 3; round++)
        {
            int first = ended.Changes[0].First;
            ended = Placed(first, at => new(first, at)) ?? ended;
            int last = ended.Changes[0].Last;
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

    private bool Stands(TrendFit fit) => Enumerable.Range(0, fit.Changes.Length).All(change => Stands(fit, change));

    /// <summary>Strays are no witnesses. One of the first few readings may be one.</summary>
    private bool Stands(TrendFit fit, int change)
    {
        int first = fit.Changes[change].First;
        int nextStep = fit.Changes.Skip(change + 1).FirstOrDefault(each => each.IsStep, new(Count, Count)).First;
        return Math.Abs(fit.Sizes[change]) >= _leastSize
            && fit.IsStray.AsSpan(..first).Count(false) >= LeastOnEachSide - 1
            && fit.IsStray.AsSpan(first..nextStep).Count(false) >= LeastOnEachSide;
    }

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
            variance = Pooled(squares, Count - strays - fit.Terms);
        }

        return variance;
    }

    private double Pooled(double squares, int freedoms) =>
        (squares + UsualScatterReadings * _usualVariance) / (freedoms + UsualScatterReadings);
}
