namespace Olmos.Cases.Reliability;

/// <summary>The shares of failed parts whose lives a report gives.</summary>
internal static class FailedShares
{
    /// <summary>One part in so many, or else one in 1000 and one in 750.</summary>
    public static double[] Of(double? oneIn) => oneIn is { } count ? [1 / count] : [1.0 / 1000, 1.0 / 750];

    public static double[] WithMedian(double? oneIn) => [.. Of(oneIn).Union([0.5])];
}
