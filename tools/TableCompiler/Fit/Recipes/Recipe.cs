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
                "training",
                "steady",
                "checks",
                "candidates",
                "heated_by",
                "envelope",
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
        Limits = ErrorLimits.Read(Table.Find("limits")?.Section());
        WritesEnvelope = Table.Find("envelope")?.Flag() ?? true;
        IReadOnlyList<KeyValuePair<string, TomlValue>> nodes = Table.EntriesOf("nodes");
        if (nodes.Count > MaxNodes)
        {
            throw nodes[MaxNodes]
                .Value.Error($"a recipe fits at most {MaxNodes} nodes; give each part a recipe of its own");
        }

        bool hasMissions = nodes.Count > 0 || Table.Find("design") is not null;
        ChoosesNodes = hasMissions && nodes.All(node => node.Value.Section().Find("gas") is null);
        RefuseIdleKeys(hasMissions);
        Search = Search.Read(Table.Find("search")?.Section(), ChoosesNodes);
        Speed = hasMissions ? Model.Names.Signal(Table["speed"], SignalKind.Speed) : Model.Engine.CoreSpeed;
        Gases = [.. Table.EntriesOf("gas").Select(gas => GasRecipe.Read(gas.Key, gas.Value, this))];
        NodeNames = NamesOfNodes();
        TomlSection TableOf(string node) =>
            Table.Find("nodes")?.Section().Find(node)?.Section() ?? new TomlSection($"nodes.{node}", Table.Place);
        Nodes = [.. NodeNames.Select((name, i) => NodeRecipe.Read(i, TableOf(name), this))];
        Areas = [.. Table.EntriesOf("areas").Select(area => AreaRecipe.Read(area.Key, area.Value, this))];
        if (nodes.Count + Areas.Length == 0)
        {
            throw Table.Error("there is nothing to fit: add [nodes.NAME] or [areas.NAME] tables");
        }

        RefuseUnfittedAreas();
        HeatSources = ChoosesNodes ? OfferedGases() : [.. Nodes.Select(node => node.Gas!.Value).Distinct()];
        RequiredNodes = Required(nodes.Count);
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

    /// <summary>No node names a gas, so the fit makes a network of its own choice, and not Köhl's form.</summary>
    public bool ChoosesNodes { get; }

    public bool WritesEnvelope { get; }

    /// <summary>The nodes that the fit may not leave out.</summary>
    public int[] RequiredNodes { get; }

    /// <summary>The gases that heat the nodes, or may, numbered among the signals and then the gas models.</summary>
    public int[] HeatSources { get; }

    /// <summary>Throughout the fit, a node's number is its place in this list.</summary>
    public string[] NodeNames { get; }

    public GasRecipe[] Gases { get; }

    public NodeRecipe[] Nodes { get; }

    public AreaRecipe[] Areas { get; }

    /// <summary>The design mission, and then the training missions.</summary>
    public IEnumerable<KeyValuePair<string, TomlValue>> Fitted =>
        Table.EntriesOf("training").Prepend(new("design", Table["design"]));

    public IReadOnlyList<KeyValuePair<string, TomlValue>> Checks => Table.EntriesOf("checks");

    /// <summary>The recipe and the data that it names, none of which may be overwritten.</summary>
    public IEnumerable<string> Inputs =>
        new[] { Table.Find("design"), Table.Find("steady") }
            .Concat(Table.EntriesOf("training").Concat(Checks).Select(mission => mission.Value))
            .Concat(Areas.SelectMany(area => area.CrackFiles))
            .OfType<TomlValue>()
            .SelectMany(ResultSet.Paths)
            .Append(Table.Place.File);

    /// <summary>The signals that drive the recipe's nodes.</summary>
    public IEnumerable<int> ThermalSignals =>
        HeatSources
            .Concat(Gases.Select(gas => Model.Signals.Length + gas.Index))
            .Select(gas => gas < Model.Signals.Length ? gas : Model.Gases[gas - Model.Signals.Length].Speed)
            .Append(Speed)
            .Append(Model.Engine.Intake)
            .Distinct();

    /// <summary>The signals that drive its nodes or its stresses.</summary>
    public IEnumerable<int> InputSignals => ThermalSignals.Union(Areas.SelectMany(area => area.Stress!.Pressures));

    public Wanted Temperature(TomlSection table, string name) => Temperature(table.Find("column")?.Text() ?? name);

    public Wanted Temperature(string column) => Wanted.Temperature(column, UnitOf("temperature", Quantity.Temperature));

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
            signal.Reference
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

    private void RefuseIdleKeys(bool hasMissions)
    {
        TomlValue? First(params string[] keys) => keys.Select(Table.Find).FirstOrDefault(value => value is not null);
        if (!hasMissions && First("training", "steady", "checks", "gas", "limits", "envelope") is { } idle)
        {
            throw idle.Error("needs a design mission to fit");
        }

        if (!ChoosesNodes && First("candidates", "heated_by") is { } choice)
        {
            throw choice.Error("applies where the fit chooses the nodes: give a design mission, and no node a gas");
        }

        if (
            Checks.FirstOrDefault(check => Table.Find("training")?.Section().Find(check.Key) is not null).Value is
            { } twice
        )
        {
            throw twice.Error("a training mission has this name too");
        }

        if (Table.Find("training")?.Section().Find("design") is { } taken)
        {
            throw taken.Error("the design mission has this name");
        }
    }

    /// <summary>The compiler would refuse them too, but only after the long work, and for a missing key.</summary>
    private void RefuseUnfittedAreas()
    {
        foreach ((string name, TomlValue area) in Model.AreasOutside([.. Areas.Select(area => area.Name)]))
        {
            if (area.Section().Find("centrifugal_mpa") is null)
            {
                throw area.Error($"has no stress constants yet; add [areas.{name}] to the recipe");
            }
        }
    }

    /// <summary>Those that the recipe lists, then its areas' own, and then the candidates.</summary>
    private string[] NamesOfNodes()
    {
        IEnumerable<string> names = Table.EntriesOf("nodes").Select(node => node.Key);
        if (ChoosesNodes)
        {
            names = names
                .Concat(
                    Table
                        .EntriesOf("areas")
                        .Select(area => Model.Area(area.Key, area.Value).Value.Section()["node"].Text())
                )
                .Concat(Candidates.Of(this));
        }

        string AsInModel(string name) =>
            Model.Names.Nodes.FirstOrDefault(node => node.Equals(name, StringComparison.OrdinalIgnoreCase), name);
        return [.. names.Distinct(StringComparer.OrdinalIgnoreCase).Select(AsInModel)];
    }

    private int[] OfferedGases()
    {
        if (Table.Find("heated_by") is { } given)
        {
            return given.List().Count > 0
                ? [.. given.List().Select(Model.Names.HeatSource).Distinct()]
                : throw given.Error("needs at least one gas");
        }

        string[] columns = ResultSet.TemperatureNames(Table["design"], Reading);
        bool IsMeasuredGas(int signal) =>
            Model.Signals[signal].Kind == SignalKind.GasTemperature
            && columns.Contains(Signal(signal).Column, StringComparer.OrdinalIgnoreCase);
        return
        [
            .. Gases.Select(gas => Model.Signals.Length + gas.Index),
            .. Enumerable.Range(0, Model.Signals.Length).Where(IsMeasuredGas),
            Model.Engine.Intake,
        ];
    }

    private int[] Required(int listed)
    {
        string[] named = [.. Model.NodesNamedOutside(NodeNames, [.. Areas.Select(area => area.Name)])];
        int[] required =
        [
            .. Enumerable
                .Range(0, Nodes.Length)
                .Where(i => i < listed || named.Contains(NodeNames[i], StringComparer.OrdinalIgnoreCase))
                .Union(Nodes.SelectMany(node => node.Neighbours ?? []))
                .Union(Areas.SelectMany(area => area.Stress?.StressNodes ?? [])),
        ];
        return !ChoosesNodes || required.Length <= Search.MaxNodes
            ? required
            : throw Table.Error(
                $"the recipe and the model need {required.Length} nodes "
                    + $"({string.Join(", ", required.Select(node => NodeNames[node]))}), "
                    + $"and search.max_nodes is {Search.MaxNodes}"
            );
    }

    private Unit? UnitOf(string key, Quantity quantity) =>
        _units?.Find(key) is { } unit ? Unit.Get(quantity, unit.Text(), unit.Error) : null;
}
