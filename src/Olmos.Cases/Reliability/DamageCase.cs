using Olmos.Analysis.Reliability;
using Olmos.Cases.Common;
using Olmos.Input.Toml;

namespace Olmos.Cases.Reliability;

/// <summary>A reliability case: fatigue, creep or both, flown so many times.</summary>
/// <param name="LeastDurability">The k_D,min that the case asks to be checked, if it does.</param>
internal sealed record DamageCase(
    FatigueLoad? Fatigue,
    CreepLoad? Creep,
    double Flights,
    CreepFatigue Interaction,
    double? LeastDurability
)
{
    public double FatiguePerFlight { get; } = Fatigue?.Damage() / Fatigue?.Flights ?? 0;

    public double CreepPerFlight => Creep?.DamagePerFlight ?? 0;

    public double DamagePerFlight => Interaction.Damage(CreepPerFlight, FatiguePerFlight);

    /// <summary>Null without a mode in tension.</summary>
    public StrengthFactors? CreepStrength =>
        Creep?.Equivalent is { StressMpa: > 0 } mode
            ? StrengthFactors.Of(mode.Curve, mode.StressMpa, mode.TemperatureK)
            : null;

    public static DamageCase Read(CaseFile file)
    {
        TomlSection root = CaseFile.Checked(file.Root, "curve", "spectrum", "rupture", "creep", "usage", "scatter");
        TomlSection usage = root.Find("usage")?.Section().Allow("flights", "interaction_knee", "k_d_min", "k_sigma_min")
            ?? new TomlSection("usage", root.Place);
        var fatigue = FatigueLoad.Read(file);
        var read = new DamageCase(
            fatigue,
            CreepLoad.Read(file),
            usage.Find("flights")?.Between(0, 1e12) ?? fatigue?.Flights ?? 1,
            Knee(usage),
            usage.Find("k_d_min")?.Between(1, 1e12)
        );
        if (read is { Fatigue: null, Creep: null })
        {
            throw root.Error("the case is empty: give [curve] and [spectrum] for fatigue, or [rupture] and [creep]");
        }

        if (!(read.FatiguePerFlight < 1e100))
        {
            throw root["spectrum"].Error("its damage is too large to be real; check the coefficients and their units");
        }

        if (usage.Find("k_sigma_min") is not { } least)
        {
            return read;
        }

        CaseFile.Refuse(usage, ["k_d_min"], "beside 'k_sigma_min'");
        double factor = least.Between(1, 10);
        double forCreep = read.CreepStrength?.Durability(factor)
            ?? throw least.Error("needs a creep mode in tension; give 'k_d_min' instead");

        // Fatigue may be far more sensitive to stress than creep, so the damage of both at the raised stresses counts
        // too.
        double raised = read.Interaction.Damage(
            Math.Min(1e100, forCreep) * read.CreepPerFlight,
            fatigue?.Damage(factor) / fatigue?.Flights ?? 0
        );
        double forBoth = fatigue is null || raised == 0 ? 1 : raised / read.DamagePerFlight;
        return read with { LeastDurability = Math.Min(1e100, Math.Max(forCreep, forBoth)) };
    }

    private static CreepFatigue Knee(TomlSection usage)
    {
        if (usage.Find("interaction_knee") is not { } knee)
        {
            return new CreepFatigue();
        }

        double[] damages = knee.Numbers("creep", "fatigue");
        (double creep, double fatigue) = (damages[0], damages[1]);
        return creep >= 1e-3 && fatigue >= 1e-3 && creep + fatigue <= 1
            ? new CreepFatigue(creep, fatigue)
            : throw knee.Error("both damages must be at least 0.001, and their sum at most 1");
    }
}
