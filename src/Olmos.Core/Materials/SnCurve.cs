using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Materials;

/// <summary>Cycles to crack initiation at one temperature, from a table or from Manson's curve at R = 0.</summary>
/// <param name="table">ln cycles against ln zero-max stress in MPa.</param>
/// <param name="lnEndurance">ln of the zero-max stress below which there is no damage.</param>
/// <param name="strengthMpa">The ultimate strength, or <see cref="NoStrength"/>.</param>
/// <param name="manson">Where there is no table.</param>
internal sealed class SnCurve(Curve? table, double lnEndurance, double strengthMpa, MansonCurve? manson = null)
{
    public const double NoStrength = 1e30;

    public readonly double LnEndurance = lnEndurance;
    public readonly double StrengthMpa = strengthMpa;

    public bool IsManson => table == null;

    // A table without points announces Manson's constants.
    public static SnCurve Read(ByteReader image)
    {
        Curve table = image.Curve(0);
        image.Require(table.X.Length != 1, "an S-N curve of one point");
        MansonCurve? manson =
            table.X.Length > 0
                ? null
                : new MansonCurve(image.Positive(), image.Positive(), image.NonNegative(), image.Positive());
        return new SnCurve(manson == null ? table : null, image.Number(), image.Positive(), manson);
    }

    public double LnLife(double lnStress) =>
        table != null ? table.Extended(lnStress) : manson!.LnLife(0.5 * Portable.Exp(lnStress));

#if !NANOFRAMEWORK_1_0 // A board writes no tables, and has no room to spare for the code.
    public void Write(ByteWriter image)
    {
        if (table != null)
        {
            image.Curve(table);
        }
        else
        {
            image.UInt16(0);
            image.Number(manson!.A0);
            image.Number(manson.A1);
            image.Number(manson.A2);
            image.Number(manson.Exponent);
        }

        image.Number(LnEndurance);
        image.Number(StrengthMpa);
    }
#endif
}
