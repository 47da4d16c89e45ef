using Olmos.Core.Encoding;
using Olmos.Core.Numerics;
using Olmos.Firmware.Sensors;
using Olmos.Input.Toml;

namespace Olmos.Units.Link;

/// <summary>Reads a unit's wiring and calibration.</summary>
internal static class WiringSource
{
    private const int MostPoints = 32;
    private const int LeastHertz = 200;
    private const int MostHertz = 200_000;

    private static readonly string[] AdcKeys = ["oversample", "rails", "calibration"];

    public static Wiring Read(TomlSection source)
    {
        source.Allow("format", "core_speed", "start_pct", "stop_pct", "adc", "signals");
        source.RequireFormat(1);
        TomlSection? defaults = source.Find("adc")?.Section().Allow(AdcKeys);
        var channels = new List<Channel>();
        foreach ((string name, TomlValue value) in source["signals"].Section().Entries)
        {
            bool isStorable = name.Length is > 0 and <= ByteReader.MaxTextLength && name.All(ByteReader.IsStorable);
            if (channels.Count == Wiring.MaxChannels || !isStorable)
            {
                throw value.Error(
                    $"a unit has at most {Wiring.MaxChannels} inputs, "
                        + $"with names of 1 to {ByteReader.MaxTextLength} plain characters"
                );
            }

            Channel channel = value.Section().Find("pulse_pin") is null
                ? Adc(name, value.Section(), defaults)
                : Pulses(name, value.Section());
            if (channels.Find(other => ShareAnInput(other, channel)) is { } twin)
            {
                throw value.Error($"signal '{twin.Signal}' is on the same input");
            }

            channels.Add(channel);
        }

        double stop = source["stop_pct"].Positive();
        return new Wiring(
            [.. channels],
            source["core_speed"].IndexIn("signal", [.. channels.Select(channel => channel.Signal)]),
            stop,
            source["start_pct"].Between(stop + 0.1, 100)
        );
    }

    /// <summary>Pulse pins and ADC channels are numbered apart.</summary>
    private static bool ShareAnInput(Channel a, Channel b) =>
        a.Input == b.Input && (a.Kind == SensorKind.Pulses) == (b.Kind == SensorKind.Pulses);

    private static Channel Pulses(string name, TomlSection table)
    {
        table.Allow("pulse_pin", "hz_at_100_pct", "points");
        TomlValue? points = table.Find("points");
        if (points is not null && table.Find("hz_at_100_pct") is not null)
        {
            throw points.Error("a pulse input takes either this or hz_at_100_pct");
        }

        // A count is one pulse out in half a second, which at 1 kHz is 0.2 % of speed.
        Curve transfer = points is null
            ? new Curve([0, table["hz_at_100_pct"].Between(LeastHertz, MostHertz)], [0, 100])
            : Monotonic(points, "hertz", "value");
        if (transfer.X[0] < 0 || transfer.X[^1] is < LeastHertz or > MostHertz)
        {
            throw points!.Error(
                $"no frequency may be negative, and the last must be {LeastHertz} to {MostHertz:N0} Hz"
            );
        }

        return new Channel(
            name,
            SensorKind.Pulses,
            table["pulse_pin"].Whole(0, 39),
            1,
            0,
            1,
            new Curve([0, 1], [0, 1]),
            transfer
        );
    }

    private static Channel Adc(string name, TomlSection table, TomlSection? defaults)
    {
        table.Allow(["adc", "pulse_pin", "sensor", "points", "r0_ohm", .. AdcKeys]);
        TomlValue? Setting(string key) => table.Find(key) ?? defaults?.Find(key);
        string sensor = table["sensor"].OneOf("linear", "type_k", "platinum");
        if (sensor != "platinum" && table.Find("r0_ohm") is { } unused)
        {
            throw unused.Error("applies to a platinum probe only");
        }

        double[] rails = Setting("rails")?.Numbers("low counts", "high counts") ?? [40, 4055];
        if (rails[0] < 0 || rails[0] + 1 > rails[1] || rails[1] > Channel.MaxCounts)
        {
            throw Setting("rails")!.Error($"must be [low, high] in counts, from 0 to {Channel.MaxCounts}");
        }

        (SensorKind kind, string unit) = sensor switch
        {
            "type_k" => (SensorKind.TypeK, "mV"),
            "platinum" => (SensorKind.Platinum, "ohms"),
            _ => (SensorKind.Linear, "value"),
        };
        Curve transfer = Monotonic(table["points"], "volts", unit);
        double scale = kind == SensorKind.Platinum ? table["r0_ohm"].Between(10, 10_000) : 1;
        return new Channel(
            name,
            kind,
            table["adc"].Whole(0, 19),
            Setting("oversample")?.Whole(1, Channel.MaxConversions) ?? 16,
            (int)rails[0],
            (int)rails[1],
            Monotonic(Setting("calibration") ?? table["calibration"], "counts", "volts"),
            new Curve(transfer.X, [.. transfer.Y.Select(y => y / scale)])
        );
    }

    private static Curve Monotonic(TomlValue value, string x, string y)
    {
        double[][] rows = value.RisingRows(2, x, y);
        int[] directions = [.. rows.Zip(rows.Skip(1), (a, b) => Math.Sign(b[1] - a[1])).Distinct()];
        return rows.Length <= MostPoints && directions is [not 0]
            ? new Curve([.. rows.Select(row => row[0])], [.. rows.Select(row => row[1])])
            : throw value.Error($"needs 2 to {MostPoints} points, and {y} must rise all the way or fall all the way");
    }
}
