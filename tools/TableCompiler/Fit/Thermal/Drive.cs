using Olmos.Core.Numerics;
using Olmos.TableCompiler.Fit.Data;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Thermal;

/// <summary>
/// Everything about a fitted mission that stays the same from one trial of the coefficients to the next.
/// </summary>
internal sealed class Drive
{
    /// <summary>Denser results are thinned for the search. The errors that are reported use all of them.</summary>
    private const int MaxSamples = 3000;

    private readonly SteadyStates _steady;
    private readonly double[][] _steadyGasK;
    private readonly Dictionary<double, double[]> _powers = [];

    public Drive(FeMission mission, SteadyStates steady, Recipe recipe)
    {
        BaseModel model = recipe.Model;
        double[][] Gases(double[]?[] signals)
        {
            Dictionary<int, double[]> byGas = recipe.HeatSources.ToDictionary(
                gas => gas,
                gas => model.GasHistory(gas, signals)
            );
            return [.. recipe.Nodes.Select(node => byGas[node.Gas!.Value])];
        }

        (Mission, _steady, _steadyGasK) = (mission, steady, Gases(steady.Signals));
        TopPct = model.Signals[recipe.Speed].High;
        SpeedPct = mission.Signals[recipe.Speed]!;
        GasK = Gases(mission.Signals);
        var knots = new Curve(steady.SpeedsPct, [.. steady.SpeedsPct.Select((_, i) => (double)i)]);
        Knot = Array.ConvertAll(SpeedPct, knots.Held);
        FeK = [.. mission.NodeK.Select((_, node) => mission.NodeAtSteps(node))];
        int stride = (mission.TimesS.Length + MaxSamples - 1) / MaxSamples;
        Samples =
        [
            .. Enumerable
                .Range(0, mission.TimesS.Length)
                .Where(i => i % stride == 0)
                .Select(i => (i, mission.StepOf(i).Step, mission.StepOf(i).Back))
                .Where(sample => sample.Step > 0),
        ];
    }

    public FeMission Mission { get; }

    /// <summary>The top of the speed signal's range, up to which the recurrence must be stable.</summary>
    public double TopPct { get; }

    public double[] SpeedPct { get; }

    /// <summary>Per step, its place among the steady states: 1.5 is half way from the second to the third.</summary>
    public double[] Knot { get; }

    /// <summary>Per node and step.</summary>
    public double[][] GasK { get; }

    /// <summary>Per node and step.</summary>
    public double[][] FeK { get; }

    public (int Index, int Step, double Back)[] Samples { get; }

    public double[] SteadyPct => _steady.SpeedsPct;

    public double[] Powers(double exponent) =>
        _powers.TryGetValue(exponent, out double[]? powers)
            ? powers
            : _powers[exponent] = Array.ConvertAll(SpeedPct, pct => Portable.Pow(pct / 100, exponent));

    /// <summary>
    /// The b at which Köhl's equations 1 and 2 stand still at each FE steady state: c (b T_gas − T) + Σ d (T_j − T) =
    /// 0.
    /// </summary>
    public double[] SolveB(int node, int[] neighbours, PowerLaw[] laws)
    {
        double B(double pct, int state)
        {
            double own = _steady.NodeK[node][state];
            double Flow(int neighbour, int k) =>
                laws[NodeLaws.FirstD + k].At(pct) * (_steady.NodeK[neighbour][state] - own);
            double conducted = neighbours.Select(Flow).Sum();
            return (own - conducted / laws[NodeLaws.C].At(pct)) / _steadyGasK[node][state];
        }

        return [.. SteadyPct.Select(B)];
    }
}
