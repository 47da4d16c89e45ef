using System.Globalization;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Input;
using Olmos.Units.Virtual;

namespace Olmos.Units.Bench;

/// <summary>A sensor fault that a waveform acts out, written SIGNAL:KIND:START_S[:SECONDS].</summary>
internal static class InjectedFault
{
    private const double EdgeS = 1e-3;

    private static readonly string[] Kinds = ["open", "short", "stuck", "spike"];

    public static Waveform Apply(string text, Waveform waveform, Wiring wiring)
    {
        InputException Error(string cause) => new($"--fault {text}: {cause}");
        double Seconds(string part) =>
            double.TryParse(part, CultureInfo.InvariantCulture, out double value)
            && value >= 0
            && value <= waveform.Seconds
                ? value
                : throw Error($"times are seconds from 0 to {waveform.Seconds}");

        if (text.Split(':') is not [var signal, var kindName, var start, .. { Length: <= 1 } length])
        {
            throw Error("write it as SIGNAL:KIND:START_S[:SECONDS]");
        }

        int index = Spelling.Find("signal", signal, [.. wiring.Channels.Select(each => each.Signal)], Error);
        string kind = Kinds[Spelling.Find("fault", kindName, Kinds, Error)];
        double fromS = Seconds(start);
        double toS =
            length is [var seconds] ? fromS + Seconds(seconds)
            : kind == "spike" ? fromS + EngineTables.StepSeconds
            : double.MaxValue;
        Channel channel = wiring.Channels[index];
        Drive drive = waveform.Drives[index];
        double Faulty(double level) =>
            kind switch
            {
                "stuck" => drive.Level.Held(fromS),
                "spike" => FarEnd(channel, drive, level),
                _ when drive.IsPulses => 0,
                _ => Waveform.LevelAtCounts(channel, kind == "open" ? Channel.MaxCounts : 0),
            };

        // Points just before each edge keep it sharp, so that no sample falls half-way into the fault.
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
