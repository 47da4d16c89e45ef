using Olmos.Core.Encoding;
using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>Everything that a model source defines by name, so that any table may refer to any other.</summary>
internal sealed class Names
{
    private static readonly string[] KindNames =
    [
        "speed",
        "intake_temperature",
        "gas_temperature",
        "pressure",
        "airspeed",
        "air_ground",
        "torque",
        "fuel_flow",
    ];

    public Names(TomlSection source)
    {
        Signals = Read(source, "signals", 1, Limits.Signals);
        Gases = Read(source, "gas", 0, Limits.GasModels);
        bool hasRules =
            source.EntriesOf("counters").Count + source.EntriesOf("limits").Count > 0
            || source.Find("trend") is not null;
        int least =
            hasRules && Gases.Length + source.EntriesOf("nodes").Count + source.EntriesOf("areas").Count == 0 ? 0 : 1;
        Nodes = Read(source, "nodes", least, Limits.Nodes);
        Materials = Read(source, "materials", least, Limits.Materials);
        Areas = Read(source, "areas", least, Limits.Areas);
        Kinds = [.. source.EntriesOf("signals").Select(entry => KindOf(entry.Value.Section()))];
        foreach ((string name, TomlValue value) in source.EntriesOf("gas"))
        {
            if (Signals.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw value.Error("a signal has this name too");
            }
        }
    }

    public string[] Signals { get; }

    public SignalKind[] Kinds { get; }

    public string[] Gases { get; }

    public string[] Nodes { get; }

    public string[] Materials { get; }

    public string[] Areas { get; }

    public static string KindName(SignalKind kind) => KindNames[(int)kind];

    /// <summary>Passes a name that the unit can store.</summary>
    public static string Checked(string name, TomlValue where) =>
        name.Length is > 0 and <= ByteReader.MaxTextLength && name.All(ByteReader.IsStorable)
            ? name
            : throw where.Error(
                $"a name needs 1 to {ByteReader.MaxTextLength} characters, none of them a control character or an emoji"
            );

    public int Signal(TomlValue name) => name.IndexIn("signal", Signals);

    public int Signal(TomlValue name, SignalKind kind) => Signal(name.Text(), name, kind);

    public int Signal(string name, TomlValue where, SignalKind kind)
    {
        int index = Spelling.Find("signal", name, Signals, where.Error);
        return Kinds[index] == kind
            ? index
            : throw where.Error(
                $"'{Signals[index]}' is of kind {KindName(Kinds[index])}, and {KindName(kind)} is needed here"
            );
    }

    /// <summary>A gas temperature's place among the step's values: the signals, then the gas models.</summary>
    public int HeatSource(TomlValue name) => HeatSource(name.Text(), name);

    public int HeatSource(string name, TomlValue where)
    {
        int index = Spelling.Find("gas", name, [.. Signals, .. Gases], where.Error);
        return index >= Signals.Length || Kinds[index] is SignalKind.GasTemperature or SignalKind.IntakeTemperature
            ? index
            : throw where.Error($"'{Signals[index]}' is not a temperature");
    }

    /// <summary>The entries of an optional table such as { rim = 0.8 }, keyed by node.</summary>
    public (int Node, TomlValue Value)[] ByNode(TomlSection table, string key) =>
        [
            .. table
                .EntriesOf(key)
                .Select(entry => (Spelling.Find("node", entry.Key, Nodes, entry.Value.Error), entry.Value)),
        ];

    private static string[] Read(TomlSection source, string key, int least, int most) =>
        [.. Limits.Entries(source, key, least, most).Select(entry => Checked(entry.Key, entry.Value))];

    private static SignalKind KindOf(TomlSection signal)
    {
        string name = SignalSource.Allow(signal)["kind"].OneOf(KindNames);
        return (SignalKind)Array.IndexOf(KindNames, name);
    }
}
