using Olmos.Core.Gas;
using Olmos.Core.Tables;
using Olmos.Core.Thermal;
using Olmos.TableCompiler;
using Olmos.Tests.Plain;

namespace Olmos.Tests.TableCompiler.Source;

/// <summary>Nodes with several gases and gases given by points, from the source to the monitor's stages.</summary>
[TestClass]
public sealed class SeveralGasesTests
{
    private static readonly string Source = Repo.Sample("format4/network.toml");
    private static readonly string Image = Repo.Sample("format4/network.bin");

    private readonly EngineTables _tables = ModelCompiler.Open(Source).Tables;
    private readonly GasModels _gas;
    private readonly MetalTemperatures _metal;

    public SeveralGasesTests() => (_gas, _metal) = (new GasModels(_tables), new MetalTemperatures(_tables));

    [TestMethod]
    public void AFrozenImageOfVersion4StillLoadsAndHoldsWhatItsSourceSays()
    {
        Assert.AreEqual(4, BitConverter.ToUInt16(File.ReadAllBytes(Image), 4));
        Tool.Ok("tables", "compare", Image, Source);
        Tool.Ok("tables", "inspect", Image, "--all").Says("nodes.rim.other_gases.egt", "[0.001, 0.02, 0.6]", "480");
    }

    [TestMethod]
    public void StepsFollowThePlainEquationsAndStayBetweenTheGasesWhateverTheSignalsDo()
    {
        var random = new Random(1);
        var plain = new PlainEngine(PlainToml.Read(Source), 250);
        _metal.Fill(250);
        for (int leg = 0; leg < 200; leg++)
        {
            double[] values = Values(random.Next(-2, 116), random.Next(200, 350), random.Next(200, 1400));
            int steps = random.Next(1, 40);
            plain.Step(
                new()
                {
                    ["n2"] = values[0],
                    ["tat"] = values[1],
                    ["egt"] = values[2],
                },
                steps
            );
            for (int i = 0; i < steps; i++)
            {
                _metal.Step(values, _gas.Powers);
            }

            Assert.AreEqual(plain.MetalK["hub"], _metal.MetalK[0], 1e-5);
            Assert.AreEqual(plain.MetalK["rim"], _metal.MetalK[1], 1e-5);
            Assert.IsInRange(200, 1400, _metal.MetalK[1]);
        }
    }

    [TestMethod]
    [DataRow(55, 288.15, 405)]
    [DataRow(115, 288.15, 810)]
    [DataRow(-1, 250, 250)]
    [DataRow(63, 0.81 * 288.15, 0.81 * 480)]
    public void AGasIsStraightBetweenItsPointsInCorrectedTermsAndGoesOnPastTheLast(double pct, double tat, double k) =>
        Assert.AreEqual(k, Values(pct, tat, 600)[3], 1e-6);

    [TestMethod]
    public void TheSteadyStateBalancesEveryGas()
    {
        // At 100 %: 0.005 (700 − hub) + 0.002 (rim − hub) = 0, and
        // 0.012 (700 − rim) + 0.021 (1000 − rim) + 0.003 (288.15 − rim) + 0.006 (hub − rim) = 0.
        double rim = (8.4 + 21 + 0.86445 + 3) / (0.042 - 0.012 / 7);
        new SteadyState(_tables.Thermal).Solve(Values(100, 288.15, 1000), _gas.Powers, _metal);
        Assert.AreEqual(rim, _metal.MetalK[1], 1e-6);
        Assert.AreEqual(500 + 2 * rim / 7, _metal.MetalK[0], 1e-6);
    }

    [TestMethod]
    [DataRow(7)]
    [DataRow(300)]
    [DataRow(2500)]
    public void CoolingInStridesIsThatOfSingleSteps(int steps)
    {
        var plain = new PlainEngine(PlainToml.Read(Source), 800);
        plain.Step(
            new()
            {
                ["n2"] = 0,
                ["tat"] = 270,
                ["egt"] = 270,
            },
            steps
        );
        _metal.Fill(800);
        var cooling = new Cooling(_tables, _gas, _metal);
        cooling.SetSurroundings(Values(60, 270, 700));
        cooling.Wait(steps);
        Assert.AreEqual(plain.MetalK["hub"], _metal.MetalK[0], 0.01);
        Assert.AreEqual(plain.MetalK["rim"], _metal.MetalK[1], 0.01);
    }

    [TestMethod]
    public void AGasSensorSoaksToTheNodeThatItHeatsAsAnotherGas() =>
        Assert.AreEqual((2, 1), (_tables.Cooling.SoakSignal, _tables.Cooling.SoakNode));

    [TestMethod]
    [DataRow("egt = [0.001,", "egt = [0.99,", "line 39", "every c plus every d")]
    [DataRow("egt = [0.001,", "egt = [-0.001,", "line 40", "unstable at 0 % speed")]
    [DataRow("egt = [0.001,", "n2 = [0.001,", "line 40", "not a temperature")]
    [DataRow("egt = [0.001,", "egs = [0.001,", "line 40", "'egt'")]
    [DataRow("[70, 480]", "[30, 480]", "line 28", "must rise")]
    [DataRow("[40, 330]", "[40, 57]", "line 28", "from 150 to 3000 K")]
    [DataRow("points = [[0, 288.15]", "b = 400\npoints = [[0, 288.15]", "line 28", "either points, or a, b and c")]
    [DataRow("max_rate_per_s = 200", "max_rate_per_s = 200\nsubstitute = \"bleed\"", "line 25", "given by points")]
    public void AWrongSourceIsRefusedWithItsLineAndCause(string right, string wrong, string line, string cause)
    {
        using var scratch = new Scratch();
        Tool.Refusal("tables", "compile", scratch.Edit(Source, right, wrong), "-o", scratch["image.bin"])
            .Says(line, cause);
    }

    private double[] Values(double pct, double intakeK, double gasK)
    {
        double[] values = [pct, intakeK, gasK, 0];
        _gas.Update(values);
        return values;
    }
}
