using Olmos.Cli.Common;
using Olmos.Firmware.Sensors;
using Olmos.Input;
using Olmos.TableCompiler;
using Olmos.Units.Bench;
using Olmos.Units.Virtual;

namespace Olmos.Tests.Units.Bench;

/// <summary>The core speed rises as t/2 percent, on an input of 0.3 V plus 1 V for 60 %. The gas is at 350 K.</summary>
[TestClass]
public class InjectedFaultTests
{
    private const double OpenVolts = 3.3;

    private static readonly Wiring Wiring = BuiltIn.Wiring(Repo.Sample("small-wiring.toml"));

    private static readonly double[][] Steps = [.. Enumerable.Range(0, 401).Select(i => new[] { i / 4.0, 280, 350 })];

    private static readonly Waveform Sound = Waveform.Of(
        Steps,
        ModelCompiler.Open(Repo.Sample("small.toml")).Tables,
        Wiring
    );

    [TestMethod]
    [DataRow("n2:frozen:40:60", 0, 20)]
    [DataRow("n2:stuck:40:60", 0, 20)]
    [DataRow("n2:dead:40:60", 0, 0)]
    [DataRow("n2:gain=-2:40:60", 0.98, 0)]
    [DataRow("N2:Offset=7.5:40:60", 1, 7.5)]
    [DataRow("n2:tooth=8:40:60", 0.875, 0)]
    public void AFaultChangesOneSignalForItsTimeAlone(string fault, double factor, double offsetPct)
    {
        Waveform faulty = Inject(fault);
        AssertVolts(faulty, 0, t => Volts(t is >= 40 and < 100 ? factor * t / 2 + offsetPct : t / 2));
        AssertVolts(faulty, 1, Sound.Drives[1].Level.Held);
    }

    [TestMethod]
    public void DropOutsOpenTheInputAtTheStartOfEachPeriod() =>
        AssertVolts(Inject("n2:dropout=5/30:10"), 0, t => t >= 10 && (t - 10) % 30 < 5 ? OpenVolts : Volts(t / 2));

    [TestMethod]
    [DataRow("all:lost:40:16", 40, 56)]
    [DataRow("all:late:50", 0, 50)]
    public void ALossOpensEveryInput(string fault, double fromS, double toS)
    {
        foreach ((int input, Drive drive) in Sound.Drives.Index())
        {
            AssertVolts(Inject(fault), input, t => t >= fromS && t < toS ? OpenVolts : drive.Level.Held(t));
        }
    }

    [TestMethod]
    public void OnlyTheLastMinuteOfALateStartsWaitIsPlayed()
    {
        Waveform faulty = Inject("all:late:150", "n2:dead:180");
        Assert.AreEqual(110, faulty.Seconds);
        AssertVolts(faulty, 0, t => t < 60 ? OpenVolts : Volts(t < 90 ? (t + 90) / 2 : 0));
    }

    [TestMethod]
    public void SwappedSignalsReadEachOthersValues()
    {
        // IEC 60751: a Pt100 has 129.69 ohms at 350 K. ITS-90: type K gives 0.272 mV at 280 K.
        Waveform faulty = Inject("tat:swap=egt:0");
        Assert.AreEqual(0.014 * 129.69, faulty.Drives[1].Level.Held(50), 1e-3);
        Assert.AreEqual(0.4 + 0.04 * 0.272, faulty.Drives[2].Level.Held(50), 1e-3);
    }

    [TestMethod]
    [DataRow("tat:dead:0", 0)]
    [DataRow("tat:offset=900:0", OpenVolts)]
    public void AValueThatAnInputCannotShowDrivesItToTheNearerEnd(string fault, double volts) =>
        AssertVolts(Inject(fault), 1, _ => volts);

    [TestMethod]
    public void FaultsAddUpAndAnOpenInputStaysOpen() =>
        AssertVolts(Inject("n2:open:20:10", "n2:gain=10:0", "n2:offset=-1:0"), 0, t =>
            t is >= 20 and < 30 ? OpenVolts : Volts(1.1 * t / 2 - 1)
        );

    [TestMethod]
    public void NoiseHasItsSizeFollowsItsSeedAndHoldsForAStep()
    {
        static double[] Pct(string fault, double phaseS)
        {
            Drive drive = Inject(fault).Drives[0];
            return [.. Enumerable.Range(0, 400).Select(i => 60 * (drive.Level.Held(i / 2.0 + phaseS) - 0.3) - i / 4.0)];
        }

        double[] noise = Pct("n2:noise=2/7:0", 0);
        Assert.AreEqual(0, noise.Average(), 0.3);
        Assert.AreEqual(2, Math.Sqrt(noise.Average(pct => pct * pct)), 0.2);
        CollectionAssert.AreEqual(noise, Pct("n2:noise=2/7:0", 0.4));
        CollectionAssert.AreNotEqual(noise, Pct("n2:noise=2/8:0", 0));
    }

    [TestMethod]
    public void AFaultOfSamplesLeavesTheOriginalAndItsGapsAsTheyWere()
    {
        double[][] steps =
        [
            [1, 5],
            [2, 6],
            [double.NaN, 7],
            [4, 8],
            [5, 9],
        ];
        double[][] faulty = SampleFault.Frozen(0).During(0.5, 1.5).Apply(steps);
        CollectionAssert.AreEqual(new[] { 1, 2, double.NaN, 2, 5 }, faulty.Select(step => step[0]).ToArray());
        Assert.AreEqual(4, steps[3][0]);
    }

    [TestMethod]
    [DataRow("n2:gain=2", "SIGNAL:KIND[=SIZE]:START_S[:SECONDS]")]
    [DataRow("n3:dead:0", "unknown signal 'n3'")]
    [DataRow("n2:frozn:0", "'frozen'")]
    [DataRow("n2:gain:0", "needs a size, as gain=PERCENT")]
    [DataRow("n2:open=3:0", "takes no size")]
    [DataRow("n2:gain=-100:0", "above -100")]
    [DataRow("n2:offset=Infinity:0", "a number")]
    [DataRow("n2:noise=0:0", "above 0")]
    [DataRow("n2:noise=1/2.5:0", "whole number")]
    [DataRow("n2:dropout=30/5:0", "LOST_S/EVERY_S")]
    [DataRow("n2:tooth=1:0", "from 2")]
    [DataRow("egt:tooth=8:0", "only a speed")]
    [DataRow("n2:swap=n2:0", "itself")]
    [DataRow("n2:swap=n1:0", "unknown signal 'n1'")]
    [DataRow("n2:lost:0:10", "all:lost")]
    [DataRow("all:late:10:10", "all:late:START_S")]
    [DataRow("all:lost:100", "end the loss before 200 s")]
    [DataRow("n2:dead:201", "from 0 to 200")]
    public void ABadFaultIsRefusedWithItsCause(string fault, string cause) =>
        Assert.ThrowsExactly<InputException>(() => Inject(fault)).Message.Says(fault, cause);

    private static double Volts(double pct) => 0.3 + pct / 60;

    private static Waveform Inject(params string[] faults) => InjectedFault.ApplyAll(faults, Sound, Wiring);

    private static void AssertVolts(Waveform waveform, int input, Func<double, double> expected)
    {
        for (double timeS = 0; timeS <= 200; timeS += 0.5)
        {
            Assert.AreEqual(expected(timeS), waveform.Drives[input].Level.Held(timeS), 1e-6, $"at {timeS} s");
        }
    }
}
