using Olmos.Core.Gas;
using Olmos.Core.Stress;
using Olmos.Core.Tables;
using Olmos.Core.Thermal;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit;

/// <summary>
/// A mission flown by the monitor's own stages: a history for each of the recipe's gases, nodes and areas, at every
/// step.
/// </summary>
internal sealed record ModelFlight(double[][] GasK, double[][] NodeK, double[][] AreaMpa)
{
    /// <param name="mission">What to fly.</param>
    /// <param name="recipe">Which histories to keep.</param>
    /// <param name="tables">The compiled model.</param>
    /// <param name="stopsAtOnce">
    /// From a shutdown on, the engine is at rest as in the monitor's run-down, whatever the signals say.
    /// </param>
    public static ModelFlight Of(FeMission mission, Recipe recipe, EngineTables tables, bool stopsAtOnce)
    {
        int[] nodes = [.. recipe.NodeNames.Select(name => Array.IndexOf(tables.Thermal.Names, name))];
        int[] areas = [.. recipe.Areas.Select(area => Array.FindIndex(tables.Areas, each => each.Name == area.Name))];
        double[][] PerStep(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[mission.StepCount])];
        var flight = new ModelFlight(PerStep(mission.GasK.Length), PerStep(nodes.Length), PerStep(areas.Length));
        var gases = new GasModels(tables);
        var metal = new MetalTemperatures(tables);
        var cooling = new Cooling(tables, gases, metal);
        var stresses = new AreaStresses(tables.Stress);
        double[] signals = new double[tables.SignalCount + tables.Gas.Power.Length];
        foreach ((int node, double startK) in nodes.Zip(mission.StartK))
        {
            metal.MetalK[node] = metal.LeadK[node] = startK;
        }

        double[] corePct = mission.Signals[tables.Run.CoreSpeed] ?? mission.Signals[recipe.Speed]!;
        (bool isRunning, bool hasRun) = (false, false);
        for (int step = 0; step < mission.StepCount; step++)
        {
            void Keep(double[][] histories, Func<int, double> value)
            {
                for (int i = 0; i < histories.Length; i++)
                {
                    histories[i][step] = value(i);
                }
            }

            // Signals that the mission lacks stay zero. They reach only nodes outside the recipe, on which none inside
            // depends.
            for (int i = 0; i < tables.SignalCount; i++)
            {
                signals[i] = mission.Signals[i]?[step] ?? 0;
            }

            bool isAtRest = stopsAtOnce && hasRun && !isRunning;
            double[] values = isAtRest ? cooling.Values : signals;
            if (isAtRest)
            {
                cooling.SetSurroundings(signals);
            }
            else
            {
                gases.Update(signals);
            }

            if (step > 0)
            {
                metal.Step(values, gases.Powers);
            }

            stresses.Update(values, metal.MetalK);
            Keep(flight.GasK, i => values[tables.SignalCount + recipe.Gases[i].Index]);
            Keep(flight.NodeK, i => metal.MetalK[nodes[i]]);
            Keep(flight.AreaMpa, i => stresses.Mpa[areas[i]]);
            isRunning = corePct[step] >= (isRunning ? tables.Run.StopPct : tables.Run.StartPct);
            hasRun |= isRunning;
        }

        return flight;
    }
}
