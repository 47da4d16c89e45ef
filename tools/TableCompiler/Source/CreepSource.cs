using Olmos.Core.Encoding;
using Olmos.Core.Materials.Rupture;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>An area's creep table.</summary>
internal sealed record CreepSource(
    double StressMpa,
    double TemperatureK,
    double ReleasedHours,
    double BetaPerHour,
    double FromK,
    RuptureCurve Rupture
)
{
    public static CreepSource Read(string area, TomlSection table, RuptureCurve? rupture)
    {
        table.Allow("reference_mpa", "reference_k", "released_hours", "beta_per_hour", "from_k");
        if (area.Length + AccountTable.CreepEnding.Length > ByteReader.MaxTextLength)
        {
            throw table.Error(
                "an area with creep may have a name of at most "
                    + $"{ByteReader.MaxTextLength - AccountTable.CreepEnding.Length} characters"
            );
        }

        double referenceK = table["reference_k"].Between(200, 3000);
        var creep = new CreepSource(
            table["reference_mpa"].Positive(),
            referenceK,
            table["released_hours"].Positive(),
            table["beta_per_hour"].Positive(),
            table.Find("from_k")?.Between(1, referenceK) ?? 1,
            rupture ?? throw table.Error("needs a rupture curve on the area's material")
        );
        double ruptureHours = Portable.Exp(creep.Rupture.LnHours(creep.StressMpa, referenceK));
        return creep.ReleasedHours <= ruptureHours && ruptureHours < 1e12
            ? creep
            : throw table["released_hours"]
                .Error(
                    $"contradicts the rupture curve, which gives {ruptureHours:G4} h under the reference load; "
                        + "check the curve's stress_unit"
                );
    }
}
