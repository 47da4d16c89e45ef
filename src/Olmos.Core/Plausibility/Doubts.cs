using System;
using Olmos.Core.Numerics;

namespace Olmos.Core.Plausibility;

/// <summary>
/// How far the truth of the run under way may lie from what the monitor was given. The arrays have an entry per signal,
/// and an error is a share of the signal's value.
/// </summary>
internal sealed class Doubts(int signalCount)
{
    /// <summary>No error is taken to be larger: the margin is linear in it.</summary>
    public const double LargestError = 0.3;

    // Throughout the run.
    public readonly double[] Below = new double[signalCount];
    public readonly double[] Above = new double[signalCount];

    // Until a fault was found. Whoever books the margin for it clears these.
    public readonly double[] PastBelow = new double[signalCount];
    public readonly double[] PastAbove = new double[signalCount];
    public bool HasPast;

    /// <summary>A bit for each signal whose past has been doubted at any time in the run.</summary>
    public int PastSignals;

    /// <summary>Time in which nothing showed what the signal did.</summary>
    public readonly int[] UnseenSteps = new int[signalCount];

    /// <summary>Time in which every signal turned out to have shown nothing.</summary>
    public int HungSteps;

    /// <summary>The signal may have missed the run's largest cycle.</summary>
    public readonly bool[] MayHideCycle = new bool[signalCount];

    /// <summary><see cref="SignalFaults"/> that belong to the run and to no one step.</summary>
    public readonly int[] Faults = new int[signalCount];

    /// <summary>Rises with each new doubt, other than one about the past.</summary>
    public int Changes;

    public void Widen(int signal, double below, double above)
    {
        // A little more than is asked for, so that a doubt which creeps up is not worked out anew at every step.
        const double Headroom = 1.05;
        if (Portable.Min(below, LargestError) > Below[signal])
        {
            Below[signal] = Portable.Min(Headroom * below, LargestError);
            Changes++;
        }

        if (Portable.Min(above, LargestError) > Above[signal])
        {
            Above[signal] = Portable.Min(Headroom * above, LargestError);
            Changes++;
        }
    }

    public void DoubtPast(int signal, double below, double above)
    {
        PastBelow[signal] = Portable.Min(Portable.Max(below, PastBelow[signal]), LargestError);
        PastAbove[signal] = Portable.Min(Portable.Max(above, PastAbove[signal]), LargestError);
        HasPast = true;
        PastSignals |= 1 << signal;
    }

    /// <summary>Doubts a signal's past for the counters alone.</summary>
    public void Discredit(int signal, SignalFaults faults)
    {
        PastSignals |= 1 << signal;
        Note(signal, faults);
    }

    public void Miss(int signal, int steps)
    {
        Changes += UnseenSteps[signal] == 0 ? 1 : 0;
        UnseenSteps[signal] += steps;
    }

    public void MissAll(int steps)
    {
        Changes++;
        HungSteps += steps;
    }

    public void HideCycle(int signal)
    {
        Changes += MayHideCycle[signal] ? 0 : 1;
        MayHideCycle[signal] = true;
    }

    public void Note(int signal, SignalFaults faults) => Faults[signal] |= (int)faults;

    public void ClearPast()
    {
        Array.Clear(PastBelow, 0, signalCount);
        Array.Clear(PastAbove, 0, signalCount);
        HasPast = false;
    }

    public void Clear()
    {
        ClearPast();
        Array.Clear(Below, 0, signalCount);
        Array.Clear(Above, 0, signalCount);
        Array.Clear(UnseenSteps, 0, signalCount);
        Array.Clear(MayHideCycle, 0, signalCount);
        Array.Clear(Faults, 0, signalCount);
        Changes = HungSteps = PastSignals = 0;
    }
}
