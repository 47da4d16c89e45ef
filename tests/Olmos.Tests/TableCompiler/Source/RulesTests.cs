using System.Text.Json.Nodes;
using Olmos.Core;
using Olmos.Core.Accounts;
using Olmos.Core.Encoding;
using Olmos.Core.Runs;
using Olmos.Core.Tables;
using Olmos.TableCompiler;

namespace Olmos.Tests.TableCompiler.Source;

[TestClass]
public sealed class RulesTests : IDisposable, IRunSink
{
    private readonly Scratch _scratch = new();
    private int _runs;

    [TestMethod]
    [DataRow("[870, 0]", "[1200, 0]", "outside the range of 't4'")]
    [DataRow("[840, 20]", "[840, 400]", "less time")]
    [DataRow("[[65, 10], [55, 0]]", "[[55, 10], [65, 0]]", "must fall")]
    [DataRow("[1200, 0]", "[1400, 0]", "end of the range")]
    [DataRow("reference_rpm = 2000", "", "give signals.np a reference_rpm")]
    [DataRow("unit = \"ft-lb\"", "unit = \"C\"", "not a unit of torque")]
    [DataRow("during = \"start\"", "during = \"strat\"", "'start'")]
    [DataRow("[85, 0.05]", "[88, 0.05]", "every ripple")]
    [DataRow("[85, 0.05]", "[85, -0.05]", "must not be negative")]
    [DataRow("starts = 0.5", "high_torque = 1", "counter above this one")]
    [DataRow("starts = 0.5, ", "", "counters.starts: the key 'part' is missing")]
    [DataRow("start = 1\nfurther_flight = 0.2", "", "never count anything")]
    [DataRow("acf = 5", "acf = 5\nsignal = \"ng\"", "does not apply to the rule")]
    [DataRow("released_hours = 3000", "released_hours = 3000\nreleased_cycles = 1", "one released life")]
    [DataRow("kind = \"intake_temperature\"", "kind = \"pressure\"", "intake_temperature")]
    [DataRow("kind = \"airspeed\"", "kind = \"pressure\"", "needs a signal of kind airspeed")]
    [DataRow("[trend]", "[trend]\nagainst = \"tq\"", "beside a 'pressure'")]
    public void ABadRuleIsRefusedWithItsCause(string old, string now, string cause)
    {
        string model = _scratch.Edit(Sortie.Model, old, now);
        Tool.Refusal("tables", "compile", model, "-o", _scratch["x.bin"]).Says(cause);
    }

    [TestMethod]
    public void RulesBesideAreasChangeNothingThatTheAreasBook()
    {
        string rules = File.ReadAllText(Repo.Sample("manual-rules.toml")).Split("max_rate_per_s = 200")[1];
        string small = Repo.Sample("small.toml");
        string both = _scratch.Write(
            "both.toml",
            File.ReadAllText(small) + rules.Replace("\"ng\"", "\"n2\"").Replace("\"t4\"", "\"egt\"")
        );
        string flight = _scratch.Write("flight.csv", TestFlights.Small());
        JsonNode Run(string model) => Tool.Json("replay", flight, "--tables", model)["runs"][0];
        Assert.AreEqual(Run(small)["areas"].ToJsonString(), Run(both)["areas"].ToJsonString());
        Assert.AreEqual(1.15, Run(both)["counters"]["gas_generator"]["cycles"].Number(), 1e-12);
    }

    [TestMethod]
    public void AStepWithEveryRuleAtWorkAllocatesNothing()
    {
        double[][] steps = Sortie.Started(1250).TakeOff().Hold(400).Dip(80).Land().Stop().Steps;
        var monitor = new LifeMonitor(new LifeAccounts(ModelCompiler.Open(Sortie.Model).Tables), this);
        Action<double[]> step = monitor.Step;
        Array.ForEach(steps, step);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Array.ForEach(steps, step);
        Assert.AreEqual((0, 2), (GC.GetAllocatedBytesForCurrentThread() - before, _runs));
    }

    [TestMethod]
    public void AnImageWithAnyByteChangedAndItsChecksumMendedIsRefusedOrFlies()
    {
        byte[] image = ModelCompiler.Open(Sortie.Model).Image.ToArray();
        double[][] steps = [.. Sortie.Started(1250).TakeOff().Stop().Steps.Where((_, i) => i % 3 == 0)];
        (var random, int refused) = (new Random(1), 0);
        foreach (int at in Enumerable.Range(EngineTables.HeaderBytes, image.Length - EngineTables.HeaderBytes - 4))
        {
            byte[] changed = [.. image];
            changed[at] ^= (byte)(1 << random.Next(8));
            BitConverter.GetBytes(Crc32.Of(changed, 0, changed.Length - 4)).CopyTo(changed, changed.Length - 4);
            try
            {
                var accounts = new LifeAccounts(EngineTables.Load(changed));
                var monitor = new LifeMonitor(accounts, this);
                Array.ForEach(steps, monitor.Step);
                monitor.Finish();
                Assert.IsTrue(accounts.Consumed.All(life => life >= 0 && double.IsFinite(life)), $"byte {at}");
            }
            catch (DamagedDataException)
            {
                refused++;
            }
        }

        Assert.IsInRange(100, image.Length - 100, refused);
    }

    public void RunEnded(RunResult run) => _runs++;

    public void Dispose() => _scratch.Dispose();
}
