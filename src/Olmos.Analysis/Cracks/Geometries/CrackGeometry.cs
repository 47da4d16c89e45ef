namespace Olmos.Analysis.Cracks.Geometries;

/// <summary>
/// K = σ β √(π a), where the size a is the half length of a crack with two tips, and the depth of any other.
/// </summary>
internal abstract class CrackGeometry
{
    /// <summary>The range of a formula for a body without bounds.</summary>
    protected const double UnboundedMm = 10_000;

    public virtual double SmallestMm => 0;

    /// <summary>The largest size for which the formula holds.</summary>
    public abstract double LargestMm { get; }

    /// <summary>Rising sizes between which K is smooth, and only rises or only falls.</summary>
    public virtual IEnumerable<double> BreaksMm => [];

    public abstract double Beta(double sizeMm);

    /// <summary>The stress in what is left of the section, over the remote stress.</summary>
    public virtual double NetOverGross(double sizeMm) => 1;

    /// <summary>K/σ in √m: the handbook's equation 9.3.8.</summary>
    public double Coefficient(double sizeMm) => Beta(sizeMm) * Math.Sqrt(Math.PI / 1000 * sizeMm);
}
