namespace Olmos.Fleet.Imports;

/// <summary>A recorded run in brief, by which it is known again however its file was saved or cut.</summary>
/// <param name="StartS">The recording's time at its start.</param>
/// <param name="Speed">The name of the core speed.</param>
/// <param name="Minutes">For each signal, its mean in each minute of the run. The last may be short.</param>
/// <param name="Peaks">For each signal, its highest value.</param>
internal sealed record FlightProfile(
    double StartS,
    string Speed,
    Dictionary<string, float[]> Minutes,
    Dictionary<string, float> Peaks
)
{
    // As shares of a signal's peak. Rounding to whole kelvin, or another sample rate, stays within these.
    private const double SameOnAverage = 0.0005;
    private const double SameAtWorst = 0.004;
    private const double AlikeOnAverage = 0.005;

    /// <summary>Every signal that both have agrees, throughout or for as long as the shorter lasts.</summary>
    public bool IsSame(FlightProfile other, bool isCut)
    {
        bool Agrees(string signal) =>
            Differences(other, signal, isCut) is { Length: > 0 } each
            && each.Average() <= SameOnAverage
            && each.Max() <= SameAtWorst
            && (isCut || Math.Abs(Peaks[signal] - other.Peaks[signal]) <= SameAtWorst * Size(signal));
        return Minutes.Keys.Intersect(other.Minutes.Keys).All(Agrees) && IsAlike(other, isCut);
    }

    /// <summary>The two engines of an aircraft may be very much alike, but not to the last digit.</summary>
    public bool IsCopyOf(FlightProfile other) =>
        Minutes.All(each => other.Minutes.GetValueOrDefault(each.Key)?.SequenceEqual(each.Value) == true);

    /// <summary>The core speed agrees roughly, or another signal that varies agrees closely.</summary>
    public bool IsAlike(FlightProfile other, bool isCut)
    {
        bool Agrees(string signal, double share) =>
            Differences(other, signal, isCut) is { Length: > 0 } each && each.Average() <= share;
        bool Varies(string signal) => Minutes[signal].Max() - Minutes[signal].Min() > 0.1 * Size(signal);
        return Agrees(Speed, AlikeOnAverage) || Minutes.Keys.Any(each => Varies(each) && Agrees(each, SameOnAverage));
    }

    private double Size(string signal) => Math.Max(1, Math.Abs(Peaks[signal]));

    private double[] Differences(FlightProfile other, string signal, bool isCut)
    {
        float[] others = other.Minutes.GetValueOrDefault(signal == Speed ? other.Speed : signal, []);
        int count = Math.Min(others.Length, Minutes[signal].Length);
        return
        [
            .. Minutes[signal]
                .Zip(others, (a, b) => Math.Abs(a - b) / Size(signal))
                .Take(isCut || count > 1 ? count - 1 : count),
        ];
    }
}
