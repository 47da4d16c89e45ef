using Olmos.Cli.Common;
using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Encoding;
using Olmos.Core.Numerics;
using Olmos.Core.Rainflow;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;
using Olmos.Core.Tests.Tables;
using Olmos.Tests.Plain;

namespace Olmos.Tests.Core;

[TestClass]
public class PropertyTests
{
    [TestMethod]
    public void LnAndExpAgreeWithSystemMath()
    {
        var random = new Random(1);
        for (int i = 0; i < 100_000; i++)
        {
            double x = (random.NextDouble() - 0.5) * (i % 2 == 0 ? 1300 : 2);
            Assert.AreEqual(1, Portable.Exp(x) / Math.Exp(x), 1e-15);
            Assert.AreEqual(Math.Log(Math.Exp(x)), Portable.Ln(Math.Exp(x)), 1e-15 * Math.Abs(x));
        }
    }

    [TestMethod]
    public void StreamingRainflowEqualsTheStandardsThreePointCount()
    {
        foreach (double[] history in Histories(seed: 2))
        {
            Assert.AreEqual(Ranges(history, PlainRainflow.Half(history)), Ranges(Count(history, 0, 0, closes: false)));
            Assert.AreEqual(Ranges(history, PlainRainflow.Closed(history)), Ranges(Count(history, 0, 0, closes: true)));
        }
    }

    [TestMethod]
    public void CountingInBatchesOfAnyLengthGivesTheSameCycles()
    {
        var random = new Random(7);
        foreach (
            double[] history in Histories(seed: 8)
                .Append([.. Enumerable.Range(0, 5000).Select(i => (i % 2 * 2 - 1) * Math.Abs(2500.0 - i))])
        )
        {
            var cycles = new Collector();
            var counter = new RainflowCounter(0, new Residue(Residue.Unbounded, false, cycles));
            Array.ForEach([.. history.Chunk(random.Next(1, history.Length + 1))], batch =>
                counter.Add(batch, batch.Length)
            );
            counter.FinishWithHalfCycles();
            Assert.AreEqual(Ranges(history, PlainRainflow.Half(history)), Ranges(cycles));
        }
    }

    [TestMethod]
    public void AGateRemovesTheCyclesBelowItAndNoOther()
    {
        foreach (double[] history in Histories(seed: 3))
        {
            Assert.AreEqual(
                Ranges(
                    history,
                    PlainRainflow.Closed(history).Where(cycle => Math.Abs(history[cycle.From] - history[cycle.To]) >= 4)
                ),
                Ranges(Count(history, 4, 0, closes: true))
            );
        }
    }

    [TestMethod]
    public void AFullResidueNeverBooksLess()
    {
        var random = new Random(4);
        int larger = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            // Swelling and fading oscillations are what fills a residue.
            (double period, double drift) = (random.Next(20, 200), random.NextDouble() * 3);
            double[] history =
            [
                .. Enumerable
                    .Range(0, 150)
                    .Select(i =>
                        700
                        + drift * i
                        + (i % 2 * 2 - 1) * (200 + 190 * Math.Sin(6.28 * i / period + trial))
                        + trial % 3 * 10 * random.NextDouble()
                    ),
            ];
            foreach ((double gamma, double slope) in new[] { (1.0, 1.0), (0.5, 3), (0.6, 8) })
            {
                double Damage(int capacity) =>
                    Count(history, 0, capacity, closes: true)
                        .Sum(c => Math.Pow(Math.Pow(c.Max, 1 - gamma) * Math.Pow(c.Max - c.Min, gamma), slope));
                Assert.IsGreaterThanOrEqualTo(1 - 1e-12, Damage(8) / Damage(0));
                larger += Damage(8) > 1.0001 * Damage(0) ? 1 : 0;
            }
        }

        Assert.IsGreaterThan(5000, larger);
    }

    [TestMethod]
    public void WhateverTheSamplesAnAccountStaysFiniteAndNeverFalls()
    {
        var random = new Random(5);
        var engine = new SmallEngine();
        double[] before = new double[3];
        for (int i = 0; i < 3000; i++)
        {
            double[] wild =
            [
                double.NaN,
                double.PositiveInfinity,
                double.NegativeInfinity,
                -1e308,
                0,
                random.NextDouble() * 1500,
            ];
            _ = random.Next(3) switch
            {
                0 => engine.Go(random.Next(110), random.Next(20)),
                1 => engine.Jump(random.Next(110), random.Next(20)),
                _ => engine.Hold(random.Next(80), wild[random.Next(wild.Length)], random.Next(3), random.Next(3)),
            };
            double[] now = [.. Enumerable.Range(0, 3).Select(engine.Accounts.ConsumedCycles)];
            Assert.IsTrue(now.Zip(before).All(pair => double.IsFinite(pair.First) && pair.First >= pair.Second));
            before = now;
        }

        Assert.IsGreaterThan(100, engine.Runs.Count);
    }

    [TestMethod]
    public void AStepAllocatesNothingFromStartToCommittedAccounts()
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        double[][] steps =
        [
            .. BuiltIn
                .Mission("combat", tables)
                .Steps.Select(
                    (step, i) => i % 900 < 30 ? [step[0], step[1], step[2], double.NaN, step[4], step[5]] : step
                ),
        ];
        var accounts = new LifeAccounts(tables);
        var monitor = new LifeMonitor(accounts, new Deaf());
        long Fly()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (double[] step in steps)
            {
                monitor.Step(step);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first flight has the runtime compile every path.
        Assert.AreEqual(0, Math.Min(Fly(), Math.Min(Fly(), Fly())));
        Assert.IsGreaterThan(3, accounts.ConsumedCycles(0));
    }

    [TestMethod]
    public void AnImageAlteredBehindAGoodChecksumIsRefusedOrFliesWithoutACrash()
    {
        var random = new Random(6);
        int flown = 0;
        for (int trial = 0; trial < 4000; trial++)
        {
            byte[] image = FrozenImage.Version1();
            for (int i = random.Next(1, 4); i > 0; i--)
            {
                image[random.Next(EngineTables.HeaderBytes, image.Length)] = (byte)random.Next(256);
            }

            EngineTables tables = null;
            if (Check.Refusal(() => tables = EngineTables.Load(TableImageTests.Resealed(image))) == "accepted")
            {
                var accounts = new LifeAccounts(tables);
                var monitor = new LifeMonitor(accounts, new Deaf());
                foreach (double speed in Enumerable.Range(0, 65).Select(i => TestFlights.SmallSpeed(2 * i)))
                {
                    monitor.Step([speed, 288, 288 + 7 * speed]);
                }

                monitor.Finish();
                Assert.IsTrue(
                    Enumerable.Range(0, 3).All(area => accounts.ConsumedCycles(area) is >= 0 and < double.MaxValue)
                );
                flown++;
            }
        }

        Assert.IsInRange(500, 3500, flown);
    }

    [TestMethod]
    public void EveryTruncationAndEveryFlippedByteOfAnImageIsRefused()
    {
        byte[] image = FrozenImage.Version1();
        for (int i = 0; i < image.Length; i++)
        {
            byte[] flipped = [.. image];
            flipped[i] ^= (byte)(1 << (i % 8));
            Assert.ThrowsExactly<DamagedDataException>(() => EngineTables.Load(image[..i]));
            Assert.ThrowsExactly<DamagedDataException>(() => EngineTables.Load(flipped));
        }
    }

    // Small whole numbers, so that ties and plateaus are common.
    private static IEnumerable<double[]> Histories(int seed)
    {
        var random = new Random(seed);
        return Enumerable
            .Range(0, 5000)
            .Select(_ => random.Next(2, 16))
            .Select(top => Enumerable.Range(0, random.Next(1, 60)).Select(_ => (double)random.Next(top)).ToArray());
    }

    private static List<(double Min, double Max, double Count)> Count(
        double[] history,
        double gate,
        int capacity,
        bool closes
    )
    {
        var cycles = new Collector();
        var counter = new RainflowCounter(gate, new Residue(capacity, false, cycles));
        Array.ForEach(history, value => counter.Add(value, 0));
        (closes ? counter.FinishClosed : (Action)counter.FinishWithHalfCycles)();
        return cycles;
    }

    private static string Ranges(double[] y, IEnumerable<(int From, int To, double Count)> cycles) =>
        Ranges(cycles.Select(c => (Math.Min(y[c.From], y[c.To]), Math.Max(y[c.From], y[c.To]), c.Count)));

    private static string Ranges(IEnumerable<(double Min, double Max, double Count)> cycles) =>
        string.Join(
            " ",
            cycles
                .GroupBy(c => (c.Min, c.Max))
                .OrderBy(group => group.Key)
                .Select(group => $"{group.Key}x{group.Sum(c => c.Count)}")
        );

    private sealed class Collector : List<(double Min, double Max, double Count)>, ICycleSink
    {
        public void Add(double min, double max, double temperatureK, double count) => Add((min, max, count));
    }

    private sealed class Deaf : IRunSink
    {
        public void RunEnded(RunResult run) { }
    }
}
