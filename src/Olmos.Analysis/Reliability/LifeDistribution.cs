using MathNet.Numerics.Distributions;
using Olmos.Analysis.Numerics;

namespace Olmos.Analysis.Reliability;

/// <summary>
/// The flights to failure under <see cref="Scatter"/>, by quadrature over the parts' strength. The sum of a part's
/// random flights is taken to be log-normal with its true mean and variance, after Fenton and Wilkinson.
/// </summary>
internal sealed class LifeDistribution
{
    private const double Reach = 8;
    private const double LnLongest = 150;
    private const double LoadStep = 0.025;

    // The square of a damage that rises steeply has its weight far out on the high side.
    private static readonly (double Z, double Weight)[] Loads =
    [
        .. Enumerable
            .Range(0, 800)
            .Select(i => (i + 0.5) * LoadStep - Reach)
            .Select(z => (z, LoadStep * Normal.PDF(0, 1, z))),
    ];

    // Parts from the strongest to the weakest. Each share lies between one part and the next.
    private readonly (double LnMean, double RelativeVariance, double Share)[] _parts;
    private readonly double _ownVariance;
    private readonly Lazy<double> _lnStep;

    /// <param name="damageAt">A flight's damage when all its stresses are raised by so many MPa.</param>
    public LifeDistribution(Func<double, double> damageAt, Scatter scatter)
    {
        int cells =
            scatter.StrengthMpa == 0 ? 1
            : scatter.LoadMpa == 0 ? 8000
            : 1600;
        double shared = scatter.StrengthMpa == 0 ? 0 : scatter.Correlation * scatter.LnLife;
        _ownVariance = Math.Max(0, scatter.LnLife * scatter.LnLife - shared * shared);
        double Z(int i) => Reach * (2.0 * i / cells - 1);
        double Weaker(int i) =>
            i == 0 ? 1
            : i >= cells ? 0
            : Phi(-Z(i));
        _parts = new (double, double, double)[cells + 1];
        for (int i = 0; i <= cells; i++)
        {
            (double mean, double relativeVariance) = Moments(damageAt, Z(i) * scatter.StrengthMpa, scatter.LoadMpa);
            _parts[i] = (Math.Log(mean) - shared * Z(i), relativeVariance, Weaker(i) - Weaker(i + 1));
        }

        EverFails = Probability(Math.Exp(LnLongest));
        _lnStep = new Lazy<double>(() =>
            Math.Max(1e-9, Math.Log(Quantile(0.16 * EverFails) / Quantile(0.02 * EverFails)) / 100)
        );
    }

    /// <summary>Below one if some parts stay under their endurance limit.</summary>
    public double EverFails { get; }

    /// <summary>The share of parts that have failed after so many flights.</summary>
    public double Probability(double flights)
    {
        double lnFlights = Math.Log(flights);
        double sum = 0;
        for (int i = 0; i + 1 < _parts.Length && flights > 0; i++)
        {
            // Where the endurance limit falls between two parts, the weaker stands for both.
            int first = double.IsFinite(_parts[i].LnMean) ? i : i + 1;
            if (double.IsFinite(_parts[i + 1].LnMean))
            {
                double perFlight = (_parts[first].RelativeVariance + _parts[i + 1].RelativeVariance) / 2;
                double variance = Math.Log(1 + perFlight / Math.Max(flights, 1));
                double offset = lnFlights - variance / 2;
                double sd = Math.Sqrt(_ownVariance + variance);
                double failed = ShareAboveZero(offset + _parts[first].LnMean, offset + _parts[i + 1].LnMean, sd);
                sum += _parts[i].Share * failed;
            }
        }

        return Math.Clamp(sum, 0, 1);
    }

    /// <summary>Per flight.</summary>
    public double Density(double flights) =>
        EverFails == 0 || flights <= 0
            ? 0
            : (Probability(flights * Math.Exp(_lnStep.Value)) - Probability(flights / Math.Exp(_lnStep.Value)))
                / (2 * _lnStep.Value * flights);

    /// <summary>The flights after which a share has failed. Infinite if it never does.</summary>
    public double Quantile(double probability) =>
        EverFails < probability
            ? double.PositiveInfinity
            : Math.Exp(Bisection.LastBefore(ln => Probability(Math.Exp(ln)) >= probability, -LnLongest, LnLongest));

    /// <summary>
    /// The variance of the damage that a part of median strength gathers in so many flights, over its squared mean.
    /// </summary>
    public double LoadVariance(double flights) => _parts[_parts.Length / 2].RelativeVariance / flights;

    private static double Phi(double z) => Normal.CDF(0, 1, z);

    private static (double Mean, double RelativeVariance) Moments(
        Func<double, double> damageAt,
        double shiftMpa,
        double loadMpa
    )
    {
        if (loadMpa == 0)
        {
            return (damageAt(shiftMpa), 0);
        }

        (double mean, double square) = (0, 0);
        foreach ((double z, double weight) in Loads)
        {
            double damage = damageAt(shiftMpa + z * loadMpa);
            (mean, square) = (mean + weight * damage, square + weight * damage * damage);
        }

        return (mean, mean == 0 ? 0 : Math.Max(0, square / mean / mean - 1));
    }

    // The mean of Φ(g/sd) while g runs straight from a to b. It stays right when Φ is a step.
    private static double ShareAboveZero(double a, double b, double sd)
    {
        (double low, double high) = (Math.Min(a, b), Math.Max(a, b));
        double Integral(double g) => sd == 0 ? Math.Max(g, 0) : g * Phi(g / sd) + sd * Normal.PDF(0, 1, g / sd);
        return low >= 9 * sd ? 1
            : high <= -9 * sd ? 0
            : high - low <= 1e-3 * sd ? Phi((a + b) / 2 / sd)
            : (Integral(high) - Integral(low)) / (high - low);
    }
}
