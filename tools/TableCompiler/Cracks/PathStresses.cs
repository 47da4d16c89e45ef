using Olmos.Core.Numerics;

namespace Olmos.TableCompiler.Cracks;

/// <summary>
/// The elastic and the elastic-plastic stress along the crack path in the uncracked part, at the peak of a load cycle.
/// </summary>
internal sealed class PathStresses
{
    private readonly Curve _elastic;
    private readonly Curve _plastic;

    public PathStresses(DepthTable table)
    {
        (_elastic, _plastic) = (table["elastic"], table["plastic"]);
        if (_elastic.X[0] != 0 || _plastic.X[0] != 0)
        {
            throw table.Place.Error("the stresses need a row at depth 0, which is the critical area itself");
        }
    }

    public double SurfaceMpa => _elastic.Y[0];

    public double DeepestMm => Math.Min(_elastic.X[^1], _plastic.X[^1]);

    /// <summary>The residual stress over the elastic stress.</summary>
    public double ResidualShare(double depthMm) => _plastic.Held(depthMm) / _elastic.Held(depthMm) - 1;
}
