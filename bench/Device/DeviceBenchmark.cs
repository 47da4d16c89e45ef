using System;
using System.Reflection;
using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Encoding;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Sensors;

namespace Olmos.Benchmarks.Device;

/// <summary>
/// Runs on the emulator, and prints a name and a whole number on each line. Every step is timed in several passes, each
/// time beside a step of the floor, and its shortest time counts: the longer ones measure the computer's other work.
/// </summary>
internal sealed class DeviceBenchmark : IRunSink
{
    private const int Passes = 20;
    private const int StepsPerHour = 7200;

    private readonly byte[] _image;
    private readonly byte[] _wiring;
    private readonly double _consumed;
    private readonly Channel[] _channels;
    private readonly int[][] _counts;

    public DeviceBenchmark(ByteReader job)
    {
        _image = job.Bytes(job.Int32());
        _wiring = job.Bytes(job.Int32());
        _channels = Wiring.Read(new ByteReader(_wiring)).Channels;
        _consumed = job.Number();
        _counts = new int[job.Remaining / 2 / _channels.Length][];
        for (int step = 0; step < _counts.Length; step++)
        {
            _counts[step] = new int[_channels.Length];
            for (int i = 0; i < _channels.Length; i++)
            {
                _counts[step][i] = job.UInt16();
            }
        }
    }

    /// <summary>Times are totals or single steps, in 100 ns.</summary>
    public void TimeSteps()
    {
        var tables = EngineTables.Load(_image);
        var floor = new Floor(tables);
        var steps = new long[_counts.Length];
        var floors = new long[_counts.Length];
        var empty = new long[_counts.Length];
        var isCounted = new bool[_counts.Length];
        var samples = new double[_counts.Length][];
        for (int step = 0; step < steps.Length; step++)
        {
            samples[step] = new double[_channels.Length];
            for (int i = 0; i < _channels.Length; i++)
            {
                samples[step][i] = _channels[i].Value(_channels[i].Calibration.Extended(_counts[step][i]));
            }
        }

        for (int pass = 0; pass < Passes; pass++)
        {
            var accounts = new LifeAccounts(tables);
            for (int i = 0; i < tables.AreaCount; i++)
            {
                accounts.SetConsumedCycles(i, _consumed);
            }

            var monitor = new LifeMonitor(accounts, this);
            for (int step = 0; step < steps.Length; step++)
            {
                long start = DateTime.UtcNow.Ticks;
                long clockRead = DateTime.UtcNow.Ticks;
                floor.Step();
                long floorDone = DateTime.UtcNow.Ticks;
                monitor.Step(samples[step]);
                long stepDone = DateTime.UtcNow.Ticks;
                empty[step] = Shorter(empty[step], clockRead - start, pass);
                floors[step] = Shorter(floors[step], floorDone - clockRead, pass);
                steps[step] = Shorter(steps[step], stepDone - floorDone, pass);
                isCounted[step] = monitor.IsRunning;
            }
        }

        long count = 0,
            floorTotal = 0,
            stepTotal = 0,
            worst = 0,
            starting = 0;
        for (int step = 0; step < steps.Length; step++)
        {
            if (isCounted[step] && !isCounted[step - 1])
            {
                starting = steps[step] - empty[step];
            }
            else if (isCounted[step])
            {
                count++;
                floorTotal += floors[step] - empty[step];
                stepTotal += steps[step] - empty[step];
                worst = steps[step] - empty[step] > worst ? steps[step] - empty[step] : worst;
            }
        }

        Print("steps", count);
        Print("floor", floorTotal);
        Print("step", stepTotal);
        Print("worst", worst);
        Print("start", starting);
    }

    /// <summary>
    /// The turn of the firmware's loop in which the run ends: run-down, closing, booking, and both copies written and
    /// read back.
    /// </summary>
    public void TimeShutdown()
    {
        long shortest = 0;
        for (int pass = 0; pass < Passes; pass++)
        {
            BenchUnit unit = new BenchUnit().Commission(_wiring, _image, _consumed);
            long ticks = 0;
            for (int step = 0; unit.Book.RunCount == 0; step++)
            {
                long start = DateTime.UtcNow.Ticks;
                Turn(unit, step);
                ticks = DateTime.UtcNow.Ticks - start;
            }

            shortest = Shorter(shortest, ticks, pass);
        }

        Print("shutdown", shortest);
    }

    /// <summary>
    /// What the collector frees when the loop is dropped in mid-flight. The simulated flash is not part of it.
    /// </summary>
    public void WeighHeap(int hours)
    {
        MethodInfo collect = Assembly
            .Load("nanoFramework.Runtime.Native")
            .GetType("nanoFramework.Runtime.Native.GC")!
            .GetMethod("Run")!;
        object[] withoutCompacting = { false };
        BenchUnit unit = new BenchUnit().Commission(_wiring, _image, _consumed);
        for (int step = 0; step < hours * StepsPerHour || step % _counts.Length != _counts.Length / 2; step++)
        {
            Turn(unit, step % _counts.Length);
            if (step % StepsPerHour == 0)
            {
                collect.Invoke(null, withoutCompacting);
            }
        }

        int freeWithLoop = (int)collect.Invoke(null, withoutCompacting)!;
        unit.Loop = null!;
        Print("heap" + hours.ToString(), (int)collect.Invoke(null, withoutCompacting)! - freeWithLoop);
    }

    public void RunEnded(RunResult run) { }

    private static long Shorter(long before, long now, int pass) => pass == 0 || now < before ? now : before;

    private static void Print(string name, long value) => Console.WriteLine("> " + name + " " + value.ToString());

    private void Turn(BenchUnit unit, int step)
    {
        for (int i = 0; i < _channels.Length; i++)
        {
            unit.Board.Counts[_channels[i].Input] = _counts[step][i];
        }

        unit.Loop.Turn();
    }
}
