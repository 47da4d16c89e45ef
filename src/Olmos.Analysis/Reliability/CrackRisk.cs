using MathNet.Numerics.Distributions;

namespace Olmos.Analysis.Reliability;

/// <summary>Log-normal lives to crack initiation, of which a stated share is shorter than the safe life.</summary>
internal sealed record CrackRisk(double SdOfLn, double ShareAtSafeLife)
{
    /// <summary>
    /// That any of several areas has a crack. Taking them to be independent overstates it when they share a material.
    /// </summary>
    public static double OfAny(IEnumerable<double> probabilities) =>
        probabilities.Aggregate(0.0, (any, each) => any + each - any * each);

    public double Probability(double consumed, double safeLife) =>
        consumed == 0 ? 0
        : SdOfLn == 0 ? (consumed >= safeLife ? 1 : 0)
        : Normal.CDF(0, 1, Math.Log(consumed / safeLife) / SdOfLn + Normal.InvCDF(0, 1, ShareAtSafeLife));
}
