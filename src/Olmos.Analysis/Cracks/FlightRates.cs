using Olmos.Analysis.Cracks.Geometries;
using Olmos.Analysis.Numerics;

namespace Olmos.Analysis.Cracks;

/// <summary>
/// Growth per flight at one location, against the characteristic K = σ_RMS (K/σ): the handbook's section 9.3.3.
/// </summary>
/// <param name="Curve">Crack size against flights.</param>
/// <param name="StressMpa">The RMS maximum stress, or the RMS range.</param>
internal sealed record FlightRates(
    CrackGeometry Geometry,
    IReadOnlyList<(double Flights, double SizeMm)> Curve,
    double StressMpa,
    double CyclesPerFlight
)
{
    /// <summary>da/dF in mm against K in MPa√m.</summary>
    public (double K, double Rate)[] Points { get; } =
    [.. SecantRates.Of(Curve).Select(point => (StressMpa * Geometry.Coefficient(point.SizeMm), point.Rate))];

    public double Flights => Curve[^1].Flights - Curve[0].Flights;

    public IEnumerable<(double K, double Rate)> PointsPerCycle =>
        Points.Select(point => (point.K, point.Rate / CyclesPerFlight));

    /// <summary>The wide-area master curve: one law of growth per cycle for all locations.</summary>
    public static PowerFit MasterCurve(IEnumerable<FlightRates> locations) =>
        PowerFit.Of([.. locations.SelectMany(location => location.PointsPerCycle)]);

    /// <summary>Equations 9.3.12 and 9.3.13: the integral of da / (C K^p), in whatever the law counts.</summary>
    public static double Life(PowerFit law, CrackGeometry geometry, double stressMpa, double fromMm, double toMm) =>
        Quadrature.InPieces(
            lnSize => Math.Exp(lnSize) / law.At(stressMpa * geometry.Coefficient(Math.Exp(lnSize))),
            Math.Log(fromMm),
            Math.Log(toMm),
            16,
            1e-9
        );

    /// <summary>Equation 9.3.14: the life with all stresses scaled, over the life without.</summary>
    public static double LifeRatio(PowerFit law, double scale) => Math.Pow(scale, -law.P);

    /// <summary>The life over the sizes of this location's curve.</summary>
    public double LifeBy(PowerFit law) => Life(law, Geometry, StressMpa, Curve[0].SizeMm, Curve[^1].SizeMm);
}
