namespace Olmos.Core.Materials;

/// <summary>How a cycle becomes the zero-max cycle of equal damage. The numbers are stored in table images.</summary>
internal enum MeanStressRule
{
    /// <summary>max^(1-γ) range^γ. Smith-Watson-Topper is the case γ = 0.5.</summary>
    Walker = 0,

    /// <summary>The straight line from the cycle's mean and amplitude to the strength.</summary>
    Goodman = 1,
}
