using Olmos.Core.Encoding;

namespace Olmos.Core.Materials;

/// <summary>A material's curves. One that is lifed by a single concept may lack the other set.</summary>
internal sealed class Material(FatigueCurves? fatigue, GrowthCurves? growth, double strengthMpa)
{
    public readonly FatigueCurves? Fatigue = fatigue;
    public readonly GrowthCurves? Growth = growth;

    public static Material Read(ByteReader image)
    {
        FatigueCurves? fatigue = image.Flag() ? FatigueCurves.Read(image) : null;
        return new Material(fatigue, image.Flag() ? GrowthCurves.Read(image) : null, image.Positive());
    }

    /// <summary>The S-N curves may each have a strength of their own.</summary>
    public double StrengthMpa(double temperatureK) => Fatigue == null ? strengthMpa : Fatigue.StrengthMpa(temperatureK);

#if !NANOFRAMEWORK_1_0 // A board writes no tables, and has no room to spare for the code.
    public void Write(ByteWriter image)
    {
        image.Flag(Fatigue != null);
        Fatigue?.Write(image);
        image.Flag(Growth != null);
        Growth?.Write(image);
        image.Number(strengthMpa);
    }
#endif
}
