using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Fit.Recipes;

/// <summary>The [limits] table. Without it the same limits only warn.</summary>
internal sealed record ErrorLimits(bool AreBinding, double TemperatureK, double StressPct, double DamagePct)
{
    public static ErrorLimits Read(TomlSection? table) =>
        new(
            table?.Allow("temperature_k", "stress_pct", "damage_pct") is not null,
            table?.Find("temperature_k")?.Positive() ?? 5,
            table?.Find("stress_pct")?.Positive() ?? 2,
            table?.Find("damage_pct")?.Positive() ?? 5
        );
}
