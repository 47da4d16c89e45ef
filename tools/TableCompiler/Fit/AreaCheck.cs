using Olmos.Core.Damage;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit;

/// <summary>One area's stress and damage on one mission, beside the FE results.</summary>
internal sealed class AreaCheck
{
    /// <summary>Creep below this share of the released life is too little to compare.</summary>
    private const double NegligibleCreep = 1e-6;

    /// <param name="area">Its place in the recipe.</param>
    /// <param name="recipe">The recipe.</param>
    /// <param name="mission">The FE results.</param>
    /// <param name="flight">The model's.</param>
    /// <param name="tables">The fitted tables.</param>
    /// <param name="booked">Per account, on new parts and half way along the crack tables, if comparable.</param>
    public AreaCheck(
        int area,
        Recipe recipe,
        FeMission mission,
        ModelFlight flight,
        EngineTables tables,
        (double[] New, double[] Cracked)? booked
    )
    {
        int index = Array.FindIndex(tables.Areas, each => each.Name == recipe.Areas[area].Name);
        int node = recipe.Areas[area].Stress!.Node;
        Table = tables.Areas[index];
        Stress = new(
            Table.Name,
            mission.AreaMpa[area],
            mission.AtSamples(flight.AreaMpa[area]),
            mission.HasStress[area]
        );

        var fe = new AreaHistory(Stress.Fe, mission.NodeK[node]);
        var model = new AreaHistory(flight.AreaMpa[area], flight.NodeK[node]);
        var atFeTimes = new AreaHistory(BetweenResults(Stress, mission.TimesS), mission.AtSamples(model.TemperatureK));
        DamageCheck Fatigue(string regime, double consumed, double[]? byMonitor) =>
            new(
                regime,
                fe.Fatigue(Table, consumed).Cycles,
                byMonitor?[index] ?? model.Fatigue(Table, consumed).Cycles,
                atFeTimes.Fatigue(Table, consumed).Cycles
            );
        if (Table.InitiationCycles > 0)
        {
            Damages.Add(Fatigue("initiation", 0, booked?.New));
        }

        if (HalfWay(Table) is { } halfWay)
        {
            Damages.Add(Fatigue("propagation", halfWay, booked?.Cracked));
        }

        if (tables.Creep.FirstOrDefault(each => each.Area == index) is { } creep)
        {
            double Hours(AreaHistory atResults) =>
                new AreaHistory(
                    mission.AtSteps(atResults.StressMpa),
                    mission.AtSteps(atResults.TemperatureK)
                ).CreepHours(creep);
            double hours = booked?.New[Array.IndexOf(tables.Accounts, creep)] ?? model.CreepHours(creep);
            var check = new DamageCheck(DamageCheck.Creep, Hours(fe), hours, Hours(atFeTimes));
            if (!(Math.Max(check.Fe, check.Model) < NegligibleCreep * creep.ReleasedLife))
            {
                Damages.Add(check);
            }
        }

        IsOverloaded = ((double[])[0, HalfWay(Table) ?? 0]).Any(consumed =>
            fe.Fatigue(Table, consumed).Faults.HasFlag(AreaFaults.Overload)
        );
    }

    public AreaTable Table { get; }

    public Comparison Stress { get; }

    public List<DamageCheck> Damages { get; } = [];

    /// <summary>An FE cycle reaches the strength or the toughness, and so counts as the area's whole life.</summary>
    public bool IsOverloaded { get; }

    /// <summary>Of the reference cycle's range.</summary>
    public double ErrorPct => 100 * Stress.MaxError / (Table.ReferenceMaxMpa - Table.ReferenceMinMpa);

    /// <summary>The life half way along the crack table, if there is one.</summary>
    public static double? HalfWay(AreaTable area) => (area.InitiationCycles + area.Crack?.DysfunctionCycles) / 2;

    /// <summary>The model's stress, straight between the times at which the FE gives one, as the FE's is.</summary>
    private static double[] BetweenResults(Comparison stress, double[] timesS)
    {
        double[] Given(double[] values) => [.. values.Where((_, i) => stress.HasResult![i])];
        return Array.ConvertAll(timesS, new Curve(Given(timesS), Given(stress.Model)).Held);
    }
}
