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

    public FeMission(string name, TomlValue files, Recipe recipe, bool withGases)
    {
        (Name, Files) = (name, files);
        int[] signals =
        [
            .. recipe.ThermalSignals.Concat(recipe.Areas.SelectMany(area => area.Stress!.Pressures)).Distinct(),
        ];
        Wanted[] results =
        [
            .. recipe.Nodes.Select(node => node.History),
            .. recipe.Areas.Select(area => area.Stress!.History),
        ];
        Wanted[] inputs =
        [
            .. signals.Select(recipe.Signal),
            .. withGases ? recipe.Gases.Select(gas => gas.History) : [],
        ];
        var set = new ResultSet(files, [.. inputs, .. results], recipe.Reading, needsTime: true);
        double startS = inputs.Max(input => set[input].Times[0]);
        double[] times = [.. results.SelectMany(result => set[result].Times).Distinct().Order()];
        CheckSpans([.. inputs.Select(input => set[input])], [.. results.Select(result => set[result])], times);

        StepCount = (int)Math.Ceiling((times[^1] - startS) / Step) + 1;
        TimesS = [.. times.Select(time => Math.Max(0, time - startS))];
        double[] AtSteps(Curve curve) => [.. Enumerable.Range(0, StepCount).Select(i => curve.Held(startS + i * Step))];
        double[]? Signal(int i) => signals.Contains(i) ? AtSteps(set[recipe.Signal(i)].ToCurve()) : null;
        double[] AtTimes(Wanted result) => [.. times.Select(set[result].ToCurve().Held)];
        double[] StressMpa(AreaRecipe.StressPart stress) =>
            [.. AtTimes(stress.History).Select(mpa => stress.Factor * mpa)];
        bool[] IsGiven(Wanted result) => [.. times.Select(set[result].Times.ToHashSet().Contains)];
        Signals = [.. recipe.Model.Signals.Select((_, i) => Signal(i))];
        GasK = withGases ? [.. recipe.Gases.Select(gas => AtSteps(set[gas.History].ToCurve()))] : [];
        NodeK = [.. recipe.Nodes.Select(node => AtTimes(node.History))];
        AreaMpa = [.. recipe.Areas.Select(area => StressMpa(area.Stress!))];
        HasStress = [.. recipe.Areas.Select(area => IsGiven(area.Stress!.History))];
        SparseNodes =
        [
            .. recipe.NodeNames.Where((_, i) => 2 * set[recipe.Nodes[i].History].Times.Count < times.Length),
        ];

        // A solver that prints from its first increment on leaves the start unsaid, and it is then taken as cold.
        StartK = [.. NodeK.Select(history => TimesS[0] == 0 ? history[0] : Signals[recipe.Model.Engine.Intake]![0])];
    }

    public string Name { get; }

    public TomlValue Files { get; }

    /// <summary>Step zero is the initial state.</summary>
    public int StepCount { get; }

    /// <summary>Per signal of the model and per step. Null for a signal that the recipe does not need.</summary>
    public double[]?[] Signals { get; }

    /// <summary>Per gas of the recipe and per step.</summary>
    public double[][] GasK { get; }

    /// <summary>The times of the results, from step zero.</summary>
    public double[] TimesS { get; }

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
