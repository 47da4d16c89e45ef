using Olmos.Core.Tables;
using Olmos.Firmware.Sensors;
using Olmos.Flights.Missions;
using Olmos.Input.Toml;
using Olmos.TableCompiler;
using Olmos.Units.Link;

namespace Olmos.Cli.Common;

/// <summary>The demonstration engine, its wiring and its missions, which are part of the program.</summary>
internal static class BuiltIn
{
    public const string Description = "the built-in demonstration engine, which is invented";

    public static readonly string[] MissionNames = ["design", "transport", "combat", "ground-run"];

    private static readonly Lazy<CompiledTables> Compiled = new(() => ModelCompiler.Compile(Toml("demo.toml")));

    public static CompiledTables Tables => Compiled.Value;

    /// <summary>A bundled mission by its name, or a mission file.</summary>
    public static Mission Mission(string nameOrPath, EngineTables tables) =>
        Flights.Missions.Mission.Read(
            MissionNames.Contains(nameOrPath) && !File.Exists(nameOrPath)
                ? Toml($"missions/{nameOrPath}.toml")
                : TomlFile.Read(nameOrPath),
            tables
        );

    /// <summary>A wiring file, or without one the demonstration unit's wiring.</summary>
    public static Wiring Wiring(string? path) =>
        WiringSource.Read(path is null ? Toml("wiring.toml") : TomlFile.Read(path));

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(BuiltIn).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public static TomlSection Toml(string name) => TomlFile.Parse(Text(name), $"built-in {name}");
}
