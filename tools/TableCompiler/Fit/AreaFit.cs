using Olmos.Core.Materials;
using Olmos.Core.Numerics;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Cracks;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit;

/// <summary>
/// What the fit finds for one area. Its files are read and its reference cycle is chosen before the long work begins.
/// </summary>
internal sealed class AreaFit
{
    private readonly Recipe _recipe;
    private readonly FeMission? _design;
    private readonly CrackGeometry? _geometry;
    private readonly double _initialMm;
    private readonly int _index;

    public AreaFit(int index, Recipe recipe, FeMission? design, List<string> warnings)
    {
        (_index, _recipe, _design, Area) = (index, recipe, design, recipe.Areas[index]);
        double? initiation = Area.InModel.Find("initiation_cycles")?.NonNegative()
            ?? OldTableStart()
            ?? (Area.Material.Fatigue is null ? 0 : null);
        if (Area.Crack is { } crack)
        {
            _geometry = Geometry(crack);
            _initialMm = crack.Find("initial_mm")?.Positive() ?? (initiation == 0 ? 0.1 : 0.4);
            if (_initialMm < _geometry.ShallowestMm || _initialMm >= _geometry.DeepestMm)
            {
                throw crack.Error(
                    $"the crack starts at {_initialMm} mm, but the data run from {_geometry.ShallowestMm} to "
                        + $"{_geometry.DeepestMm} mm; extend them or set initial_mm"
                );
            }
        }

        Reference = Area.KeepsReference
            ? ReferenceCycle.Read(Area.InModel["reference_cycle"].Section())
            : MostDamaging(initiation == 0);
        InitiationCycles = initiation ?? LifeOnCurves();
        Warn(warnings);
    }

    public AreaRecipe Area { get; }

    public ReferenceCycle Reference { get; }

    public double InitiationCycles { get; }

    public StressSource? Stress { get; private set; }

    public CrackLife? Crack { get; private set; }

    /// <summary>Takes the fitted stress, if the recipe has missions, and makes the crack table.</summary>
    public void Complete(StressSource? stress, List<string> warnings)
    {
        Stress = stress;
        if (Area.Crack is { } crack)
        {
            Crack = CrackLife.Integrate(
                crack,
                _geometry!,
                Area.Material.Growth!,
                Reference,
                _initialMm,
                InitiationCycles,
                OverspeedMpa(crack)
            );
            if (Crack.Criteria[0].Criterion == Dysfunction.EndOfData)
            {
                double endMm = Crack.Rows[^1][0];
                warnings.Add(
                    CrackWarning(
                        $"no dysfunction criterion is met within the data, so their end at {endMm} mm is taken for it"
                    )
                );
            }

            if (!Dysfunction.HasToughness(Area.Material.Growth!, Reference))
            {
                warnings.Add(
                    CrackWarning("unstable growth is not checked, because the material's growth law has no toughness")
                );
            }
        }
    }

    private string CrackWarning(string cause) => Area.Table["crack"].Warning(cause);

    private double? OldTableStart() =>
        Area
            .InModel.Find("crack_table")
            ?.RisingRows(2, "depth in mm", "cycles since new", "g", "K_add", "(da/dN)_ref in mm")[0][1];

    private CrackGeometry Geometry(TomlSection crack)
    {
        if (crack.Find("fe") is null)
        {
            return crack.Find("test") is null
                ? throw crack.Error("needs either fe or test")
                : TestGeometry.Read(crack, Area.Material.Growth!, _recipe.Reading);
        }

        string[] testKeys = ["test", "test_cycle", "test_stresses", "reference_stresses", "scatter_factor"];
        return testKeys.Select(crack.Find).OfType<TomlValue>().FirstOrDefault() is { } stray
            ? throw stray.Error("belongs to a table from a test, and this one is from fe")
            : CrackGeometry.FromFe(crack, _recipe.Reading);
    }

    /// <summary>The FE cycle that does most damage in the regime in which the area's life begins.</summary>
    private ReferenceCycle MostDamaging(bool isPropagating)
    {
        Func<ReferenceCycle, double> lnDamage;
        if (isPropagating && _geometry is not null)
        {
            (double g, double addedK) = (_geometry.G(_initialMm), _geometry.AddedK(_initialMm));
            lnDamage = cycle =>
                Area.Material.Growth!.LnRate(g * cycle.MinMpa + addedK, g * cycle.MaxMpa + addedK, cycle.TemperatureK);
        }
        else
        {
            FatigueCurves curves = Area.Material.Fatigue
                ?? throw Area.InModel["material"].Error("has no S-N curve, which an initiation life needs");
            lnDamage = cycle => -curves.LnLife(cycle.MinMpa, cycle.MaxMpa, cycle.TemperatureK);
        }

        bool usesHighest = Area.InModel.Find("cycle_temperature")?.OneOf("at_max_stress", "highest") == "highest";
        double[] stressMpa = _design!.AreaMpa[_index];
        List<ReferenceCycle> cycles = Cycles.Of(stressMpa, _design.NodeK[Area.Stress!.Node], usesHighest);
        if (
            cycles.Count == 0
            || cycles.Max(cycle => cycle.MaxMpa) < 1
            || cycles.Max(lnDamage) is double.MinValue or double.MaxValue
        )
        {
            throw Area.Table.Error(
                $"its FE stress runs from {stressMpa.Min():G5} to {stressMpa.Max():G5} MPa, "
                    + "which does no damage or breaks the part at once; check the column, its unit and the factor"
            );
        }

        ReferenceCycle worst = cycles.MaxBy(lnDamage);
        return new ReferenceCycle(
            Math.Round(worst.MinMpa, 1),
            Math.Round(worst.MaxMpa, 1),
            Math.Round(worst.TemperatureK, 1)
        );
    }

    private double LifeOnCurves()
    {
        double lnLife = Area.Material.Fatigue!.LnLife(Reference.MinMpa, Reference.MaxMpa, Reference.TemperatureK);
        return lnLife is > 0 and < 30
            ? Math.Floor(Portable.Exp(lnLife))
            : throw Area.InModel.Error(
                "the S-N curves give its reference cycle no finite life, so it needs initiation_cycles"
            );
    }

    /// <summary>The overspeed is taken to strike at the worst thermal stress of the running engine.</summary>
    private double? OverspeedMpa(TomlSection crack)
    {
        if (crack.Find("overspeed_pct") is not { } given)
        {
            return crack.Find("overspeed_mpa")?.Between(Reference.MaxMpa, 20_000);
        }

        if (_design is null || crack.Find("overspeed_mpa") is not null)
        {
            throw given.Error(
                "needs a design mission, and excludes overspeed_mpa; without a mission, give overspeed_mpa alone"
            );
        }

        double[] speedPct = _design.AtSamples(_design.Signals[_recipe.Speed]!);
        double overspeed = given.Between(speedPct.Max(), 200);
        double AtOverspeed(double pct, double mpa) =>
            mpa + Stress!.CentrifugalMpa * (overspeed * overspeed - pct * pct) / 10_000;
        return speedPct
            .Zip(_design.AreaMpa[_index])
            .Where(sample => sample.First > 0)
            .Select(sample => AtOverspeed(sample.First, sample.Second))
            .Append(Reference.MaxMpa)
            .Max();
    }

    private void Warn(List<string> warnings)
    {
        if (_geometry?.Reference is { } path && Math.Abs(path.SurfaceMpa / Reference.MaxMpa - 1) > 0.05)
        {
            warnings.Add(
                CrackWarning(
                    $"the path's elastic stress begins at {path.SurfaceMpa:G5} MPa and the reference cycle "
                        + $"peaks at {Reference.MaxMpa} MPa; K_add holds only under the reference load"
                )
            );
        }

        if (
            Area.InModel.Find("reference_cycle") is { } given
            && DiffersFromReference(ReferenceCycle.Read(given.Section()))
        )
        {
            warnings.Add(
                given.Warning(
                    "the unit of life changes; review initiation_cycles, "
                        + "beta_per_hour and any life booked in the old unit, or set keep_reference_cycle"
                )
            );
        }
    }

    private bool DiffersFromReference(ReferenceCycle old)
    {
        double apartMpa = Math.Abs(old.MinMpa - Reference.MinMpa) + Math.Abs(old.MaxMpa - Reference.MaxMpa);
        return apartMpa > 0.002 * Reference.MaxMpa || Math.Abs(old.TemperatureK - Reference.TemperatureK) > 2;
    }
}
