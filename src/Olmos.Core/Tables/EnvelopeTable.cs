using Olmos.Core.Encoding;
using Olmos.Core.Numerics;

namespace Olmos.Core.Tables;

/// <summary>What one signal covered in the missions that the tables were fitted to.</summary>
internal sealed class EnvelopeTable
{
    public readonly int Signal;
    public readonly double Low;
    public readonly double High;

    /// <summary>Over two seconds, up or down. Zero sets no limit.</summary>
    public readonly double MaxRatePerS;

    /// <summary>For a gas temperature, the speed that its band follows. Otherwise -1.</summary>
    public readonly int Against;

    // The band's edges: T/θ against n/√θ in percent.
    public readonly Curve? LowestK;
    public readonly Curve? HighestK;

    public EnvelopeTable(ByteReader image, SignalTable[] signals)
    {
        Signal = image.Index(signals.Length);
        Low = image.Number();
        High = image.Number();
        MaxRatePerS = image.NonNegative();
        Against = image.OptionalIndex(signals.Length);
        if (Against >= 0)
        {
            LowestK = image.Curve(2);
            HighestK = new Curve(LowestK.X, image.Numbers(LowestK.X.Length));
        }
    }
}
