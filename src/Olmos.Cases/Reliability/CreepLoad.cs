using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Core.Materials.Rupture;
using Olmos.Input.Toml;
using Olmos.Input.Units;
using Olmos.TableCompiler.Source;

namespace Olmos.Cases.Reliability;

/// <summary>
/// The [creep] of a reliability case: the modes of one flight, and the one in which equivalent time is counted.
/// </summary>
/// <param name="Multiaxial">For each mode that gives principal stresses, its four equivalent ones.</param>
internal sealed record CreepLoad(
    CreepMode[] Modes,
    CreepMode Equivalent,
    Dictionary<string, EquivalentStresses> Multiaxial
)
{
    private static readonly UnitKey Stress = UnitKey.Stress("stress");
    private static readonly UnitKey Principal = UnitKey.Stress("principal");
    private static readonly UnitKey Temperature = new("temperature", Quantity.Temperature, "k", "c", "f");

    public double DamagePerFlight => Modes.Sum(mode => mode.Damage);

    public static CreepLoad? Read(CaseFile file)
    {
        if (file.Root.Find("creep") is null && file.Root.Find("rupture") is null)
        {
            return null;
        }

        RuptureCurve curve = RuptureSource.Read(file.Root["rupture"].Section());
        FormulaSource.Scale(file, file.Root["rupture"].Section());
        TomlSection table = file.Root["creep"].Section().Allow("modes", "equivalent_stress", "equivalent_mode");
        if (table.EntriesOf("modes").Count is 0 or > FatigueLoad.MostTerms)
        {
            throw table.Error($"needs from 1 to {FatigueLoad.MostTerms} [creep.modes.NAME] tables");
        }

        var multiaxial = new Dictionary<string, EquivalentStresses>();
        CreepMode ReadMode(string name, TomlValue value)
        {
            TomlSection mode = value.Section().Allow(["hours", .. Stress.Keys, .. Principal.Keys, .. Temperature.Keys]);
            double stressMpa;
            if (CaseFile.Choice(mode, Stress.Keys, Principal.Keys) == 0)
            {
                stressMpa = Stress.In(mode).Number();
            }
            else
            {
                multiaxial[name] = Equivalents(Principal.In(mode));
                stressMpa = Chosen(table, multiaxial[name]);
            }

            if (stressMpa > curve.HighestMpa)
            {
                file.Warnings.Add(
                    value.Warning("the stress is above the rupture curve's range, so its life is extrapolated")
                );
            }

            double hours = mode["hours"].NonNegative();
            return new CreepMode(name, hours, stressMpa, Kelvin(Temperature.In(mode), curve), curve);
        }

        CreepMode[] modes = [.. table.EntriesOf("modes").Select(entry => ReadMode(entry.Key, entry.Value))];
        TomlValue? named = table.Find("equivalent_mode");
        CreepMode equivalent = named is null
            ? modes.MinBy(mode => mode.RuptureHours)!
            : modes[named.IndexIn("mode", [.. modes.Select(mode => mode.Name)])];
        return named is null || double.IsFinite(equivalent.RuptureHours)
            ? new CreepLoad(modes, equivalent, multiaxial)
            : throw named.Error("this mode does no damage");
    }

    private static EquivalentStresses Equivalents(UnitValue principal)
    {
        double[] each = [.. principal.Value.Numbers("σ1", "σ2", "σ3").Select(principal.Unit.ToStandard)];
        return EquivalentStresses.Of(each[0], each[1], each[2]);
    }

    private static double Chosen(TomlSection table, EquivalentStresses stresses) =>
        table["equivalent_stress"].OneOf("max_principal", "von_mises", "mean_of_both", "tresca") switch
        {
            "max_principal" => stresses.MaxPrincipalMpa,
            "von_mises" => stresses.VonMisesMpa,
            "mean_of_both" => stresses.MeanOfBothMpa,
            _ => stresses.TrescaMpa,
        };

    private static double Kelvin(UnitValue temperature, RuptureCurve curve)
    {
        double kelvin = temperature.Number();
        if (kelvin < 1)
        {
            throw temperature.Value.Error("must be above absolute zero");
        }

        return kelvin > curve.HottestK + 1e-6
            ? throw temperature.Value.Error($"the rupture curve holds only up to {temperature.Show(curve.HottestK)}")
            : kelvin;
    }
}
