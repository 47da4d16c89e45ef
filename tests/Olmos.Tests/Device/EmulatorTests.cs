using System.Reflection;
using Olmos.Cli.Common;
using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;
using Olmos.Emulation;
using Olmos.Firmware.Sensors;
using Olmos.Firmware.Store;
using Olmos.Flights.Recordings;
using Olmos.Flights.Runs;
using Olmos.TableCompiler;
using Olmos.Tests.Firmware.Store;
using Olmos.Units.Bench;
using Olmos.Units.Downloads;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Device;

[TestClass]
[TestCategory("Emulator")]
public class EmulatorTests
{
    [TestMethod]
    public void TheUnitTestsPassOnNanoClr()
    {
        using Emulator emulator = Start();
        IEnumerable<string> tests = typeof(RecordedFlight)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetMethods())
            .Where(method => method.GetCustomAttribute<TestMethodAttribute>() is not null)
            .Select(method => $"{method.DeclaringType.Name}.{method.Name} passed");
        string[] lines = emulator.Run(BenchUnit.Text("tests"));
        Assert.AreEqual("", string.Join("\n", lines.Except(tests)));
        CollectionAssert.AreEquivalent(tests.ToList(), lines);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(9500)]
    public void ACombatFlightWithSensorFaultsBooksTheSameBitsOnBothRuntimes(int consumed)
    {
        Wiring wiring = BuiltIn.Wiring(null);
        Waveform sound = Waveform.Of(
            BuiltIn.Mission("combat", BuiltIn.Tables.Tables).Steps,
            BuiltIn.Tables.Tables,
            wiring
        );
        AssertSameBits(
            new[] { "egt:open:900:60", "n2:spike:1500", "n1:short:2000:200" }.Aggregate(sound, (wave, fault) =>
                InjectedFault.Apply(fault, wave, wiring)
            ),
            consumed
        );
    }

    [TestMethod]
    [DataRow("n1:frozen:250:400 all:lost:900:70 egt:noise=150:1200:100", false)]
    [DataRow("n2:gain=-3:0", false)]
    [DataRow("tat:offset=-30:0 n2:dropout=5/30:0", false)]
    [DataRow("tat:dropout=15/60:100 n2:dead:1500:200", false)]
    [DataRow("n1:swap=n2:0", true)]
    [DataRow("n1:swap=n2:600:300 egt:dropout=2/9:500 tat:frozen:100", true)]
    [DataRow("n1:frozen:100:700 n2:frozen:100:700 egt:frozen:100:700 tat:dropout=2/7:0", true)]
    public void AFaultyFlightOfALearnedEngineBooksTheSameBitsOnBothRuntimes(string faults, bool isEstimated)
    {
        CompiledTables learned = Learned.AnotherEngine;
        double[][] steps = InventedFlights.OfAnotherEngine(new Random(1), BuiltIn.Tables.Tables);
        Array.ForEach(steps, step => step[^1] = 0);
        Wiring wiring = BuiltIn.Wiring(null);
        Waveform waveform = InjectedFault.ApplyAll(
            faults.Split(' '),
            Waveform.Of(steps, learned.Tables, wiring),
            wiring
        );
        AssertSameBits(waveform, 0, learned, isEstimated);
    }

    [TestMethod]
    [DataRow("", true)]
    [DataRow("torque:open:120:200 itt:spike:300 fuel:dropout=2/20:0 itt:offset=150:590:2", false)]
    [DataRow("all:lost:200:40 ng:open:560:20 oat:open:640", false)]
    [DataRow("fuel:short:0 torque:noise=30:140:15 ng:gain=4:0", true)]
    [DataRow("ng:frozen:150:450 itt:dropout=3/7:20", false)]
    public void CountersExceedancesAndTheTrendHaveTheSameBitsOnBothRuntimes(string faults, bool mustHaveTrend)
    {
        using Emulator emulator = Start();
        Waveform waveform = ManualUnit.Flight(faults.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        AccountBook book = SameBook(
            emulator,
            FlightJob.Of(ManualUnit.Compiled.Image.ToArray(), ManualUnit.Wiring, 0, waveform)
        );
        RunReport run = LoggedRuns.Report(book.UnloggedRuns[^1], book.UnloggedSnapshots);
        Assert.DoesNotContain("only_timed", run.Flags);
        Assert.IsTrue(run.Counters.Count == 6 && run.Counters.Values.All(counter => counter.Cycles > 0));
        Assert.IsTrue(run.Exceedances.Length > 1 && run.Exceedances.All(each => each.Snapshot is not null));
        Assert.IsTrue(run.Trend is not null || !mustHaveTrend);
    }

    [TestMethod]
    public void AWarmRestartBooksTheSameBitsOnBothRuntimes()
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        var random = new Random(2);
        double[][] steps = [.. InventedFlights.Sortie(random, tables), .. InventedFlights.Sortie(random, tables)];
        AssertSameBits(Waveform.Of(steps, tables, BuiltIn.Wiring(null)), 0, runs: 2);
    }

    [TestMethod]
    public void ARealFlightBooksTheSameBitsOnBothRuntimes()
    {
        EngineTables tables = BuiltIn.Tables.Tables;
        var steps = new Steps();
        using (
            var recording = Recording.Open(
                Repo.Shared("data/flights/airliner-one-flight.csv"),
                tables,
                new RecordingOptions { Engine = "1" }
            )
        )
        {
            recording.Play(steps);
        }

        // The recording ends at idle, and the unit books a run only at its shutdown.
        double[][] flight =
        [
            .. steps.SkipWhile(step => double.IsNaN(step[1])),
            .. Enumerable.Range(1, 20).Select(i => new[] { 20.0 - i, 60 - 3 * i, 272, 850 - 25 * i, 101, 0 }),
        ];
        AssertSameBits(Waveform.Of(flight, tables, BuiltIn.Wiring(null)), 0);
    }

    private static void AssertSameBits(
        Waveform waveform,
        double consumed,
        CompiledTables tables = null,
        bool isEstimated = false,
        int runs = 1
    )
    {
        using Emulator emulator = Start();
        byte[] flight = FlightJob.Of(
            (tables ?? BuiltIn.Tables).Image.ToArray(),
            BuiltIn.Wiring(null),
            consumed,
            waveform
        );
        AccountBook book = SameBook(emulator, flight);
        Assert.AreEqual((runs, isEstimated), (book.RunCount, book.WasLastRunEstimated));
        Assert.IsTrue(book.Accounts().All(account => account.Consumed > consumed));
        Assert.Contains("blade_span:creep", book.Accounts().Select(account => account.Area));
    }

    /// <summary>The book in flash after a flight, which holds the whole entry of the last run.</summary>
    private static AccountBook SameBook(Emulator emulator, byte[] flight)
    {
        string onDotNet = RecordedFlight.Fly(new ByteReader(flight));
        Assert.AreEqual(onDotNet, emulator.Run([.. BenchUnit.Text("flight"), .. flight]).Single());
        return AccountBook.Read(Record.Open(RecordKind.Accounts, Convert.FromHexString(onDotNet)).Payload());
    }

    private static Emulator Start()
    {
        var emulator = Emulator.Find();
        if (emulator is null)
        {
            Assert.Inconclusive(Emulator.Missing);
        }

        return emulator;
    }

    private sealed class Steps : List<double[]>, IStepSink
    {
        public void Begin(double timeS) { }

        public void Step(double[] samples) => Add([.. samples]);

        public void End() { }
    }
}
