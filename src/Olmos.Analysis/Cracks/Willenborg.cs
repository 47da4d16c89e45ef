namespace Olmos.Analysis.Cracks;

/// <summary>The constants of generalised Willenborg retardation.</summary>
/// <param name="ShutOffRatio">R_so: an overload of this many times the following peaks stops their growth.</param>
/// <param name="ThresholdK">The K_max at which growth stops.</param>
/// <param name="Constraint">The α of the plastic zone (K/σ_y)² / (α π): 2 in plane stress, 6 in plane strain.</param>
/// <param name="HasUnderloads">Whether compression shrinks the zone.</param>
internal sealed record Willenborg(
    double YieldMpa,
    double ShutOffRatio,
    double ThresholdK = 0,
    double Constraint = 2,
    bool HasUnderloads = true
);
