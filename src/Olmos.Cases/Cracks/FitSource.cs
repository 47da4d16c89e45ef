using Olmos.Analysis.Cracks;
using Olmos.Analysis.Cracks.Geometries;
using Olmos.Analysis.Numerics;
using Olmos.Analysis.Spectra;
using Olmos.Cases.Common;
using Olmos.Cases.Loads;
using Olmos.Core.Materials.Growth;
using Olmos.Input.Toml;
using Olmos.Input.Units;
using Olmos.TableCompiler.Source;

namespace Olmos.Cases.Cracks;

/// <summary>Reads the case of `olmos crack fit`, and fits its law.</summary>
internal static class FitSource
{
    public static FitReport Fit(CaseFile file)
    {
        TomlSection root = CaseFile.Checked(file.Root, "geometry", "material", "loading", "measurements", "growth");
        LoadCycle load = Loading.Constant(root["loading"].Section().Allow(Loading.ConstantKeys));
        if (load.MaxMpa <= 0 || load.RangeMpa == 0)
        {
            throw root["loading"].Error("the test needs a stress range, and a maximum above zero");
        }

        CrackGeometry geometry = CrackCaseSource.Geometry(file, load.MaxMpa);
        var test = new GrowthTest(geometry, load, MeasurementSource.Read(file, geometry));
        if (!PowerFit.IsPossible(test.Rates))
        {
            throw root["measurements"]
                .Error("a fit needs readings at three sizes or more, with different values of ΔK");
        }

        TomlSection? growth = root.Find("growth")?.Section().Allow(["law", "gamma", .. GrowthLawSource.Toughness.Keys]);
        string name = growth?["law"].OneOf("paris", "walker", "forman") ?? "paris";
        if (growth is not null)
        {
            string reason = $"to a fit of the law '{name}'";
            CaseFile.Refuse(growth, name == "walker" ? [] : ["gamma"], reason);
            CaseFile.Refuse(growth, name == "forman" ? [] : GrowthLawSource.Toughness.Keys, reason);
        }

        double? gamma = name == "walker" ? growth!["gamma"].Between(0.01, 1) : null;
        double? toughness = name == "forman" ? Toughness(GrowthLawSource.Toughness.In(growth!), test) : null;
        (PowerFit fit, GrowthLaw law) = toughness is { } given ? test.FitForman(given) : test.FitWalker(gamma ?? 1);
        return fit.P is >= 0.1 and <= 20
            ? new FitReport(test, name, fit, law, gamma, toughness)
            : throw root["measurements"]
                .Error($"the rates give an exponent of {fit.P:G3}, and that of a growth law is from 0.1 to 20");
    }

    private static double Toughness(UnitValue toughness, GrowthTest test)
    {
        double highest =
            test.Load.MaxMpa
            * test.Specimens.SelectMany(specimen => specimen).Max(point => test.Geometry.Coefficient(point.SizeMm));
        return toughness.Positive() > highest
            ? toughness.Positive()
            : throw toughness.Value.Error($"must be above the {toughness.Show(highest)} that a specimen has borne");
    }
}
