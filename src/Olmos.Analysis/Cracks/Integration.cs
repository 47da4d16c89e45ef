namespace Olmos.Analysis.Cracks;

internal enum Integration
{
    /// <summary>Of the mean growth of a block, so the order of the cycles plays no part.</summary>
    Quadrature,

    CycleByCycle,
}
