using System.Globalization;

namespace Olmos.TableCompiler.Numerics;

/// <summary>
/// Fitted numbers are rounded as soon as they are found, so that whatever follows uses what the source will say.
/// </summary>
internal static class Digits
{
    public static double Significant(double value, int digits = 6) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
