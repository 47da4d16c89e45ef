using Olmos.Core.Numerics;
using Olmos.Core.Tables;

namespace Olmos.Core.Plausibility;

/// <summary>
/// Looks through the delay line for what the end of a hang leaves: several signals that step to a new level at once.
/// </summary>
internal sealed class JointStep(EngineTables tables, Readings readings, DelayLine line)
{
    /// <summary>A second, over which a recorder may spread the step.</summary>
    private const int Width = 2;

    // A step is this many times the change in the second before it and in the one after, and twice all that follows.
    private const double OverBefore = 8;
    private const double OverAfter = 4;
    private const double OverRest = 2;

    // Less than this is within a throttle's reach.
    private const double LeastCorePct = 12;
    private const double LeastSpoolPct = 24;
    private const double LeastGasK = 100;
    private const double LeastIntakeK = 5;

    // A bit for each signal that has been seen to move without steps. One that is updated every few seconds never does.
    private int _smooth;

    /// <summary>A bit for each signal that has stepped, if several have.</summary>
    public int Find()
    {
        int stepped = tables.Run.Intake >= 0 && HasStepped(tables.Run.Intake, LeastIntakeK) ? tables.Run.IntakeBit : 0;
        foreach (int signal in readings.PowerSignals)
        {
            int bit = 1 << signal;
            double leastPct = signal == tables.Run.CoreSpeed ? LeastCorePct : LeastSpoolPct;
            stepped |= HasStepped(signal, readings.IsGas[signal] ? LeastGasK : leastPct) ? bit : 0;
            _smooth |= (_smooth & bit) != 0 || MovesSmoothly(line.Samples[signal]) ? bit : 0;
        }

        return AreSeveral(stepped) ? stepped : 0;
    }

    /// <summary>Whether several of those that stepped do not always move so.</summary>
    public bool IsOutOfCharacter(int stepped) => AreSeveral(stepped & (_smooth | tables.Run.IntakeBit));

    public void Restart() => _smooth = 0;

    private static bool AreSeveral(int bits) => (bits & (bits - 1)) != 0;

    private bool MovesSmoothly(double[] samples)
    {
        const int StepsOfSmoothMove = 6;
        int length = samples.Length;
        int changes = 0;
        for (int k = line.Newest + 1; k < line.Newest + length && changes < StepsOfSmoothMove; k++)
        {
            changes = 0 < Portable.Abs(samples[(k + 1) % length] - samples[k % length]) ? changes + 1 : 0;
        }

        return changes == StepsOfSmoothMove;
    }

    // A sample may be NaN, which fails every <, on nanoCLR too.
    private bool HasStepped(int signal, double least)
    {
        const int Explained = (int)(SignalFaults.Swapped | SignalFaults.Noisy);
        if (line.FixedFaults(signal) != 0 || (readings.Overruled[signal] & Explained) != 0)
        {
            return false;
        }

        double[] samples = line.Samples[signal];
        int length = samples.Length;
        int oldest = line.Newest + 1;
        int widest = 0;
        double size = 0;
        for (int k = oldest + Width; k + 2 * Width < oldest + length; k++)
        {
            double change = samples[(k + Width) % length] - samples[k % length];
            if (size < change || size < -change)
            {
                size = Portable.Abs(change);
                widest = k;
            }
        }

        if (size < least)
        {
            return false;
        }

        double start = samples[widest % length];
        double end = samples[(widest + Width) % length];
        return OverBefore * Portable.Abs(start - samples[(widest - Width) % length]) < size
            && OverAfter * Portable.Abs(samples[(widest + 2 * Width) % length] - end) < size
            && OverRest * Portable.Abs(samples[line.Newest] - end) < size;
    }
}
