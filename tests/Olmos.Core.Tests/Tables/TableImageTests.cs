using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Core.Tests.Rig;

namespace Olmos.Core.Tests.Tables;

[TestClass]
public class TableImageTests
{
    [TestMethod]
    public void AnImageOfFormat1Loads()
    {
        var tables = EngineTables.Load(FrozenImage.Version1());
        Assert.AreEqual(
            "small egt slot disc",
            tables.Name + " " + tables.SignalName(2) + " " + tables.AreaName(2) + " " + tables.PartName(2)
        );
    }

    [TestMethod]
    public void AFlippedBitOrAMissingEndIsRefused()
    {
        byte[] image = FrozenImage.Version1();
        Assert.AreEqual(
            "it has 1000 bytes where its header says " + image.Length.ToString(),
            Refusal(new ByteReader(image).Bytes(1000))
        );
        Assert.AreEqual("it does not begin like a table image", Refusal(new byte[0]));
        image[700] ^= 4;
        Assert.AreEqual("its checksum does not match its contents", Refusal(image));
    }

    [TestMethod]
    public void ALaterFormatIsRefusedByName()
    {
        byte[] image = FrozenImage.Version1();
        image[4] = 99;
        Assert.AreEqual("it has format version 99, which this release does not know", Refusal(Resealed(image)));
    }

    [TestMethod]
    public void ALimitThatIsNotANumberIsRefusedThoughTheChecksumIsRight()
    {
        // The first signal's lower limit follows the header, "small", two counts, "n2" and the kind.
        byte[] image = FrozenImage.Version1();
        image[30] = image[31] = 0xFF;
        Assert.AreEqual("a number that is not finite or too large at byte 32", Refusal(Resealed(image)));
    }

    internal static byte[] Resealed(byte[] image)
    {
        var bytes = new ByteWriter();
        bytes.Bytes(new ByteReader(image).Bytes(image.Length - 4));
        bytes.Checksum();
        return bytes.ToArray();
    }

    private static string Refusal(byte[] image) => Check.Refusal(() => EngineTables.Load(image));
}
