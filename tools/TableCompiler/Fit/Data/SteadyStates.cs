using Olmos.Core.Numerics;
using Olmos.Input.Toml;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Results;

namespace Olmos.TableCompiler.Fit.Data;

/// <summary>
/// The FE steady states, by rising speed. Unless one is given at rest, one is added in which everything has the intake
/// temperature, because the monitor's cold start and run-down assume so.
/// </summary>
internal sealed class SteadyStates
{
    public const int MaxCount = 32;

    public SteadyStates(TomlValue files, Recipe recipe)
    {
        int[] signals = [.. recipe.ThermalSignals];
        var set = new ResultSet(
            files,
            [.. signals.Select(recipe.Signal), .. recipe.Nodes.Select(node => node.History)],
            recipe.Reading,
            needsTime: false
        );
        Curve speeds = set[recipe.Signal(recipe.Speed)].ToCurve();
        double[] times = [.. speeds.X.OrderBy(speeds.Held)];
        if (times.Length is < 2 or > MaxCount || speeds.Y.Distinct().Count() < times.Length)
        {
            throw files.Error(
                $"needs 2 to {MaxCount} steady states, each at another speed, "
                    + $"and has {times.Length} at {speeds.Y.Distinct().Count()} speeds"
            );
        }

        double[] Column(Wanted wanted)
        {
            Curve curve = set[wanted].ToCurve();
            return
            [
                .. times.Select(time =>
                    Array.IndexOf(curve.X, time) is >= 0 and var row
                        ? curve.Y[row]
                        : throw set[wanted].Error($"has no value for the steady state at {speeds.Held(time)} % speed")
                ),
            ];
        }

        double intakeK = Column(recipe.Signal(recipe.Model.Engine.Intake))[0];
        double[] WithRest(Wanted wanted) =>
            speeds.Y.Min() <= 0
                ? Column(wanted)
                : [wanted.Quantity == Input.Units.Quantity.Temperature ? intakeK : 0, .. Column(wanted)];
        Signals = [.. recipe.Model.Signals.Select((_, i) => signals.Contains(i) ? WithRest(recipe.Signal(i)) : null)];
        NodeK = [.. recipe.Nodes.Select(node => WithRest(node.History))];
        SpeedsPct = Signals[recipe.Speed]!;
    }

    public double[] SpeedsPct { get; }

    /// <summary>Per signal of the model and per state. Null for a signal that the recipe does not need.</summary>
    public double[]?[] Signals { get; }

    public double[][] NodeK { get; }
}
