using Olmos.Firmware.Hardware;
using Olmos.Firmware.Sensors;

namespace Olmos.Units.Virtual;

/// <summary>A 12-bit converter from 0 to 3.3 V with seeded noise, and pulse counters, fed by a waveform.</summary>
internal sealed class SimulatedInputs(IClock clock) : IInputs
{
    public const double FullScaleVolts = 3.3;
    public const double DefaultNoiseCounts = 4;

    private readonly Dictionary<int, (double Seconds, double Pulses)> _counters = [];
    private Waveform _waveform = new([]);
    private long _startMs;
    private Random _random = new(1);

    /// <summary>The standard deviation of one conversion.</summary>
    public double NoiseCounts { get; set; } = DefaultNoiseCounts;

    /// <summary>Other than 1, the converter's reference is off, as on a unit that needs calibrating.</summary>
    public double Gain { get; set; } = 1;

    public static double Gaussian(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <summary>The waveform's time zero is now.</summary>
    public void Play(Waveform waveform, int seed = 1) =>
        (_waveform, _startMs, _random) = (waveform, clock.UptimeMs, new Random(seed));

    public int ReadAdc(int channel, int conversions)
    {
        double volts = Level(channel, isPulses: false, (clock.UptimeMs - _startMs) / 1000.0);
        double counts = volts * Gain / FullScaleVolts * Channel.MaxCounts;
        int sum = 0;
        for (int i = 0; i < conversions; i++)
        {
            // A triangular distribution is as good as a normal one once averaged, and far cheaper.
            double noise = NoiseCounts == 0 ? 0 : NoiseCounts * 2.449 * (_random.NextDouble() - _random.NextDouble());
            sum += (int)Math.Clamp(Math.Round(counts + noise), 0, Channel.MaxCounts);
        }

        return sum;
    }

    public long ReadPulses(int pin, out double seconds)
    {
        seconds = clock.UptimeMs / 1000.0;
        (double before, double pulses) = _counters.GetValueOrDefault(pin, (seconds, 0));
        double hertz = Level(pin, isPulses: true, (before + seconds) / 2 - _startMs / 1000.0);
        pulses += Math.Max(0, hertz) * (seconds - before);
        _counters[pin] = (seconds, pulses);
        return (long)pulses;
    }

    private double Level(int input, bool isPulses, double seconds)
    {
        foreach (Drive drive in _waveform.Drives)
        {
            if (drive.Input == input && drive.IsPulses == isPulses)
            {
                return drive.Level.Held(seconds);
            }
        }

        return 0;
    }
}
