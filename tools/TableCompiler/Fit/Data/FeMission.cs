using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Results;

namespace Olmos.TableCompiler.Fit.Data;

/// <summary>
/// A mission as the FE analysis saw it: signals at the monitor's steps, and results at the solver's own times.
/// </summary>
internal sealed class FeMission
{
    public const double MaxSeconds = 24 * 3600;
    public const int LeastResults = 20;

    private const double Step = EngineTables.StepSeconds;

    public FeMission(string name, TomlValue files, Recipe recipe, MissionRole role)
    {
        (Name, Files, Role) = (name, files, role);
        bool withGases = role != MissionRole.Check;
        int[] signals = [.. recipe.InputSignals];
        Wanted[] nodes = [.. recipe.Nodes.Select(node => node.History)];
        Wanted[] stresses = [.. recipe.Areas.Select(area => area.Stress!.History)];
        Wanted[] inputs =
        [
            .. signals.Select(recipe.Signal),
            .. withGases ? recipe.Gases.Select(gas => gas.History) : [],
        ];
        Wanted core = recipe.Signal(recipe.Model.Engine.CoreSpeed);
        var set = new ResultSet(files, [.. inputs, core, .. nodes, .. stresses], recipe.Reading, needsTime: true);

        // A check need not have every node that the fit may choose.
        bool Has(int node) => withGases || recipe.RequiredNodes.Contains(node) || set.Find(nodes[node]) is not null;
        Wanted[] results = [.. nodes.Where((_, i) => Has(i)), .. stresses];
        signals = set.Find(core) is null ? signals : [.. signals, recipe.Model.Engine.CoreSpeed];
        double startS = inputs.Max(input => set[input].Times[0]);
        double[] times = [.. results.SelectMany(result => set[result].Times).Distinct().Order()];
        CheckSpans([.. inputs.Select(input => set[input])], [.. results.Select(result => set[result])], times);

        StepCount = (int)Math.Ceiling((times[^1] - startS) / Step) + 1;
        TimesS = [.. times.Select(time => Math.Max(0, time - startS))];
        double[] Stepped(Curve curve) => [.. Enumerable.Range(0, StepCount).Select(i => curve.Held(startS + i * Step))];
        double[]? Signal(int i) => signals.Contains(i) ? Stepped(set[recipe.Signal(i)].ToCurve()) : null;
        double[] AtTimes(Wanted result) => [.. times.Select(set[result].ToCurve().Held)];
        double[] StressMpa(AreaRecipe.StressPart stress) =>
            [.. AtTimes(stress.History).Select(mpa => stress.Factor * mpa)];
        bool[] IsGiven(Wanted result) => [.. times.Select(set[result].Times.ToHashSet().Contains)];
        Signals = [.. recipe.Model.Signals.Select((_, i) => Signal(i))];
        GasK = withGases ? [.. recipe.Gases.Select(gas => Stepped(set[gas.History].ToCurve()))] : [];
        NodeK = [.. nodes.Select((node, i) => Has(i) ? AtTimes(node) : [])];
        AreaMpa = [.. recipe.Areas.Select(area => StressMpa(area.Stress!))];
        HasStress = [.. recipe.Areas.Select(area => IsGiven(area.Stress!.History))];
        SparseNodes = [.. recipe.NodeNames.Where((_, i) => Has(i) && 2 * set[nodes[i]].Times.Count < times.Length)];
        double[] intakeK = Signals[recipe.Model.Engine.Intake]!;
        CorePct = Signals[recipe.Model.Engine.CoreSpeed]
            ?? [.. Signals[recipe.Speed]!.Zip(intakeK, recipe.Model.CoreFrom(recipe.Speed) ?? ((pct, _) => pct))];

        // As for the monitor, the last half of the way down from the stop speed hardly counts.
        IsWholeRun = CorePct[0] < recipe.Model.Engine.StopPct && CorePct[^1] < recipe.Model.Engine.StopPct / 2;

        // A solver that prints from its first increment on leaves the start unsaid, and it is then taken as cold.
        StartK = [.. NodeK.Select(history => TimesS[0] == 0 ? history.FirstOrDefault(intakeK[0]) : intakeK[0])];
        BeginsWarm = StartK.Any(startK => Math.Abs(startK - intakeK[0]) > 5);
    }

    public string Name { get; }

    public TomlValue Files { get; }

    public MissionRole Role { get; }

    /// <summary>Step zero is the initial state.</summary>
    public int StepCount { get; }

    /// <summary>Per signal of the model and per step. Null for a signal that the recipe does not need.</summary>
    public double[]?[] Signals { get; }

    /// <summary>
    /// Per step. Where the results have no core speed, it follows from the recipe's speed, or is taken to equal it.
    /// </summary>
    public double[] CorePct { get; }

    /// <summary>It has the start and the coast-down.</summary>
    public bool IsWholeRun { get; }

    /// <summary>Some metal is not at the intake temperature at first.</summary>
    public bool BeginsWarm { get; }

    /// <summary>Per gas of the recipe and per step.</summary>
    public double[][] GasK { get; }

    /// <summary>The times of the results, from step zero.</summary>
    public double[] TimesS { get; }

    /// <summary>Per node of the recipe and per result. Empty for a node that a check lacks.</summary>
    public double[][] NodeK { get; }

    public double[][] AreaMpa { get; }

    /// <summary>Per area and result: false where its stress was only interpolated.</summary>
    public bool[][] HasStress { get; }

    /// <summary>The nodes whose temperature was interpolated at most of the results.</summary>
    public string[] SparseNodes { get; }

    public double[] StartK { get; }

    /// <summary>
    /// The step at or after a result, and the share of the step before it in a straight line between the two.
    /// </summary>
    public (int Step, double Back) StepOf(int sample)
    {
        int step = Math.Min((int)Math.Ceiling(TimesS[sample] / Step), StepCount - 1);
        return (step, step == 0 ? 0 : step - TimesS[sample] / Step);
    }

    /// <summary>A node's FE temperature at every step.</summary>
    public double[] NodeAtSteps(int node)
    {
        Curve curve = TimesS[0] == 0 ? new(TimesS, NodeK[node]) : new([0, .. TimesS], [StartK[node], .. NodeK[node]]);
        return [.. Enumerable.Range(0, StepCount).Select(i => curve.Held(i * Step))];
    }

    /// <summary>A history at the times of the results, read at the monitor's steps.</summary>
    public double[] AtSteps(double[] perResult)
    {
        var curve = new Curve(TimesS, perResult);
        return [.. Enumerable.Range(0, StepCount).Select(i => curve.Held(i * Step))];
    }

    /// <summary>Whether the same signals drive both, as far as this one goes.</summary>
    public bool HasSignalsOf(FeMission other) =>
        Signals.Zip(other.Signals).All(pair => pair is not ({ } mine, { } theirs) || theirs.AsSpan().StartsWith(mine));

    /// <summary>A history at the monitor's steps, read at the times of the results.</summary>
    public double[] AtSamples(double[] perStep)
    {
        double At(int sample)
        {
            (int step, double back) = StepOf(sample);
            return back == 0 ? perStep[step] : perStep[step] + back * (perStep[step - 1] - perStep[step]);
        }

        return [.. Enumerable.Range(0, TimesS.Length).Select(At)];
    }

    private void CheckSpans(History[] inputs, History[] results, double[] times)
    {
        double endS = inputs.Concat(results).Max(history => history.Times[^1]);
        if (inputs.Concat(results).FirstOrDefault(history => history.Times[^1] < endS - Step) is { } brief)
        {
            throw brief.Error($"ends at {brief.Times[^1]} s, and the mission at {endS} s");
        }

        if (inputs.Concat(results).FirstOrDefault(history => history.Times[0] > times[0] + Step) is { } late)
        {
            throw late.Error($"begins at {late.Times[0]} s, and the results at {times[0]} s");
        }

        double seconds = endS - inputs.Max(input => input.Times[0]);
        if (times.Length < LeastResults || seconds is < 10 or > MaxSeconds)
        {
            throw Files.Error(
                $"a mission needs at least {LeastResults} results and lasts from 10 s to 24 hours, "
                    + $"and this has {times.Length} in {seconds:0.#} s"
            );
        }
    }
}
