using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;

namespace Olmos.TableCompiler.Fit.Networks;

/// <summary>What a network is driven through, and what the FE analysis found on the way.</summary>
/// <param name="SpeedPct">Per step.</param>
/// <param name="GasK">Per gas and step.</param>
/// <param name="StartK">Per node.</param>
/// <param name="Samples">In order of time.</param>
internal sealed record Course(double[] SpeedPct, double[][] GasK, double[] StartK, Course.Sample[] Samples)
{
    /// <summary>Denser results are thinned for the search. The errors that are reported use all of them.</summary>
    private const int MaxSamples = 1500;

    private const int SteadySamples = 10;
    private const int SteadyStepsApart = (int)(60 / EngineTables.StepSeconds);

    /// <param name="nodes">The recipe's nodes that are to be the course's.</param>
    public static Course Of(FeMission mission, int[] nodes, Recipe recipe)
    {
        double[] speedPct = mission.Signals[recipe.Speed]!;
        double[] squares = mission.AtSamples([.. speedPct.Select(pct => pct * pct / 10_000)]);
        double[][][] pressures =
        [
            .. recipe.Areas.Select(area =>
                Array.ConvertAll(area.Stress!.Pressures, signal => mission.AtSamples(mission.Signals[signal]!))
            ),
        ];
        Stress? StressAt(int area, int i) =>
            mission.HasStress[area][i]
                ? new Stress(mission.AreaMpa[area][i], [1, squares[i], .. pressures[area].Select(kpa => kpa[i])])
                : null;
        Sample At(int i) =>
            new(
                mission.StepOf(i).Step,
                mission.StepOf(i).Back,
                [.. nodes.Select(node => mission.NodeK[node][i])],
                [.. recipe.Areas.Select((_, area) => StressAt(area, i))]
            );

        // Results with a stress are thinned apart from the others, so that a few among many are not lost.
        IEnumerable<int> kept = Enumerable
            .Range(0, mission.TimesS.Length)
            .GroupBy(i => mission.HasStress.Any(hasStress => hasStress[i]))
            .SelectMany(group => group.Chunk((group.Count() + MaxSamples - 1) / MaxSamples).Select(chunk => chunk[0]));
        return new Course(
            speedPct,
            [.. recipe.HeatSources.Select(gas => recipe.Model.GasHistory(gas, mission.Signals))],
            [.. nodes.Select(node => mission.StartK[node])],
            [.. kept.Order().Select(At)]
        );
    }

    /// <summary>A steady state, as ten minutes in which nothing changes.</summary>
    public static Course Holding(SteadyStates steady, int state, int[] nodes, Recipe recipe)
    {
        static double[] Held(double value) => [.. Enumerable.Repeat(value, SteadySamples * SteadyStepsApart + 1)];
        double[] nodeK = [.. nodes.Select(node => steady.NodeK[node][state])];
        Sample At(int i) => new(i * SteadyStepsApart, 0, nodeK, new Stress?[recipe.Areas.Length]);
        return new Course(
            Held(steady.SpeedsPct[state]),
            [.. recipe.HeatSources.Select(gas => Held(recipe.Model.GasHistory(gas, steady.Signals)[state]))],
            nodeK,
            [.. Enumerable.Range(1, SteadySamples).Select(At)]
        );
    }

    /// <summary>A result that lies <paramref name="Back"/> of a step before <paramref name="Step"/>.</summary>
    public sealed record Sample(int Step, double Back, double[] NodeK, Stress?[] Areas);

    /// <summary>
    /// An area's FE stress, and what its terms other than the thermal ones multiply: 1, n², pressures.
    /// </summary>
    public sealed record Stress(double Mpa, double[] Loads);
}
