using Olmos.Core.Numerics;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Cracks;

/// <summary>
/// The geometry function g and the residual term K_add against depth. Between its points g is a power of the depth.
/// </summary>
/// <param name="depthsMm">Where g is known.</param>
/// <param name="g">In √m.</param>
/// <param name="reference">The stresses under the reference load; null where the part stays elastic.</param>
internal sealed class CrackGeometry(double[] depthsMm, double[] g, PathStresses? reference)
{
    private readonly Curve _lnG = new([.. depthsMm.Select(Portable.Ln)], [.. g.Select(Portable.Ln)]);

    public double ShallowestMm => depthsMm[0];

    public double DeepestMm => Math.Min(depthsMm[^1], reference?.DeepestMm ?? double.MaxValue);

    public PathStresses? Reference => reference;

    public IEnumerable<(double DepthMm, double G)> Points => depthsMm.Zip(g);

    /// <summary>Köhl's equation 6: g = K*_ref(a) / σ_elastic,ref(0).</summary>
    public static CrackGeometry FromFe(TomlSection crack, ReadingOptions options)
    {
        var table = new DepthTable(crack["fe"], crack, options, "k", "elastic", "plastic");
        var stresses = new PathStresses(table);
        return new CrackGeometry(table["k"].X, [.. table["k"].Y.Select(k => k / stresses.SurfaceMpa)], stresses);
    }

    public double G(double depthMm) => Portable.Exp(_lnG.Held(Portable.Ln(depthMm)));

    /// <summary>Köhl's equation 7, with K*_ref = g σ_elastic,ref(0).</summary>
    public double AddedK(double depthMm) =>
        reference is null ? 0 : G(depthMm) * reference.SurfaceMpa * reference.ResidualShare(depthMm);
}
