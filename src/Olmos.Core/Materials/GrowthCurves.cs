using Olmos.Core.Encoding;
using Olmos.Core.Materials.Growth;
using Olmos.Core.Numerics;

namespace Olmos.Core.Materials;

/// <summary>
/// A material's crack growth laws. ln da/dN is linear in temperature between them. Where one of the two is below
/// its threshold or past its toughness, the faster applies. Outside their temperatures the nearest law is used.
/// </summary>
internal sealed class GrowthCurves(double[] temperaturesK, GrowthLaw[] laws)
{
    public readonly double HottestK = temperaturesK[temperaturesK.Length - 1];

    /// <summary>
    /// ln of the growth in mm per cycle, or <see cref="GrowthLaw.NoGrowth"/> or <see cref="GrowthLaw.Fracture"/>.
    /// </summary>
    public double LnRate(double minK, double maxK, double temperatureK)
    {
        int index = Curve.Floor(temperaturesK, temperatureK);
        double cold = laws[index].LnRate(minK, maxK);
        if (temperatureK <= temperaturesK[index] || temperatureK >= HottestK)
        {
            return cold;
        }

        double hot = laws[index + 1].LnRate(minK, maxK);
        if (
            cold == GrowthLaw.NoGrowth
            || hot == GrowthLaw.NoGrowth
            || cold == GrowthLaw.Fracture
            || hot == GrowthLaw.Fracture
        )
        {
            return Portable.Max(cold, hot);
        }

        return cold
            + (hot - cold) * (temperatureK - temperaturesK[index]) / (temperaturesK[index + 1] - temperaturesK[index]);
    }

    public static GrowthCurves Read(ByteReader image)
    {
        double[] temperaturesK = image.Rising(1);
        var laws = new GrowthLaw[temperaturesK.Length];
        for (int i = 0; i < laws.Length; i++)
        {
            laws[i] = GrowthLaw.Read(image);
        }

        return new GrowthCurves(temperaturesK, laws);
    }

#if !NANOFRAMEWORK_1_0 // A board writes no tables, and has no room to spare for the code.
    public void Write(ByteWriter image)
    {
        image.List(temperaturesK);
        foreach (GrowthLaw law in laws)
        {
            law.Write(image);
        }
    }
#endif
}
