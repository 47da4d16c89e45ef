using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// The range and rate checks of one signal, and the delay line in which short drop-outs are interpolated.
/// A sample enters as <see cref="SignalFaults.Failed"/> unless it is good, and may be repaired until it leaves.
/// </summary>
internal sealed class SignalChannel
{
    /// <summary>A level that holds for three seconds is real; a shorter excursion is a spike.</summary>
    private const int StepsToBelieveJump = 6;

    private const int Never = 1 << 30;

    /// <summary>The sample that has just left the delay line. Meaningless if it failed.</summary>
    public double Value;

    private readonly double _low;
    private readonly double _high;
    private readonly double _maxChange;
    private readonly int _length;
    private readonly int _stepsToBelieve;
    private readonly double[] _values;
    private readonly int[] _faults;
    private int _head;
    private double _lastGood;
    private bool _hasGood;
    private int _badSteps;
    private double _suspect;
    private int _suspectSteps;

    // Until the last fault has left the line.
    private int _stepsToClear;

    public SignalChannel(SignalTable signal, int delaySteps)
    {
        _low = signal.Low;
        _high = signal.High;
        _maxChange = signal.MaxChangePerStep;
        _length = delaySteps + 1;
        _stepsToBelieve = _length < StepsToBelieveJump ? _length : StepsToBelieveJump;
        _values = new double[_length];
        _faults = new int[_length];
        for (int i = 0; i < _length; i++)
        {
            _faults[i] = (int)(SignalFaults.Missing | SignalFaults.Failed);
        }

        Restart();
    }

    /// <summary>Takes the newest sample, NaN for none, and returns the faults of the one that leaves.</summary>
    public int Push(double sample)
    {
        int head = _head;
        double[] values = _values;
        values[head] = sample;

        // Nearly every sample is good, and follows a line full of good ones.
        bool isUsual = _stepsToClear == 0 && !double.IsNaN(sample) && sample >= _low && sample <= _high
            && sample - _lastGood <= _maxChange && _lastGood - sample <= _maxChange;
        if (isUsual)
        {
            _lastGood = sample;
        }
        else
        {
            Examine(sample);
        }

        _head = ++head == _length ? head = 0 : head;
        Value = values[head];
        return isUsual ? 0 : _faults[head];
    }

    /// <summary>No more samples will come: a short drop-out at the very end holds the last good value.</summary>
    public void End()
    {
        if (_hasGood && _badSteps < _length)
        {
            Bridge(0, _badSteps, _lastGood);
        }

        Restart();
    }

    /// <summary>Forgets the past, so that the next sample is judged by its range alone.</summary>
    public void Restart()
    {
        _stepsToClear = _length;
        _hasGood = false;
        _badSteps = 0;
        _suspectSteps = 0;
    }

    private static double Distance(double x, double y) => x > y ? x - y : y - x;

    private void Examine(double sample)
    {
        bool wasGood = _hasGood && _badSteps == 0;
        _faults[_head] = 0;
        if (double.IsNaN(sample) || sample < _low || sample > _high)
        {
            Reject(double.IsNaN(sample) ? SignalFaults.Missing : SignalFaults.OutOfRange);
        }
        else
        {
            Judge(sample, Distance(sample, _lastGood));
        }

        _stepsToClear = wasGood && _badSteps == 0 ? _stepsToClear - (_stepsToClear > 0 ? 1 : 0) : _length;
    }

    private void Reject(SignalFaults cause)
    {
        _faults[_head] = (int)(cause | SignalFaults.Failed);
        _suspectSteps = 0;
        if (_badSteps < Never)
        {
            _badSteps++;
        }
    }

    private void Judge(double sample, double change)
    {
        double fromSuspect = Distance(sample, _suspect);
        bool continuesSuspect = _suspectSteps > 0 && fromSuspect <= _maxChange && fromSuspect < change;
        if (!continuesSuspect && (!_hasGood || change <= _maxChange * (_badSteps + 1)))
        {
            Accept(sample, 1);
            return;
        }

        int suspectSteps = continuesSuspect ? _suspectSteps + 1 : 1;
        if (suspectSteps < _stepsToBelieve)
        {
            Reject(SignalFaults.TooFast);
            _suspect = sample;
            _suspectSteps = suspectSteps;
            return;
        }

        for (int back = 0; back < suspectSteps; back++)
        {
            _faults[Slot(back)] = (int)SignalFaults.Jump;
        }

        Accept(sample, suspectSteps);
    }

    /// <summary>The newest <paramref name="goodSteps"/> samples are good. Bridges the gap before them if all of it is still in the line.</summary>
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
            _faults[slot] = (_faults[slot] & ~(int)SignalFaults.Failed) | (int)SignalFaults.Interpolated;
        }
    }

    private int Slot(int stepsBack) => (_head - stepsBack + _length) % _length;
}
