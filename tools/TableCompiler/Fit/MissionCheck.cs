using Olmos.Core.Damage;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit;

/// <summary>The compiled tables' results for a mission, beside the FE results.</summary>
/// <param name="Mission">The FE results.</param>
/// <param name="Gases">Those of the recipe, on a fitted mission.</param>
/// <param name="Nodes">Those that both the tables and the mission have.</param>
/// <param name="Areas">In the recipe's order.</param>
/// <param name="Replay">The mission through the whole monitor, on new parts.</param>
internal sealed record MissionCheck(
    FeMission Mission,
    Comparison[] Gases,
    Comparison[] Nodes,
    MissionCheck.Area[] Areas,
    MonitorReplay Replay
)
{
    /// <summary>
    /// Whether the damage is what the monitor booked. A training mission moves signals as no engine does, and where the
    /// monitor rightly disbelieves it, the model's own histories are counted instead.
    /// </summary>
    public bool IsBooked => IsFlight(Mission, Replay);

    public IEnumerable<string> Warnings =>
        Mission.Role == MissionRole.Check && Replay.OutsideEnvelope is [_, ..] signals
            ? [Mission.Files.Warning($"leaves the envelope of the fitted missions in {string.Join(" and ", signals)}")]
            : [];

    public static MissionCheck Fly(FeMission mission, Recipe recipe, EngineTables tables)
    {
        var flight = ModelFlight.Of(mission, recipe, tables);
        var onNewParts = new MonitorReplay(mission, tables, _ => 0);
        var onCrackedParts = new MonitorReplay(mission, tables, area => HalfWay(area) ?? 0);
        Comparison CompareGas(double[] modelK, int i) =>
            new(recipe.Gases[i].Name, mission.AtSamples(mission.GasK[i]), mission.AtSamples(modelK));
        Comparison? CompareNode(double[] modelK, int i) =>
            modelK.Length > 0 && mission.NodeK[i].Length > 0
                ? new(recipe.NodeNames[i], mission.NodeK[i], mission.AtSamples(modelK))
                : null;
        Area CompareArea(AreaRecipe area, int i)
        {
            int index = Array.FindIndex(tables.Areas, each => each.Name == area.Name);
            (AreaTable table, int node) = (tables.Areas[index], area.Stress!.Node);
            Damage In(string regime, double consumed, MonitorReplay replay) =>
                new(
                    regime,
                    Counted(table, consumed, mission.AreaMpa[i], mission.NodeK[node]),
                    IsFlight(mission, onNewParts)
                        ? replay.Booked[index]
                        : Counted(table, consumed, flight.AreaMpa[i], flight.NodeK[node])
                );
            Damage[] initiation = table.InitiationCycles > 0 ? [In("initiation", 0, onNewParts)] : [];
            Damage[] propagation = HalfWay(table) is { } halfWay ? [In("propagation", halfWay, onCrackedParts)] : [];
            double[] modelMpa = mission.AtSamples(flight.AreaMpa[i]);
            var stress = new Comparison(area.Name, mission.AreaMpa[i], modelMpa, mission.HasStress[i]);
            return new Area(table, stress, [.. initiation, .. propagation]);
        }

        return new MissionCheck(
            mission,
            [.. flight.GasK.Select(CompareGas)],
            [.. flight.NodeK.Select(CompareNode).OfType<Comparison>()],
            [.. recipe.Areas.Select(CompareArea)],
            onNewParts
        );
    }

    /// <summary>Every figure that is over its limit, in words.</summary>
    public IEnumerable<string> Excesses(ErrorLimits limits) =>
        OverLimits(limits).Select(excess => $"on the mission {Mission.Name}, {excess}");

    private static bool IsFlight(FeMission mission, MonitorReplay replay) =>
        mission.Role != MissionRole.Training || (replay.Doubted.Length == 0 && !replay.IsEstimated);

    /// <summary>The life half way along the crack table, if there is one.</summary>
    private static double? HalfWay(AreaTable area) => (area.InitiationCycles + area.Crack?.DysfunctionCycles) / 2;

    private static double Counted(AreaTable area, double consumed, double[] stressMpa, double[] temperatureK)
    {
        var damage = new AreaDamage(area);
        damage.Latch(consumed);
        Cycles.Count(stressMpa, temperatureK, area.GateMpa, area.UsesHighestTemperature, damage);
        return damage.Cycles;
    }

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

        string why =
            !IsBooked ? ""
            : Replay.Doubted.Length > 0 ? $"; the sensor checks doubt {string.Join(" and ", Replay.Doubted)}"
            : Replay.IsEstimated ? "; the result check makes the run an estimate"
            : "";
        foreach (Area area in Areas)
        {
            foreach (Damage damage in area.Damages.Where(damage => !(Math.Abs(damage.ErrorPct) <= limits.DamagePct)))
            {
                yield return $"area {area.Table.Name} books {damage.ErrorPct:+0.0;-0.0} % {damage.Regime} damage, "
                    + $"over {limits.DamagePct} %{why}";
            }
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
