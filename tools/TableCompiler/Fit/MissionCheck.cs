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
        return new MissionCheck(
            mission,
            [
                .. flight.GasK.Select(
                    (history, i) =>
                        new Comparison(
                            recipe.Gases[i].Name,
                            mission.AtSamples(mission.GasK[i]),
                            mission.AtSamples(history)
                        )
                ),
            ],
            [
                .. flight.NodeK.Select(
                    (history, i) => new Comparison(recipe.NodeNames[i], mission.NodeK[i], mission.AtSamples(history))
                ),
            ],
            [
                .. recipe.Areas.Select(
                    (area, i) =>
                    {
                        AreaTable table = tables.Areas.First(each => each.Name == area.Name);
                        int node = area.Stress!.Node;
                        Damage[] Of(ModelFlight flown) =>
                            [
                                .. Damages(
                                    table,
                                    (mission.AreaMpa[i], mission.NodeK[node]),
                                    (flown.AreaMpa[i], flown.NodeK[node])
                                ),
                            ];
                        return new Area(
                            table,
                            new Comparison(
                                area.Name,
                                mission.AreaMpa[i],
                                mission.AtSamples(flight.AreaMpa[i]),
                                mission.HasStress[i]
                            ),
                            Of(flight),
                            Of(stopped)
                        );
                    }
                ),
            ]
        );
    }

    /// <summary>
    /// Where the monitor's sudden stop, and nothing else, takes the damage over the limit in the direction of the sign.
    /// </summary>
    public IEnumerable<string> ShutdownErrors(ErrorLimits limits, int sign) =>
        Areas.SelectMany(area =>
            area.Damages.Zip(area.WithSuddenStop)
                .Where(pair =>
                    sign * pair.Second.ErrorPct > limits.DamagePct && sign * pair.First.ErrorPct <= limits.DamagePct
                )
                .Take(1)
                .Select(pair =>
                    $"on the mission {Mission.Name}, stopping the rotor at stop_pct makes area {area.Table.Name} "
                    + $"book too {(sign > 0 ? "much" : "little")} "
                    + $"{pair.Second.Regime} damage, by {Math.Abs(pair.Second.ErrorPct):0.0} %"
                )
        );

    /// <summary>Every figure that is over its limit, in words.</summary>
    public IEnumerable<string> Excesses(ErrorLimits limits) =>
        Nodes
            .Where(node => !(node.MaxError <= limits.TemperatureK))
            .Select(node => $"node {node.Name} is off by {node.MaxError:0.00} K, over {limits.TemperatureK} K")
            .Concat(
                Areas
                    .Where(area => !(area.ErrorPct <= limits.StressPct))
                    .Select(area =>
                        $"area {area.Table.Name} is off by {area.ErrorPct:0.00} % of its reference range, "
                        + $"over {limits.StressPct} %"
                    )
            )
            .Concat(
                Areas.SelectMany(area =>
                    area.Damages.Where(damage => !(Math.Abs(damage.ErrorPct) <= limits.DamagePct))
                        .Select(damage =>
                            $"area {area.Table.Name} books {damage.ErrorPct:+0.0;-0.0} % {damage.Regime} damage, "
                            + $"over {limits.DamagePct} %"
                        )
                )
            )
            .Select(excess => $"on the mission {Mission.Name}, {excess}")
            .Concat(ShutdownErrors(limits, -1));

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
