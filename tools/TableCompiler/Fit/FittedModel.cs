using Olmos.Input.Toml;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Networks;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Fit.Thermal;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit;

/// <summary>A model source fitted to FE results, and the evidence of its accuracy.</summary>
/// <param name="Recipe">What was asked for.</param>
/// <param name="Source">The text of the model source.</param>
/// <param name="Compiled">That text, compiled.</param>
/// <param name="Nodes">Those that were written. Their neighbours are numbered as in the recipe.</param>
/// <param name="Areas">In the recipe's order.</param>
/// <param name="Envelope">What the fitted missions covered, unless the recipe keeps the model's.</param>
/// <param name="Missions">The design mission, the training missions, then those that the fit never saw.</param>
/// <param name="Untested">The signals that never move on their own in the fitted missions.</param>
/// <param name="Warnings">The fit's and the compiler's.</param>
internal sealed record FittedModel(
    Recipe Recipe,
    string Source,
    CompiledTables Compiled,
    NodeSource[] Nodes,
    AreaFit[] Areas,
    FittedEnvelope? Envelope,
    MissionCheck[] Missions,
    string[] Untested,
    List<string> Warnings
)
{
    public string[] Excesses => [.. Missions.SelectMany(mission => mission.Excesses(Recipe.Limits))];

    public bool HasFailed => Recipe.Limits.AreBinding && Excesses.Length > 0;

    public static FittedModel Fit(Recipe recipe, Action<double> progress)
    {
        var warnings = new List<string>();
        FeMission Read(KeyValuePair<string, TomlValue> files, MissionRole role) =>
            new(files.Key, files.Value, recipe, role);
        FeMission[] fitted =
            recipe.Nodes.Length == 0
                ? []
                :
                [
                    .. recipe.Fitted.Select(
                        (files, i) => Read(files, i == 0 ? MissionRole.Design : MissionRole.Training)
                    ),
                ];
        FeMission[] checks = [.. recipe.Checks.Select(files => Read(files, MissionRole.Check))];
        AreaFit[] areas = [.. recipe.Areas.Select((_, i) => new AreaFit(i, recipe, fitted.FirstOrDefault(), warnings))];
        (string Signal, string Warning)[] untested = fitted.Length == 0 ? [] : [.. Confounding.Of(fitted, recipe)];
        (NodeSource[] nodes, StressSource[] stresses) =
            fitted.Length == 0 ? ([], []) : FitTo(fitted, recipe, warnings, share => progress(0.95 * share));
        foreach ((int i, AreaFit area) in areas.Index())
        {
            area.Complete(stresses.ElementAtOrDefault(i), warnings);
        }

        // Whatever is reported comes from the text as it will be written, through the compiler and the monitor's own
        // code.
        FittedEnvelope? envelope = fitted.Length > 0 && recipe.WritesEnvelope ? new(fitted, recipe) : null;
        string source = SourceWriter.Write(recipe, nodes, areas, envelope);
        CompiledTables compiled = ModelCompiler.Compile(TomlFile.Parse(source, $"{recipe.Model.Path} as fitted"));
        MissionCheck[] missions =
        [
            .. fitted.Concat(checks).Select(mission => new MissionCheck(mission, fitted, recipe, compiled.Tables)),
        ];
        warnings.AddRange([
            .. untested.Select(each => each.Warning),
            .. missions.SelectMany(check => check.Warnings),
            .. Bystanders.Warnings(recipe, envelope),
            .. compiled.Warnings,
        ]);
        string[] signals = [.. untested.Select(each => each.Signal)];
        return new FittedModel(recipe, source, compiled, nodes, areas, envelope, missions, signals, warnings);
    }

    private static (NodeSource[] Nodes, StressSource[] Stresses) FitTo(
        FeMission[] missions,
        Recipe recipe,
        List<string> warnings,
        Action<double> progress
    )
    {
        SteadyStates? steady =
            recipe.ChoosesNodes && recipe.Table.Find("steady") is null ? null : new(recipe.Table["steady"], recipe);
        RefuseTooLittle(missions, recipe);
        warnings.AddRange(DataWarnings.Of(missions, steady, recipe));
        FitGases(missions, recipe, warnings);
        if (recipe.ChoosesNodes)
        {
            return NetworkFit.Fit(missions, steady, recipe, progress);
        }

        Drive[] drives = [.. missions.Select(mission => new Drive(mission, steady!, recipe))];
        NodeSource[] nodes = ThermalFit.Fit(drives, recipe, progress);
        double[][][] modelK = [.. drives.Select(drive => ThermalFit.Temperatures(nodes, drive))];
        return (nodes, [.. recipe.Areas.Select((_, area) => StressFit.Fit(area, missions, modelK, recipe))]);
    }

    private static void RefuseTooLittle(FeMission[] missions, Recipe recipe)
    {
        double[] speedPct = missions[0].Signals[recipe.Speed]!;
        if (speedPct.Max() - speedPct.Min() < 10)
        {
            throw missions[0]
                .Files.Error(
                    $"the speed runs from {speedPct.Min()} to {speedPct.Max()} %, too little to fit anything; "
                        + "if it is a fraction, put [fraction] in its header"
                );
        }

        foreach ((int i, AreaRecipe area) in recipe.Areas.Index())
        {
            int count = missions.Sum(mission => mission.HasStress[i].Count(isGiven => isGiven));
            if (count < FeMission.LeastResults)
            {
                throw missions[0]
                    .Files.Error(
                        $"area {area.Name} has {count} stresses, and a fit needs at least {FeMission.LeastResults}"
                    );
            }
        }
    }

    private static void FitGases(FeMission[] missions, Recipe recipe, List<string> warnings)
    {
        foreach ((int i, GasRecipe gas) in recipe.Gases.Index())
        {
            GasSource law = recipe.Model.Gases[gas.Index] = GasFit.Fit(i, missions, recipe);
            double restK = law.Points?.Y[0] ?? law.A;
            bool isMadeUpFor = !recipe.ChoosesNodes && !recipe.Model.IsUsedOutside(gas.Index, recipe.NodeNames);
            if (Math.Abs(restK - GasSource.StandardDayK) > 1 && !isMadeUpFor)
            {
                string effect = recipe.ChoosesNodes
                    ? "so what it heats does not cool to the intake temperature"
                    : "and only the recipe's nodes make up for that, not its other users";
                warnings.Add(
                    recipe.Table["gas"].Warning($"'{gas.Name}' gives {restK} K at rest on a standard day, {effect}")
                );
            }
        }
    }
}
