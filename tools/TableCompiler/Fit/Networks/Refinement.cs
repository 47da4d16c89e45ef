namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>
/// Lowers the objective by Levenberg and Marquardt's method. Each step is a non-negative least-squares problem, so
/// links come and go as they help.
/// </summary>
internal static class Refinement
{
    private const double LeastGain = 0.003;
    private const double LeastDamping = 1e-12;
    private const double MostDamping = 1;

    public static Objective.Trial Refine(Objective objective, Objective.Trial best, int iterations)
    {
        double damping = 1e-8;
        for (int i = 0; i < iterations; i++)
        {
            var tangent = new Tangent(objective, best);
            int[] all = [.. Enumerable.Range(0, tangent.X.Length)];
            Objective.Trial Step(double by)
            {
                double[] x = tangent
                    .Problem.Damped(tangent.X, by)
                    .SolveNonNegative(all, tangent.FirstSigned, tangent.X);
                return objective.Try(tangent.NetworkAt(x));
            }

            // A tangent costs as much as many trials, so the damping goes first down and then up while that helps.
            Objective.Trial next = Step(damping);
            foreach (double factor in (double[])[0.1, 10])
            {
                while (damping * factor is > LeastDamping and < MostDamping)
                {
                    Objective.Trial other = Step(damping * factor);
                    if (!(other.Cost < next.Cost) && (next.Cost < best.Cost || factor < 1))
                    {
                        break;
                    }

                    (next, damping) = (other, damping * factor);
                }
            }

            bool hasGained = next.Cost < (1 - LeastGain) * best.Cost;
            best = next.Cost < best.Cost ? next : best;
            if (!hasGained)
            {
                break;
            }
        }

        return best;
    }
}
