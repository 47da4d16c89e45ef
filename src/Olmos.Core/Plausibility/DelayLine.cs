using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Holds every signal's samples back for as long as a drop-out may be bridged. Nearly every sample is good, close to
/// the last, and follows a line full of good ones, and passes straight through. Any other goes to its <see
/// cref="SignalChannel"/>.
/// </summary>
internal sealed class DelayLine
{
    private const double NoChangeIsUsual = -1;

    public readonly SignalChannel[] Channels;

    /// <summary>Per signal, a ring of samples.</summary>
    public readonly double[][] Samples;

    /// <summary>Per signal: the change that passes straight through. Negative unless all of its ring is good.</summary>
    public readonly double[] UsualChange;

    /// <summary>The slot of the newest samples.</summary>
    public int Newest;

    /// <summary>Some channel may have a roughness. The noise check clears this.</summary>
    public bool IsRough;

    /// <summary>A bit for each signal that has changed sharply. The spike check clears this.</summary>
    public int Edges;

    /// <summary>The same for a sharp rise, and for a sharp fall. The peak check clears these.</summary>
    public int Rises;
    public int Falls;

    private readonly double[] _low;
    private readonly double[] _high;
    private readonly double[] _fastestChange;
    private readonly int _lastSlot;

    public DelayLine(SignalTable[] signals, int delaySteps)
    {
        _lastSlot = delaySteps;
        Channels = new SignalChannel[signals.Length];
        Samples = new double[signals.Length][];
        _low = new double[signals.Length];
        _high = new double[signals.Length];
        UsualChange = new double[signals.Length];
        _fastestChange = new double[signals.Length];
        for (int i = 0; i < signals.Length; i++)
        {
            Samples[i] = new double[delaySteps + 1];
            Channels[i] = new SignalChannel(signals[i], Samples[i]);
            _low[i] = signals[i].Low;
            _high[i] = signals[i].High;
            _fastestChange[i] = signals[i].MaxChangePerStep;
            UsualChange[i] = NoChangeIsUsual;
        }
    }

    /// <summary>The faults of a signal that bypasses the line, or zero.</summary>
    public int FixedFaults(int signal) => Channels[signal].FixedFaults;

    /// <summary>From now on the signal's samples are ignored, and it has these faults. Zero undoes that.</summary>
    public void Fix(int signal, SignalFaults faults)
    {
        Channels[signal].Fix((int)faults);
        UsualChange[signal] = NoChangeIsUsual;
    }

    /// <summary>
    /// Takes the newest samples, NaN for none, and says whether any that leave have a fault. Their values and faults
    /// replace those of the step before, but one that failed leaves its value as it was.
    /// </summary>
    public bool Push(double[] samples, double[] values, int[] faults)
    {
        int previous = Newest;
        int newest = Newest = previous == _lastSlot ? 0 : previous + 1;
        int oldest = newest == _lastSlot ? 0 : newest + 1;
        double[][] lines = Samples;
        double[] low = _low,
            high = _high,
            usualChange = UsualChange;
        int count = lines.Length;
        int any = 0;
        for (int i = 0; i < count; i++)
        {
            // NaN fails every <=, on nanoCLR too.
            double[] line = lines[i];
            double sample = samples[i];
            double change = sample - line[previous];
            double most = usualChange[i];
            if (change <= most && -change <= most && sample <= high[i] && sample >= low[i])
            {
                line[newest] = sample;
                values[i] = line[oldest];
                faults[i] = 0;
            }
            else if (most > 0 && IsSmoothRamp(i, previous, sample, change))
            {
                Edges |= 1 << i;
                Rises |= change > 0 ? 1 << i : 0;
                Falls |= change > 0 ? 0 : 1 << i;
                line[newest] = sample;
                values[i] = line[oldest];
                faults[i] = 0;
            }
            else
            {
                any |= faults[i] = Examine(i, sample, oldest, values);
            }
        }

        return any != 0;
    }

    /// <summary>
    /// Overwrites the values with the newest samples that passed the range and rate checks, says which did, and counts
    /// those that differ.
    /// </summary>
    public int ReadNewest(double[] values, bool[] isGood)
    {
        int newest = Newest;
        double[][] lines = Samples;
        double[] usualChange = UsualChange;
        int changed = 0;
        for (int i = lines.Length - 1; i >= 0; i--)
        {
            if (isGood[i] = usualChange[i] > 0 || Channels[i].IsGood(newest))
            {
                double sample = lines[i][newest];
                changed += sample != values[i] ? 1 : 0;
                values[i] = sample;
            }
        }

        return changed;
    }

    /// <summary>A signal's sample so many steps before the newest.</summary>
    public double At(int signal, int stepsBack) =>
        Samples[signal][stepsBack > Newest ? Newest - stepsBack + _lastSlot + 1 : Newest - stepsBack];

    /// <summary>Fills a window with a signal's samples, the newest first.</summary>
    public void Copy(int signal, double[] window)
    {
        double[] line = Samples[signal];
        for (int i = 0, slot = Newest; i < window.Length; i++, slot = slot == 0 ? _lastSlot : slot - 1)
        {
            window[i] = line[slot];
        }
    }

    /// <summary>Whether a signal has a value, measured or bridged, from so many steps back until now.</summary>
    public bool IsSound(int signal, int stepsBack) =>
        UsualChange[signal] > 0 || Channels[signal].IsSound(Newest, stepsBack);

    /// <summary>Bridges what lies between two samples, given in steps back, as a spike.</summary>
    public void Cut(int signal, int endBack, int startBack)
    {
        Channels[signal].Cut(Newest, endBack, startBack);
        UsualChange[signal] = NoChangeIsUsual;
    }

    /// <summary>A signal's newest so many samples were none after all.</summary>
    public void Retract(int signal, int steps)
    {
        Channels[signal].Retract(Newest, steps);
        UsualChange[signal] = NoChangeIsUsual;
    }

    /// <summary>No more samples will come: a short drop-out at the very end holds the last good value.</summary>
    public void End()
    {
        foreach (SignalChannel channel in Channels)
        {
            channel.End(Newest);
        }

        Restart();
    }

    /// <summary>Forgets the past, so that the next samples are judged by their range alone.</summary>
    public void Restart()
    {
        for (int i = 0; i < Channels.Length; i++)
        {
            Restart(i);
        }
    }

    public void Restart(int signal)
    {
        Channels[signal].Restart();
        UsualChange[signal] = NoChangeIsUsual;
    }

    /// <summary>A moving throttle gives large changes, but not too fast ones, and does not turn back at once.</summary>
    private bool IsSmoothRamp(int signal, int previous, double sample, double change)
    {
        double[] line = Samples[signal];
        double most = _fastestChange[signal];
        double before = line[previous] - line[previous == 0 ? _lastSlot : previous - 1];
        bool goesOn = 0 <= before * change || (before < UsualChange[signal] && -before < UsualChange[signal]);
        return change <= most && -change <= most && goesOn && sample <= _high[signal] && sample >= _low[signal];
    }

    private int Examine(int signal, double sample, int oldest, double[] values)
    {
        SignalChannel channel = Channels[signal];
        int faults = channel.FixedFaults;
        if (faults == 0)
        {
            channel.Push(Newest, sample);
            IsRough |= channel.Roughness > 0;
            if (channel.IsEdge)
            {
                bool isRise = At(signal, 1) < sample;
                Edges |= 1 << signal;
                Rises |= isRise ? 1 << signal : 0;
                Falls |= isRise ? 0 : 1 << signal;
            }

            UsualChange[signal] = channel.IsClear ? channel.QuietChange : NoChangeIsUsual;
            faults = channel.Faults[oldest];
            if (faults < (int)SignalFaults.Failed)
            {
                values[signal] = Samples[signal][oldest];
            }
        }

        return faults;
    }
}
