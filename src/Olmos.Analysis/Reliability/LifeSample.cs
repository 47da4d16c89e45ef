using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Olmos.Analysis.Numerics;

namespace Olmos.Analysis.Reliability;

/// <summary>Test lives, taken to be log-normal.</summary>
/// <param name="knownSdOfLn">The scatter, if it is known from elsewhere. Without it, two lives are needed.</param>
internal sealed class LifeSample(double[] lives, double? knownSdOfLn = null)
{
    public double[] Lives { get; } = [.. lives.Order()];

    public double Median { get; } = Math.Exp(lives.Average(Math.Log));

    public double SdOfLn { get; } = knownSdOfLn ?? lives.Select(life => Math.Log(life)).StandardDeviation();

    /// <summary>
    /// The k for which mean - k s of a normal sample lies below the quantile with a confidence. It is the quantile of
    /// a noncentral t, found by quadrature over s/σ.
    /// </summary>
    public static double ToleranceFactor(int count, double probability, double confidence)
    {
        double z = -Normal.InvCDF(0, 1, probability);
        int freedom = count - 1;
        double reach = 10 / Math.Sqrt(freedom);

        // In logarithms, because the factor for two lives hangs on a very small s.
        double Integrand(double k, double ln)
        {
            double chi = Math.Exp(2 * ln) * freedom;
            double density = 2 * chi * Math.Exp(ChiSquared.PDFLn(freedom, chi));
            return density * Normal.CDF(0, 1, Math.Sqrt(count) * (k * Math.Exp(ln) - z));
        }

        (double from, double to) = (-reach - 20.0 / freedom, Math.Log(1 + reach));
        double Confidence(double k) => Quadrature.InPieces(ln => Integrand(k, ln), from, to, pieces: 48, halvings: 2);
        return Bisection.LastBefore(k => Confidence(k) >= confidence, 0, 1e6);
    }

    /// <summary>The best estimate of the life by which a share has failed.</summary>
    public double Quantile(double probability) => Median * Math.Exp(SdOfLn * Normal.InvCDF(0, 1, probability));

    /// <summary>A life that lies below that quantile with a confidence of a half or more.</summary>
    public double SafeLife(double probability, double confidence) =>
        knownSdOfLn is null
            ? Median * Math.Exp(-SdOfLn * ToleranceFactor(Lives.Length, probability, confidence))
            : Quantile(probability) * Math.Exp(-SdOfLn * Normal.InvCDF(0, 1, confidence) / Math.Sqrt(Lives.Length));
}
