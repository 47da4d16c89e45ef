using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>The cycle whose damage is an area's unit of life.</summary>
internal readonly record struct ReferenceCycle(double MinMpa, double MaxMpa, double TemperatureK)
{
    public static ReferenceCycle Read(TomlSection table)
    {
        table.Allow("min_mpa", "max_mpa", "temperature_k");
        var cycle = new ReferenceCycle(
            table["min_mpa"].Number(),
            table["max_mpa"].Positive(),
            table["temperature_k"].Positive()
        );
        return cycle.MinMpa < cycle.MaxMpa ? cycle : throw table.Error("max_mpa must be above min_mpa");
    }
}
