using Olmos.Core.Materials;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Files;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Recipes;

/// <summary>The model source that a fit completes. It may still lack everything that the fit will write.</summary>
internal sealed class BaseModel
{
    private readonly TomlSection _source;

    /// <summary>A model on its own, without a recipe.</summary>
    public BaseModel(string text, string path)
        : this(text, path, new TomlSection("", new Place(path))) { }

    public BaseModel(string text, string path, TomlSection recipe)
    {
        (Text, Path) = (text, path);
        _source = TomlFile.Parse(Text, Path);
        Declare("gas", recipe.EntriesOf("gas").Select(gas => (gas.Key, gas.Value.Place)));
        Declare("nodes", recipe.EntriesOf("nodes").Select(node => (node.Key, node.Value.Place)));
        Declare(
            "nodes",
            _source
                .EntriesOf("areas")
                .Select(area => area.Value.Section().Find("node"))
                .OfType<TomlValue>()
                .Select(node => (node.Text(), node.Place))
        );
        Names = new Names(_source);
        Gases = [.. _source.EntriesOf("gas").Select(gas => ReadGas(gas.Key, gas.Value, recipe))];
        Signals =
        [
            .. _source
                .EntriesOf("signals")
                .Select(signal => SignalSource.Read(signal.Key, signal.Value.Section(), Names, Gases)),
        ];
        Engine = EngineSource.Read(_source["engine"].Section(), Names, Signals, needsIntake: false);
        if (Engine.Intake < 0)
        {
            throw new Place(path).Error(
                "metal temperatures depend on the day, so add a signal of kind intake_temperature"
            );
        }
    }

    public string Path { get; }

    public string Text { get; }

    public Names Names { get; }

    /// <summary>A gas model that is to be fitted has only its speed, until the fit replaces it.</summary>
    public GasSource[] Gases { get; }

    public SignalSource[] Signals { get; }

    public EngineSource Engine { get; }

    public OperatingLineSource? Line =>
        _source.Find("operating_line") is { } line
            ? OperatingLineSource.Read(line.Section(), Names, Engine.CoreSpeed)
            : null;

    public static BaseModel Of(TomlSection recipe)
    {
        string path = recipe["model"].FilePath();
        return new BaseModel(InputFile.Decode(InputFile.ReadBytes(path, TomlFile.MaxBytes), path), path, recipe);
    }

    public KeyValuePair<string, TomlValue> Area(string name, TomlValue where)
    {
        IReadOnlyList<KeyValuePair<string, TomlValue>> areas = _source.EntriesOf("areas");
        return areas[Spelling.Find("area", name, [.. areas.Select(area => area.Key)], where.Error)];
    }

    public IEnumerable<KeyValuePair<string, TomlValue>> AreasOutside(string[] names) => Others("areas", names);

    /// <summary>A signal's envelope before the fit, if it has one.</summary>
    public (EnvelopeSource Envelope, TomlValue Where)? EnvelopeOf(int signal) =>
        _source.Find("envelope")?.Section().Find(Signals[signal].Name) is { } table
            ? (EnvelopeSource.Read(Signals[signal].Name, table, Names, Signals, Engine.CoreSpeed), table)
            : null;

    /// <summary>
    /// The core speed at another spool's speed and an intake temperature: by the operating line, or else by the core's
    /// substitute. Null if the model does not say.
    /// </summary>
    public Func<double, double, double>? CoreFrom(int spool)
    {
        if (Line is { } line && Array.IndexOf(line.Signals, spool) is > 0 and var column)
        {
            Curve corrected = Curves.Of(line.Points, column, 0);
            return (pct, intakeK) =>
            {
                double rootTheta = Math.Sqrt(intakeK / GasSource.StandardDayK);
                return rootTheta * corrected.Extended(pct / rootTheta);
            };
        }

        return Signals[Engine.CoreSpeed].Substitute is { Curve: { } curve } substitute && substitute.Source == spool
            ? (pct, _) => curve.Held(pct)
            : null;
    }

    public Material MaterialOf(TomlSection area) =>
        MaterialSource.Read(
            _source.EntriesOf("materials")[area["material"].IndexIn("material", Names.Materials)].Value.Section()
        );

    /// <summary>Whether a signal, or a node other than those named, relies on a gas model.</summary>
    public bool IsUsedOutside(int gas, string[] nodes)
    {
        bool IsHeatedByIt(TomlSection node) =>
            node.EntriesOf("other_gases")
                .Select(other => other.Key)
                .Append(node.Find("gas")?.Text())
                .Contains(Names.Gases[gas], StringComparer.OrdinalIgnoreCase);
        return StandsForSignal(gas) || OtherTables("nodes", nodes).Any(IsHeatedByIt);
    }

    public bool StandsForSignal(int gas)
    {
        bool IsTheGas(RelationSource? relation) => relation?.Code == Relation.GasModelCode && relation.Gas == gas;
        return Signals.Any(signal => IsTheGas(signal.Substitute) || IsTheGas(signal.CrossCheck?.Against));
    }

    /// <summary>The nodes that the model names outside the nodes and the stresses that a fit writes.</summary>
    public IEnumerable<string> NodesNamedOutside(string[] nodes, string[] areas) =>
        OtherTables("nodes", nodes)
            .SelectMany(node => node.EntriesOf("conduction"))
            .Concat(OtherTables("areas", areas).SelectMany(area => area.EntriesOf("thermal_mpa_per_k")))
            .Select(entry => entry.Key)
            .Concat(OtherTables("areas", []).Select(area => area["node"].Text()))
            .Concat(Signals.Where(signal => signal.SoakNode >= 0).Select(signal => Names.Nodes[signal.SoakNode]));

    /// <summary>The nodes that an area uses, and those whose heat reaches them, not looking past these ends.</summary>
    public HashSet<string> NodesBehind(TomlSection area, string[] ends)
    {
        var found = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var open = new Queue<string>([area["node"].Text(), .. area.EntriesOf("thermal_mpa_per_k").Select(t => t.Key)]);
        while (open.TryDequeue(out string? node))
        {
            if (found.Add(node) && !ends.Contains(node, StringComparer.OrdinalIgnoreCase))
            {
                foreach (
                    (string next, _) in _source["nodes"].Section().Find(node)?.Section().EntriesOf("conduction") ?? []
                )
                {
                    open.Enqueue(next);
                }
            }
        }

        return found;
    }

    /// <summary>A gas is numbered among the signals, and then among the gas models.</summary>
    public double[] GasHistory(int gas, double[]?[] signals)
    {
        if (gas < signals.Length)
        {
            return signals[gas]!;
        }

        GasSource law = Gases[gas - signals.Length];
        return [.. signals[law.Speed]!.Zip(signals[Engine.Intake]!, law.TemperatureK)];
    }

    private IEnumerable<TomlSection> OtherTables(string group, string[] names) =>
        Others(group, names).Select(entry => entry.Value.Section());

    private IEnumerable<KeyValuePair<string, TomlValue>> Others(string group, string[] names) =>
        _source.EntriesOf(group).Where(entry => !names.Contains(entry.Key, StringComparer.OrdinalIgnoreCase));

    private GasSource ReadGas(string name, TomlValue gas, TomlSection recipe)
    {
        bool isToBeFitted = recipe.Find("gas")?.Section().Find(name) is not null;
        if (!isToBeFitted)
        {
            return GasSource.Read(gas.Section(), Names);
        }

        TomlValue speed = gas.Section().Find("speed") ?? recipe["speed"];
        return new GasSource(Names.Signal(speed, SignalKind.Speed), 0, 0, 0);
    }

    /// <summary>Makes new names known, so that other tables may already refer to them.</summary>
    private void Declare(string group, IEnumerable<(string Name, Place Place)> names)
    {
        static TomlSection Child(TomlSection parent, string key, Place place)
        {
            string path = parent.PathOf(key);
            TomlValue child = parent.Find(key)
                ?? parent.Add(key, new TomlValue(path, place, new TomlSection(path, place)));
            return child.Section();
        }

        foreach ((string name, Place place) in names)
        {
            Child(Child(_source, group, place), name, place);
        }
    }
}
