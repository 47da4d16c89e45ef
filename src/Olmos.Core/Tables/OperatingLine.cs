using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>
/// The corrected speeds n/√θ and gas temperatures T/θ of a steadily running engine lie on one line. So each of these
/// signals implies a corrected core speed, and two signals disagree by the difference of what they imply.
/// </summary>
internal sealed class OperatingLine
{
    /// <summary>The signals on the line, the core speed first.</summary>
    public readonly int[] Signals;

    /// <summary>
    /// For each of <see cref="Signals"/>, its corrected value over the corrected core speed. Both rise.
    /// </summary>
    public readonly Curve[] Curves;

    /// <summary>From this corrected core speed on, the engine is at high power, where the line is sharp.</summary>
    public readonly double HighPowerPct;

    // For each pair of signals, in the order (0, 1), (0, 2) ... (1, 2) ..., the disagreement that a healthy engine does
    // not reach, in percent of core speed: at high power over a run and over its last seconds, and at low power.
    public readonly double[] RunPct;
    public readonly double[] RecentPct;
    public readonly double[] LowPowerPct;

    public OperatingLine(ByteReader image, SignalTable[] signals, int coreSpeed)
    {
        Signals = new int[image.Count(2)];
        image.Require(Signals.Length <= signals.Length, "an operating line with too many signals");
        Curves = new Curve[Signals.Length];
        for (int i = 0; i < Signals.Length; i++)
        {
            Signals[i] = image.Index(signals.Length);
            image.Require(
                signals[Signals[i]].ShowsPower && (Signals[i] == coreSpeed) == (i == 0),
                "an operating line with the wrong signals"
            );
            double[] values = image.Rising(2);
            Curves[i] = new Curve(i == 0 ? values : Curves[0].X, values);
            image.Require(values.Length == Curves[0].X.Length, "an operating line with rows missing");
        }

        HighPowerPct = image.Positive();
        int pairs = Signals.Length * (Signals.Length - 1) / 2;
        RunPct = new double[pairs];
        RecentPct = new double[pairs];
        LowPowerPct = new double[pairs];
        for (int i = 0; i < pairs; i++)
        {
            RunPct[i] = image.Positive();
            RecentPct[i] = image.Positive();
            LowPowerPct[i] = image.Positive();
        }
    }

    /// <summary>A signal's curve, or null if it is not on the line.</summary>
    public Curve? CurveOf(int signal)
    {
        for (int i = 0; i < Signals.Length; i++)
        {
            if (Signals[i] == signal)
            {
                return Curves[i];
            }
        }

        return null;
    }
}
