using Olmos.Core.Materials;
using Olmos.Core.Tables;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Results;

namespace Olmos.TableCompiler.Fit.Recipes;

/// <summary>A recipe's [areas.*] table, with what the model already says of that area.</summary>
/// <param name="Name">As the model spells it.</param>
/// <param name="Table">In the recipe.</param>
/// <param name="InModel">The area's table in the model.</param>
/// <param name="Material">The area's material.</param>
/// <param name="Stress">Null in a recipe that only makes crack tables.</param>
/// <param name="KeepsReference">The model's reference cycle stays the unit of life.</param>
/// <param name="Crack">What to make the crack table from.</param>
internal sealed record AreaRecipe(
    string Name,
    TomlSection Table,
    TomlSection InModel,
    Material Material,
    AreaRecipe.StressPart? Stress,
    bool KeepsReference,
    TomlSection? Crack
)
{
    private static readonly string[] CrackFileKeys = ["fe", "test", "test_stresses", "reference_stresses"];

    public IEnumerable<TomlValue?> CrackFiles => CrackFileKeys.Select(key => Crack?.Find(key));

    public static AreaRecipe Read(string name, TomlValue value, Recipe recipe)
    {
        TomlSection table = value
            .Section()
            .Allow("column", "factor", "stress_nodes", "pressures", "keep_reference_cycle", "crack");
        (string spelling, TomlValue found) = recipe.Model.Area(name, value);
        TomlSection inModel = found.Section();

        // The compiler would miss these too, but only after the long work.
        _ = (inModel["part"], inModel["beta_per_hour"]);
        Material material = recipe.Model.MaterialOf(inModel);
        TomlSection? crack = table
            .Find("crack")
            ?.Section()
            .Allow([
                .. CrackFileKeys,
                "test_cycle",
                "scatter_factor",
                "columns",
                "initial_mm",
                "depth_limit_mm",
                "vibratory_range_mpa",
                "vibratory_threshold_mpa_sqrt_m",
                "overspeed_pct",
                "overspeed_mpa",
            ]);
        if (crack is not null && material.Growth is null)
        {
            throw crack.Error("needs a growth law on the area's material");
        }

        if (recipe.Nodes.Length == 0)
        {
            return crack is not null && table.Entries.Count == 1
                ? new AreaRecipe(spelling, table, inModel, material, null, true, crack)
                : throw table.Error("in a recipe without nodes, an area has a crack table and nothing else");
        }

        bool keepsReference = table.Find("keep_reference_cycle")?.Flag() ?? false;
        if (!keepsReference && crack is null && inModel.Find("crack_table") is not null)
        {
            throw table.Error(
                "the model's crack table is counted in the old reference cycle; "
                    + "make a new one with a crack table here, or set keep_reference_cycle = true"
            );
        }

        var stress = new StressPart(
            recipe.Stress(table, name),
            table.Find("factor")?.Between(0.01, 100) ?? 1,
            inModel["node"].IndexIn("node of the recipe", recipe.NodeNames),
            recipe.NodeList(table.Find("stress_nodes")),
            Pressures(table, recipe.Model)
        );
        return new AreaRecipe(spelling, table, inModel, material, stress, keepsReference, crack);
    }

    private static int[] Pressures(TomlSection table, BaseModel model)
    {
        IReadOnlyList<TomlValue> names = table.Find("pressures")?.List() ?? [];
        return [.. names.Select(name => model.Names.Signal(name, SignalKind.Pressure)).Distinct()];
    }

    /// <summary>
    /// The FE stress, its concentration factor, the node that gives the area's temperature, and the terms to fit.
    /// </summary>
    public sealed record StressPart(Wanted History, double Factor, int Node, int[]? StressNodes, int[] Pressures);
}
