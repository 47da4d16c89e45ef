using Olmos.Cli.Common;
using Olmos.TableCompiler;

namespace Olmos.Tests.Core.Plausibility;

/// <summary>
/// Whatever goes wrong with one sensor, a flight books no less than it does clean, and the sensor is named.
/// </summary>
[TestClass]
public class FaultSweepTests
{
    public TestContext TestContext { get; set; }

    [TestMethod]
    [DataRow("tables/demo.toml", 1.9)]
    [DataRow("tables/starter/model.toml", 3.5)]
    [DataRow("tests/samples/release-0.1.0/model-1.bin", 3.5)]
    public void NoPlainFaultOrGapBooksTooLittleWithoutLearning(string model, double mostMedian)
    {
        CompiledTables compiled = ModelCompiler.Open(Repo.Path(model));
        AssertSafe(
            Sweep(
                4,
                random => (compiled, InventedFlights.Sortie(random, compiled.Tables)),
                sweep => [.. sweep.PlainFaults(), .. sweep.Gaps()]
            ),
            mostMedian
        );
    }

    [TestMethod]
    [DataRow("tables/demo.toml")]
    [DataRow("tables/starter/model.toml")]
    public void ALongDayOfHealthyFlightsRaisesNoAlarm(string model)
    {
        CompiledTables compiled = ModelCompiler.Open(Repo.Path(model));
        var random = new Random(1);
        double[][] day = [.. Enumerable.Range(0, 60).SelectMany(_ => InventedFlights.Sortie(random, compiled.Tables))];
        Assert.AreEqual("", new FaultSweep(compiled, day, random).FalseAlarms());
    }

    [TestMethod]
    public void NoFaultBooksTooLittleOnALearnedEngine() => AssertSafe(Sweep(4, AnotherEngine, AllFaults));

    [TestMethod]
    public void NoFaultBooksTooLittleOnRealFlightsThatTheModelHasNotSeen() =>
        AssertSafe(Sweep(3, Jet(), sweep => [.. AllFaults(sweep), .. sweep.FrozenIntakes()]));

    [TestMethod]
    [DataRow("tables/demo.toml")]
    [DataRow("tables/starter/model.toml")]
    public void RealFlightsInWholeNumbersRaiseNoAlarm(string model)
    {
        CompiledTables compiled = ModelCompiler.Open(Repo.Path(model));
        using var scratch = new Scratch();
        static string Whole(string cell) => double.TryParse(cell, out double value) ? $"{value:0}" : cell;
        foreach (int jet in Enumerable.Range(1, 15))
        {
            IEnumerable<string> rows = File.ReadLines(Repo.Shared($"data/flights/vision-jet/{jet:00}.csv"))
                .Select(row => string.Join(",", row.Split(',').Select(Whole)));
            double[][] steps = Learned.Steps(scratch.Write($"{jet}.csv", string.Join("\n", rows)), compiled.Tables);
            Assert.AreEqual("", new FaultSweep(compiled, steps, new Random(1)).FalseAlarms(), $"flight {jet}");
        }
    }

    /// <summary>
    /// Two sensors that err alike look like a healthy engine at less power, so not every pair can be safe.
    /// </summary>
    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void NineInTenPairsOfFaultsAreSafe(bool isReal)
    {
        FaultSweep.Outcome[] all = Sweep(3, isReal ? Jet() : AnotherEngine, sweep =>
            sweep.Pairs([.. AllFaults(sweep)], 40)
        );
        Assert.IsLessThan(all.Length / 10, all.Count(each => each.IsTooLittle));
    }

    private static IEnumerable<FaultSweep.Fault> AllFaults(FaultSweep sweep) =>
        [.. sweep.PlainFaults(), .. sweep.SubtleFaults(), .. sweep.Gaps(), .. sweep.Hangs()];

    private static (CompiledTables, double[][]) AnotherEngine(Random random) =>
        (Learned.AnotherEngine, InventedFlights.OfAnotherEngine(random, BuiltIn.Tables.Tables));

    private static Func<Random, (CompiledTables, double[][])> Jet()
    {
        double[][][] flights = Learned.JetFlights();
        return random =>
        {
            int unseen = random.Next(flights.Length);
            return (Learned.JetWithout(unseen), flights[unseen]);
        };
    }

    private static void AssertSafe(FaultSweep.Outcome[] all, double mostMedian = 1.9)
    {
        Assert.AreEqual("", string.Join("\n", all.Where(each => each.IsTooLittle || each.IsMisblamed)));
        Assert.IsLessThanOrEqualTo(all.Length / 100, all.Count(each => each.IsTooMuch));
        Assert.IsLessThan(mostMedian, FaultSweep.Median(all));
    }

    private FaultSweep.Outcome[] Sweep(
        int seeds,
        Func<Random, (CompiledTables Tables, double[][] Steps)> draw,
        Func<FaultSweep, IEnumerable<FaultSweep.Fault>> faults
    )
    {
        var all = new List<FaultSweep.Outcome>();
        foreach (int seed in FaultSweep.Seeds(seeds))
        {
            var random = new Random(seed);
            (CompiledTables compiled, double[][] steps) = draw(random);
            var sweep = new FaultSweep(compiled, steps, random);
            Assert.AreEqual("", sweep.FalseAlarms(), $"seed {seed}");
            all.AddRange(
                faults(sweep).ToArray().Select(fault => sweep.Judge(fault, $"seed {seed} ({steps.Length / 2} s)"))
            );
        }

        TestContext.WriteLine(
            string.Join("\n", all.Where(each => each.IsWrong).Select(each => $"{each}").Append(FaultSweep.Summary(all)))
        );
        return [.. all];
    }
}
