using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Data;

/// <summary>What the results that are to be fitted lack.</summary>
internal static class DataWarnings
{
    /// <summary>With less cooling than this, the coefficients at rest are a guess.</summary>
    private const double LeastRestS = 600;

    public static IEnumerable<string> Of(FeMission[] missions, SteadyStates? steady, Recipe recipe)
    {
        double[][] speedsPct = [.. missions.Select(mission => mission.Signals[recipe.Speed]!)];
        int stepsAtRest = speedsPct.Max(speedPct => speedPct.Reverse().TakeWhile(pct => pct < 1).Count());
        if (stepsAtRest * EngineTables.StepSeconds < LeastRestS)
        {
            yield return missions[0]
                .Files.Warning(
                    "ends with under ten minutes at rest, so the run-down and warm restarts are not fitted; "
                        + "add the cooling after shutdown"
                );
        }

        double topPct = speedsPct.Max(speedPct => speedPct.Max());
        if (!recipe.ChoosesNodes && steady!.SpeedsPct[^1] < topPct - 1)
        {
            string cause =
                $"ends at {steady.SpeedsPct[^1]} % speed, and the missions reach {topPct:0.#} %; b is held in between";
            yield return recipe.Table["steady"].Warning(cause);
        }

        // Left out by a slip of its name, a gas would have neither an effect nor an envelope.
        foreach ((int i, SignalSource signal) in recipe.Model.Signals.Index())
        {
            bool isOffered = recipe.ChoosesNodes && recipe.Table.Find("heated_by") is null;
            if (isOffered && signal.Kind == SignalKind.GasTemperature && !recipe.HeatSources.Contains(i))
            {
                yield return missions[0]
                    .Files.Warning(
                        $"has no {signal.Name}, so no node follows that sensor; "
                            + "name its column in columns, or list the gases that matter in heated_by"
                    );
            }
        }

        foreach (FeMission mission in missions)
        {
            foreach (string node in mission.SparseNodes)
            {
                yield return mission.Files.Warning(
                    $"node {node} is blank in most rows, and is fitted to straight lines between its samples"
                );
            }

            int core = recipe.Model.Engine.CoreSpeed;
            if (mission.Signals[core] is null && recipe.Model.CoreFrom(recipe.Speed) is null)
            {
                string[] names = recipe.Model.Names.Signals;
                yield return mission.Files.Warning(
                    $"has no {names[core]}, so {names[recipe.Speed]} decides start and shutdown in the replay; "
                        + "add that column"
                );
            }

            if (mission.BeginsWarm)
            {
                yield return mission.Files.Warning(
                    "does not begin at the intake temperature; check the unit, "
                        + "and note that the leading temperatures start at the metal's"
                );
            }
        }
    }
}
