using Olmos.Core.Materials;
using Olmos.Core.Materials.Rupture;
using Olmos.Core.Tables;
using Olmos.Input.Toml;

namespace Olmos.TableCompiler.Source;

/// <summary>A model source that has passed every check, with its names turned into indices.</summary>
internal sealed record Model(
    Names Names,
    EngineSource Engine,
    SignalSource[] Signals,
    GasSource[] Gases,
    NodeSource[] Nodes,
    Material[] Materials,
    AreaSource[] Areas,
    (int Area, CreepSource Source)[] Creep,
    OperatingLineSource? Line,
    EnvelopeSource[] Envelopes,
    RulesSource? Rules = null
)
{
    /// <summary>Warns of each speed and gas temperature whose wrong reading would be believed.</summary>
    public IEnumerable<string> UncheckedSignals(TomlSection source) =>
        Signals
            .Index()
            .Where(each => each.Item is { Kind: SignalKind.Speed or SignalKind.GasTemperature, CrossCheck: null })
            .Where(each => Line?.Signals.Contains(each.Index) != true)
            .Select(each =>
                source
                    .EntriesOf("signals")[each.Index]
                    .Value.Warning(
                        "nothing checks this signal against the others, so a reading that is a few percent low "
                            + "books too little life, unflagged; run 'olmos tables learn' on healthy recordings, "
                            + "or add a cross_check"
                    )
            );

    public static Model Read(TomlSection source, List<string> warnings)
    {
        source.Allow(
            "format",
            "engine",
            "signals",
            "gas",
            "nodes",
            "areas",
            "materials",
            "operating_line",
            "envelope",
            "counters",
            "limits",
            "trend"
        );
        source.RequireFormat(1);
        var names = new Names(source);
        GasSource[] gases = Each(source, "gas", (_, table) => GasSource.Read(table, names));
        SignalSource[] signals = Each(source, "signals", (name, table) => SignalSource.Read(name, table, names, gases));
        bool needsIntake =
            names.Nodes.Length > 0
            || (source.Find("operating_line") ?? source.Find("envelope") ?? source.Find("trend")) is not null;
        EngineSource engine = EngineSource.Read(source["engine"].Section(), names, signals, needsIntake);
        NodeSource[] nodes = Each(source, "nodes", (name, table) => NodeSource.Read(name, table, names, signals));
        Material[] materials = Each(source, "materials", (_, table) => MaterialSource.Read(table));
        AreaSource[] areas = Each(source, "areas", (name, table) =>
            AreaSource.Read(name, table, names, materials, warnings)
        );
        RuptureCurve?[] ruptures = Each(source, "materials", (_, table) =>
            table.Find("rupture") is { } curve ? RuptureSource.Read(curve.Section()) : null
        );
        return new Model(
            names,
            engine,
            signals,
            gases,
            nodes,
            materials,
            areas,
            [.. ReadCreep(source, areas, ruptures)],
            source.Find("operating_line") is { } line
                ? OperatingLineSource.Read(line.Section(), names, engine.CoreSpeed)
                : null,
            [
                .. source
                    .EntriesOf("envelope")
                    .Select(entry => EnvelopeSource.Read(entry.Key, entry.Value, names, signals, engine.CoreSpeed)),
            ],
            RulesSource.Read(source, names, signals, engine)
        );
    }

    private static IEnumerable<(int, CreepSource)> ReadCreep(
        TomlSection source,
        AreaSource[] areas,
        RuptureCurve?[] ruptures
    )
    {
        TomlValue?[] tables = Each(source, "areas", (_, table) => table.Find("creep"));
        foreach ((int i, AreaSource area) in areas.Index())
        {
            if (tables[i] is { } creep)
            {
                yield return (i, CreepSource.Read(area.Name, creep.Section(), ruptures[area.Material]));
            }
        }
    }

    private static T[] Each<T>(TomlSection source, string key, Func<string, TomlSection, T> read) =>
        [.. source.EntriesOf(key).Select(entry => read(entry.Key, entry.Value.Section()))];
}
