using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit;

/// <summary>Puts what the fit found into the model source.</summary>
internal static class SourceWriter
{
    public static string Write(Recipe recipe, NodeSource[] nodes, AreaFit[] areas, FittedEnvelope? envelope)
    {
        BaseModel model = recipe.Model;
        var editor = new SourceEditor(model.Text, model.Path);
        string[] values = [.. model.Names.Signals, .. model.Names.Gases];
        string Name(int value) => SourceEditor.Quoted(values[value]);
        foreach (GasRecipe gas in recipe.Gases)
        {
            GasSource law = model.Gases[gas.Index];
            editor.Set(
                "gas",
                gas.Name,
                ("speed", Name(law.Speed)),
                ("a", law.Points is null ? Number(law.A) : null),
                ("b", law.Points is null ? Number(law.B) : null),
                ("c", law.Points is null ? Number(law.C) : null),
                ("points", law.Points is { } points ? Wrapped(points.X.Zip(points.Y, (pct, k) => List(pct, k))) : null)
            );
        }

        if (recipe.ChoosesNodes)
        {
            editor.Exchange("nodes", recipe.NodeNames, [.. nodes.Select(node => node.Name)]);
        }

        Array.ForEach(nodes, node => editor.Set("nodes", node.Name, Node(node, recipe, values)));
        foreach (AreaFit area in areas)
        {
            editor.Set("areas", area.Area.Name, area.Stress is { } stress ? Stress(stress, recipe, values) : []);
            editor.Set("areas", area.Area.Name, Life(area));
        }

        if (envelope is not null)
        {
            Array.ForEach(envelope.Signals, each =>
                editor.Set("envelope", values[each.Signal], Envelope(each, values))
            );
            editor.SetInTable("engine", "coast_s", Number(envelope.CoastS));
        }

        return editor.ToString();
    }

    private static IEnumerable<(string, string?)> Node(NodeSource node, Recipe recipe, string[] values)
    {
        string b = $"[{string.Join(", ", node.B.X.Zip(node.B.Y, (pct, value) => List(pct, value)))}]";
        return
        [
            ("speed", SourceEditor.Quoted(values[node.Speed])),
            ("gas", SourceEditor.Quoted(values[node.Gas])),
            ("a", node.A == NodeSource.NoLag ? null : Law(node.A)),
            ("b", recipe.ChoosesNodes ? null : b),
            ("c", Law(node.C)),
            ("other_gases", Inline(node.OtherGases.Select(other => (values[other.Gas], Law(other.C))))),
            ("conduction", Inline(node.Conduction.Select(link => (recipe.NodeNames[link.Node], Law(link.D))))),
        ];
    }

    private static IEnumerable<(string, string?)> Envelope(EnvelopeSource envelope, string[] values) =>
        [
            ("range", List(envelope.Low, envelope.High)),
            ("max_rate_per_s", Number(envelope.MaxRatePerS)),
            ("against", envelope.Against < 0 ? null : SourceEditor.Quoted(values[envelope.Against])),
            ("band", envelope.Against < 0 ? null : Wrapped(envelope.Band.Select(List))),
        ];

    /// <param name="values">The names of the signals, and then of the gas models.</param>
    private static IEnumerable<(string, string?)> Stress(StressSource stress, Recipe recipe, string[] values)
    {
        string? thermal = Inline(stress.Thermal.Select(term => (recipe.NodeNames[term.Node], Number(term.MpaPerK))));
        string? pressure = Inline(stress.Pressure.Select(term => (values[term.Signal], Number(term.MpaPerKpa))));
        return
        [
            ("speed", SourceEditor.Quoted(values[stress.Speed])),
            ("assembly_mpa", Number(stress.AssemblyMpa)),
            ("centrifugal_mpa", Number(stress.CentrifugalMpa)),
            ("thermal_mpa_per_k", thermal),
            ("pressure_mpa_per_kpa", pressure),
        ];
    }

    private static IEnumerable<(string, string?)> Life(AreaFit area)
    {
        if (!area.Area.KeepsReference)
        {
            ReferenceCycle cycle = area.Reference;
            yield return (
                "reference_cycle",
                Inline([
                    ("min_mpa", Number(cycle.MinMpa)),
                    ("max_mpa", Number(cycle.MaxMpa)),
                    ("temperature_k", Number(cycle.TemperatureK)),
                ])
            );
        }

        if (area.Area.InModel.Find("initiation_cycles") is null)
        {
            yield return ("initiation_cycles", Number(area.InitiationCycles));
        }

        if (area.Crack is { } crack)
        {
            yield return ("crack_table", $"[\n{string.Concat(crack.Rows.Select(row => $"  {List(row)},\n"))}]");
        }
    }

    // Adding zero turns -0 into 0.
    private static string Number(double value) => $"{value + 0.0}".Replace('E', 'e');

    private static string List(params double[] numbers) => $"[{string.Join(", ", numbers.Select(Number))}]";

    private static string Wrapped(IEnumerable<string> rows) =>
        $"[\n{string.Concat(rows.Chunk(6).Select(line => $"  {string.Join(", ", line)},\n"))}]";

    private static string Law(PowerLaw law) => List(law.E, law.F, law.G == 0 ? 1 : law.G);

    private static string? Inline(IEnumerable<(string Key, string Value)> pairs) =>
        string.Join(", ", pairs.Select(pair => $"{SourceEditor.Key(pair.Key)} = {pair.Value}")) is { Length: > 0 } text
            ? $"{{ {text} }}"
            : null;
}
