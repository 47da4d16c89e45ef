using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// A recorder that loses the engine's channels, or its inputs' supply, may write zero for each in its own unit. From a
/// running engine those are no samples at all.
/// </summary>
internal sealed class Blackout(EngineTables tables, Readings readings, DelayLine line)
{
    private const double ZeroCelsiusK = 273.15;
    private const double ZeroFahrenheitK = 255.37;

    private readonly double[] _believed = new double[tables.SignalCount];

    public static bool IsZeroOfSomeScale(double kelvin) =>
        kelvin == 0 || Portable.Abs(kelvin - ZeroCelsiusK) < 0.001 || Portable.Abs(kelvin - ZeroFahrenheitK) < 0.01;

    /// <summary>Takes samples whose core speed is zero, and gives back those that are to be believed.</summary>
    public double[] Filter(double[] samples)
    {
        if (!WasRunning())
        {
            return samples;
        }

        bool hasGas = false;
        foreach (int signal in readings.PowerSignals)
        {
            double sample = samples[signal];
            if (!double.IsNaN(sample) && !(readings.IsGas[signal] ? IsZeroOfSomeScale(sample) : sample == 0))
            {
                return samples;
            }

            // A reader may have taken 0 K for no sample already.
            hasGas |= readings.IsGas[signal] && line.FixedFaults(signal) == 0;
        }

        double intakeK = tables.Run.IntakeK(samples);
        bool isAllLost = !double.IsNaN(intakeK) && IsZeroOfSomeScale(intakeK);
        for (int i = 0; i < samples.Length; i++)
        {
            _believed[i] = isAllLost || tables.Signals[i].ShowsPower ? double.NaN : samples[i];
        }

        if (!isAllLost && !hasGas)
        {
            return samples;
        }

        RetractFall(tables.Run.CoreSpeed);
        return _believed;
    }

    /// <summary>The readings keep the last good values for as long as there are no others.</summary>
    private bool WasRunning()
    {
        bool wasRunning = readings.Values[tables.Run.CoreSpeed] >= tables.Run.StartPct;
        foreach (int signal in readings.PowerSignals)
        {
            wasRunning |= readings.IsGas[signal] && readings.Values[signal] >= tables.Run.RunningGasK;
        }

        return wasRunning;
    }

    /// <summary>A slow channel is interpolated on its way to its first zero, faster than a rotor runs down.</summary>
    private void RetractFall(int speed)
    {
        const double FastestRunDownPct = 5;
        int steps = 0;
        while (
            steps < tables.Run.MaxGapSteps - 1
            && line.IsSound(speed, steps + 1)
            && line.At(speed, steps + 1) - line.At(speed, steps) > FastestRunDownPct
        )
        {
            steps++;
        }

        if (steps > 0)
        {
            line.Retract(speed, steps);
        }
    }
}
