using Olmos.Core.Encoding;

namespace Olmos.Core.Tables;

/// <summary>
/// What the tables know of the engine's own behaviour. An image older than version 3 knows nothing, and in the arrays,
/// which have an entry per signal, zero stands for that.
/// </summary>
internal sealed class CheckTable
{
    /// <summary>Half a minute.</summary>
    public const int DefaultSlamSteps = 60;

    /// <summary>The shortest time in which the throttle goes from idle to full power and back, over and over.</summary>
    public readonly int SlamSteps = DefaultSlamSteps;

    /// <summary>How far from the truth the signal's substitute may be at high power, as a share of its value.</summary>
    public readonly double[] SubstituteError;

    /// <summary>The signal's value at full power.</summary>
    public readonly double[] FullPower;

    /// <summary>A healthy sensor of a running engine never reads exactly the same for longer.</summary>
    public readonly int[] LongestStillSteps;

    /// <summary>A governor holds this speed while the power changes.</summary>
    public readonly bool[] IsGoverned;

    public readonly OperatingLine? Line;

    /// <param name="image">Null for an image without this table.</param>
    /// <param name="signals">The image's signals.</param>
    /// <param name="coreSpeed">Which of them is the core speed.</param>
    public CheckTable(ByteReader? image, SignalTable[] signals, int coreSpeed)
    {
        int count = signals.Length;
        SubstituteError = new double[count];
        FullPower = new double[count];
        LongestStillSteps = new int[count];
        IsGoverned = new bool[count];
        if (image == null)
        {
            return;
        }

        SlamSteps = image.Count(1);
        for (int i = 0; i < count; i++)
        {
            SubstituteError[i] = image.NonNegative();
            FullPower[i] = image.NonNegative();
            LongestStillSteps[i] = image.UInt16();
            IsGoverned[i] = image.Flag();
            image.Require(SubstituteError[i] < 1 && FullPower[i] <= signals[i].High, "a signal's limit too large");
        }

        Line = image.Flag() ? new OperatingLine(image, signals, coreSpeed) : null;
    }
}
