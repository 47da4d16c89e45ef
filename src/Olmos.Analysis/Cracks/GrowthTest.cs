using Olmos.Analysis.Cracks.Geometries;
using Olmos.Analysis.Numerics;
using Olmos.Analysis.Spectra;
using Olmos.Core.Materials.Growth;

namespace Olmos.Analysis.Cracks;

/// <summary>Crack size against cycles, measured on like specimens under one constant amplitude.</summary>
internal sealed record GrowthTest(
    CrackGeometry Geometry,
    LoadCycle Load,
    IReadOnlyList<(double Cycles, double SizeMm)[]> Specimens
)
{
    /// <summary>Whether all specimens were read at the same sizes, so that they have a mean curve.</summary>
    public bool HasMeanCurve =>
        Specimens.All(specimen =>
            specimen.Select(point => point.SizeMm).SequenceEqual(Specimens[0].Select(point => point.SizeMm))
        );

    /// <summary>The mean curve where there is one, and else each specimen's own.</summary>
    public IEnumerable<(double Cycles, double SizeMm)[]> Curves => HasMeanCurve ? [MeanCurve()] : Specimens;

    public double MeanLife => Specimens.Average(specimen => specimen[^1].Cycles - specimen[0].Cycles);

    /// <summary>Secant rates in mm per cycle, against ΔK.</summary>
    public (double RangeK, double Rate)[] Rates =>
        [
            .. Curves
                .SelectMany(SecantRates.Of)
                .Select(point => (Load.RangeMpa * Geometry.Coefficient(point.SizeMm), point.Rate)),
        ];

    /// <summary>Fits C and n of Walker's law. With γ = 1 it is Paris's.</summary>
    public (PowerFit Fit, GrowthLaw Law) FitWalker(double gamma)
    {
        double toEffective = Math.Pow(Load.MaxMpa / Load.RangeMpa, 1 - gamma);
        var fit = PowerFit.Of([.. Rates.Select(point => (point.RangeK * toEffective, point.Rate))]);
        return (fit, new WalkerLaw(Math.Log(fit.C), fit.P, gamma, 0, GrowthLaw.NoToughness));
    }

    /// <summary>Fits C and n of Forman's law. The toughness must be above every measured K_max.</summary>
    public (PowerFit Fit, GrowthLaw Law) FitForman(double toughness)
    {
        double criticalRangeK = Load.RangeMpa / Load.MaxMpa * toughness;
        var fit = PowerFit.Of([.. Rates.Select(point => (point.RangeK, point.Rate * (criticalRangeK - point.RangeK)))]);
        return (fit, new FormanLaw(Math.Log(fit.C), fit.P, 0, toughness));
    }

    /// <summary>What a law gives for <see cref="MeanLife"/>.</summary>
    public double MeanLifeBy(GrowthLaw law) => Curves.Average(curve => GrowBy(law, curve).Points[^1].Cycles);

    /// <summary>What a law gives from the first to the last size of a measured curve.</summary>
    public GrowthCurve GrowBy(GrowthLaw law, (double Cycles, double SizeMm)[] curve)
    {
        var crack = new CrackCase(Geometry, new GrowthRate(law), new LoadBlock([Load]), curve[0].SizeMm);
        return CrackGrowth.Grow(crack with { FinalMm = curve[^1].SizeMm })!;
    }

    private (double Cycles, double SizeMm)[] MeanCurve() =>
        [.. Specimens[0].Select((point, i) => (Specimens.Average(specimen => specimen[i].Cycles), point.SizeMm))];
}
