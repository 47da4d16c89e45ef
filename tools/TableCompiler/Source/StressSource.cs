using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>The keys of an area that give its stress.</summary>
internal sealed record StressSource(
    int Speed,
    double AssemblyMpa,
    double CentrifugalMpa,
    (int Node, double MpaPerK)[] Thermal,
    (int Signal, double MpaPerKpa)[] Pressure
)
{
    public static readonly string[] Keys =
    [
        "speed",
        "assembly_mpa",
        "centrifugal_mpa",
        "thermal_mpa_per_k",
        "pressure_mpa_per_kpa",
    ];

    public static StressSource Read(TomlSection table, Names names)
    {
        static double Factor(TomlValue value) => value.Between(-1e3, 1e3);
        (int, double) PressureTerm(string signal, TomlValue value) =>
            (names.Signal(signal, value, SignalKind.Pressure), Factor(value));

        return new StressSource(
            names.Signal(table["speed"], SignalKind.Speed),
            table.Find("assembly_mpa")?.Between(-1e5, 1e5) ?? 0,
            table["centrifugal_mpa"].Between(-1e5, 1e5),
            [.. names.ByNode(table, "thermal_mpa_per_k").Select(term => (term.Node, Factor(term.Value)))],
            [.. table.EntriesOf("pressure_mpa_per_kpa").Select(term => PressureTerm(term.Key, term.Value))]
        );
    }
}
