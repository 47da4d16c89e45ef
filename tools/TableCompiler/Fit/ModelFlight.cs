using Olmos.Core.Gas;
using Olmos.Core.Stress;
using Olmos.Core.Tables;
using Olmos.Core.Thermal;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit;

/// <summary>
/// A mission flown by the monitor's own stages: a history for each of the recipe's gases, nodes and areas, at every
/// step. That of a node which the fit left out is empty.
/// </summary>
internal sealed record ModelFlight(double[][] GasK, double[][] NodeK, double[][] AreaMpa)
{
    public static ModelFlight Of(FeMission mission, Recipe recipe, EngineTables tables)
    {
        int[] nodes = [.. recipe.NodeNames.Select(name => Array.IndexOf(tables.Thermal.Names, name))];
        int[] areas = [.. recipe.Areas.Select(area => Array.FindIndex(tables.Areas, each => each.Name == area.Name))];
        double[][] PerStep(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[mission.StepCount])];
        var flight = new ModelFlight(
            PerStep(mission.GasK.Length),
            [.. nodes.Select(node => new double[node < 0 ? 0 : mission.StepCount])],
            PerStep(areas.Length)
        );
        var gases = new GasModels(tables);
        var metal = new MetalTemperatures(tables);
        var stresses = new AreaStresses(tables.Stress);
        double[] signals = new double[tables.SignalCount + tables.Gas.Power.Length];
        foreach ((int node, double startK) in nodes.Zip(mission.StartK).Where(pair => pair.First >= 0))
        {
            metal.MetalK[node] = metal.LeadK[node] = startK;
        }

        for (int step = 0; step < mission.StepCount; step++)
        {
            void Keep(double[][] histories, Func<int, double> value)
            {
                for (int i = 0; i < histories.Length; i++)
                {
                    if (histories[i].Length > 0)
                    {
                        histories[i][step] = value(i);
                    }
                }
            }

            // Signals that the mission lacks stay zero. They reach only nodes outside the recipe, on which none inside
            // depends.
            for (int i = 0; i < tables.SignalCount; i++)
            {
                signals[i] = mission.Signals[i]?[step] ?? 0;
            }

            gases.Update(signals);
            if (step > 0)
            {
                metal.Step(signals, gases.Powers);
            }

            stresses.Update(signals, metal.MetalK);
            Keep(flight.GasK, i => signals[tables.SignalCount + recipe.Gases[i].Index]);
            Keep(flight.NodeK, i => metal.MetalK[nodes[i]]);
            Keep(flight.AreaMpa, i => stresses.Mpa[areas[i]]);
        }

        return flight;
    }
}
