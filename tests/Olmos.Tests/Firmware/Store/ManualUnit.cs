using Olmos.Cli.Common;
using Olmos.Core.Encoding;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware;
using Olmos.Firmware.Monitoring;
using Olmos.Firmware.Sensors;
using Olmos.TableCompiler;
using Olmos.Units.Bench;
using Olmos.Units.Downloads;
using Olmos.Units.Link;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Firmware.Store;

/// <summary>A unit with new parts on the engine of tests/samples/format5, which has only the manuals' rules.</summary>
internal sealed class ManualUnit
{
    public static readonly string Source = Repo.Sample("format5/manuals.toml");
    public static readonly CompiledTables Compiled = ModelCompiler.Compile(Source);
    public static readonly Wiring Wiring = BuiltIn.Wiring(Repo.Sample("format5/wiring.toml"));

    /// <summary>A flight with a hot start, an overtorque, a low fuel flow and a fire after the shutdown.</summary>
    public static readonly int[][] Mishaps = Counts(Flight());

    // In the order of the wiring.
    private static readonly double[] AtRest = [0, 280, 280, 0, 0];

    private readonly double[] _values = [.. AtRest];

    public ManualUnit(CompiledTables tables = null)
    {
        Bench = new BenchUnit(Flash);
        Set(Mishaps[0]);
        var wiring = new ByteWriter();
        Wiring.Write(wiring);
        Bench.Commission(wiring.ToArray(), (tables ?? Compiled).Image.ToArray(), 0);
    }

    public SimulatedFlash Flash { get; } = new();

    public BenchUnit Bench { get; }

    public bool ShowsExceedance => Bench.Loop.HealthCheck.Now().HasFlag(Health.LimitExceeded);

    public static Waveform Flight(params string[] faults)
    {
        EngineTables tables = Compiled.Tables;
        double[][] steps = BuiltIn.Mission(Repo.Sample("format5/mission.toml"), tables).Steps;
        return InjectedFault.ApplyAll(faults, Waveform.Of(steps, tables, Wiring), Wiring);
    }

    public static int[][] Counts(Waveform waveform)
    {
        var clock = new VirtualClock();
        var inputs = new SimulatedInputs(clock) { NoiseCounts = 1 };
        inputs.Play(waveform);
        var counts = new List<int[]>();
        for (; counts.Count < 2 * waveform.Seconds + 30; clock.Sleep(UnitLoop.StepMs))
        {
            counts.Add([.. Wiring.Channels.Select(channel => inputs.ReadAdc(channel.Input, 1))]);
        }

        return [.. counts];
    }

    public static byte[] Acknowledgement(int last, string reason = "inspected") =>
        BenchUnit.Because(BitConverter.GetBytes(last), reason);

    public ManualUnit Fly(IEnumerable<int[]> steps)
    {
        foreach (int[] counts in steps)
        {
            Set(counts);
            Bench.Loop.Turn();
        }

        return this;
    }

    /// <summary>Moves the core speed and the torque in ten steps, with the gas and the fuel, and holds them.</summary>
    public ManualUnit Go(double speedPct, double torquePct, int holdSteps)
    {
        double[] from = [.. _values];
        double[] to = [speedPct, 280, 280 + 7 * speedPct, torquePct, 2 * speedPct];
        for (int step = 1; step <= 10 + holdSteps; step++)
        {
            for (int i = 0; i < to.Length; i++)
            {
                _values[i] = from[i] + (to[i] - from[i]) * Math.Min(1, step / 10.0);
                Curve transfer = Wiring.Channels[i].Transfer;
                double volts = 0.3 + 2 * (_values[i] - transfer.Y[0]) / (transfer.Y[1] - transfer.Y[0]);
                Bench.Board.Counts[i] = (int)Math.Round(volts / 3.3 * 4095) + step % 2;
            }

            Bench.Loop.Turn();
        }

        return this;
    }

    /// <summary>A short run with one overtorque for each peak given.</summary>
    public ManualUnit Run(params double[] torquesPct)
    {
        Go(0, 0, 0).Go(62, 10, 30).Go(92, 80, 0);
        Array.ForEach(torquesPct, torquePct => Go(92, torquePct, 16).Go(92, 80, 4));
        return Go(62, 10, 0).Go(0, 0, 30);
    }

    /// <summary>What a download gives if the power fails now.</summary>
    public Download AfterPowerCut() => Commissioning.ReadOut(Copy());

    public (UnitStatus Status, OpenExceedances Open) StatusAfterPowerCut()
    {
        using var line = new VirtualLine("unit", new VirtualUnit(Copy()));
        var reader = new UnitReader(new Exchange(line));
        UnitStatus status = reader.Status();
        return (status, reader.Exceedances(status));
    }

    private SimulatedFlash Copy() => new(Flash.Files) { FailsToRead = Flash.FailsToRead };

    private void Set(int[] counts) => counts.CopyTo(Bench.Board.Counts, 0);
}
