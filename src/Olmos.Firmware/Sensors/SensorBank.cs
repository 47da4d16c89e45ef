using System;
using Olmos.Core.Encoding;
using Olmos.Firmware.Hardware;

namespace Olmos.Firmware.Sensors;

/// <summary>Samples every wired input and turns it into its signal.</summary>
internal sealed class SensorBank(Wiring wiring, IInputs inputs)
{
    /// <summary>Outside every signal's range, so that the monitor flags an input at a rail as out of range.</summary>
    public const double OffScale = ByteReader.MaxMagnitude;

    /// <summary>A pulse count over a longer time is no sample of the present speed.</summary>
    private const double LongestGateSeconds = 1.25;

    public readonly Wiring Wiring = wiring;
    public readonly InputState[] States = new InputState[wiring.Channels.Length];

    /// <summary>Mean counts; zero for a pulse input.</summary>
    public readonly double[] Counts = new double[wiring.Channels.Length];

    /// <summary>Volts or hertz.</summary>
    public readonly double[] Levels = new double[wiring.Channels.Length];

    /// <summary>In the tables' units. NaN where there is no sample.</summary>
    public readonly double[] Values = new double[wiring.Channels.Length];

    public bool AnyFault;

    private readonly long[] _pulses = new long[wiring.Channels.Length];
    private readonly double[] _pulseSeconds = new double[wiring.Channels.Length];
    private bool _hasReadBefore;

    public void Read()
    {
        AnyFault = false;
        Channel[] channels = Wiring.Channels;
        for (int i = 0; i < channels.Length; i++)
        {
            InputState state;
            try
            {
                state = channels[i].Kind == SensorKind.Pulses ? ReadPulses(i) : ReadAdc(i);
            }
            catch (Exception)
            {
                // The board's drivers throw no narrower type.
                state = InputState.Unreadable;
                Values[i] = double.NaN;
            }

            States[i] = state;
            AnyFault |= state != InputState.Good;
        }

        _hasReadBefore = true;
    }

    private InputState ReadAdc(int i)
    {
        Channel channel = Wiring.Channels[i];
        double counts = (double)inputs.ReadAdc(channel.Input, channel.Conversions) / channel.Conversions;
        Counts[i] = counts;
        Levels[i] = channel.Calibration.Extended(counts);
        InputState state =
            counts <= channel.LowRail ? InputState.AtLowRail
            : counts >= channel.HighRail ? InputState.AtHighRail
            : InputState.Good;
        Values[i] = state == InputState.Good ? channel.Value(Levels[i]) : OffScale;
        return state;
    }

    // The counter is never reset, because a reset loses the edges between its read and its clear.
    private InputState ReadPulses(int i)
    {
        Channel channel = Wiring.Channels[i];
        long pulses = inputs.ReadPulses(channel.Input, out double seconds);
        double gate = seconds - _pulseSeconds[i];
        bool isSample = _hasReadBefore && pulses >= _pulses[i] && gate > 0.05 && gate < LongestGateSeconds;
        Levels[i] = isSample ? (pulses - _pulses[i]) / gate : 0;
        Values[i] = isSample ? channel.Value(Levels[i]) : double.NaN;
        _pulses[i] = pulses;
        _pulseSeconds[i] = seconds;
        return InputState.Good;
    }
}
