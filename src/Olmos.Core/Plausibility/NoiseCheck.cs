using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Finds a signal that jumps to and fro. A restless throttle does that to every spool, so a speed is held against the
/// others. The limits are in <see cref="SignalChannel.Roughness"/>.
/// </summary>
internal sealed class NoiseCheck(EngineTables tables, Readings readings, SignalTies ties, Doubts doubts, DelayLine line)
{
    /// <summary>What is left of the roughness after each look.</summary>
    private const double Fading = 0.8;

    /// <summary>More than one spike.</summary>
    private const double Rough = 4.5;

    /// <summary>More than a throttle gives. A gas temperature is too slow to show what a throttle does.</summary>
    private const double VeryRough = 13;

    private const double Smooth = 1;

    // Per signal: how far it has moved of late, while any was rough.
    private readonly double[] _unrest = new double[tables.SignalCount];

    public void Look()
    {
        SignalChannel[] channels = line.Channels;
        line.IsRough = false;
        foreach (int signal in readings.PowerSignals)
        {
            _unrest[signal] =
                Fading * _unrest[signal] + Portable.Abs(readings.Values[signal] - readings.Earlier[signal]);
        }

        for (int i = 0; i < channels.Length; i++)
        {
            if (channels[i].Roughness > 0)
            {
                Judge(i, channels[i].Roughness);
                channels[i].Roughness = channels[i].Roughness < Smooth ? 0 : Fading * channels[i].Roughness;
                line.IsRough |= channels[i].Roughness > 0;
            }
        }

        if (!line.IsRough)
        {
            System.Array.Clear(_unrest, 0, _unrest.Length);
        }
    }

    private void Judge(int signal, double roughness)
    {
        SignalTable table = tables.Signals[signal];
        readings.Suspect(
            signal,
            SignalFaults.Noisy,
            readings.IsGas[signal] ? roughness >= Smooth : roughness > Rough && table.ShowsPower
        );
        if (roughness < Smooth)
        {
            readings.Acquit(signal, SignalFaults.Noisy);
        }
        else if (roughness > Rough && (table.Kind == SignalKind.IntakeTemperature || table.ShowsPower))
        {
            double limit = table.ShowsPower ? LimitOf(signal) : Rough;
            if (roughness > limit)
            {
                readings.Condemn(signal, SignalFaults.Noisy);
            }
            else if (limit == double.MaxValue && roughness > VeryRough)
            {
                // With nothing else to go by, the noisy speed books more than the true one.
                doubts.Note(signal, SignalFaults.Noisy);
            }
        }
    }

    private double LimitOf(int signal)
    {
        bool isGas = readings.IsGas[signal];
        double limit = double.MaxValue;
        foreach (int other in readings.PowerSignals)
        {
            if (other == signal || line.FixedFaults(other) != 0 || readings.Verdicts[other] != 0)
            {
                continue;
            }

            int nonCore = signal == tables.Run.CoreSpeed ? other : signal;
            bool isAsQuick = !readings.IsGas[other] && ties.IsTied[nonCore] && line.Channels[other].IsClear;
            double alone =
                isGas ? Rough
                : isAsQuick ? Portable.Min(VeryRough, Rough + _unrest[other])
                : VeryRough;
            limit = Portable.Min(limit, alone + 2 * line.Channels[other].Roughness);
        }

        return limit;
    }
}
