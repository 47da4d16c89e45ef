using Olmos.Core.Numerics;

namespace Olmos.Firmware.Sensors;

/// <summary>
/// The temperature sensors' own laws. They use Core's arithmetic, so the virtual unit reads exactly what a board would.
/// </summary>
internal static class Linearisation
{
    private const double IcePointK = 273.15;

    // IEC 60751.
    private const double A = 3.9083e-3;
    private const double B = -5.775e-7;
    private const double C = -4.183e-12;

    /// <summary>The inverse polynomials of NIST Monograph 175 (ITS-90), good to 0.06 K from -200 to 1372 °C.</summary>
    public static double TypeKKelvin(double millivolts)
    {
        // Beyond their range the polynomials turn back, which would make a wild voltage look plausible.
        double v = Portable.Min(Portable.Max(millivolts, -5.891), 54.886);

        // Horner's form, written out because a loop over coefficients costs nanoCLR more than the arithmetic.
        // csharpier-ignore
        double celsius =
            v < 0
                ? v * (25.173462 + v * (-1.1662878 + v * (-1.0833638 + v * (-0.8977354 + v * (-0.37342377
                    + v * (-8.6632643e-2 + v * (-1.0450598e-2 + v * -5.1920577e-4)))))))
            : v < 20.644
                ? v * (25.08355 + v * (7.860106e-2 + v * (-0.2503131 + v * (8.31527e-2 + v * (-1.228034e-2
                    + v * (9.804036e-4 + v * (-4.41303e-5 + v * (1.057734e-6 + v * -1.052755e-8))))))))
            : -131.8058 + v * (48.30222 + v * (-1.646031 + v * (5.464731e-2 + v * (-9.650715e-4
                + v * (8.802193e-6 + v * -3.11081e-8)))));
        return IcePointK + celsius + 25 * (millivolts - v);
    }

    /// <summary>
    /// Inverts the Callendar-Van Dusen equation by Newton's method, good to 0.001 K from -200 to 850 °C.
    /// </summary>
    public static double PlatinumKelvin(double resistanceRatio)
    {
        double excess = Portable.Min(Portable.Max(resistanceRatio, 0), 5) - 1;
        double t = excess / A;
        for (int i = 0; i < 3; i++)
        {
            t -= (t * (A + t * (B + (t < 0 ? C * (t - 100) * t : 0))) - excess) / (A + 2 * B * t);
        }

        return IcePointK + t;
    }
}
