using Olmos.Core.Encoding;

namespace Olmos.Core.Materials.Growth;

/// <summary>
/// Crack growth per cycle at one temperature, with stress intensities in MPa√m. In every law ΔK is the whole
/// range, its compressive part included. There is no growth without a tensile peak or at or below the threshold,
/// and a peak at or above the toughness is fracture.
/// </summary>
/// <param name="threshold">ΔK_th, or zero.</param>
/// <param name="toughness">K_c, or <see cref="NoToughness"/>.</param>
internal abstract class GrowthLaw(double threshold, double toughness)
{
    public const double NoToughness = 1e30;

    /// <summary>From <see cref="LnRate"/>: the crack stands still. Its exponential is exactly zero.</summary>
    public const double NoGrowth = double.MinValue;

    /// <summary>From <see cref="LnRate"/>: the part breaks.</summary>
    public const double Fracture = double.MaxValue;

    protected const int WalkerCode = 0;
    protected const int FormanCode = 1;
    protected const int NasgroCode = 2;
    protected const int TableCode = 3;

    public readonly double Threshold = threshold;
    public readonly double Toughness = toughness;

    protected abstract int Code { get; }

    /// <summary>ln of the growth in mm of a cycle between two stress intensities.</summary>
    public double LnRate(double minK, double maxK)
    {
        if (maxK >= Toughness)
        {
            return Fracture;
        }

        double rangeK = maxK - minK;
        return maxK <= 0 || rangeK <= Threshold ? NoGrowth : LnStableRate(rangeK, maxK);
    }

    public static GrowthLaw Read(ByteReader image)
    {
        int code = image.Choice(TableCode + 1);
        double threshold = image.NonNegative();
        double toughness = image.Positive();
        return code switch
        {
            WalkerCode => new WalkerLaw(image.Number(), image.Positive(), image.NonNegative(), threshold, toughness),
            FormanCode => new FormanLaw(image.Number(), image.Positive(), threshold, toughness),
            NasgroCode => new NasgroLaw(
                image.Number(),
                image.Positive(),
                image.NonNegative(),
                image.NonNegative(),
                new NewmanClosure(image.Number(), image.Number()),
                threshold,
                toughness
            ),
            _ => TabulatedLaw.Read(image, threshold, toughness),
        };
    }

    public void Write(ByteWriter image)
    {
        image.Byte(Code);
        image.Number(Threshold);
        image.Number(Toughness);
        WriteConstants(image);
    }

    /// <summary>Called with a range above the threshold and a peak between zero and the toughness.</summary>
    protected abstract double LnStableRate(double rangeK, double maxK);

    protected abstract void WriteConstants(ByteWriter image);
}
