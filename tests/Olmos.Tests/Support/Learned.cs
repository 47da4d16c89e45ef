using System.Collections.Concurrent;
using Olmos.Cli.Common;
using Olmos.Core.Tables;
using Olmos.Flights.Recordings;
using Olmos.Input;
using Olmos.TableCompiler;
using Olmos.TableCompiler.Learning;

namespace Olmos.Tests.Support;

/// <summary>The demonstration model or another that is built in, after learning from some flights.</summary>
internal static class Learned
{
    private static readonly Lazy<CompiledTables> OfAnother = new(() =>
        From(
            Enumerable
                .Range(1000, 8)
                .Select(seed => InventedFlights.OfAnotherEngine(new Random(seed), BuiltIn.Tables.Tables))
        )
    );

    private static readonly Lazy<double[][][]> Jet = new(() =>
        [
            .. Enumerable
                .Range(1, 15)
                .Select(i => Steps(Repo.Shared($"data/flights/vision-jet/{i:00}.csv"), BuiltIn.Tables.Tables)),
        ]
    );

    private static readonly ConcurrentDictionary<int, Lazy<CompiledTables>> JetModels = new();

    /// <summary>From eight flights that no test flies again.</summary>
    public static CompiledTables AnotherEngine => OfAnother.Value;

    /// <summary>The 15 flights of one Vision Jet. Skips the test where they are absent.</summary>
    public static double[][][] JetFlights() => Jet.Value;

    public static CompiledTables JetWithout(int unseen) =>
        JetModels.GetOrAdd(unseen, _ => new(() => From(JetFlights().Where((_, i) => i != unseen)))).Value;

    public static CompiledTables From(IEnumerable<double[][]> flights, string model = "demo.toml")
    {
        static LearningFlight Flight(double[][] steps) =>
            new(
                "flight",
                steps,
                [.. steps[0].Select((_, i) => steps.Any(step => !double.IsNaN(step[i])))],
                new Dictionary<int, double>()
            );
        return LearnedModel.Learn(BuiltIn.Text(model), model, model, [.. flights.Select(Flight)]).Compiled;
    }

    public static double[][] Steps(string path, EngineTables tables)
    {
        using var recording = Recording.Open(path, tables, new RecordingOptions());
        var list = new StepList(tables, new MemoryBudget(), new Place(path));
        recording.Play(list);
        return [.. list.Steps];
    }
}
