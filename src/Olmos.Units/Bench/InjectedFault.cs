using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Units.Virtual;

namespace Olmos.Units.Bench;

/// <summary>A sensor fault that a waveform acts out, written as <see cref="FaultSpec.Form"/>.</summary>
internal static class InjectedFault
{
    private const double EdgeS = FaultyWaveform.EdgeS;

    /// <summary>
    /// The most of a late start's wait that is played. A unit that is blind for five minutes presumes a run of its
    /// own, where one that is powered late has seen nothing.
    /// </summary>
    private const double LongestWaitS = 60;

    /// <summary>The waveform to play. Every fault's times are the mission's, even where a late start cuts it.</summary>
    public static Waveform ApplyAll(string[] faults, Waveform sound, Wiring wiring)
    {
        Waveform faulty = faults.Aggregate(sound, (waveform, fault) => Apply(fault, waveform, wiring));
        double signalsBeginS = faults
            .Select(fault => new FaultSpec(fault, wiring, sound.Seconds))
            .Select(fault => fault.Kind == "late" ? fault.FromS : 0)
            .DefaultIfEmpty()
            .Max();

        // Whole seconds keep the mission's samples on the unit's steps.
        return signalsBeginS > LongestWaitS ? faulty.From(Math.Ceiling(signalsBeginS - LongestWaitS)) : faulty;
    }

    public static Waveform Apply(string text, Waveform waveform, Wiring wiring)
    {
        var fault = new FaultSpec(text, wiring, waveform.Seconds);
        return fault.Kind is "open" or "short" or "stuck" or "frozen" or "spike"
            ? OfLevel(fault, waveform, wiring)
            : FaultyWaveform.Of(waveform, wiring, fault.OfSamples());
    }

    /// <summary>The faults that set an input's level, whatever its sensor would make of it.</summary>
    private static Waveform OfLevel(FaultSpec fault, Waveform waveform, Wiring wiring)
    {
        (int index, string kind, double fromS) = (fault.Input(), fault.Kind, fault.FromS);
        double toS = fromS + (fault.Seconds ?? (kind == "spike" ? EngineTables.StepSeconds : double.MaxValue));
        Channel channel = wiring.Channels[index];
        Drive drive = waveform.Drives[index];
        double Faulty(double level) =>
            kind switch
            {
                "stuck" or "frozen" => drive.Level.Held(fromS),
                "spike" => FarEnd(channel, drive, level),
                "open" => FaultyWaveform.OpenLevel(channel),
                _ => drive.IsPulses ? 0 : Waveform.LevelAtCounts(channel, 0),
            };

        double[] times =
        [
            .. drive
                .Level.X.Concat([fromS - EdgeS, fromS, toS - EdgeS, toS])
                .Where(t => t >= 0 && t <= waveform.Seconds)
                .Distinct()
                .Order(),
        ];
        double[] levels =
        [
            .. times.Select(t => t >= fromS && t < toS ? Faulty(drive.Level.Held(t)) : drive.Level.Held(t)),
        ];
        return new Waveform([
            .. waveform.Drives.Select(each => each == drive ? drive with { Level = new Curve(times, levels) } : each),
        ]);
    }

    /// <summary>
    /// The end of the sensor's span that is further from the true level: a value that only the rate check can catch.
    /// </summary>
    private static double FarEnd(Channel channel, Drive drive, double level)
    {
        (double low, double high) = (channel.Transfer.X[0], drive.Level.Y.Max());
        return level - low > high - level ? low : high;
    }
}
