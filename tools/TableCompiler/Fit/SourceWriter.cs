using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit;

/// <summary>Puts what the fit found into the model source.</summary>
internal static class SourceWriter
{
    public static string Write(Recipe recipe, NodeSource[] nodes, AreaFit[] areas)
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
                ("a", Number(law.A)),
                ("b", Number(law.B)),
                ("c", Number(law.C))
            );
        }

        foreach (NodeSource node in nodes)
        {
            editor.Set(
                "nodes",
                node.Name,
                ("speed", Name(node.Speed)),
                ("gas", Name(node.Gas)),
                ("a", Law(node.A)),
                ("b", $"[{string.Join(", ", node.B.X.Zip(node.B.Y, (pct, b) => List(pct, b)))}]"),
                ("c", Law(node.C)),
                ("conduction", Inline(node.Conduction.Select(link => (recipe.NodeNames[link.Node], Law(link.D)))))
            );
        }

        foreach (AreaFit area in areas)
        {
            editor.Set("areas", area.Area.Name, area.Stress is { } stress ? Stress(stress, recipe, values) : []);
            editor.Set("areas", area.Area.Name, Life(area));
        }

        return editor.ToString();
    }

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

    private static string Law(PowerLaw law) => List(law.E, law.F, law.G == 0 ? 1 : law.G);

    private static string? Inline(IEnumerable<(string Key, string Value)> pairs) =>
        string.Join(", ", pairs.Select(pair => $"{SourceEditor.Key(pair.Key)} = {pair.Value}")) is { Length: > 0 } text
            ? $"{{ {text} }}"
            : null;
}
