using Olmos.Core.Damage;
using Olmos.Core.Gas;
using Olmos.Core.Stress;
using Olmos.Core.Tables;
using Olmos.Core.Thermal;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit;

/// <summary>A mission flown by the monitor's own stages on the compiled tables, beside the FE results.</summary>
internal sealed record MissionCheck(FeMission Mission, Comparison[] Gases, Comparison[] Nodes, MissionCheck.Area[] Areas)
{
    public static MissionCheck Fly(FeMission mission, Recipe recipe, EngineTables tables)
    {
        int[] nodes = [.. recipe.NodeNames.Select(name => Array.IndexOf(tables.Thermal.Names, name))];
        int[] areas = [.. recipe.Areas.Select(area => Array.FindIndex(tables.Areas, each => each.Name == area.Name))];
        double[][] PerStep(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[mission.StepCount])];
        (double[][] gasK, double[][] nodeK, double[][] areaMpa) = (PerStep(mission.GasK.Length), PerStep(nodes.Length), PerStep(areas.Length));
        var gases = new GasModels(tables);
        var metal = new MetalTemperatures(tables);
        var stresses = new AreaStresses(tables.Stress);
        double[] values = new double[tables.SignalCount + tables.Gas.Power.Length];
        foreach ((int node, double startK) in nodes.Zip(mission.StartK))
        {
            metal.MetalK[node] = metal.LeadK[node] = startK;
        }

        // Signals that the mission lacks stay zero. They reach only nodes outside the recipe, on which none inside depends.
        for (int step = 0; step < mission.StepCount; step++)
        {
            void Keep(double[][] histories, Func<int, double> value)
            {
                for (int i = 0; i < histories.Length; i++)
                {
                    histories[i][step] = value(i);
                }
            }

            for (int i = 0; i < tables.SignalCount; i++)
            {
                values[i] = mission.Signals[i]?[step] ?? 0;
            }

            gases.Update(values);
            if (step > 0)
            {
                metal.Step(values, gases.Powers);
            }

            stresses.Update(values, metal.MetalK);
            Keep(gasK, i => values[tables.SignalCount + recipe.Gases[i].Index]);
            Keep(nodeK, i => metal.MetalK[nodes[i]]);
            Keep(areaMpa, i => stresses.Mpa[areas[i]]);
        }

        return new MissionCheck(
            mission,
            [.. gasK.Select((history, i) => new Comparison(recipe.Gases[i].Name, mission.AtSamples(mission.GasK[i]), mission.AtSamples(history)))],
            [.. nodeK.Select((history, i) => new Comparison(recipe.NodeNames[i], mission.NodeK[i], mission.AtSamples(history)))],
            [.. recipe.Areas.Select((area, i) => new Area(
                tables.Areas[areas[i]],
                new Comparison(area.Name, mission.AreaMpa[i], mission.AtSamples(areaMpa[i])),
                [.. Damages(tables.Areas[areas[i]], (mission.AreaMpa[i], mission.NodeK[area.Stress!.Node]), (areaMpa[i], nodeK[area.Stress.Node]))]))]);
    }

    /// <summary>Every figure that is over its limit, in words.</summary>
    public IEnumerable<string> Excesses(ErrorLimits limits) =>
        Nodes.Where(node => !(node.MaxError <= limits.TemperatureK)).Select(node => $"node {node.Name} is off by {node.MaxError:0.00} K, over {limits.TemperatureK} K")
        .Concat(Areas.Where(area => !(area.ErrorPct <= limits.StressPct))
            .Select(area => $"area {area.Table.Name} is off by {area.ErrorPct:0.00} % of its reference range, over {limits.StressPct} %"))
        .Concat(Areas.SelectMany(area => area.Damages.Where(damage => !(Math.Abs(damage.ErrorPct) <= limits.DamagePct))
            .Select(damage => $"area {area.Table.Name} books {damage.ErrorPct:+0.0;-0.0} % {damage.Regime} damage, over {limits.DamagePct} %")))
        .Select(excess => $"on the mission {Mission.Name}, {excess}");

    /// <summary>The damage of a new part, and that half way along the crack table.</summary>
    private static IEnumerable<Damage> Damages(AreaTable area, (double[] Mpa, double[] K) fe, (double[] Mpa, double[] K) model)
    {
        double Booked((double[] Mpa, double[] K) history, double consumed)
        {
            var damage = new AreaDamage(area);
            damage.Latch(consumed);
            Cycles.Count(history.Mpa, history.K, area.GateMpa, area.UsesHighestTemperature, damage);
            return damage.Cycles;
        }

        if (area.InitiationCycles > 0)
        {
            yield return new Damage("initiation", Booked(fe, 0), Booked(model, 0));
        }

        if ((area.InitiationCycles + area.Crack?.DysfunctionCycles) / 2 is { } halfWay)
        {
            yield return new Damage("propagation", Booked(fe, halfWay), Booked(model, halfWay));
        }
    }

    public sealed record Area(AreaTable Table, Comparison Stress, Damage[] Damages)
    {
        /// <summary>Of the reference cycle's range.</summary>
        public double ErrorPct => 100 * Stress.MaxError / (Table.ReferenceMaxMpa - Table.ReferenceMinMpa);
    }

    /// <summary>In reference cycles. The error is negative where the model books too little.</summary>
    public sealed record Damage(string Regime, double Fe, double Model)
    {
        public double ErrorPct => Model == Fe ? 0 : 100 * (Model - Fe) / (Fe > 0 ? Fe : Model);
    }
}
