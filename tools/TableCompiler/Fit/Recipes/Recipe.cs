using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.Input.Delimited;
using Olmos.Input.Toml;
using Olmos.Input.Units;
using Olmos.TableCompiler.Results;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Recipes;

/// <summary>Says which FE results give which tables of a model. One recipe covers the parts on one spool.</summary>
internal sealed class Recipe
{
    public const int MaxNodes = 24;

    private readonly TomlSection? _units;

    public Recipe(string path, ReadingOptions reading)
    {
        Table = TomlFile
            .Read(path)
            .Allow(
                "format",
                "model",
                "speed",
                "design",
                "steady",
                "checks",
                "columns",
                "units",
                "search",
                "limits",
                "gas",
                "nodes",
                "areas"
            );
        Table.RequireFormat(1);
        Reading = reading;
        Model = BaseModel.Of(Table);
        _units = Table.Find("units")?.Section().Allow("temperature", "stress");
        Search = Search.Read(Table.Find("search")?.Section());
        Limits = ErrorLimits.Read(Table.Find("limits")?.Section());
        IReadOnlyList<KeyValuePair<string, TomlValue>> nodes = Table.EntriesOf("nodes");
        if (nodes.Count > MaxNodes)
        {
            throw nodes[MaxNodes]
                .Value.Error($"a recipe fits at most {MaxNodes} nodes; give each part a recipe of its own");
        }

        static bool NeedsNodes(string key) =>
            key.ToLowerInvariant() is "design" or "steady" or "checks" or "gas" or "limits";
        if (nodes.Count == 0 && Table.Entries.FirstOrDefault(entry => NeedsNodes(entry.Key)).Value is { } idle)
        {
            throw idle.Error("needs at least one [nodes.NAME] table to fit");
        }

        Speed = nodes.Count == 0 ? Model.Engine.CoreSpeed : Model.Names.Signal(Table["speed"], SignalKind.Speed);
        NodeNames =
        [
            .. nodes.Select(node =>
                Model.Names.Nodes[Spelling.Find("node", node.Key, Model.Names.Nodes, node.Value.Error)]
            ),
        ];
        Gases = [.. Table.EntriesOf("gas").Select(gas => GasRecipe.Read(gas.Key, gas.Value, this))];
        Nodes = [.. nodes.Select((node, i) => NodeRecipe.Read(i, node.Value.Section(), this))];
        Areas = [.. Table.EntriesOf("areas").Select(area => AreaRecipe.Read(area.Key, area.Value, this))];
        if (Nodes.Length + Areas.Length == 0)
        {
            throw Table.Error("there is nothing to fit: add [nodes.NAME] or [areas.NAME] tables");
        }

        foreach ((string name, TomlValue value) in Table.EntriesOf("columns"))
        {
            Spelling.Find("signal", name, Model.Names.Signals, value.Error);
        }
    }

    public TomlSection Table { get; }

    public ReadingOptions Reading { get; }

    public BaseModel Model { get; }

    public Search Search { get; }

    public ErrorLimits Limits { get; }

    public int Speed { get; }

    /// <summary>Throughout the fit, a node's number is its place in this list.</summary>
    public string[] NodeNames { get; }

    public GasRecipe[] Gases { get; }

    public NodeRecipe[] Nodes { get; }

    public AreaRecipe[] Areas { get; }

    public IReadOnlyList<KeyValuePair<string, TomlValue>> Checks => Table.EntriesOf("checks");

    /// <summary>The recipe and the data that it names, none of which may be overwritten.</summary>
    public IEnumerable<string> Inputs =>
        new[] { Table.Find("design"), Table.Find("steady") }
            .Concat(Checks.Select(check => check.Value))
            .Concat(Areas.SelectMany(area => area.CrackFiles))
            .OfType<TomlValue>()
            .SelectMany(ResultSet.Paths)
            .Append(Table.Place.File);

    /// <summary>The signals that drive the recipe's nodes.</summary>
    public IEnumerable<int> ThermalSignals =>
        Nodes
            .Select(node => node.Gas)
            .Concat(Gases.Select(gas => Model.Signals.Length + gas.Index))
            .Select(gas => gas < Model.Signals.Length ? gas : Model.Gases[gas - Model.Signals.Length].Speed)
            .Append(Speed)
            .Append(Model.Engine.Intake)
            .Distinct();

    public Wanted Temperature(TomlSection table, string name) =>
        Wanted.Temperature(table.Find("column")?.Text() ?? name, UnitOf("temperature", Quantity.Temperature));

    public Wanted Stress(TomlSection table, string name) =>
        Wanted.Stress(table.Find("column")?.Text() ?? name, UnitOf("stress", Quantity.Stress));

    public Wanted Signal(int index)
    {
        SignalSource signal = Model.Signals[index];
        Quantity quantity = signal.Kind switch
        {
            SignalKind.Speed => Quantity.Speed,
            SignalKind.Pressure => Quantity.Pressure,
            _ => Quantity.Temperature,
        };
        string column = Table.Find("columns")?.Section().Find(signal.Name)?.Text() ?? signal.Name;
        return new Wanted(
            column,
            quantity,
            signal.Low,
            signal.High,
            quantity == Quantity.Temperature ? UnitOf("temperature", quantity) : null,
            signal.ReferenceRpm
        );
    }

    /// <summary>A list of the recipe's nodes, each named once.</summary>
    public int[]? NodeList(TomlValue? value)
    {
        int[]? nodes = value?.List().Select(item => item.IndexIn("node of the recipe", NodeNames)).ToArray();
        return nodes is null || nodes.Distinct().Count() == nodes.Length
            ? nodes
            : throw value!.Error("names a node twice");
    }

    private Unit? UnitOf(string key, Quantity quantity) =>
        _units?.Find(key) is { } unit ? Unit.Get(quantity, unit.Text(), unit.Error) : null;
}
