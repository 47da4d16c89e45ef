using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit;

/// <summary>
/// What the fitted missions covered while the rotor turned, widened by what a sound sensor may be off.
/// </summary>
internal sealed class FittedEnvelope
{
    /// <summary>The monitor takes a rate over two seconds.</summary>
    private const int RateSteps = 4;

    private const int BandRows = 6;

    /// <summary>A core speed below this is at rest.</summary>
    private const double RestPct = 0.1;

    private readonly FeMission[] _missions;
    private readonly Recipe _recipe;

    public FittedEnvelope(FeMission[] missions, Recipe recipe)
    {
        (_missions, _recipe) = (missions, recipe);
        Signals = [.. recipe.InputSignals.Order().Select(Of)];

        // An unseen coast-down is bounded by this, so missions that stop briskly do not shorten it.
        EngineSource engine = recipe.Model.Engine;
        int longest = missions.Max(mission => LongestCoast(mission.CorePct, engine.StopPct));
        CoastS = Math.Clamp(longest, engine.CoastSteps, EngineTables.MaxCoastSteps) * EngineTables.StepSeconds;
    }

    public EnvelopeSource[] Signals { get; }

    public double CoastS { get; }

    /// <summary>The most steps that pass between the stop speed and rest.</summary>
    private static int LongestCoast(double[] corePct, double stopPct)
    {
        (int longest, int stopped) = (0, -1);
        foreach ((int step, double pct) in corePct.Index())
        {
            longest = stopped >= 0 && pct < RestPct ? Math.Max(longest, step - stopped) : longest;
            stopped =
                pct >= stopPct ? step
                : pct < RestPct ? -1
                : stopped;
        }

        return longest;
    }

    /// <summary>The upper edge of the convex hull of points, by Andrew's method.</summary>
    private static Curve UpperHull(IEnumerable<(double X, double Y)> points)
    {
        var hull = new List<(double X, double Y)>();
        foreach ((double x, double y) in points.OrderDescending().DistinctBy(point => point.X))
        {
            while (hull is [.., var a, var b] && (b.X - a.X) * (y - a.Y) <= (b.Y - a.Y) * (x - a.X))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add((x, y));
        }

        hull.Reverse();
        return new Curve([.. hull.Select(point => point.X)], [.. hull.Select(point => point.Y)]);
    }

    /// <summary>At each speed, the hull's edge, raised until no corner between two speeds sticks out.</summary>
    private static double[] UpperEdge(double[] speedsPct, IEnumerable<(double X, double Y)> points)
    {
        Curve hull = UpperHull(points);
        var edge = new Curve(speedsPct, [.. speedsPct.Select(hull.Held)]);
        double Lift(int row) =>
            hull
                .X.Where(x => x >= speedsPct[Math.Max(0, row - 1)] && x <= speedsPct[Math.Min(BandRows - 1, row + 1)])
                .Select(x => hull.Held(x) - edge.Held(x))
                .Append(0)
                .Max();
        return [.. edge.Y.Select((kelvin, row) => kelvin + Lift(row))];
    }

    private EnvelopeSource Of(int signal)
    {
        SignalSource source = _recipe.Model.Signals[signal];
        double slack = source.Kind switch
        {
            SignalKind.Speed => 1,
            SignalKind.Pressure => 2,
            _ => 5,
        };
        (double Value, double Change)[] turning =
        [
            .. from mission in _missions
            let values = mission.Signals[signal]!
            from step in Enumerable.Range(0, mission.StepCount)
            let before = Math.Max(0, step - RateSteps)
            where Math.Max(mission.Signals[_recipe.Speed]![step], mission.Signals[_recipe.Speed]![before]) > 0
            select (values[step], Math.Abs(values[step] - values[before])),
        ];
        double low = turning.Min(each => each.Value);
        double ratePerS = (turning.Max(each => each.Change) + slack) / (RateSteps * EngineTables.StepSeconds);
        double[][] band = source.Kind == SignalKind.GasTemperature ? Band(signal, slack) : [];
        return new EnvelopeSource(
            signal,
            source.Kind == SignalKind.Speed && low < RestPct ? source.Low : Math.Floor(low - slack),
            Math.Ceiling(turning.Max(each => each.Value) + slack),
            Math.Ceiling(10 * ratePerS) / 10,
            band.Length == 0 ? -1 : _recipe.Speed,
            band
        );
    }

    /// <summary>
    /// The model is linear in a gas temperature, so all within the convex hull of the running engine counts as covered.
    /// </summary>
    private double[][] Band(int signal, double slackK)
    {
        EngineSource engine = _recipe.Model.Engine;
        (double X, double Y, bool IsAboveIdle)[] points =
        [
            .. from mission in _missions
            from step in Enumerable.Range(0, mission.StepCount)
            where mission.CorePct[step] >= engine.StopPct
            let theta = mission.Signals[engine.Intake]![step] / GasSource.StandardDayK
            select (
                mission.Signals[_recipe.Speed]![step] / Math.Sqrt(theta),
                mission.Signals[signal]![step] / theta,
                mission.CorePct[step] >= engine.IdlePct
            ),
        ];
        double[] running = [.. points.Where(point => point.IsAboveIdle).Select(point => point.X)];
        if (running.Length == 0 || running.Max() - running.Min() < 2 * BandRows)
        {
            return [];
        }

        (double first, double last) = (Math.Floor(running.Min()), Math.Ceiling(running.Max()));
        double[] speedsPct =
        [
            .. Enumerable.Range(0, BandRows).Select(row => Math.Round(first + (last - first) * row / (BandRows - 1))),
        ];
        double[] highest = UpperEdge(speedsPct, points.Select(point => (point.X, point.Y)));
        double[] lowest = UpperEdge(speedsPct, points.Select(point => (point.X, -point.Y)));
        return
        [
            .. speedsPct.Select(
                (pct, row) => (double[])[pct, Math.Floor(-lowest[row] - slackK), Math.Ceiling(highest[row] + slackK)]
            ),
        ];
    }
}
