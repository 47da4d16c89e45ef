namespace Olmos.Analysis.Reliability;

/// <summary>Kulyk's four equivalent stresses of a multi-axial load.</summary>
internal sealed record EquivalentStresses(
    double MaxPrincipalMpa,
    double VonMisesMpa,
    double MeanOfBothMpa,
    double TrescaMpa
)
{
    /// <summary>From the principal stresses in any order. The paper prints the fourth as σ1 + σ3.</summary>
    public static EquivalentStresses Of(double a, double b, double c)
    {
        double highest = Math.Max(a, Math.Max(b, c));
        double vonMises = Math.Sqrt(((a - b) * (a - b) + (b - c) * (b - c) + (c - a) * (c - a)) / 2);
        return new EquivalentStresses(
            highest,
            vonMises,
            (highest + vonMises) / 2,
            highest - Math.Min(a, Math.Min(b, c))
        );
    }
}
