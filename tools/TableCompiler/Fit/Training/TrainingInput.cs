using Olmos.Core.Numerics;
using Olmos.Core.Tables;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Training;

/// <summary>A signal that a training mission moves, and how far.</summary>
/// <param name="Signal">Its place in the model.</param>
/// <param name="Low">
/// Its lowest value, which for the core speed is idle. For a signal that follows the core speed, this is a distance
/// from its line.
/// </param>
/// <param name="High">Its highest.</param>
/// <param name="Follows">It is a gas temperature, or another spool's speed.</param>
internal sealed record TrainingInput(int Signal, double Low, double High, bool Follows)
{
    private const double SeaLevelKpa = 101.325;

    /// <summary>
    /// Every signal that can drive a temperature or a stress. The intake runs from the stratosphere to a hot day's ram
    /// rise, and the gas far enough from its line for a worn engine and for the overshoot of a slam.
    /// </summary>
    public static TrainingInput[] Defaults(BaseModel model)
    {
        TrainingInput? Of(SignalSource signal, int i)
        {
            TrainingInput Within(double low, double high) =>
                new(i, Math.Max(low, signal.Low), Math.Min(high, signal.High), Follows: false);
            TrainingInput Around(double distance)
            {
                double below = Math.Min(distance, (signal.CrossCheck?.Below ?? double.MaxValue) / 2);
                double above = Math.Min(distance, (signal.CrossCheck?.Above ?? double.MaxValue) / 2);
                return new TrainingInput(i, -below, above, Follows: true);
            }

            double fullPct = signal.Habits.FullPower > 0 ? signal.Habits.FullPower : 100;
            double usualKpa = signal.Substitute is { Code: Relation.ConstantCode } given ? given.Constant : SeaLevelKpa;
            return signal.Kind switch
            {
                SignalKind.Speed when i == model.Engine.CoreSpeed => Within(model.Engine.IdlePct, fullPct + 5),
                SignalKind.Speed => Around(5),
                SignalKind.IntakeTemperature => Within(215, 330),
                SignalKind.GasTemperature => Around(150),
                SignalKind.Pressure => Within(Math.Round(0.2 * usualKpa), Math.Round(1.5 * usualKpa)),
                _ => null,
            };
        }

        return [.. model.Signals.Select(Of).OfType<TrainingInput>()];
    }

    /// <summary>
    /// What the signal reads at a core speed and an intake temperature: by the operating line, or else by its
    /// substitute or cross check. Null if the model does not say.
    /// </summary>
    public Func<double, double, double>? LineIn(BaseModel model)
    {
        SignalSource signal = model.Signals[Signal];
        if (model.Line is { } line && Array.IndexOf(line.Signals, Signal) is > 0 and var column)
        {
            return Corrected(Curves.Of(line.Points, 0, column), signal.Kind);
        }

        return new[] { signal.Substitute, signal.CrossCheck?.Against }.FirstOrDefault(relation =>
            relation?.Source == model.Engine.CoreSpeed
        ) switch
        {
            { Curve: { } curve } => (pct, _) => curve.Held(pct),
            { Gas: var gas } => model.Gases[gas].TemperatureK,
            null => null,
        };
    }

    /// <summary>A straight line from rest to a value at 100 % core speed on a standard day.</summary>
    public Func<double, double, double> LineTo(double atFullSpeed, BaseModel model)
    {
        SignalKind kind = model.Signals[Signal].Kind;
        return Corrected(new([0, 100], [kind == SignalKind.Speed ? 0 : GasSource.StandardDayK, atFullSpeed]), kind);
    }

    private static Func<double, double, double> Corrected(Curve curve, SignalKind kind) =>
        (pct, intakeK) =>
        {
            double theta = intakeK / GasSource.StandardDayK;
            return curve.Extended(pct / Math.Sqrt(theta)) * (kind == SignalKind.Speed ? Math.Sqrt(theta) : theta);
        };
}
