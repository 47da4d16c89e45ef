using MathNet.Numerics.Distributions;
using Olmos.Analysis.Trends;

namespace Olmos.Tests.Analysis.Trends;

/// <summary>
/// An invented engine's corrected gas temperature: a bent line in the power setting, scatter, a season that the
/// correction leaves 2 K of, and one reading in thirty that is 15 to 40 K out.
/// </summary>
internal static class SimulatedEngine
{
    public const double NotableK = 10;

    /// <param name="seed">Gives the engine and its flights.</param>
    /// <param name="readings">How many.</param>
    /// <param name="scatterK">Their standard deviation.</param>
    /// <param name="addedK">The true change at each.</param>
    public static Trend Fly(int seed, int readings, double scatterK, Func<int, double> addedK)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        (double spread, double slope, double bend) = (Between(0.3, 3), Between(5, 12), Between(0, 0.3));
        double season = Between(0, Math.Tau);
        double[] power = [.. Enumerable.Range(0, readings).Select(_ => Between(-spread, spread))];
        double GasK(double pct, int i) =>
            1000
            + pct * (slope + bend * pct)
            + Normal.Sample(random, 0, scatterK)
            + 2 * Math.Sin(season + Math.Tau * i / 150)
            + (random.Next(30) == 0 ? Between(15, 40) * (2 * random.Next(2) - 1) : 0)
            + addedK(i);
        return Trend.Of([.. power.Select(pct => 95 + pct)], [.. power.Select(GasK)], NotableK);
    }
}
