using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// The range and rate checks of one signal, and the repair of its short drop-outs in the <see cref="DelayLine"/>.
/// A sample enters as <see cref="SignalFaults.Failed"/> unless it is good, and may be repaired until it leaves.
/// </summary>
internal sealed class SignalChannel
{
    /// <summary>A level that holds for three seconds is real; a shorter excursion is a spike.</summary>
    private const int StepsToBelieveJump = 6;

    private const int Never = 1 << 30;

    /// <summary>What a spike adds to <see cref="Roughness"/>, and the most that any reversal adds.</summary>
    private const double SpikeRoughness = 3;

    /// <summary>For each slot of the line.</summary>
    public readonly int[] Faults;

    /// <summary>
    /// A signal that is assumed or not fitted bypasses the line and always has these faults. Zero for any other.
    /// </summary>
    public int FixedFaults;

    /// <summary>The largest change in a step that is neither too fast nor a sign of noise.</summary>
    public readonly double QuietChange;

    /// <summary>
    /// Grows with every sharp reversal, by its size in <see cref="QuietChange"/>. The noise check lets it fade.
    /// </summary>
    public double Roughness;

    /// <summary>A change too fast for the signal has been believed. The jump check clears this.</summary>
    public bool HasJumped;

    /// <summary>The last sample pushed was good, and more than <see cref="QuietChange"/> from the one before.</summary>
    public bool IsEdge;

    private readonly SignalTable _signal;
    private readonly double[] _values;
    private readonly int _length;
    private int _head;
    private double _lastGood;
    private bool _hasGood;
    private bool _wasImplausible;
    private int _badSteps;
    private double _suspect;
    private int _suspectSteps;

    // Until the last fault has left the line.
    private int _stepsToClear;

    public SignalChannel(SignalTable signal, double[] line)
    {
        _signal = signal;
        _values = line;
        _length = line.Length;
        Faults = new int[_length];
        double quiet =
            signal.Kind == SignalKind.Speed ? 1
            : signal.Kind == SignalKind.GasTemperature ? 25
            : signal.Kind == SignalKind.IntakeTemperature ? 3.5
            : signal.MaxChangePerStep;
        QuietChange = Portable.Min(quiet, signal.MaxChangePerStep);
        Fix(0);
    }

    /// <summary>
    /// While every sample in the line is good, further good ones may be put there without <see cref="Push"/>.
    /// </summary>
    public bool IsClear => _stepsToClear == 0;

    public bool IsGood(int newestSlot) => FixedFaults == 0 && Faults[newestSlot] < (int)SignalFaults.Failed;

    public bool IsSound(int newestSlot, int stepsBack)
    {
        _head = newestSlot;
        int faults = FixedFaults;
        for (int back = 0; back <= stepsBack; back++)
        {
            faults |= Faults[Slot(back)] & (int)SignalFaults.Failed;
        }

        return faults == 0;
    }

    /// <summary>Sets <see cref="FixedFaults"/>, and empties the line.</summary>
    public void Fix(int faults)
    {
        FixedFaults = faults;
        for (int i = 0; i < _length; i++)
        {
            Faults[i] = (int)(SignalFaults.Missing | SignalFaults.Failed);
        }

        Restart();
    }

    /// <summary>Puts the newest sample, NaN for none, into its slot.</summary>
    public void Push(int slot, double sample)
    {
        _head = slot;
        if (_stepsToClear == 0)
        {
            _lastGood = _values[Slot(1)];
        }

        bool wasGood = _hasGood && _badSteps == 0;
        bool followsBlink = _hasGood && _badSteps <= 3 && _suspectSteps == 0 && !_wasImplausible;
        bool followsGood = wasGood && Faults[Slot(2)] < (int)SignalFaults.Failed;
        double changeBefore = followsGood ? _lastGood - _values[Slot(2)] : 0;
        double change = sample - _lastGood;
        _values[slot] = sample;
        Faults[slot] = 0;
        if (double.IsNaN(sample) || sample < _signal.Low || sample > _signal.High)
        {
            Reject(double.IsNaN(sample) ? SignalFaults.Missing : SignalFaults.OutOfRange);
        }
        else
        {
            Judge(sample, Portable.Abs(change));
        }

        IsEdge = _badSteps == 0 && Portable.Abs(change) > QuietChange;
        _wasImplausible = (Faults[slot] & (int)(SignalFaults.OutOfRange | SignalFaults.TooFast)) != 0;
        if (wasGood)
        {
            NoteRoughness(changeBefore, change);
        }
        else if (followsBlink && !double.IsNaN(sample))
        {
            // A recording slower than 2 Hz is not interpolated across a change that is too fast, so noise comes like
            // this.
            Roughness += Portable.Abs(change) > _signal.MaxChangePerStep ? SpikeRoughness : 0;
        }

        _stepsToClear = wasGood && _badSteps == 0 ? _stepsToClear - (_stepsToClear > 0 ? 1 : 0) : _length;
    }

    /// <summary>Holds the last good value through a short drop-out that reaches up to the newest sample.</summary>
    public void End(int newestSlot)
    {
        _head = newestSlot + 1;
        if (_hasGood && _badSteps < _length)
        {
            Bridge(0, _badSteps, _lastGood);
        }
    }

    /// <summary>Bridges what lies between two good samples.</summary>
    public void Cut(int newestSlot, int endBack, int startBack)
    {
        _head = newestSlot;
        for (int back = endBack + 1; back < startBack; back++)
        {
            Faults[Slot(back)] = (int)SignalFaults.TooFast;
        }

        _lastGood = _values[Slot(startBack)];
        Bridge(endBack, startBack - endBack - 1, _values[Slot(endBack)]);
        _lastGood = _values[newestSlot];
        _stepsToClear = _length;
    }

    /// <summary>Takes the newest so many samples, which follow a good one, for missing.</summary>
    public void Retract(int newestSlot, int steps)
    {
        _head = newestSlot;
        for (int back = 0; back < steps; back++)
        {
            Faults[Slot(back)] = (int)(SignalFaults.Missing | SignalFaults.Failed);
        }

        _lastGood = _values[Slot(steps)];
        _badSteps = steps;
        _stepsToClear = _length;
    }

    public void Restart()
    {
        _stepsToClear = _length;
        Roughness = 0;
        _hasGood = HasJumped = false;
        _badSteps = 0;
        _suspectSteps = 0;
    }

    private void NoteRoughness(double changeBefore, double change)
    {
        if (_badSteps > 0)
        {
            Roughness += (Faults[_head] & (int)SignalFaults.Missing) == 0 ? SpikeRoughness : 0;
        }
        else if (changeBefore * change < 0)
        {
            double size = Portable.Min(Portable.Abs(changeBefore), Portable.Abs(change)) / QuietChange;
            Roughness += size > 1 ? Portable.Min(size, SpikeRoughness) : 0;
        }
    }

    private void Reject(SignalFaults cause)
    {
        Faults[_head] = (int)(cause | SignalFaults.Failed);
        _suspectSteps = 0;
        if (_badSteps < Never)
        {
            _badSteps++;
        }
    }

    private void Judge(double sample, double change)
    {
        double maxChange = _signal.MaxChangePerStep;
        double fromSuspect = Portable.Abs(sample - _suspect);
        bool continuesSuspect = _suspectSteps > 0 && fromSuspect <= maxChange && fromSuspect < change;
        if (!continuesSuspect && (!_hasGood || change <= maxChange * (_badSteps + 1)))
        {
            Accept(sample, 1);
            return;
        }

        int suspectSteps = continuesSuspect ? _suspectSteps + 1 : 1;
        if (suspectSteps < StepsToBelieveJump && suspectSteps < _length)
        {
            Reject(SignalFaults.TooFast);
            _suspect = sample;
            _suspectSteps = suspectSteps;
            return;
        }

        for (int back = 0; back < suspectSteps; back++)
        {
            Faults[Slot(back)] = (int)SignalFaults.Jump;
        }

        HasJumped = true;
        Accept(sample, suspectSteps);
    }

    /// <summary>
    /// The newest <paramref name="goodSteps"/> samples are good. Bridges the gap before them if all of it is still in
    /// the line.
    /// </summary>
    private void Accept(double sample, int goodSteps)
    {
        if (_badSteps < _length)
        {
            double farEnd = _values[Slot(goodSteps - 1)];
            if (!_hasGood)
            {
                _lastGood = farEnd;
            }

            Bridge(goodSteps - 1, _badSteps - (goodSteps - 1), farEnd);
        }

        _lastGood = sample;
        _hasGood = true;
        _badSteps = 0;
        _suspectSteps = 0;
    }

    private void Bridge(int farEndBack, int gapSteps, double farEnd)
    {
        double slope = (_lastGood - farEnd) / (gapSteps + 1);
        for (int i = 1; i <= gapSteps; i++)
        {
            int slot = Slot(farEndBack + i);
            _values[slot] = farEnd + slope * i;
            Faults[slot] = (Faults[slot] & ~(int)SignalFaults.Failed) | (int)SignalFaults.Interpolated;
        }
    }

    private int Slot(int stepsBack) => (_head - stepsBack + _length) % _length;
}
