using Olmos.Input.Toml;

namespace Olmos.Input.Units;

/// <summary>A TOML key that ends in its unit, such as width_mm or width_in.</summary>
internal sealed class UnitKey(string stem, Quantity quantity, params string[] endings)
{
    public string[] Keys { get; } = [.. endings.Select(ending => $"{stem}_{ending}")];

    public static UnitKey Length(string stem) => new(stem, Quantity.Length, "mm", "in");

    public static UnitKey Stress(string stem) => new(stem, Quantity.Stress, "mpa", "ksi", "kgf_mm2");

    public static UnitKey Intensity(string stem) => new(stem, Quantity.Intensity, "mpa_sqrt_m", "ksi_sqrt_in");

    /// <summary>Whether a key of any stem ends in inches or ksi.</summary>
    public static bool IsInInches(string key) =>
        key.EndsWith("_in", StringComparison.OrdinalIgnoreCase)
        || key.EndsWith("_ksi", StringComparison.OrdinalIgnoreCase);

    public bool IsInInches(TomlSection section) => Keys.Any(key => IsInInches(key) && section.Find(key) is not null);

    /// <summary>A key that must be there.</summary>
    public UnitValue In(TomlSection section) =>
        Find(section) ?? throw section.Error($"the key '{Keys[0]}' (or '{Keys[1]}') is missing");

    public UnitValue? Find(TomlSection section)
    {
        UnitValue? found = null;
        foreach ((string key, string ending) in Keys.Zip(endings))
        {
            if (section.Find(key) is { } value)
            {
                found = found is null
                    ? new UnitValue(value, Unit.Find(quantity, ending)!)
                    : throw value.Error($"is already given as {found.Value.Path}");
            }
        }

        return found;
    }
}
