using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Materials.Rupture;

/// <summary>
/// t = C σ^-n or t = A exp(-α σ), at one or more temperatures. Between them ln t is linear in 1/T, as for any thermally
/// activated process. Outside them the nearest curve is used.
/// </summary>
/// <param name="isPower">The first form, not the second.</param>
/// <param name="lnFactor">ln C or ln A, for σ in MPa, against -1/T.</param>
/// <param name="slope">n or α against -1/T.</param>
internal sealed class IsothermalRupture(bool isPower, Curve lnFactor, Curve slope)
    : RuptureCurve(ByteReader.MaxMagnitude, Hottest(lnFactor))
{
    public override double LnHours(double stressMpa, double temperatureK) =>
        lnFactor.Held(-1 / temperatureK)
        - slope.Held(-1 / temperatureK) * (isPower ? Portable.Ln(stressMpa) : stressMpa);

    public override void Write(ByteWriter image)
    {
        image.Byte(IsothermalCode);
        image.Flag(isPower);
        image.Curve(lnFactor);
        image.Curve(slope);
    }

    private static double Hottest(Curve curve) => -1 / Portable.Min(curve.X[curve.X.Length - 1], -1e-9);
}
