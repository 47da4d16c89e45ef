using System.Text.Json.Nodes;
using Olmos.Core.Accounts;
using Olmos.Core.Tables;
using Olmos.Flights.Replays;
using Olmos.TableCompiler;

namespace Olmos.Tests.Support;

/// <summary>What some samples book in each account, and the flags of their runs. A refusal books nothing.</summary>
internal sealed record Booking(double[] Life, string[] Flags, bool IsRefused = false)
{
    public static Booking ByLibrary(EngineTables tables, double[][] steps, Func<int, bool> isRecorded)
    {
        var replay = new Replay(new LifeAccounts(tables));
        replay.Fit(isRecorded, new Dictionary<string, double>());
        replay.Begin(0);
        Array.ForEach(steps, replay.Step);
        replay.End();
        return new(replay.Accounts.Consumed, [.. replay.Runs.SelectMany(run => run.Report.Flags).Distinct()]);
    }

    /// <summary>Far slower: from a CSV file, through <c>olmos replay</c> with its defaults.</summary>
    public static Booking ByCommand(CompiledTables compiled, double[][] steps)
    {
        EngineTables tables = compiled.Tables;
        using var scratch = new Scratch();
        (int exit, string output, _) = Tool.Run(
            "replay",
            scratch.Write("flight.csv", InventedFlights.Csv(steps, tables)),
            "--tables",
            scratch.Write("tables.bin", compiled.Image.ToArray()),
            "--json"
        );
        JsonNode[] runs = exit == 2 ? [] : [.. JsonNode.Parse(output)["runs"].AsArray()];
        double[][] booked =
        [
            .. runs.Select(run =>
                ((JsonNode[])[run["areas"], run["creep"]])
                    .SelectMany(accounts => accounts?.AsObject() ?? [])
                    .Select(account => account.Value["damage"].Number())
                    .Concat(run["counters"]?.AsObject().Select(counter => counter.Value["cycles"].Number()) ?? [])
                    .ToArray()
            ),
        ];
        return new(
            [.. Enumerable.Range(0, tables.AccountCount).Select(i => booked.Sum(run => run[i]))],
            [.. runs.SelectMany(run => run["flags"].Texts()).Distinct()],
            IsRefused: exit == 2
        );
    }
}
