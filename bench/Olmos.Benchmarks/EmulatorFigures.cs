using Olmos.Cli.Common;
using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Emulation;
using Olmos.Flights.Missions;
using Olmos.Input.Toml;
using Olmos.Units.Virtual;

namespace Olmos.Benchmarks;

/// <summary>
/// The demonstration engine on nanoCLR. These are a desktop's times, not a board's; only the ratios carry over.
/// </summary>
internal static class EmulatorFigures
{
    private const string NativeVariable = "OLMOS_RUNTIME_NATIVE_PE";

    /// <summary>Every area that has a crack table is then in propagation, which costs more.</summary>
    private const double Consumed = 9500;

    public static IEnumerable<Figure> Measure()
    {
        using var emulator = Emulator.Find();
        if (emulator is null)
        {
            Console.Error.WriteLine($"Skipped. {Emulator.Missing}");
            yield break;
        }

        EngineTables tables = BuiltIn.Tables.Tables;
        Mission combat = BuiltIn.Mission("combat", tables);
        Dictionary<string, double> flight = Run(emulator, "times", combat);
        Dictionary<string, double> burst = Run(emulator, "times", Burst(tables));
        double meanStep = flight["step"] / flight["steps"];
        yield return new(
            "Emulator: mean step / floor",
            flight["step"] / flight["floor"],
            $"{meanStep / 10:0.0} µs and {flight["floor"] / flight["steps"] / 10:0.0} µs",
            AtMost: 2.5
        );
        yield return new(
            "Emulator: worst step / floor",
            new[] { flight, burst }.Max(run => run["worst"] * run["steps"] / run["floor"]),
            $"{flight["worst"] / 10:0} µs in combat, {burst["worst"] / 10:0} µs with every residue full",
            AtMost: 5
        );
        yield return new(
            "Emulator: the step at engine start / floor",
            flight["start"] * flight["steps"] / flight["floor"],
            $"{flight["start"] / 10:0} µs"
        );
        yield return new(
            "Emulator: shutdown / mean step",
            flight["shutdown"] / meanStep,
            $"{flight["shutdown"] / 1e4:0.0} ms",
            AtMost: 200
        );

        long[] sizes =
        [
            .. new[]
            {
                ("Inputs", "Olmos.Core.Inputs"),
                ("Core", "Olmos.Core"),
                ("Esp32", "Device.Declarations"),
                ("Esp32", "Olmos.Firmware"),
            }.Select(each => new FileInfo(emulator.Convert(Checkout.DeviceAssembly(each.Item1, each.Item2))).Length),
        ];
        yield return new(
            "Core and Firmware, KiB of .pe",
            (sizes[0] + sizes[1] + sizes[3]) / 1024.0,
            $"{sizes[0]:N0}, {sizes[1]:N0} and {sizes[3]:N0} bytes",
            AtMost: 128
        );
        if (Environment.GetEnvironmentVariable(NativeVariable) is not { Length: > 0 } native)
        {
            Console.Error.WriteLine(
                $"The heap was not measured. That needs nanoFramework.Runtime.Native.pe, named in {NativeVariable}."
            );
            yield break;
        }

        Dictionary<string, double> heap = Run(emulator, "heap", combat, native);
        yield return new(
            "Emulator: live heap, KiB",
            heap["heap10"] / 1024,
            $"{heap["heap10"]:N0} bytes after ten hours",
            AtMost: 48
        );
        yield return new(
            "Emulator: heap growth, bytes",
            heap["heap10"] - heap["heap1"],
            $"{heap["heap1"]:N0} bytes after one hour",
            AtMost: 0
        );
    }

    /// <summary>
    /// Ever smaller throttle swings fill every area's residue, and one slam then closes all of those cycles at once.
    /// </summary>
    private static Mission Burst(EngineTables tables)
    {
        IEnumerable<string> swings = Enumerable
            .Range(0, 28)
            .Select(i => $"{{ seconds = 3, n2 = {78 + (i % 2 * 2 - 1) * (15 - 0.5 * i)} }}");
        return Mission.Read(
            TomlFile.Parse(
                $$"""
                name = "burst"
                legs = [
                  { seconds = 20, n2 = 0, tat = 288, p1 = 101, airspeed = 0 },
                  { seconds = 3600, ramp_s = 40, n2 = 78 },
                  {{string.Join(", ", swings)}},
                  { seconds = 1, n2 = 92 }, { seconds = 1, n2 = 101 }, { seconds = 1, n2 = 88 },
                  { seconds = 20, n2 = 60 }, { seconds = 40, n2 = 0 },
                ]
                """,
                "burst"
            ),
            tables
        );
    }

    private static Dictionary<string, double> Run(
        Emulator emulator,
        string job,
        Mission mission,
        params string[] otherPeFiles
    )
    {
        var bytes = new ByteWriter();
        bytes.Text(job);
        bytes.Bytes(
            FlightJob.Of(
                BuiltIn.Tables.Image.ToArray(),
                BuiltIn.Wiring(null),
                Consumed,
                Waveform.Of(mission.Steps, BuiltIn.Tables.Tables, BuiltIn.Wiring(null))
            )
        );
        return emulator
            .Run(bytes.ToArray(), otherPeFiles)
            .Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => double.Parse(words[1], null));
    }
}
