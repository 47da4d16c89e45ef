using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// A recorder whose inputs lose their supply writes zero for everything, each in its own unit. From a running engine
/// those are no samples at all.
/// </summary>
internal sealed class Blackout(EngineTables tables, Readings readings)
{
    private const double ZeroCelsiusK = 273.15;
    private const double ZeroFahrenheitK = 255.37;

    private readonly double[] _none = new double[tables.SignalCount];

    public static bool IsZeroOfSomeScale(double kelvin) =>
        kelvin == 0 || Portable.Abs(kelvin - ZeroCelsiusK) < 0.001 || Portable.Abs(kelvin - ZeroFahrenheitK) < 0.01;

    /// <summary>Takes samples whose core speed is zero, and gives them back, or none.</summary>
    public double[] Filter(double[] samples)
    {
        // The readings keep the last good core speed for as long as there is no other.
        if (readings.Values[tables.Run.CoreSpeed] < tables.Run.StartPct)
        {
            return samples;
        }

        int zeros = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            SignalKind kind = tables.Signals[i].Kind;
            bool isTemperature = kind is SignalKind.GasTemperature or SignalKind.IntakeTemperature;
            bool isZero = isTemperature ? IsZeroOfSomeScale(samples[i]) : samples[i] == 0;
            if (!isZero && !double.IsNaN(samples[i]) && (isTemperature || kind == SignalKind.Speed))
            {
                return samples;
            }

            zeros += isZero && isTemperature ? 1 : 0;
            _none[i] = double.NaN;
        }

        return zeros > 0 ? _none : samples;
    }
}
