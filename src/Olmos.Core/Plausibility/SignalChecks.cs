using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Turns raw samples into a finite, in-range value for every signal, with its faults (Broede and Köhl, section 6), and
/// keeps the doubts that remain. Gas temperatures are settled apart from the rest, because their substitutes need the
/// gas models.
/// </summary>
internal sealed class SignalChecks
{
    private const int Failed = (int)SignalFaults.Failed;
    private const int NotMeasured = (int)(SignalFaults.Failed | SignalFaults.Substituted | SignalFaults.Assumed);
    private const int AgainstOthers = (int)(SignalFaults.Frozen | SignalFaults.Dead | SignalFaults.Jump);
    private const double StandardDayKpa = 101.325;

    /// <summary>This step's signals, followed by room for the gas models.</summary>
    public readonly double[] Values;

    /// <summary>This step's <see cref="SignalFaults"/> for each signal.</summary>
    public readonly int[] Faults;

    /// <summary>The highest value that each signal was measured at in the run.</summary>
    public readonly double[] Peaks;

    /// <summary>The newest samples, with swapped channels exchanged back and a brown-out's zeros left out.</summary>
    public double[] Entered;

    public readonly Doubts Doubts;
    public readonly SignalTies Ties;
    public readonly EnvelopeCheck Envelope;

    /// <summary>False in the usual step, in which every fitted signal is measured and plausible.</summary>
    public bool AnyFault;

    /// <summary>Nothing shows the core speed, and the drop-out is too long to bridge.</summary>
    public bool IsBlind;

    /// <summary>Nothing shows the core speed, but the drop-out is bridged.</summary>
    public bool IsBridged;

    private readonly SignalTable[] _signals;
    private readonly DelayLine _line;
    private readonly Watch _watch;
    private readonly Readings _readings;
    private readonly SwapCheck _swaps;
    private readonly Blackout _blackout;
    private readonly int _core;
    private readonly Bridges _bridges;
    private readonly StandIns _standIns;

    // Per signal: its last value before it was overruled, or zero.
    private readonly double[] _held;
    private readonly double[] _atLastLook;
    private readonly int _delaySteps;
    private int _stepsToFill;
    private int _stepsToTurn;
    private bool _isExchanging;

    // The line is filling, a verdict stands, or the last step had a fault whose traces must be cleared.
    private bool _needsCare = true;

    public SignalChecks(EngineTables tables)
    {
        _signals = tables.Signals;
        int count = _signals.Length;
        Values = new double[count + tables.Gas.Power.Length];
        Faults = new int[count];
        Entered = Values;
        Peaks = new double[count];
        _held = new double[count];
        _atLastLook = new double[count];
        _stepsToFill = _delaySteps = tables.Run.MaxGapSteps;
        for (int i = 0; i < count; i++)
        {
            SignalKind kind = _signals[i].Kind;
            Values[i] = _signals[i]
                .InRange(
                    kind is SignalKind.IntakeTemperature or SignalKind.GasTemperature ? SignalTies.StandardDayK
                    : kind == SignalKind.Pressure ? StandardDayKpa
                    : 0
                );
        }

        Doubts = new Doubts(count);
        Ties = new SignalTies(tables);
        Envelope = new EnvelopeCheck(tables, Values, Faults, Doubts);
        var errors = new SubstituteErrors(tables, Values, Ties, Doubts);
        _line = new DelayLine(_signals, _delaySteps);
        _watch = new Watch(tables, _line, Ties, Doubts, errors);
        _readings = _watch.Readings;
        _swaps = _watch.Swaps;
        _blackout = new Blackout(tables, _readings, _line);
        _core = tables.Run.CoreSpeed;
        _standIns = new StandIns(tables, Values, Faults, _line, Ties, Doubts, errors);
        _bridges = new Bridges(tables, Values, Faults, Ties, _standIns, Doubts, errors);
    }

    /// <summary>Null where the tables have no operating line.</summary>
    public LineResiduals? Residuals => _watch.Line?.Residuals;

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
                && (
                    (Faults[signal] & (int)SignalFaults.Substituted) != 0
                    || (_signals[signal].ShowsLoad && (Faults[signal] & (int)SignalFaults.Failed) != 0)
                )
            );

    /// <summary>Whether a value with these faults comes from the sensor.</summary>
    public static bool AreMeasured(int faults) => (faults & NotMeasured) == 0;

    /// <summary>True when the value comes from the sensor, directly or by interpolation.</summary>
    public bool IsMeasured(int signal) => (Faults[signal] & NotMeasured) == 0;

    public bool HasFailed(int signal) => (Faults[signal] & Failed) != 0;

    /// <summary>
    /// Feeds the delay line, judges what enters it, and repairs what leaves it, but for the gas temperatures. False
    /// while the line is still filling.
    /// </summary>
    public bool Check(double[] samples)
    {
        samples = _isExchanging ? _swaps.Exchange(samples) : samples;
        Entered = samples = samples[_core] == 0 ? _blackout.Filter(samples) : samples;
        bool anyFault = AnyFault = _line.Push(samples, Values, Faults);
        if (--_stepsToTurn <= 0)
        {
            _stepsToTurn = _watch.Turn(samples, Values);
            _isExchanging = _swaps.IsExchanging;
            _needsCare |= _readings.IsAnyOverruled;
        }

        return !(anyFault || _needsCare) || Repair();
    }

    /// <summary>Substitutes the gas temperatures, once the gas models are in <see cref="Values"/>.</summary>
    public void RepairGasTemperatures() => _standIns.FillGasTemperatures();

    public void BeginRun()
    {
        Doubts.Clear();
        _bridges.BeginRun();
        Envelope.BeginRun();
        System.Array.Clear(Peaks, 0, Peaks.Length);
    }

    /// <summary>Adds to <see cref="Doubts"/> what only the whole run shows.</summary>
    public void EndRun() => _watch.EndRun();

    /// <summary>
    /// Call it every four seconds. A peak must last that long, which a spike that slipped through does not.
    /// </summary>
    public void NotePeaks()
    {
        double[] peaks = Peaks,
            values = Values,
            atLastLook = _atLastLook;
        int[] faults = Faults;
        for (int i = 0; i < peaks.Length; i++)
        {
            double value = (faults[i] & ~(int)SignalFaults.Assumed) == 0 ? values[i] : 0;
            if (value > peaks[i] && atLastLook[i] > peaks[i])
            {
                peaks[i] = value < atLastLook[i] ? value : atLastLook[i];
            }

            atLastLook[i] = value;
        }
    }

    public void EndSamples() => _line.End();

    public void Restart()
    {
        _watch.Restart();
        _line.Restart();
        System.Array.Clear(_held, 0, _held.Length);
        _stepsToFill = _delaySteps;
        _stepsToTurn = 0;
        _isExchanging = false;
        _needsCare = true;
    }

    private bool Repair()
    {
        if (_stepsToFill > 0)
        {
            _stepsToFill--;
            return false;
        }

        if (_readings.IsAnyOverruled)
        {
            Overrule();
        }

        int any = 0;
        foreach (int faults in Faults)
        {
            any |= faults;
        }

        if ((any & (int)SignalFaults.Interpolated) != 0 || _bridges.IsOpen)
        {
            _bridges.Follow();
        }

        _standIns.FillInputs();
        IsBlind = _standIns.IsBlind;
        IsBridged = _bridges.IsBlind;
        _needsCare = AnyFault;
        return true;
    }

    private void Overrule()
    {
        AnyFault = true;
        for (int i = 0; i < Faults.Length; i++)
        {
            int verdicts = _readings.Overruled[i];
            if (verdicts != 0)
            {
                Values[i] = _held[i] = _held[i] == 0 ? Values[i] : _held[i];
                Faults[i] &= ~(int)SignalFaults.Interpolated;
                Faults[i] |= verdicts | Failed | ((verdicts & AgainstOthers) != 0 ? (int)SignalFaults.CrossCheck : 0);
            }
        }

        _readings.Advance();
        for (int i = 0; i < _held.Length; i++)
        {
            _held[i] = _readings.Overruled[i] == 0 ? 0 : _held[i];
        }
    }
}
