using Olmos.Core.Tables;
using Olmos.Input.Toml;
using Olmos.Input.Units;

namespace Olmos.TableCompiler.Source;

/// <summary>A [signals.*] table.</summary>
internal sealed record SignalSource(
    string Name,
    SignalKind Kind,
    double Low,
    double High,
    double MaxRatePerS,
    bool IsOptional,
    double Reference,
    double AirborneAbove,
    int SoakNode,
    RelationSource? Substitute,
    CrossCheckSource? CrossCheck,
    SignalHabits Habits
)
{
    public static TomlSection Allow(TomlSection table) =>
        table.Allow(
            "kind",
            "range",
            "max_rate_per_s",
            "substitute",
            "cross_check",
            "optional",
            "reference_rpm",
            "reference_nm",
            "reference_ftlb",
            "airborne_above",
            "soak_node",
            "substitute_error_pct",
            "full_power",
            "longest_still_s",
            "governed"
        );

    public static SignalSource Read(string name, TomlSection table, Names names, GasSource[] gases)
    {
        int self = Array.IndexOf(names.Signals, name);
        SignalKind kind = names.Kinds[self];
        if (name.ToLowerInvariant() is "time" or "time_s" or "run")
        {
            throw table.Error("recordings and traces use this name for a column of their own");
        }

        double[] range = table["range"].Numbers("lowest", "highest");
        bool isTemperature = kind is SignalKind.IntakeTemperature or SignalKind.GasTemperature;
        if (range[0] >= range[1] || (isTemperature && range[0] <= 0) || (kind == SignalKind.Speed && range[1] > 200))
        {
            throw table["range"]
                .Error("must be [lowest, highest], with temperatures in K above zero and speeds in percent up to 200");
        }

        TomlValue? Only(string key, params SignalKind[] kinds) =>
            table.Find(key) is not { } value ? null
            : kinds.Contains(kind) ? value
            : throw value.Error($"does not apply to a signal of kind {Names.KindName(kind)}");

        bool timesFlight = kind is SignalKind.Airspeed or SignalKind.AirGround;
        RelationSource? substitute = table.Find("substitute") is { } given
            ? RelationSource.Read(given, self, names, gases)
            : null;
        bool isOptional = table.Find("optional")?.Flag() ?? timesFlight;
        if (table.Find("reference_nm") is not null && table.Find("reference_ftlb") is { } twice)
        {
            throw twice.Error("is already given as reference_nm");
        }

        if (isOptional && !timesFlight && substitute is null && kind < SignalKind.Torque)
        {
            throw table["optional"].Error("an optional signal needs a substitute");
        }

        return new SignalSource(
            name,
            kind,
            range[0],
            range[1],
            table["max_rate_per_s"].Positive(),
            isOptional,
            Only("reference_rpm", SignalKind.Speed)?.Positive()
                ?? Only("reference_nm", SignalKind.Torque)?.Positive()
                ?? Only("reference_ftlb", SignalKind.Torque)?.Positive() * Unit.NmPerFtLb
                ?? 0,
            Only("airborne_above", SignalKind.Airspeed, SignalKind.AirGround)?.Number()
                ?? (kind == SignalKind.Airspeed ? 80 : 0.5),
            Only("soak_node", SignalKind.GasTemperature)?.IndexIn("node", names.Nodes) ?? -1,
            substitute,
            table.Find("cross_check") is { } check
                ? CrossCheckSource.Read(check.Section(), substitute, self, names, gases)
                : null,
            SignalHabits.Read(Only, range)
        );
    }
}
