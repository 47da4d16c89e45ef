using Olmos.Core.Damage;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit;

/// <summary>The compiled tables' results for a mission, beside the FE results.</summary>
internal sealed record MissionCheck(
    FeMission Mission,
    Comparison[] Gases,
    Comparison[] Nodes,
    MissionCheck.Area[] Areas
)
{
    public static MissionCheck Fly(FeMission mission, Recipe recipe, EngineTables tables)
    {
        var flight = ModelFlight.Of(mission, recipe, tables, stopsAtOnce: false);
        var stopped = ModelFlight.Of(mission, recipe, tables, stopsAtOnce: true);
        Comparison CompareGas(double[] modelK, int i) =>
            new(recipe.Gases[i].Name, mission.AtSamples(mission.GasK[i]), mission.AtSamples(modelK));
        Comparison CompareNode(double[] modelK, int i) =>
            new(recipe.NodeNames[i], mission.NodeK[i], mission.AtSamples(modelK));
        Area CompareArea(AreaRecipe area, int i)
        {
            AreaTable table = tables.Areas.First(each => each.Name == area.Name);
            int node = area.Stress!.Node;
            (double[] Mpa, double[] K) fe = (mission.AreaMpa[i], mission.NodeK[node]);
            Damage[] Of(ModelFlight flown) => [.. Damages(table, fe, (flown.AreaMpa[i], flown.NodeK[node]))];
            var stress = new Comparison(area.Name, fe.Mpa, mission.AtSamples(flight.AreaMpa[i]), mission.HasStress[i]);
            return new Area(table, stress, Of(flight), Of(stopped));
        }

        return new MissionCheck(
            mission,
            [.. flight.GasK.Select(CompareGas)],
            [.. flight.NodeK.Select(CompareNode)],
            [.. recipe.Areas.Select(CompareArea)]
        );
    }

    /// <summary>
    /// Where the monitor's sudden stop, and nothing else, takes the damage over the limit in the direction of the sign.
    /// </summary>
    public IEnumerable<string> ShutdownErrors(ErrorLimits limits, int sign)
    {
        string amount = sign > 0 ? "much" : "little";
        foreach (Area area in Areas)
        {
            foreach ((Damage flown, Damage stopped) in area.Damages.Zip(area.WithSuddenStop))
            {
                if (sign * stopped.ErrorPct > limits.DamagePct && sign * flown.ErrorPct <= limits.DamagePct)
                {
                    yield return $"on the mission {Mission.Name}, stopping the rotor at stop_pct makes area "
                        + $"{area.Table.Name} book too {amount} {stopped.Regime} damage, "
                        + $"by {Math.Abs(stopped.ErrorPct):0.0} %";
                    break;
                }
            }
        }
    }

    /// <summary>Every figure that is over its limit, in words.</summary>
    public IEnumerable<string> Excesses(ErrorLimits limits) =>
        OverLimits(limits)
            .Select(excess => $"on the mission {Mission.Name}, {excess}")
            .Concat(ShutdownErrors(limits, -1));

    // Each test is negated, so that NaN is over its limit too.
    private IEnumerable<string> OverLimits(ErrorLimits limits)
    {
        foreach (Comparison node in Nodes.Where(node => !(node.MaxError <= limits.TemperatureK)))
        {
            yield return $"node {node.Name} is off by {node.MaxError:0.00} K, over {limits.TemperatureK} K";
        }

        foreach (Area area in Areas.Where(area => !(area.ErrorPct <= limits.StressPct)))
        {
            yield return $"area {area.Table.Name} is off by {area.ErrorPct:0.00} % of its reference range, "
                + $"over {limits.StressPct} %";
        }

        foreach (Area area in Areas)
        {
            foreach (Damage damage in area.Damages.Where(damage => !(Math.Abs(damage.ErrorPct) <= limits.DamagePct)))
            {
                yield return $"area {area.Table.Name} books {damage.ErrorPct:+0.0;-0.0} % {damage.Regime} damage, "
                    + $"over {limits.DamagePct} %";
            }
        }
    }

    /// <summary>The damage of a new part, and that half way along the crack table.</summary>
    private static IEnumerable<Damage> Damages(
        AreaTable area,
        (double[] Mpa, double[] K) fe,
        (double[] Mpa, double[] K) model
    )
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

    public sealed record Area(AreaTable Table, Comparison Stress, Damage[] Damages, Damage[] WithSuddenStop)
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
