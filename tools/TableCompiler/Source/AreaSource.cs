using Olmos.Core.Materials;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>An [areas.*] table, with the lives that follow from it.</summary>
internal sealed record AreaSource(
    string Name,
    string Part,
    int Node,
    int Material,
    StressSource Stress,
    double GateMpa,
    bool UsesHighestTemperature,
    ReferenceCycle Reference,
    double LnReferenceLife,
    double InitiationCycles,
    double InitiationBeta,
    double PropagationBeta,
    CrackSource? Crack
)
{
    /// <summary>The share of the life to dysfunction that is released (Broede and Köhl, section 5).</summary>
    public const double ReleasedShare = 2.0 / 3;

    public double ReleasedCycles => Crack is null ? InitiationCycles : ReleasedShare * Crack.DysfunctionCycles;

    /// <summary>Enough to retire the part, and no less than a cycle that starts a crack at once.</summary>
    public double OverloadCycles =>
        Math.Max(
            Math.Max(ReleasedCycles, Crack?.DysfunctionCycles ?? 0),
            Math.Min(Portable.Exp(LnReferenceLife), 1e12)
        );

    public static AreaSource Read(
        string name,
        TomlSection table,
        Names names,
        Material[] materials,
        List<string> warnings
    )
    {
        table.Allow([
            "part",
            "node",
            "material",
            "gate_mpa",
            "cycle_temperature",
            "reference_cycle",
            "initiation_cycles",
            "beta_per_hour",
            "crack_table",
            "creep",
            .. StressSource.Keys,
        ]);
        if (AccountTable.IsCreep(name))
        {
            throw table.Error($"names that end in {AccountTable.CreepEnding} are those of creep accounts");
        }

        int materialIndex = table["material"].IndexIn("material", names.Materials);
        Material material = materials[materialIndex];
        var reference = ReferenceCycle.Read(table["reference_cycle"].Section());
        TomlValue? crackTable = table.Find("crack_table");
        CrackSource? crack = crackTable is null
            ? null
            : CrackSource.Read(
                crackTable,
                material.Growth ?? throw crackTable.Error("needs a growth law on the area's material"),
                reference,
                warnings
            );
        double initiation = crack is null
            ? table["initiation_cycles"].Positive()
            : table.Find("initiation_cycles")?.NonNegative() ?? crack.Rows[0][1];
        TomlSection beta = table["beta_per_hour"].Section().Allow("initiation", "propagation");
        double gate = table.Find("gate_mpa")?.NonNegative() ?? 0;
        if (gate >= reference.MaxMpa - reference.MinMpa)
        {
            throw table["gate_mpa"].Error("would hide the reference cycle itself");
        }

        var area = new AreaSource(
            name,
            Names.Checked(table["part"].Text(), table["part"]),
            table["node"].IndexIn("node", names.Nodes),
            materialIndex,
            StressSource.Read(table, names),
            gate,
            table.Find("cycle_temperature")?.OneOf("at_max_stress", "highest") == "highest",
            reference,
            initiation == 0 ? 0 : ReferenceLife(table, material, reference, initiation, warnings),
            initiation,
            (initiation > 0 ? beta["initiation"] : beta.Find("initiation"))?.NonNegative() ?? 0,
            (crack is not null ? beta["propagation"] : beta.Find("propagation"))?.NonNegative() ?? 0,
            crack
        );
        if (crack is not null && initiation != crack.Rows[0][1])
        {
            warnings.Add(
                crackTable!.Warning(
                    $"begins at {crack.Rows[0][1]} cycles, but the regime changes at initiation_cycles, {initiation}"
                )
            );
        }

        if (area.ReleasedCycles < initiation)
        {
            warnings.Add(
                crackTable!.Warning(
                    $"2/3 of the life to dysfunction is {area.ReleasedCycles:0.#} cycles, "
                        + $"below the initiation life of {initiation}; the smaller is released"
                )
            );
        }

        return area;
    }

    private static double ReferenceLife(
        TomlSection table,
        Material material,
        ReferenceCycle reference,
        double initiation,
        List<string> warnings
    )
    {
        FatigueCurves curves = material.Fatigue
            ?? throw table["material"].Error("has no S-N curve, which an initiation life needs");
        double lnLife = curves.LnLife(reference.MinMpa, reference.MaxMpa, reference.TemperatureK);
        if (lnLife is FatigueCurves.Unlimited or FatigueCurves.Broken)
        {
            throw table["reference_cycle"]
                .Error(
                    lnLife > 0
                        ? "lies below the endurance limit, so it cannot be a unit of damage"
                        : "reaches the strength"
                );
        }

        if (Portable.Exp(lnLife) < 0.999 * initiation)
        {
            warnings.Add(
                table["reference_cycle"]
                    .Warning(
                        $"the S-N curve gives it {Portable.Exp(lnLife):0} cycles, "
                            + $"fewer than the initiation life of {initiation}"
                    )
            );
        }

        return lnLife;
    }
}
