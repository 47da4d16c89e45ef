using Olmos.Core.Encoding;

namespace Olmos.Core.Materials.Rupture;

/// <summary>Time to creep rupture (Kulyk, Kucher and Miltsov, section 2).</summary>
/// <param name="highestMpa">Above this stress the curve is extrapolated.</param>
/// <param name="hottestK">Above this temperature the curve is not backed by data.</param>
internal abstract class RuptureCurve(double highestMpa, double hottestK)
{
    protected const int IsothermalCode = 0;
    protected const int LarsonMillerCode = 1;

    public readonly double HighestMpa = highestMpa;
    public readonly double HottestK = hottestK;

    public static RuptureCurve Read(ByteReader image) =>
        image.Choice(LarsonMillerCode + 1) == IsothermalCode
            ? new IsothermalRupture(image.Flag(), image.Curve(1), image.Curve(1))
            : new LarsonMillerRupture(
                constant: image.Number(),
                isLogarithmic: image.Flag(),
                mpaPerUnit: image.Positive(),
                numerator: image.Numbers(image.Count(1)),
                denominator: image.Numbers(image.Count(1)),
                lowestMpa: image.Positive(),
                highestMpa: image.Positive(),
                hottestK: image.Positive()
            );

    /// <summary>ln of the hours to rupture, for a stress and a temperature above zero.</summary>
    public abstract double LnHours(double stressMpa, double temperatureK);

    public abstract void Write(ByteWriter image);
}
