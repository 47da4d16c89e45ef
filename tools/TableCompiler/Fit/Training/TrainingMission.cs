using Olmos.Core.Tables;
using Olmos.Input;
using Olmos.TableCompiler.Fit.Recipes;
using Olmos.TableCompiler.Source;

namespace Olmos.TableCompiler.Fit.Training;

/// <summary>
/// Signals for an FE analysis that move one input at a time, so that a fit can tell their effects apart.
/// </summary>
internal sealed class TrainingMission
{
    private const double Step = EngineTables.StepSeconds;

    /// <summary>The fastest moves use this share of a signal's max_rate_per_s, which the monitor believes.</summary>
    private const double FastestShare = 0.5;

    private readonly BaseModel _model;
    private readonly Func<double, double, double>?[] _lines;
    private readonly List<double[]> _steps = [];
    private readonly int _core;
    private readonly int _intake;

    /// <summary>Per input, its value, or its distance from its line.</summary>
    private readonly double[] _now;

    /// <param name="model">It need not have nodes yet.</param>
    /// <param name="inputs">What to move.</param>
    /// <param name="atFullSpeed">By signal, a straight line to use in place of the model's.</param>
    public TrainingMission(BaseModel model, TrainingInput[] inputs, IReadOnlyDictionary<int, double> atFullSpeed)
    {
        (_model, Inputs) = (model, inputs);
        _core = Array.FindIndex(inputs, input => input.Signal == model.Engine.CoreSpeed);
        _intake = Array.FindIndex(inputs, input => input.Signal == model.Engine.Intake);
        Func<double, double, double>? Line(TrainingInput input) =>
            !input.Follows ? null
            : atFullSpeed.TryGetValue(input.Signal, out double value) ? input.LineTo(value, model)
            : input.LineIn(model)
                ?? throw new InputException(
                    $"the model does not say how '{Source(input).Name}' follows the core speed; "
                        + $"give --at-full-speed {Source(input).Name}=VALUE"
                );
        _lines = [.. inputs.Select(Line)];
        _now = [.. inputs.Select((_, i) => i == _core ? 0 : ValueAt(i, i == _intake ? 0 : 0.5))];
        _steps.Add(Sample());
        TrainingPlan.Fly(this);
    }

    public TrainingInput[] Inputs { get; }

    /// <summary>Every half second, a sample of each input.</summary>
    public IReadOnlyList<double[]> Steps => _steps;

    public void Hold(double seconds) => _steps.AddRange(Enumerable.Repeat(Sample(), (int)(seconds / Step)));

    /// <summary>Zero seconds make a slam.</summary>
    public void Throttle(double level, double seconds, double holdS) =>
        Move(_core, ValueAt(_core, level), seconds, holdS, share => share);

    /// <summary>Drag falls with speed, so the rotor slows fast at first. Friction then stops it.</summary>
    public void CoastDown(double seconds) => Move(_core, 0, seconds, 0, share => share * (1.6 - 0.6 * share));

    /// <summary>Takes as long from the stop speed to rest as the model allows.</summary>
    public void LongestCoastDown()
    {
        Move(_core, _model.Engine.StopPct, 20, 0, share => share);
        CoastDown(_model.Engine.CoastSteps * Step);
    }

    public void Intake(double level, double holdS) => Move(_intake, ValueAt(_intake, level), 20, holdS, share => share);

    /// <summary>Moves each gas temperature. At level 0.5 it is on its line.</summary>
    public void Gas(double level, double holdS)
    {
        foreach (int i in Others().Where(i => Source(Inputs[i]).Kind == SignalKind.GasTemperature))
        {
            Move(i, ValueAt(i, level), 4, holdS, share => share);
        }
    }

    /// <summary>Takes each input but the core speed and the intake to both its ends and back.</summary>
    public void EachOtherInput(double holdS)
    {
        foreach (int i in Others())
        {
            double scale = Source(Inputs[i]).Kind == SignalKind.GasTemperature ? 1 : 0.5;
            foreach (double level in (double[])[1, 0, 0.5])
            {
                Move(i, ValueAt(i, level), 4, scale * holdS, share => share);
            }
        }
    }

    private IEnumerable<int> Others() => Enumerable.Range(0, Inputs.Length).Except([_core, _intake]);

    private SignalSource Source(TrainingInput input) => _model.Signals[input.Signal];

    private double ValueAt(int i, double level) =>
        Inputs[i] is { Follows: true } input
            ? (level < 0.5 ? input.Low : input.High) * Math.Abs(2 * level - 1)
            : Inputs[i].Low + level * (Inputs[i].High - Inputs[i].Low);

    private void Move(int input, double to, double seconds, double holdS, Func<double, double> ease)
    {
        double from = _now[input];
        double leastS = Math.Abs(to - from) / (FastestShare * Source(Inputs[input]).MaxRatePerS);
        int steps = (int)Math.Ceiling(Math.Clamp(Math.Max(seconds, leastS), Step, 600) / Step);
        for (int step = 1; step <= steps; step++)
        {
            _now[input] = from + (to - from) * ease((double)step / steps);
            _steps.Add(Sample());
        }

        Hold(holdS);
    }

    private double[] Sample()
    {
        (double corePct, double intakeK) = (_now[_core], _now[_intake]);
        double idlePct = Inputs[_core].Low;
        double Value(TrainingInput input, int i)
        {
            if (_lines[i] is not { } line)
            {
                return _now[i];
            }

            // Lines seldom reach below idle. From there a gas falls to the intake temperature, and a spool to rest.
            SignalSource signal = Source(input);
            bool isSpeed = signal.Kind == SignalKind.Speed;
            double rest = isSpeed ? 0 : intakeK;
            double share = Math.Min(1, corePct / idlePct);
            double onLine = rest + share * (line(Math.Max(corePct, idlePct), intakeK) - rest);
            return Math.Min(Math.Max(onLine + (isSpeed ? share : 1) * _now[i], rest), signal.High);
        }

        return [.. Inputs.Select(Value).Select(value => Math.Round(value, 3))];
    }
}
