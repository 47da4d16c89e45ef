using Olmos.Cli.Common;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Missions;
using Olmos.Flights.Recordings;
using Olmos.Flights.Replays;
using Olmos.Units.Virtual;

namespace Olmos.Benchmarks;

/// <summary>The combat mission with a sensor's noise, flown so many times, in memory and as a CSV file.</summary>
internal sealed class Workload
{
    public Workload(string folder, int flights)
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        Mission mission = BuiltIn.Mission("combat", tables);
        var random = new Random(1);
        Steps =
        [
            .. Enumerable
                .Repeat(mission.Steps, flights)
                .SelectMany(steps => steps)
                .Select(step =>
                    step.Select(value => Math.Round(value + 0.03 * SimulatedInputs.Gaussian(random), 2)).ToArray()
                ),
        ];
        Csv = Path.Combine(folder, $"combat{flights}.csv");
        File.WriteAllLines(
            Csv,
            Steps
                .Select((step, i) => $"{i * EngineTables.StepSeconds},{string.Join(',', step)}")
                .Prepend($"time_s,{string.Join(',', tables.Signals.Select(signal => signal.Name))}")
        );
    }

    public double[][] Steps { get; }

    public string Csv { get; }

    public LifeAccounts Step(EngineTables tables)
    {
        var replay = new Replay(new LifeAccounts(tables));
        foreach (double[] step in Steps)
        {
            replay.Step(step);
        }

        replay.End();
        return replay.Accounts;
    }

    public LifeAccounts Replay(EngineTables tables)
    {
        var replay = new Replay(new LifeAccounts(tables));
        using var recording = Recording.Open(Csv, tables, new RecordingOptions());
        replay.Play(recording, new Dictionary<string, double>());
        return replay.Accounts;
    }
}
