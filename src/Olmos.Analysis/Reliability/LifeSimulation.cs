using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Olmos.Analysis.Reliability;

/// <summary>Flies random parts through random flights, and assumes nothing about the sum of their damage.</summary>
internal sealed class LifeSimulation
{
    private readonly double[] _lives;

    /// <param name="damageAt">A flight's damage when all its stresses are raised by so many MPa.</param>
    /// <param name="horizon">No part is flown for more flights.</param>
    public LifeSimulation(
        Func<double, double> damageAt,
        Scatter scatter,
        int parts,
        double horizon,
        int seed,
        Action<double>? progress = null
    )
    {
        var normal = new Normal(0, 1, new MersenneTwister(seed, threadSafe: false));
        _lives = new double[parts];
        for (int i = 0; i < parts; i++)
        {
            double z = normal.Sample();
            double own = Math.Sqrt(1 - scatter.Correlation * scatter.Correlation) * normal.Sample();
            double capacity = Math.Exp(scatter.LnLife * (scatter.Correlation * z + own));
            double shiftMpa = z * scatter.StrengthMpa;
            _lives[i] = scatter.LoadMpa == 0 ? capacity / damageAt(shiftMpa) : double.PositiveInfinity;
            for (long flown = 0; scatter.LoadMpa > 0 && flown < horizon; flown++)
            {
                double damage = damageAt(shiftMpa + scatter.LoadMpa * normal.Sample());
                if (damage >= capacity)
                {
                    _lives[i] = flown + capacity / damage;
                    break;
                }

                capacity -= damage;
            }

            progress?.Invoke((double)i / parts);
        }
    }

    /// <summary>For flights up to the horizon.</summary>
    public double ShareFailed(double flights) => (double)_lives.Count(life => life <= flights) / _lives.Length;

    /// <summary>The standard error of a simulated share whose true value is given.</summary>
    public double StandardError(double probability) => Math.Sqrt(probability * (1 - probability) / _lives.Length);
}
