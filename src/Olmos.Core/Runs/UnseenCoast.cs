using Olmos.Core.Numerics;
using Olmos.Core.Rainflow;
using Olmos.Core.Tables;

namespace Olmos.Core.Runs;

/// <summary>
/// Bounds a coast-down that was not seen. The run-down stops the rotor at once, in cold gas, which is the worst that a
/// quick coast does. A slow one goes on heating the metal if the gas stays hot, and quenches it if not.
/// </summary>
internal sealed class UnseenCoast(EngineTables tables, EngineModel model)
{
    /// <summary>A slower rotor has next to nothing left to do.</summary>
    private const double LeastSpeedPct = 5;

    /// <summary>A coast exchanges as much heat as this share of its time would at its first speed.</summary>
    private const double ShareAtFirstSpeed = 0.6;

    /// <summary>
    /// A unit has no time to step through it all, so three stretches of at most ten seconds set its course.
    /// </summary>
    private const int Stretches = 3;

    private const int MostStepsOfStretch = 20;

    /// <summary>
    /// A thick bore has its least stress long after any coast, and a little less if that has quenched the rim. So what
    /// the thermal stress does after the coast's time is taken to be this much more.
    /// </summary>
    private const double LateShare = 0.15;

    // Per area: the extremes of the run-down, which came first, and where it ends; and the extremes that are feared.
    private readonly double[] _lowMpa = new double[tables.Areas.Length];
    private readonly double[] _highMpa = new double[tables.Areas.Length];
    private readonly bool[] _isLowLast = new bool[tables.Areas.Length];
    private readonly double[] _restMpa = new double[tables.Areas.Length];
    private readonly double[] _fearedLowMpa = new double[tables.Areas.Length];
    private readonly double[] _fearedHighMpa = new double[tables.Areas.Length];

    // Per area: where the run-down was when a slow coast would have ended.
    private readonly double[] _endMpa = new double[tables.Areas.Length];
    private int _stepsLeft;

    private readonly double[] _lastMpa = new double[tables.Areas.Length];
    private readonly double[] _changeMpa = new double[tables.Areas.Length];
    private readonly double[] _values = new double[tables.Signals.Length + tables.Gas.Power.Length];

    public static bool Matters(double speedPct) => speedPct >= LeastSpeedPct;

    /// <summary>Finds the stresses that are feared, from the temperatures in <paramref name="state"/>.</summary>
    public void Explore(double[] values, double[] state)
    {
        for (int i = 0; i < _lowMpa.Length; i++)
        {
            _lowMpa[i] = _fearedLowMpa[i] = double.MaxValue;
            _highMpa[i] = _fearedHighMpa[i] = double.MinValue;
        }

        model.Cooling.SetSurroundings(values);
        Explore(values, tables.Run.RunningGasK);
        model.Metal.Load(state);
        Explore(values, tables.Run.IntakeK(values));
        model.Metal.Load(state);
    }

    /// <summary>Call it for each state of the run-down.</summary>
    public void NoteRunDown(double[] stressMpa, int stepsPassed)
    {
        bool isLate = _stepsLeft <= 0;
        _stepsLeft -= stepsPassed;
        for (int i = 0; i < stressMpa.Length; i++)
        {
            double mpa = _restMpa[i] = stressMpa[i];
            _endMpa[i] = isLate ? _endMpa[i] : mpa;
            if (isLate)
            {
                Fear(i, mpa + LateShare * (mpa - _endMpa[i]));
            }

            if (mpa < _lowMpa[i])
            {
                _lowMpa[i] = mpa;
                _isLowLast[i] = true;
            }

            if (mpa > _highMpa[i])
            {
                _highMpa[i] = mpa;
                _isLowLast[i] = false;
            }
        }
    }

    /// <summary>Counts the outline of the run-down, as it was or widened to what is feared.</summary>
    public void CountOutline(bool isFeared)
    {
        for (int i = 0; i < _lowMpa.Length; i++)
        {
            double low = isFeared ? Portable.Min(_lowMpa[i], _fearedLowMpa[i]) : _lowMpa[i];
            double high = isFeared ? Portable.Max(_highMpa[i], _fearedHighMpa[i]) : _highMpa[i];
            double kelvin = model.Metal.MetalK[tables.Areas[i].Node];
            RainflowCounter counter = model.Damage.Cycles.CounterOf(i);
            counter.Take(_isLowLast[i] ? high : low, kelvin);
            counter.Take(_isLowLast[i] ? low : high, kelvin);
            counter.Take(_restMpa[i], kelvin);
        }
    }

    private void Explore(double[] values, double hottestGasK)
    {
        double share = values[tables.Run.CoreSpeed] / tables.Run.StopPct;
        for (int i = 0; i < tables.Signals.Length; i++)
        {
            SignalKind kind = tables.Signals[i].Kind;
            _values[i] =
                kind == SignalKind.Speed ? values[i] / Portable.Max(1, share)
                : kind == SignalKind.GasTemperature ? Portable.Min(values[i], hottestGasK)
                : values[i];
        }

        model.Gas.Update(_values);
        int steps = (int)(ShareAtFirstSpeed * tables.CoastSteps * Portable.Min(1, share));
        _stepsLeft = steps + 1;
        int stretch = steps < Stretches * MostStepsOfStretch ? 1 + steps / Stretches : MostStepsOfStretch;
        for (int k = 1; k <= Stretches; k++)
        {
            for (int step = 0; step < stretch; step++)
            {
                model.Metal.Step(_values, model.Gas.Powers);
            }

            // The rotor may rest at any time, so it is the thermal stress alone that counts.
            double[] stressMpa = model.Stresses.Update(model.Cooling.Values, model.Metal.MetalK);
            for (int i = 0; i < stressMpa.Length; i++)
            {
                double change = stressMpa[i] - _lastMpa[i];
                Fear(i, stressMpa[i]);
                Fear(i, stressMpa[i] + (k < Stretches ? 0 : Rest(_changeMpa[i], change, steps / stretch - Stretches)));
                _lastMpa[i] = stressMpa[i];
                _changeMpa[i] = change;
            }
        }
    }

    /// <summary>What so many more stretches add, if each change is to the last as that was to the one before.</summary>
    private static double Rest(double before, double change, int stretches)
    {
        double ratio = before * change > 0 ? Portable.Min(1, change / before) : 1;
        double sum = 0;
        for (; stretches > 0; stretches--)
        {
            sum += change *= ratio;
        }

        return sum;
    }

    private void Fear(int area, double mpa)
    {
        _fearedLowMpa[area] = mpa < _fearedLowMpa[area] ? mpa : _fearedLowMpa[area];
        _fearedHighMpa[area] = mpa > _fearedHighMpa[area] ? mpa : _fearedHighMpa[area];
    }
}
