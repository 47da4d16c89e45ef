using System.CommandLine;
using System.Runtime.InteropServices;
using Olmos.Cli.Common;
using Olmos.Flights.Runs;
using Olmos.Input;
using Olmos.Units.Virtual;

namespace Olmos.Cli.Bench;

/// <summary>olmos bench unit.</summary>
internal static class VirtualUnitCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER") { Description = "The unit's flash. A new folder is a blank unit." };
        Option<string> play = Arguments.File("--play", "A waveforms.csv to feed its inputs with, from power-up.");
        Option<double?> listen = Arguments.Number(
            "--listen",
            "Serve the link on this loopback TCP port until Ctrl+C; 0 takes any free port.",
            0,
            65_535
        );
        Option<double?> speed = Arguments.Number(
            "--speed",
            "Times real time. Default: 1 with --listen, else as fast as it goes.",
            0.1,
            1e9
        );
        Option<double?> noise = Arguments.Number(
            "--noise-counts",
            $"The noise of one ADC conversion, RMS. Default: {SimulatedInputs.DefaultNoiseCounts}.",
            0,
            200
        );
        Option<double?> gain = Arguments.Number(
            "--adc-gain",
            "Make the ADC read this many times too high, as one out of calibration. Default: 1.",
            0.5,
            2
        );
        Option<double?> seed = Arguments.Number("--seed", "The seed of the noise. Default: 1.", 0, int.MaxValue);
        var command = new Command("unit", "Run the firmware on this computer. Stopping it is a power cut.")
        {
            folder,
            play,
            listen,
            speed,
            noise,
            gain,
            seed,
        };
        var reading = new ReadingArguments(command);
        command.SetAction(parsed =>
        {
            Waveform? waveform = parsed.GetValue(play) is { } path ? Waveform.Read(path, reading.Read(parsed)) : null;
            if (waveform is null && parsed.GetValue(listen) is null)
            {
                throw new InputException("give the unit something to do, with --play or --listen");
            }

            using TcpCable? cable = parsed.GetValue(listen) is { } port ? new TcpCable((int)port) : null;
            using var unit = VirtualUnit.InFolder(parsed.GetRequiredValue(folder));
            unit.Cable = cable;
            unit.Inputs.NoiseCounts = parsed.GetValue(noise) ?? SimulatedInputs.DefaultNoiseCounts;
            unit.Inputs.Gain = parsed.GetValue(gain) ?? 1;
            unit.Clock.Speed = parsed.GetValue(speed) ?? (cable is null ? double.PositiveInfinity : 1);
            Run(unit, cable, waveform, (int)(parsed.GetValue(seed) ?? 1), terminal);
        });
        return command;
    }

    private static void Run(VirtualUnit unit, TcpCable? cable, Waveform? waveform, int seed, Terminal terminal)
    {
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext context)
        {
            context.Cancel = true;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        if (cable is not null)
        {
            terminal.Line($"The virtual unit is on --port tcp:{cable.Port}. Ctrl+C cuts its power.");
        }

        if (waveform is not null)
        {
            int before = unit.Loop.Store.Book.RunCount;
            terminal.Progress("Playing", progress => unit.Play(waveform, seed, progress, stop.Token));
            terminal.Line($"Runs booked: {unit.Loop.Store.Book.RunCount - before}.");
            terminal.Warn(FlagNames.Of(unit.Loop.HealthCheck.Now()).Select(flag => $"the unit reports {flag}"));
        }

        while (cable is not null && !stop.IsCancellationRequested)
        {
            unit.Turn();
        }
    }
}
