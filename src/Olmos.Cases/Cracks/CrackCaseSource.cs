using Olmos.Analysis.Cracks;
using Olmos.Analysis.Cracks.Geometries;
using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Core.Materials.Growth;
using Olmos.Input.Toml;
using Olmos.Input.Units;
using Olmos.TableCompiler.Source;

namespace Olmos.Cases.Cracks;

/// <summary>Reads the tables that describe a crack and its material, and grows the crack.</summary>
internal static class CrackCaseSource
{
    private static readonly UnitKey Initial = UnitKey.Length("initial");
    private static readonly UnitKey Final = UnitKey.Length("final");
    private static readonly UnitKey Yield = UnitKey.Stress("yield");
    private static readonly UnitKey ThresholdAtZero = UnitKey.Intensity("threshold_at_r0");

    public static CrackCase Read(CaseFile file, LoadBlock loads)
    {
        CrackGeometry geometry = Geometry(file, loads.PeakMpa);
        TomlSection crack = file.Root["crack"].Section().Allow([.. Initial.Keys, .. Final.Keys, "integration"]);
        UnitValue initial = Initial.In(crack);
        if (GeometrySource.Objection(geometry, initial.Positive(), initial.Unit) is { } objection)
        {
            throw initial.Value.Error(objection);
        }

        UnitValue? final = Final.Find(crack);
        if (final?.Positive() <= initial.Positive())
        {
            throw final!.Value.Error($"must be above the initial size of {final.Show(initial.Positive())}");
        }

        GrowthRate rate = Rate(file);
        if (final is null && rate.Law.Toughness == GrowthLaw.NoToughness)
        {
            throw crack.Error("nothing says when the crack is too long: give 'final_mm', or a toughness in [growth]");
        }

        return new CrackCase(geometry, rate, loads, initial.Positive())
        {
            FinalMm = final?.Positive(),
            YieldMpa = YieldOf(file),
            Retardation = Retardation(file, rate),
        };
    }

    public static CrackGeometry Geometry(CaseFile file, double peakMpa) =>
        GeometrySource.Read(file.Root["geometry"].Section(), peakMpa / YieldOf(file));

    public static GrowthCurve Grow(CaseFile file, CrackCase crack, IDisplay display)
    {
        TomlSection table = file.Root["crack"].Section();
        Integration? method = table.Find("integration")?.OneOf("quadrature", "cycle_by_cycle") switch
        {
            "quadrature" => crack.Retardation is null
                ? Integration.Quadrature
                : throw table["integration"].Error("quadrature knows no order of cycles, and so no retardation"),
            "cycle_by_cycle" => Integration.CycleByCycle,
            _ => null,
        };
        GrowthCurve curve = display.Progress("Growing", progress => CrackGrowth.Grow(crack, method, progress))
            ?? throw table.Error(
                $"more than {CrackGrowth.MostSteps:N0} cycles would have to be worked through one by one; "
                    + "shorten the history, or set integration = \"quadrature\" without retardation"
            );
        if (curve.End.Stop == GrowthStop.GeometryLimit)
        {
            file.Warnings.Add(
                $"{file.Root["geometry"].Place}: growth stops at {Initial.In(table).Show(curve.End.SizeMm)}, "
                    + "where the geometry's range of validity ends"
            );
        }

        return curve;
    }

    private static double? YieldOf(CaseFile file) =>
        file.Root.Find("material") is { } material ? Yield.In(material.Section().Allow(Yield.Keys)).Positive() : null;

    private static GrowthRate Rate(CaseFile file)
    {
        TomlSection table = file.Root["growth"].Section();
        GrowthLaw law = GrowthLawSource.Read(table, file.Reading, ["r_cutoff", .. ThresholdAtZero.Keys]);
        GrowthLawSource.Scales(table, mustBeNamed: file.UsesInches);
        if (table.Find("file") is { } name)
        {
            file.Input(name);
        }

        if (law.Threshold > 0)
        {
            CaseFile.Refuse(table, ThresholdAtZero.Keys, "beside a fixed threshold");
        }

        return new GrowthRate(
            law,
            table.Find("r_cutoff")?.Between(-10, 0) ?? double.NegativeInfinity,
            ThresholdAtZero.Find(table)?.Positive() ?? 0,
            table.Find("p")?.Number() ?? 0
        );
    }

    private static Willenborg? Retardation(CaseFile file, GrowthRate rate)
    {
        if (file.Root.Find("retardation")?.Section() is not { } table)
        {
            return null;
        }

        table.Allow(["model", "shut_off_ratio", "zone", "underloads", .. GrowthLawSource.Threshold.Keys]);
        table.Find("model")?.OneOf("willenborg");
        string law = file.Root["growth"].Section()["law"].Text().ToLowerInvariant();
        if (double.IsInfinity(rate.CutoffRatio) && law is "paris" or "table")
        {
            file.Warnings.Add(
                $"{table.Place}: retardation lowers R and leaves ΔK as it is, "
                    + "so with this law it does little unless [growth] has an r_cutoff"
            );
        }

        double yieldMpa = YieldOf(file) ?? throw table.Error("needs the yield stress, in [material]");
        double shutOffRatio = table["shut_off_ratio"].Between(1.1, 100);
        double lawThresholdK = Math.Max(rate.Law.Threshold, rate.ThresholdAtZeroRatio);
        double thresholdK = GrowthLawSource.Threshold.Find(table)?.NonNegative() ?? lawThresholdK;
        bool isPlaneStress = table.Find("zone")?.OneOf("plane_stress", "plane_strain") == "plane_stress";
        bool hasUnderloads = table.Find("underloads")?.Flag() ?? true;
        return new Willenborg(yieldMpa, shutOffRatio, thresholdK, isPlaneStress ? 2 : 6, hasUnderloads);
    }
}
