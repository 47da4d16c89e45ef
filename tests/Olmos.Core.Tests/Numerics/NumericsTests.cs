using Olmos.Core.Encoding;
using Olmos.Core.Numerics;
using Olmos.Core.Stress;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;
using Olmos.Firmware.Link;
using Olmos.Firmware.Sensors;

namespace Olmos.Core.Tests.Numerics;

[TestClass]
public class NumericsTests
{
    [TestMethod]
    public void ElementaryFunctionsHaveDoublePrecision()
    {
        Check.Close(0.6931471805599453, Portable.Ln(2), 3e-16);
        Check.Close(-230.25850929940458, Portable.Ln(1e-100), 3e-16);
        Check.Close(2.718281828459045, Portable.Exp(1), 5e-16);
        Check.Close(3.720075976020836e-44, Portable.Exp(-100), 1e-15);
        Check.Close(1.4142135623730951, Portable.Pow(2, 0.5), 5e-16);
        Check.Close(0.5, Portable.Cos(1.0471975511965976), 1e-15);
    }

    [TestMethod]
    public void ElementaryFunctionsStayFiniteAtTheirEdges()
    {
        Check.Near(0, Portable.Pow(0, 0.8), 0);
        Check.Near(0, Portable.Exp(double.MinValue), 0);
        Assert.IsTrue(Portable.IsFinite(Portable.Exp(double.MaxValue)));
        Assert.IsFalse(Portable.IsFinite(double.NaN));
    }

    [TestMethod]
    public void AStressThatIsNotANumberIsADivergence()
    {
        var tables = EngineTables.Load(FrozenImage.Version1());
        var stresses = new AreaStresses(tables.Stress);
        var values = new double[tables.SignalCount];
        var metalK = new double[tables.Thermal.Count];
        stresses.Update(values, metalK);
        Assert.IsFalse(stresses.HasDiverged);
        values[SmallEngine.N2] = double.NaN;
        Check.Near(0, stresses.Update(values, metalK)[1], 0);
        Assert.IsTrue(stresses.HasDiverged);
    }

    [TestMethod]
    public void TheChecksumIsTheStandardCrc32() =>
        Assert.IsTrue(Crc32.Of(Check.Ascii("123456789"), 0, 9) == 0xCBF43926);

    [TestMethod]
    public void Sha256GivesTheDigestsOfFips180()
    {
        Assert.AreEqual(
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
            Check.Hex(Sha256.Of(Check.Ascii("abc")))
        );
        Assert.AreEqual(
            "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1",
            Check.Hex(Sha256.Of(Check.Ascii("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq")))
        );
    }

    [TestMethod]
    public void HmacGivesTheSecondCaseOfRfc4231() =>
        Assert.AreEqual(
            "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843",
            Check.Hex(Sha256.Hmac(Check.Ascii("Jefe"), Check.Ascii("what do ya want for nothing?")))
        );

    [TestMethod]
    public void TypeKFollowsTheNistTable()
    {
        Check.Near(173.15, Linearisation.TypeKKelvin(-3.554), 0.07);
        Check.Near(373.15, Linearisation.TypeKKelvin(4.096), 0.07);
        Check.Near(573.15, Linearisation.TypeKKelvin(12.209), 0.07);
        Check.Near(773.15, Linearisation.TypeKKelvin(20.644), 0.07);
        Check.Near(1273.15, Linearisation.TypeKKelvin(41.276), 0.07);
        Assert.IsTrue(Linearisation.TypeKKelvin(200) > 2000);
    }

    [TestMethod]
    public void PlatinumFollowsTheTableOfIec60751()
    {
        Check.Near(73.15, Linearisation.PlatinumKelvin(0.1852), 0.02);
        Check.Near(223.15, Linearisation.PlatinumKelvin(0.8031), 0.02);
        Check.Near(373.15, Linearisation.PlatinumKelvin(1.3851), 0.02);
        Check.Near(1123.15, Linearisation.PlatinumKelvin(3.9048), 0.02);
    }

    [TestMethod]
    public void NamesKeepTheirLetters()
    {
        const string Name = "Läufer β €";
        Assert.AreEqual(Name, new ByteReader(BenchUnit.Text(Name)).Text());
        Assert.AreEqual("01c3a4", Check.Hex(BenchUnit.Text("ä")));
    }
}
