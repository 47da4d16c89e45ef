using Olmos.Core.Numerics;

namespace Olmos.Core.Materials.Growth;

/// <summary>Newman's crack opening function f = K_open / K_max, as the NASGRO equation uses it.</summary>
internal sealed class NewmanClosure(double a0, double a1)
{
    public readonly double A0 = a0;
    public readonly double A1 = a1;

    /// <summary>
    /// The function for a constraint factor α (1 in plane stress, 3 in plane strain) and a ratio of maximum to flow
    /// stress.
    /// </summary>
    public static NewmanClosure For(double alpha, double maxOverFlowStress) =>
        new(
            (0.825 - 0.34 * alpha + 0.05 * alpha * alpha)
                * Portable.Pow(Portable.Cos(1.5707963267948966 * maxOverFlowStress), 1 / alpha),
            (0.415 - 0.071 * alpha) * maxOverFlowStress
        );

    public double OpeningRatio(double r)
    {
        if (r < 0)
        {
            return A0 + A1 * Portable.Max(r, -2);
        }

        double a3 = 2 * A0 + A1 - 1;
        double a2 = 1 - A0 - A1 - a3;
        return Portable.Max(r, A0 + r * (A1 + r * (a2 + r * a3)));
    }
}
