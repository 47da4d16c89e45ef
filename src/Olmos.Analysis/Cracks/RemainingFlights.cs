namespace Olmos.Analysis.Cracks;

/// <summary>
/// Casseer's estimates of the flights that a crack has left, and the inspection points that follow from the integral.
/// </summary>
/// <param name="FirstFlightMm">The growth in a mean flight at the first size, without retardation.</param>
/// <param name="Exponent">The n of the closed form.</param>
/// <param name="ConstantGrowth">If every flight added as much as the first.</param>
/// <param name="ClosedForm">A first-order expansion, which overstates the life.</param>
internal sealed record RemainingFlights(
    double FirstFlightMm,
    double Exponent,
    double ConstantGrowth,
    double ClosedForm,
    double Integrated
)
{
    /// <summary>After a quarter of the life, special inspections begin.</summary>
    public double InspectionStart => Math.Floor(Integrated / 4);

    /// <summary>After three quarters, the part may not fly on unmodified.</summary>
    public double StructuralModification => Math.Floor(Integrated * 3 / 4);

    /// <summary>For a crack that grows. Without an exponent, the law's slope at the first size stands for it.</summary>
    public static RemainingFlights Of(CrackCase crack, GrowthCurve curve, double flightsPerBlock, double? exponent)
    {
        double integrated = curve.Points[^1].Cycles / crack.Loads.Count * flightsPerBlock;
        if (curve.End.SizeMm <= crack.InitialMm)
        {
            return new RemainingFlights(0, exponent ?? 0, 0, 0, 0);
        }

        double coefficient = crack.Geometry.Coefficient(crack.InitialMm);
        double blockMm = crack.GrowthAtCoefficient(coefficient);
        double n = exponent ?? Slope(crack, coefficient, blockMm);
        double firstMm = blockMm / flightsPerBlock;
        double constant = (curve.End.SizeMm - crack.InitialMm) / firstMm;

        // 2 a_0 / (n Δa) (√(1 + n Δa F / a_0) - 1), without its cancellation.
        double closedForm = 2 * constant / (1 + Math.Sqrt(1 + n * firstMm * constant / crack.InitialMm));
        return new RemainingFlights(firstMm, n, constant, closedForm, integrated);
    }

    // d ln(growth) / d ln K, where a block adds so many mm.
    private static double Slope(CrackCase crack, double coefficient, double blockMm)
    {
        const double Nudge = 1e-6;
        double nudgedMm = crack.GrowthAtCoefficient(coefficient * (1 + Nudge));
        return Math.Clamp(Math.Log(nudgedMm / blockMm) / Math.Log(1 + Nudge), 0, 100);
    }
}
