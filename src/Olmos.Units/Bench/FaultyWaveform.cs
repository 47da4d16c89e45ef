using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Units.Virtual;

namespace Olmos.Units.Bench;

/// <summary>Makes a waveform act out a fault of the samples, with signals numbered as the wiring's inputs.</summary>
internal static class FaultyWaveform
{
    /// <summary>A point this far before an edge keeps it sharp, so no sample falls half-way into a fault.</summary>
    public const double EdgeS = 1e-3;

    private const double StepS = EngineTables.StepSeconds;

    public static Waveform Of(Waveform waveform, Wiring wiring, SampleFault fault)
    {
        double[] Step(int i) =>
            [.. wiring.Channels.Zip(waveform.Drives, (channel, drive) => Sample(channel, drive.Level.Held(i * StepS)))];
        double[][] sound = [.. Enumerable.Range(0, (int)(waveform.Seconds / StepS) + 1).Select(Step)];
        double[][] faulty = fault.Apply(sound);
        double?[] Changes(int input) =>
            [
                .. faulty.Select(
                    (step, i) =>
                        step[input].Equals(sound[i][input]) ? (double?)null : Level(wiring.Channels[input], step[input])
                ),
            ];
        return new Waveform([
            .. waveform.Drives.Select((drive, input) => drive with { Level = Overlay(drive.Level, Changes(input)) }),
        ]);
    }

    /// <summary>What a broken wire gives. A counter has no rail, and sees no pulses.</summary>
    public static double OpenLevel(Channel channel) =>
        channel.Kind == SensorKind.Pulses ? 0 : Waveform.LevelAtCounts(channel, Channel.MaxCounts);

    private static double Sample(Channel channel, double level) =>
        Waveform.IsAtRail(channel, level) ? double.NaN : channel.Value(level);

    private static double Level(Channel channel, double sample) =>
        double.IsNaN(sample) ? OpenLevel(channel) : Waveform.LevelOrRail(channel, sample);

    /// <summary>
    /// Each changed level holds for its whole step, so that a unit sees the same fault whatever its sampling phase.
    /// </summary>
    private static Curve Overlay(Curve level, double?[] changes)
    {
        double[] times =
        [
            .. Enumerable
                .Range(0, changes.Length)
                .Where(i => changes[i] is not null)
                .SelectMany(i => (int[])[i, i + 1])
                .SelectMany(i => (double[])[i * StepS - EdgeS, i * StepS])
                .Where(timeS => timeS >= 0 && timeS <= level.X[^1])
                .Union(level.X)
                .Order(),
        ];
        return new Curve(times, [.. times.Select(timeS => changes[(int)(timeS / StepS)] ?? level.Held(timeS))]);
    }
}
