using Olmos.Core.Tables;
using Olmos.TableCompiler;

namespace Olmos.Tests.Core.Counters;

/// <summary>
/// Whatever goes wrong with one sensor, no counter books less than it does clean, and no limit is passed.
/// </summary>
[TestClass]
public class CounterSweepTests
{
    public TestContext TestContext { get; set; }

    [TestMethod]
    [DataRow("manual-rules.toml")]
    [DataRow("all-rules.toml")]
    public void NoPlainFaultOrGapCountsTooLittleOrRaisesAnExceedance(string model)
    {
        CompiledTables compiled = ModelCompiler.Open(Repo.Sample(model));
        Sweep(
            compiled,
            random => [.. Flight(random).Select(step => step[..compiled.Tables.SignalCount])],
            isLearned: false
        );
    }

    [TestMethod]
    public void NorDoesAGainErrorOrAHangOnRealFlightsThatALearnedStarterHasNotSeen()
    {
        const string Starter = "turbofan/model.toml";
        EngineTables tables = ModelCompiler.Open(Repo.Path($"tables/starter/{Starter}")).Tables;
        double[][] Jet(int number) => Learned.Steps(Repo.Shared($"data/flights/vision-jet/{number:00}.csv"), tables);
        CompiledTables learned = Learned.From([.. ((int[])[1, 3, 5, 7, 9, 11, 13]).Select(Jet)], Starter);
        Sweep(learned, random => Jet(random.GetItems([6, 8, 10, 12, 14, 15], 1)[0]), isLearned: true);
    }

    private void Sweep(CompiledTables compiled, Func<Random, double[][]> fly, bool isLearned)
    {
        var all = new List<FaultSweep.Outcome>();
        foreach (int seed in FaultSweep.Seeds(isLearned ? 2 : 4))
        {
            var random = new Random(seed);
            double[][] steps = fly(random);
            var sweep = new FaultSweep(compiled, steps, random);
            Assert.AreEqual("", sweep.FalseAlarms(), $"seed {seed}");
            FaultSweep.Fault[] faults =
            [
                .. sweep.PlainFaults(),
                .. sweep.Gaps(),
                .. isLearned ? sweep.SubtleFaults().Concat(sweep.Hangs()) : [],
            ];
            all.AddRange(faults.Select(fault => sweep.Judge(fault, $"seed {seed} ({steps.Length / 2} s)")));
        }

        string[] alarms = [.. all.Select(each => each.Text).Where(text => text.Contains("limit_exceeded"))];
        TestContext.WriteLine(
            string.Join(
                "\n",
                [
                    .. all.Where(each => each.IsWrong),
                    .. alarms,
                    $"{FaultSweep.Summary(all)}; {alarms.Length} exceedances",
                ]
            )
        );
        // Nothing bounds how many flights came before a log's first sample.
        Assert.AreEqual(
            "",
            string.Join(
                "\n",
                all.Where(each => (each.IsTooLittle && !each.Text.Contains(" s cut:")) || each.IsMisblamed)
            )
        );
        Assert.AreEqual("", string.Join("\n", alarms));
    }

    /// <summary>One to four flights with up to four dips each, by sensors that flicker.</summary>
    private static double[][] Flight(Random random)
    {
        double Between(double low, double high) => Math.Round(low + (high - low) * random.NextDouble(), 1);
        Sortie sortie = Sortie.Started(Between(850, 1020), Between(4, 12)).Hold(Between(30, 200));
        for (int flights = random.Next(1, 5); flights > 0; flights--)
        {
            sortie.TakeOff(Between(93, 99.8)).To(Between(89, 94), Between(100, 300), oat: Between(265, 288));
            for (int dips = random.Next(5); dips > 0; dips--)
            {
                sortie.Dip(Between(70, 87), Between(89, 97)).Hold(Between(10, 150));
            }

            sortie.Land().Hold(Between(10, 100));
        }

        double[] digits = [0.1, 0.5, 0.1, 0.2, 0.1, 0.5];
        double Read(double value, double digit) =>
            digit * Math.Round(value / digit + 1.4 * (random.NextDouble() - 0.5));
        return [.. sortie.Stop().Steps.Select(step => step.Zip(digits, Read).ToArray())];
    }
}
