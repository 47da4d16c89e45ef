using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Numerics;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Data;

/// <summary>
/// Finds the inputs that never move on their own in the fitted missions. However small its errors there, a fit cannot
/// know what such an input does.
/// </summary>
internal static class Confounding
{
    /// <summary>Metal hardly notices a departure that lasts for less than a minute in all.</summary>
    private const int LeastSteps = (int)(60 / EngineTables.StepSeconds);

    public static IEnumerable<(string Signal, string Warning)> Of(FeMission[] missions, Recipe recipe)
    {
        BaseModel model = recipe.Model;
        double[] Running(int signal) =>
            [
                .. missions.SelectMany(mission =>
                    mission.Signals[signal]!.Where((_, step) => mission.CorePct[step] >= model.Engine.IdlePct)
                ),
            ];
        double[] n = [.. Running(recipe.Speed).Select(pct => pct / 100)];
        if (n.Length <= LeastSteps)
        {
            yield break;
        }

        // Each input is set against a cubic in the speed, and against the inputs before it.
        List<double[]> columns =
        [
            [.. n.Select(_ => 1.0)],
            n,
            Times(n, n),
            Times(n, Times(n, n)),
        ];
        List<string> others = [model.Signals[recipe.Speed].Name];
        foreach (int input in recipe.InputSignals.Except([recipe.Speed]).OrderBy(i => i != model.Engine.Intake))
        {
            SignalSource signal = model.Signals[input];
            (double least, string unit) = signal.Kind switch
            {
                SignalKind.Speed => (1, "%"),
                SignalKind.Pressure => (2, "kPa"),
                _ => (5.0, "K"),
            };
            double[] values = Running(input);
            double own = Departure(values, columns);
            if (own < least)
            {
                string cause =
                    Departure(values, columns[..1]) < least
                        ? $"{signal.Name} hardly moves in the fitted missions, so its effect is not tested"
                        : $"{signal.Name} follows {string.Join(" and ", others)} to {own:0.0} {unit} in the fitted "
                            + "missions, so the fit cannot tell their effects apart";
                const string Cure = "add the mission that 'olmos tables training' writes";
                yield return (signal.Name, missions[0].Files.Warning($"{cause}; {Cure}"));
                continue;
            }

            columns.AddRange(values, Times(n, values));
            others.Add(signal.Name);
        }
    }

    private static double[] Times(double[] first, double[] second) => [.. first.Zip(second, (a, b) => a * b)];

    /// <summary>How far the values are from the best sum of the columns, for a minute at least.</summary>
    private static double Departure(double[] values, List<double[]> columns)
    {
        var problem = new LeastSquares(columns.Count);
        for (int i = 0; i < values.Length; i++)
        {
            problem.Add([.. columns.Select(column => column[i])], values[i]);
        }

        double[] left = [.. values];
        foreach ((double[] column, double factor) in columns.Zip(problem.Solve()))
        {
            Rows.AddScaled(left, column, -factor);
        }

        return left.Select(Math.Abs).OrderDescending().ElementAt(LeastSteps);
    }
}
