using Olmos.Core.Tables;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Fit.Thermal;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit;

/// <summary>A model source fitted to FE results, and the evidence of its accuracy.</summary>
/// <param name="Recipe">What was asked for.</param>
/// <param name="Source">The text of the model source.</param>
/// <param name="Compiled">That text, compiled.</param>
/// <param name="Nodes">Their neighbours are numbered as in the recipe.</param>
/// <param name="Areas">In the recipe's order.</param>
/// <param name="Missions">The design mission, then those that the fit never saw.</param>
/// <param name="Warnings">The fit's and the compiler's.</param>
internal sealed record FittedModel(
    Recipe Recipe,
    string Source,
    CompiledTables Compiled,
    NodeSource[] Nodes,
    AreaFit[] Areas,
    MissionCheck[] Missions,
    List<string> Warnings
)
{
    /// <summary>With less cooling than this, the coefficients at rest are a guess.</summary>
    private const double LeastRestS = 600;

    public string[] Excesses => [.. Missions.SelectMany(mission => mission.Excesses(Recipe.Limits))];

    public bool HasFailed => Recipe.Limits.AreBinding && Excesses.Length > 0;

    public static FittedModel Fit(Recipe recipe, Action<double> progress)
    {
        var warnings = new List<string>();
        FeMission? design =
            recipe.Nodes.Length == 0 ? null : new FeMission("design", recipe.Table["design"], recipe, withGases: true);
        FeMission[] checks =
        [
            .. recipe.Checks.Select(check => new FeMission(check.Key, check.Value, recipe, withGases: false)),
        ];
        AreaFit[] areas = [.. recipe.Areas.Select((_, i) => new AreaFit(i, recipe, design, warnings))];
        (NodeSource[] nodes, double[][] modelK) = design is null
            ? ([], [])
            : Temperatures(design, recipe, warnings, share => progress(0.95 * share));
        Array.ForEach(areas, area => area.Complete(modelK, warnings));

        // Whatever is reported comes from the text as it will be written, through the compiler and the monitor's own
        // code.
        string source = SourceWriter.Write(recipe, nodes, areas);
        CompiledTables compiled = ModelCompiler.Compile(TomlFile.Parse(source, $"{recipe.Model.Path} as fitted"));
        MissionCheck[] missions =
        [
            .. checks
                .Prepend(design)
                .OfType<FeMission>()
                .Select(mission => MissionCheck.Fly(mission, recipe, compiled.Tables)),
        ];
        warnings.AddRange(missions.SelectMany(check => check.ShutdownErrors(recipe.Limits, +1)));
        return new FittedModel(recipe, source, compiled, nodes, areas, missions, [.. warnings, .. compiled.Warnings]);
    }

    private static (NodeSource[] Nodes, double[][] ModelK) Temperatures(
        FeMission design,
        Recipe recipe,
        List<string> warnings,
        Action<double> progress
    )
    {
        var steady = new SteadyStates(recipe.Table["steady"], recipe);
        double[] speedPct = design.Signals[recipe.Speed]!;
        if (speedPct.Max() - speedPct.Min() < 10)
        {
            throw design.Files.Error(
                $"the speed runs from {speedPct.Min()} to {speedPct.Max()} %, too little to fit anything; "
                    + "if it is a fraction, put [fraction] in its header"
            );
        }

        warnings.AddRange(DataWarnings(design, steady, recipe));
        foreach ((int i, GasRecipe gas) in recipe.Gases.Index())
        {
            recipe.Model.Gases[gas.Index] = GasFit.Fit(i, design, recipe);
            double restK = recipe.Model.Gases[gas.Index].A;
            if (Math.Abs(restK - GasSource.StandardDayK) > 1 && recipe.Model.IsUsedOutside(gas.Index, recipe.NodeNames))
            {
                string cause =
                    $"'{gas.Name}' gives {restK} K at rest on a standard day, "
                    + "and only the recipe's nodes make up for that, not its other users";
                warnings.Add(recipe.Table["gas"].Warning(cause));
            }
        }

        var drive = new Drive(design, steady, recipe);
        NodeSource[] nodes = ThermalFit.Fit(drive, recipe, progress);
        return (nodes, ThermalFit.Temperatures(nodes, drive));
    }

    private static IEnumerable<string> DataWarnings(FeMission design, SteadyStates steady, Recipe recipe)
    {
        double[] speedPct = design.Signals[recipe.Speed]!;
        int stepsAtRest = speedPct.Reverse().TakeWhile(pct => pct < 1).Count();
        if (stepsAtRest * EngineTables.StepSeconds < LeastRestS)
        {
            yield return design.Files.Warning(
                "ends with under ten minutes at rest, so the run-down and warm restarts are not fitted; "
                    + "add the cooling after shutdown"
            );
        }

        foreach (string node in design.SparseNodes)
        {
            yield return design.Files.Warning(
                $"node {node} is blank in most rows, and is fitted to straight lines between its samples"
            );
        }

        if (steady.SpeedsPct[^1] < speedPct.Max() - 1)
        {
            string cause =
                $"ends at {steady.SpeedsPct[^1]} % speed, "
                + $"and the design mission reaches {speedPct.Max():0.#} %; b is held in between";
            yield return recipe.Table["steady"].Warning(cause);
        }

        double intakeK = design.Signals[recipe.Model.Engine.Intake]![0];
        if (design.StartK.Any(startK => Math.Abs(startK - intakeK) > 5))
        {
            yield return design.Files.Warning(
                "does not begin at the intake temperature; check the unit, "
                    + "and note that the leading temperatures start at the metal's"
            );
        }
    }
}
