using System;
using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Turns raw samples into a finite, in-range value for every signal, with its faults (Broede and Köhl, section 6).
/// Gas temperatures are settled apart from the rest, because their checks and substitutes need the gas models.
/// </summary>
internal sealed class SignalChecks
{
    private const int Failed = (int)SignalFaults.Failed;
    private const int NotMeasured = (int)(SignalFaults.Failed | SignalFaults.Substituted | SignalFaults.Assumed);
    private const double StandardDayK = 288.15;
    private const double StandardDayKpa = 101.325;

    /// <summary>This step's signals, followed by room for the gas models.</summary>
    public readonly double[] Values;

    /// <summary>This step's <see cref="SignalFaults"/> for each signal.</summary>
    public readonly int[] Faults;

    /// <summary>False in the usual step, in which every fitted signal is measured and plausible.</summary>
    public bool AnyFault;

    private readonly SignalTable[] _signals;
    private readonly DelayLine _line;
    private readonly int _intake;
    private readonly int _core;
    private readonly double _stopPct;
    private readonly DeadSpeedCheck _deadSpeed;
    private readonly CrossCheck[] _checkedInputs;
    private readonly CrossCheck[] _checkedGases;
    private readonly double[] _before;
    private readonly int _delaySteps;
    private int _stepsToFill;
    private bool _wasSlow;

    public SignalChecks(EngineTables tables)
    {
        _signals = tables.Signals;
        _intake = tables.Run.Intake;
        _core = tables.Run.CoreSpeed;
        _stopPct = tables.Run.StopPct;
        _deadSpeed = new DeadSpeedCheck(tables);
        int count = _signals.Length;
        Values = new double[count + tables.Gas.Power.Length];
        Faults = new int[count];
        _stepsToFill = _delaySteps = tables.Run.MaxGapSteps;
        _line = new DelayLine(_signals, tables.Run.MaxGapSteps);
        _before = new double[count];
        for (int i = 0; i < count; i++)
        {
            SignalTable signal = _signals[i];
            bool isTemperature =
                signal.Kind == SignalKind.IntakeTemperature || signal.Kind == SignalKind.GasTemperature;
            Values[i] = InRange(
                signal,
                isTemperature ? StandardDayK
                    : signal.Kind == SignalKind.Pressure ? StandardDayKpa
                    : 0
            );
        }

        _checkedInputs = CrossChecked(gases: false);
        _checkedGases = CrossChecked(gases: true);
    }

    public void Assume(int signal, double value)
    {
        _line.Fix(signal, SignalFaults.Assumed);
        Values[signal] = value;
    }

    public void MarkNotFitted(int signal) => _line.Fix(signal, SignalFaults.Missing | SignalFaults.Failed);

    public void MarkFitted(int signal) => _line.Fix(signal, SignalFaults.None);

    /// <summary>
    /// Whether a signal's faults are worth a flag. A lost flight-time signal only makes an estimate larger.
    /// </summary>
    public bool IsReported(int signal) =>
        _signals[signal].TimesFlight
            ? Faults[signal] == (int)SignalFaults.Assumed
            : !(
                _line.FixedFaults(signal) != 0
                && _signals[signal].IsOptional
                && (Faults[signal] & (int)SignalFaults.Substituted) != 0
            );

    /// <summary>True when the value comes from the sensor, directly or by interpolation.</summary>
    public bool IsMeasured(int signal) => (Faults[signal] & NotMeasured) == 0;

    public bool HasFailed(int signal) => (Faults[signal] & Failed) != 0;

    /// <summary>
    /// Feeds the delay line, and cross-checks and substitutes what leaves it, but for the gas temperatures. False while
    /// the line is still filling.
    /// </summary>
    public bool Check(double[] samples)
    {
        Array.Copy(Values, 0, _before, 0, samples.Length);
        AnyFault = _line.Push(samples, Values, Faults);
        if (_stepsToFill > 0)
        {
            _stepsToFill--;
            return false;
        }

        bool isSlow = Values[_core] < _stopPct;
        Apply(_checkedInputs);
        if (isSlow || _wasSlow)
        {
            CheckForDeadSpeed(isSlow);
        }

        if (AnyFault)
        {
            Substitute(gases: false);
        }

        return true;
    }

    /// <summary>
    /// Cross-checks and substitutes the gas temperatures, once the gas models are in <see cref="Values"/>.
    /// </summary>
    public void CheckGasTemperatures()
    {
        Apply(_checkedGases);
        if (AnyFault)
        {
            Substitute(gases: true);
        }
    }

    public void EndSamples() => _line.End();

    public void Restart()
    {
        _deadSpeed.Reset();
        _line.Restart();
        _stepsToFill = _delaySteps;
    }

    private static double InRange(SignalTable signal, double value) =>
        Portable.Min(Portable.Max(value, signal.Low), signal.High);

    private void Apply(CrossCheck[] checks)
    {
        foreach (CrossCheck check in checks)
        {
            if (check.Fails(Values) && IsMeasured(check.Signal) && IsUsable(check.Expected))
            {
                Reject(check.Signal);
            }
        }
    }

    private void CheckForDeadSpeed(bool isSlow)
    {
        // A sample that failed on its own says nothing either way.
        if (HasFailed(_core) && (Faults[_core] & (int)SignalFaults.CrossCheck) == 0)
        {
            return;
        }

        _wasSlow = isSlow;
        if (!isSlow)
        {
            _deadSpeed.Reset();
            return;
        }

        _deadSpeed.Update(this);
        if (_deadSpeed.IsDead)
        {
            Reject(_core);
        }
    }

    private void Reject(int signal)
    {
        Values[signal] = _before[signal];
        Faults[signal] |= (int)(SignalFaults.CrossCheck | SignalFaults.Failed);
        AnyFault = true;
    }

    private void Substitute(bool gases)
    {
        int[] faults = Faults;
        for (int i = 0; i < faults.Length; i++)
        {
            if ((faults[i] & Failed) == 0)
            {
                continue;
            }

            SignalTable signal = _signals[i];
            Relation? substitute = signal.Substitute;
            if (substitute != null && (signal.Kind == SignalKind.GasTemperature) == gases && IsUsable(substitute))
            {
                Values[i] = InRange(signal, substitute.Evaluate(Values));
                faults[i] = (faults[i] & ~Failed) | (int)SignalFaults.Substituted;
            }
        }
    }

    /// <summary>
    /// A curve needs a source that is not itself a substitute, or two signals could prop each other up.
    /// </summary>
    private bool IsUsable(Relation relation)
    {
        if (relation.Source < 0)
        {
            return true;
        }

        return relation.GasValue >= 0
            ? ((Faults[relation.Source] | Faults[_intake]) & Failed) == 0
            : (Faults[relation.Source] & (int)(SignalFaults.Failed | SignalFaults.Substituted)) == 0;
    }

    private CrossCheck[] CrossChecked(bool gases)
    {
        var found = new CrossCheck[_signals.Length];
        int count = 0;
        for (int i = 0; i < _signals.Length; i++)
        {
            if (_signals[i].Expected != null && (_signals[i].Kind == SignalKind.GasTemperature) == gases)
            {
                found[count++] = new CrossCheck(i, _signals[i]);
            }
        }

        var exact = new CrossCheck[count];
        Array.Copy(found, exact, count);
        return exact;
    }
}
