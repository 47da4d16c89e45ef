using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit;

/// <summary>The compiled tables' results for a mission, beside the FE results.</summary>
internal sealed class MissionCheck
{
    /// <summary>On new parts.</summary>
    private readonly MonitorReplay _replay;

    private readonly FeMission? _twin;

    public MissionCheck(FeMission mission, FeMission[] fitted, Recipe recipe, EngineTables tables)
    {
        Mission = mission;
        _twin = mission.Role == MissionRole.Check ? fitted.FirstOrDefault(mission.HasSignalsOf) : null;
        _replay = new MonitorReplay(mission, tables, _ => 0);
        IsBooked =
            mission.IsWholeRun
            && (mission.Role != MissionRole.Training || (_replay.Doubted.Length == 0 && !_replay.IsEstimated));
        (double[], double[])? booked = IsBooked
            ? (_replay.Booked, new MonitorReplay(mission, tables, area => AreaCheck.HalfWay(area) ?? 0).Booked)
            : null;

        var flight = ModelFlight.Of(mission, recipe, tables);
        Comparison CompareGas(double[] modelK, int i) =>
            new(recipe.Gases[i].Name, mission.AtSamples(mission.GasK[i]), mission.AtSamples(modelK));
        Comparison? CompareNode(double[] modelK, int i) =>
            modelK.Length > 0 && mission.NodeK[i].Length > 0
                ? new(recipe.NodeNames[i], mission.NodeK[i], mission.AtSamples(modelK))
                : null;
        Gases = [.. flight.GasK.Select(CompareGas)];
        Nodes = [.. flight.NodeK.Select(CompareNode).OfType<Comparison>()];
        Areas = [.. recipe.Areas.Select((_, i) => new AreaCheck(i, recipe, mission, flight, tables, booked))];
    }

    public FeMission Mission { get; }

    /// <summary>Those of the recipe, on a fitted mission.</summary>
    public Comparison[] Gases { get; }

    /// <summary>Those that both the tables and the mission have.</summary>
    public Comparison[] Nodes { get; }

    /// <summary>In the recipe's order.</summary>
    public AreaCheck[] Areas { get; }

    /// <summary>
    /// Whether the damage is what the monitor booked. The model's own histories are counted instead where the monitor
    /// rightly adds a bound for a start or a stop that the FE lacks, and where it disbelieves a training mission, which
    /// moves signals as no engine does.
    /// </summary>
    public bool IsBooked { get; }

    /// <summary>It is a check, and no fitted mission has its signals.</summary>
    public bool IsHeldOut => Mission.Role == MissionRole.Check && _twin is null;

    public IEnumerable<string> Warnings => Doubts().Select(Mission.Files.Warning);

    /// <summary>Every figure that is over its limit, in words.</summary>
    public IEnumerable<string> Excesses(ErrorLimits limits) =>
        OverLimits(limits).Select(excess => $"on the mission {Mission.Name}, {excess}");

    private IEnumerable<string> Doubts()
    {
        if (_twin is not null)
        {
            yield return $"has the signals of the fitted mission {_twin.Name}, so it does not count as a check";
        }

        if (Mission.Role == MissionRole.Check && _replay.OutsideEnvelope is [_, ..] ways)
        {
            yield return $"leaves the envelope of the fitted missions: {string.Join(", ", ways)}";
        }

        if (!Mission.IsWholeRun && Mission.Role != MissionRole.Training && Areas.Length > 0)
        {
            yield return "does not run from rest to rest, so its damage is counted from the model's stresses, "
                + "and what the monitor books is not tested";
        }

        foreach (AreaCheck area in Areas.Where(area => area.IsOverloaded))
        {
            yield return $"the FE stress of area {area.Table.Name} reaches the strength or the toughness and counts as "
                + "its whole life, so its damage error says nothing; check the unit, the factor and the material";
        }
    }

    // Each test is negated, so that NaN is over its limit too.
    private IEnumerable<string> OverLimits(ErrorLimits limits)
    {
        foreach (Comparison node in Nodes.Where(node => !(node.MaxError <= limits.TemperatureK)))
        {
            yield return $"node {node.Name} is off by {node.MaxError:0.00} K, over {limits.TemperatureK} K";
        }

        foreach (AreaCheck area in Areas.Where(area => !(area.ErrorPct <= limits.StressPct)))
        {
            yield return $"area {area.Table.Name} is off by {area.ErrorPct:0.00} % of its reference range, "
                + $"over {limits.StressPct} %";
        }

        foreach ((AreaCheck area, DamageCheck damage) in Areas.SelectMany(area => area.Damages, (a, d) => (a, d)))
        {
            string booking = $"area {area.Table.Name} books {damage.ErrorPct:+0.0;-0.0} % {damage.Regime} damage";
            if (!(Math.Abs(damage.ErrorPct) <= limits.DamagePct))
            {
                yield return $"{booking}, over {limits.DamagePct} %{Cause(damage, limits)}";
            }
            else if (!(damage.AtFeTimesErrorPct >= -limits.DamagePct))
            {
                yield return $"{booking} only because errors cancel: at the FE's own times, the model gives "
                    + $"{damage.AtFeTimesErrorPct:0.0} %, over {limits.DamagePct} %{Cause(damage, limits)}";
            }
        }
    }

    /// <summary>What may lie between the damage that is booked and that of the model at the FE's times.</summary>
    private string Cause(DamageCheck damage, ErrorLimits limits) =>
        IsBooked && _replay.Doubted.Length > 0 ? $"; the sensor checks doubt {string.Join(" and ", _replay.Doubted)}"
        : IsBooked && _replay.IsEstimated ? "; the result check makes the run an estimate"
        : Math.Abs(damage.ErrorPct) > limits.DamagePct && Math.Abs(damage.AtFeTimesErrorPct) > limits.DamagePct ? ""
        : IsBooked && Mission.BeginsWarm ? "; the FE begins warm, which the monitor cannot know"
        : "; the FE results may miss a peak between their times, or in the cooling after their end";
}
